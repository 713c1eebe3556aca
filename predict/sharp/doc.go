// Package sharp predicts the reliability of concurrent scenarios by SHARP (Leslie Cheung's dissertation, University of
// Southern California, 2011, chapter 3). "Reliability" is here the long-run share of time outside failure states, while
// a scenario is repaired and repeated. It is not the probability of a run without failure.
//
// Each scenario of a tree is reduced to a reliability r and a mean time t, leaves first.
//
// A basic scenario is a Markov chain with an end. By renewal, t is the mean time to the end, and r the share of t that
// is spent outside failure states.
//
// A sequence that visits child j v(j) times has t = Σ v(j) t(j) and r = Σ v(j) t(j) r(j) / t, which is exact.
//
// A parallel scenario with I(j) instances of child j is approximated. The weight of n running instances is t(j)/n, and
// that of none is the sum of I(k) t(k) over the other children. Children are taken as independent, and each running
// instance as failed with probability 1 - r(j). The time is Σ t(j) H(I(j)), with H the harmonic number.
//
// Waits come from exact mean-value analysis (Reiser and Lavenberg, "Mean-value analysis of closed multichain queuing
// networks").
//
// Reliability and unreliability are summed apart, so each keeps its digits however small it is.
package sharp
