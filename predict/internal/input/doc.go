// Package input reads the numbers of a predict file: expressions in the same language as a design's annotations, with
// the same $parameters.
package input
