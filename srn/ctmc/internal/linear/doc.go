// Package linear solves x A = b for the matrix of a large stiff Markov chain,
// with a small relative error in every state.
//
// The states are split into blocks. A set of communicating states that is too
// dense to eliminate loses its slowest transitions, falls apart into smaller
// such sets, and so on. Fast cycles thus end up inside blocks, which are
// eliminated without subtraction, and other fast transitions lead forward.
//
// With A = M - N, where N holds the rates that lead to an earlier block, a sweep
// of block Gauss-Seidel maps x to c + x G, with c = b M⁻¹ and G = N M⁻¹ (Stewart,
// "Introduction to the Numerical Solution of Markov Chains"). The fixed point is
// found by GMRES (Saad and Schultz, "GMRES: a generalized minimal residual
// algorithm for solving nonsymmetric linear systems"), with each state divided
// by its scale s. Residuals are those of a sweep, so fast rates never cancel.
//
// G has no negative element. A residual within εs therefore means an error
// within εs (I - G)⁻¹, and one more rough solution bounds that vector.
//
// Where blocks must cut fast cycles, coarse levels move the mass between groups
// of states (Koury, McAllister and Stewart, "Iterative methods for computing
// stationary distributions of nearly completely decomposable Markov chains").
// They only speed GMRES up, and play no part in the bound.
package linear
