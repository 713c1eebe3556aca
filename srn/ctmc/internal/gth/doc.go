// Package gth factors the matrix of a set of communicating states without
// ever subtracting.
//
// The matrix is A = D - N, where N holds the rates between the states and the
// diagonal D holds each row's sum of N plus its leak, the rate at which the
// state leaves the set. Eliminating a state reroutes its predecessors to its
// successors and to its leak. Each pivot is summed anew from its row, so every
// factor has a small relative error however ill-conditioned A is (Grassmann,
// Taksar and Heyman, "Regenerative analysis and steady state distributions for
// Markov chains"; O'Cinneide, "Entrywise perturbation theory and error
// analysis for Markov chains").
//
// The next state to go is the one with the least product of predecessors and
// successors (Markowitz, "The elimination form of the inverse and its
// application to linear programming"). Once what remains is well filled, it is
// finished as a dense matrix.
package gth
