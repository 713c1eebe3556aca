// Package krylov approximates x exp(tQ) from the resolvent R = (I - hQ)⁻¹ of a
// generator Q, at a cost that does not depend on the size of tQ (van den Eshof
// and Hochbruck, "Preconditioning Lanczos approximations to the matrix
// exponential").
//
// Arnoldi's process builds a basis V of xR, xR², ... and the projection H of
// R on it. Then x exp(tQ) is close to the combination of V whose coefficients
// are the first column of exp((t/h)(I - H⁻¹)) H⁻¹, times the length of xR.
// Lengths are measured with each state divided by its size in xR + xR², so that
// a state of probability 1e-12 counts as much as a likely one.
//
// H is nearly singular when Q is stiff, so it is never inverted. For a short
// step d, let U = I - (I - (d/h)(I - H⁻¹))⁻¹, which is (H + C)⁻¹ C with
// C = (d/h)(I - H). The generating function of the Laguerre polynomials gives
// the exponential over that step as (I - U) Σ Lₖ(1) Uᵏ. Cut short, the series
// still damps fast modes fully, and squaring it reaches the time wanted. The
// first short step absorbs the factor H⁻¹, since (I - U) H⁻¹ = (H + C)⁻¹.
package krylov
