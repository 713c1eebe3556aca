// Package study evaluates something many times over: alternatives side by side, or a grid of parameter values, and
// checks goals on the results.
//
// It knows what it studies only as a [Subject], so a design, a bare net or another method of solution all share one
// comparison, one sweep and one meaning of a goal. Results never depend on the number of cores.
package study
