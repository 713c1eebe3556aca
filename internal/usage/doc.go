// Package usage learns the branch probabilities of a design from an event log. It unfolds the normal behaviour of one
// component into the machine that package profile learns, and gives the result back as an annotation file.
package usage
