package verify

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
)

// structureCheck looks at one instance whose machine and ports were understood.
type structureCheck struct {
	code string
	doc  string
	run  func(*structurePass)
}

var structureChecks = []structureCheck{
	unhandledRequest, unsentCall, unpropagatedFailure, unhandledFailure,
	unprovidedService, unusedService, unreceivedFailure, unraisedFailure,
}

type structurePass struct {
	system *system.System
	*system.Instance
	code  string
	found *diag.List
}

// Structure checks conformance and compatibility. It also works on a derivation that has no net because of errors,
// and passes over the instances that those errors concern.
func Structure(d *sm2srn.Derivation) diag.List {
	var found diag.List
	for _, instance := range legend.Of(d).System.Instances {
		if !understood(instance) {
			continue
		}
		for _, check := range structureChecks {
			check.run(&structurePass{legend.Of(d).System, instance, check.code, &found})
		}
	}
	return found.Sorted()
}

func understood(instance *system.Instance) bool {
	return !instance.Broken && !slices.ContainsFunc(instance.Ports, func(p *system.Port) bool { return p.Broken })
}

// neighboursUnderstood reports whether what is connected to the instance can be relied on.
func (p *structurePass) neighboursUnderstood() bool {
	return !p.anyPeer(func(peer *system.Port) bool { return !understood(peer.Owner) }) && !p.system.Miswired
}

func (p *structurePass) anyPeer(test func(*system.Port) bool) bool {
	return slices.ContainsFunc(p.Ports, func(port *system.Port) bool { return hasPeer(port, test) })
}

func hasPeer(port *system.Port, test func(*system.Port) bool) bool {
	return slices.ContainsFunc(port.Peers, func(peer system.Peer) bool { return test(peer.Port) })
}

// passages visits the first passage of each message that a port of the instance lets in or out.
func (p *structurePass) passages(direction system.Direction, kind system.Kind, visit func(*system.Port, system.Passage)) {
	for _, port := range p.Ports {
		for i, passage := range port.Passages {
			if port.Passes(direction, kind, passage.Message) == &port.Passages[i] {
				visit(port, passage)
			}
		}
	}
}

// report fills in the code and the position, and the severity if it is an error.
func (p *structurePass) report(element *uml.Element, d diag.Diagnostic) {
	d.Code, d.Position = p.code, element.Pos
	if d.Severity == "" {
		d.Severity = diag.Error
	}
	*p.found = append(*p.found, d)
}
