// Package system resolves a woven UML model into what runs: instances with flat machines, their ports, the links
// along which messages travel, the nodes that can fail and the workloads. Names are looked up and annotations
// become numbers here, once, so that the net and the checks see the same system.
//
// What has no plain meaning is reported, and the instance concerned is marked Broken so that later checks hold
// back what would only follow from it.
package system
