// Package csplcheck tests the CSPL of a net without SPNP. It compiles the file with a small explorer of our own,
// which knows the net only through the file's calls and callbacks, eliminates the vanishing markings that it
// prints, and compares the chain with that of package reach.
package csplcheck
