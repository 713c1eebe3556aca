// Package annotation gives MARTE and DAM tagged values their meaning: demands, failure and repair rates,
// probabilities, workloads and transfer times.
//
// Each method of a [Reader] takes an element and its qualified name, for messages, and reports false if the
// annotation is absent. If it is there but bad, the reader records a diagnostic and returns a placeholder of 1
// and true, so that one mistake gives one error and the run can go on to find the others.
package annotation
