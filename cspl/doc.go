// Package cspl writes a stochastic reward net in CSPL, the input language of Ciardo, Muppala and Trivedi's
// "SPNP: Stochastic Petri Net Package".
//
// The net becomes a program, a list of C functions and of calls to SPNP, which a template then lays out. The
// program has the meaning that package srn gives the net, and leans on as little of SPNP as it can: a rate or a
// weight that may be zero, and an inhibitor arc that may vary, become part of the guard; parallel arcs are
// merged; priorities are explicit; and all arithmetic is in double precision.
//
// SPNP itself has not run the output. The tests compile it against a stand-in and compare its chain with ours.
package cspl
