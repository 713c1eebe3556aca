// Package examples holds the models that ship in the cebam binary.
package examples
