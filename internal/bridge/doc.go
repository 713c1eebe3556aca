// Package bridge turns a design into the component graph of the error-propagation method.
//
// The transfer probabilities are ratios of the long-run throughputs of the design's normal behaviour: a request is one
// transfer, and its reply another. An activity with demand rate μ and fault rate λ fails with probability λ/(λ+μ), and
// a component fails in a visit unless all the activities of an average visit succeed.
package bridge
