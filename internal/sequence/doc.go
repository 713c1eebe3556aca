// Package sequence draws the trace of a finding as a sequence diagram, in Mermaid or PlantUML.
//
// Participants get identifiers of our own, so no name can be taken for a keyword, and any character that could be
// markup is written by its number.
package sequence
