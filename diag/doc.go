// Package diag holds what every stage says about its input: a located message with its cause and its cure.
//
// A stage returns its result together with a [List], and goes on after an error wherever it can, so that one run
// shows all that is wrong. The part of a code before the dot is its family. The family "input" means that the
// input could not be read or run; every other family is a finding about the design itself.
package diag
