// Package systemgen makes random well-formed systems, for property tests and accuracy studies.
//
// A [System] is a plain description, which a test can execute or alter; [System.Model] draws it in UML. Calls go only
// from earlier machines to later ones, so no system deadlocks, and every caller handles the notices it can be sent.
package systemgen
