//go:build unix

// Bench times whole runs of cebam, and of PRISM on the same models where it is installed. See docs/performance.md.
package main
