// Package plaintext reads a text file however an editor saved it.
package plaintext
