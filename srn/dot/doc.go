// Package dot writes a net in the language of Graphviz, for looking at.
//
// Places are ellipses, timed transitions are boxes, immediate transitions are black bars, and an inhibitor arc
// ends in a small circle. Each subnet is a cluster inside that of its parent.
package dot
