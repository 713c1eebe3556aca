// Package pnpro reads and writes the project files of the GreatSPN editor.
//
// The delay of an exponential transition is its rate, and it has infinitely many servers unless the file says
// otherwise. Constants and templates are parameters. What is read and what is refused is listed in docs/nets.md.
package pnpro
