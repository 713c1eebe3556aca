// Package cebam tells how reliable a design is. [Analyze] takes a model in XMI or YAML to its measures, through the
// same checks as the command cebam analyze. Times are in seconds throughout.
//
// # The other packages
//
// Each stage is a package of its own, for a program that needs what lies between:
//
//	uml/xmi, uml/yaml   read and write a model, the value of package uml
//	uml/ocl, uml/vsl    the notations of pointcuts and of annotated values
//	weave               weaves aspects into state machines
//	weave/tactic        adds retry, restart, standby or checkpoints
//	sm2srn              derives a stochastic reward net, the value of package srn
//	verify              finds what is wrong with a design or a net
//	reduce              makes a smaller, approximate net
//	srn/reach           builds the Markov chain of a net
//	srn/ctmc            solves a Markov chain
//	srn/sim             simulates a net
//	srn/text, srn/pnml, srn/pnpro, srn/greatspn, srn/dot
//	                    the file formats of nets
//	cspl                writes a net for SPNP
//	predict/...         the companion methods, with models of their own
//	diag                the findings that every stage returns
//	examples            the models that ship in the command
//
// A stage checks only its own input. A net derived from a design that package verify would refuse can still be solved,
// and its measures then mislead.
//
// # Compatibility
//
// The exported names of these packages keep their meaning in later releases. Structs may gain fields, so name the
// fields in a literal. Match a finding by its code, since its wording may change.
package cebam
