// Package syntax turns the text of a marking expression into a tree, without giving meaning to its names.
//
// What a name refers to, which functions exist and whether a division is whole is for the caller to say, so the
// notations of other tools can share the grammar. From loosest to tightest the operators are ||, &&, the
// comparisons, + and -, * and /, the prefixes ! and -, and ^.
package syntax
