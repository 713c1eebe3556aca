// Package nettest draws random nets and expressions for property tests.
//
// The nets are valid and use every feature, with names chosen to break quoting. They are meant for testing what
// reads and writes nets: their rates may be negative and their state spaces infinite.
package nettest
