// Package picture draws architectures, state machines and nets as SVG, with no outside program.
//
// Architecture, Machine and Subnet return an <svg> element for a page that includes Style. The elements hold no ids,
// scripts, links or style attributes, so any number can share a page. A state, and the places and transitions
// derived from it, have the same data-state attribute. A picture past the limits of package layout is replaced by a
// sentence that says so. WriteNet and WriteMachines write whole files, which bring their own style.
package picture
