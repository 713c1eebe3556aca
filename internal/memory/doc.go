// Package memory tells how much memory the process may use.
package memory
