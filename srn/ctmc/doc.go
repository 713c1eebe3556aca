// Package ctmc solves continuous-time Markov chains: expected rewards over time
// ([Transient]), their integrals ([Cumulative]) and limits ([Steady]), and first
// passage ([MeanTime]).
//
// Accuracy is relative and holds for each value, however small beside the
// others. A solver that cannot vouch for the tolerance returns a
// [*ToleranceError] and no values. A reward that no reachable state earns is
// exactly zero. A reward of both signs is as accurate as its positive and its
// negative part each are. Errors of values below 1e-250 are relative to 1e-250.
//
// With generator Q and initial distribution x, the distribution at time t is
// x exp(tQ). It is found by
//
//   - uniformisation, where the largest rate times t is modest (Jensen, "Markoff
//     chains as an aid in the study of Markoff processes"; Fox and Glynn,
//     "Computing Poisson probabilities");
//   - squaring a non-negative matrix, for small chains (Xue and Ye, "Computing
//     exponentials of essentially non-negative matrices entrywise to high
//     relative accuracy");
//   - a Krylov space of (I - hQ)⁻¹ otherwise (van den Eshof and Hochbruck,
//     "Preconditioning Lanczos approximations to the matrix exponential").
//
// A large chain may instead be shown to be at its limit at an earlier time. The
// limit then holds for all later times.
//
// For the long run the states are split into communicating classes (Tarjan,
// "Depth-first search and linear graph algorithms"). Each is solved by
// subtraction-free elimination (Grassmann, Taksar and Heyman, "Regenerative
// analysis and steady state distributions for Markov chains") or, if that fills
// in too much, by Gauss-Seidel iteration (Stewart, "Introduction to the
// Numerical Solution of Markov Chains"). The linear systems of large stiff chains
// are solved by block Gauss-Seidel with GMRES.
package ctmc
