// Package rmpi predicts whether one request to a component-based system comes back right, when errors can be signalled,
// travel unnoticed or be masked. The method is that of T.-T. Pham's dissertation (JAIST, 2014): Reliability Modeling,
// Result, and Improvements.
//
// With v propagating and u stopping failure types, data is in one of 2^v states: correct, or a set of errors. A failure
// model is a matrix (T S) with a row for each state of the input: T gives the state of the output and S the failure
// that is signalled instead. Each structure reduces the models of its parts to one; a sequence, for instance, has
// T = T_A T_B and S = S_A + T_A S_B. Loops take repeated squaring. The reliability is T(correct, correct) of the
// service called, weighted over the usage profile.
//
// The reduction only adds and multiplies probabilities, so tiny ones keep their digits. One backward pass over it
// gives the derivative for every failure probability.
package rmpi
