// Package measure computes the dependability measures of a derived net.
//
// Unreliability and the mean time to failure come from the chain in which down markings absorb, which is often far
// smaller than the whole chain that unavailability and the failure modes need.
package measure
