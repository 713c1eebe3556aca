// Package verify finds what is wrong with a design or a net.
//
// [Structure] checks that each behaviour conforms to its ports and that connected ports are compatible, after
// Alzahrani, "Automatic Derivation of Dependability and Fault Tolerance Analysis Models from Software Architecture",
// section 5.4: each fault of this kind leaves a place of the derived net dangling. [Behavior] and [Net] search the
// graph of reachable markings, and show each finding by a shortest trace.
package verify
