// Package modeltest builds small UML models in a few lines, for tests.
package modeltest
