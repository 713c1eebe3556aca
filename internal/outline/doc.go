// Package outline shows what was understood of a model, as a tree.
package outline
