// Package uml is the part of a UML model that a dependability analysis reads: components and how they are
// assembled and deployed, their state machines, and the stereotypes applied to all of these.
//
// The model is plain data, joined by pointers, and is the same whichever notation it was read from. It gives
// no meaning to names or tagged values; that is the work of the later stages.
package uml
