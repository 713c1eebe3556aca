// Package weave composes aspects with the state machines that they describe, after Alzahrani, "Automatic Derivation
// of Dependability and Fault Tolerance Analysis Models from Software Architecture", sections 4.2 and 6.3.
//
// A transition runs to completion, so no fault can strike during its effect. Refactoring therefore comes first and
// moves each effect into a state of its own: as a refactor aspect draws it, or else by default. Erroneous aspects
// then add error states and failure modes, and the transitions that lead into and out of them.
package weave
