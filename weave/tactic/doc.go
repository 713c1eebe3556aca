// Package tactic adds fault tolerance to a woven model, after Alzahrani, "Automatic Derivation of Dependability and
// Fault Tolerance Analysis Models from Software Architecture", chapter 8. Each tactic is a transformation of the UML:
// retry and restart add Recovery transitions, and a spare turns a component into a composite of two replicas and a
// manager. A user's own tactic is a generic aspect, whose |parameters are bound when it is applied.
package tactic
