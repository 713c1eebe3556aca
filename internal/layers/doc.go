// Package layers holds only tests, which keep the tree in the shape that docs/architecture.md describes.
package layers
