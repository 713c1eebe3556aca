// Package flatten gives the steps of a hierarchical state machine: which states a transition leaves and enters, in
// what order, and in which configuration it ends. Whoever follows these steps from Chart.Start obtains an equivalent
// flat machine of the reachable configurations.
//
// The rules are those of the Object Management Group's "Unified Modeling Language 2.5.1", section 14.2.3. Where that
// leaves an order open, it is the order of the model. The package knows nothing of events, times or probabilities.
package flatten
