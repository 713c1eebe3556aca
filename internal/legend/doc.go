// Package legend says what the places and transitions of a derived net stand for, so that the stages after the
// derivation can speak of a marking or a firing in the modeller's terms.
package legend
