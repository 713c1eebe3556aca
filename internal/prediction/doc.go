// Package prediction joins the companion methods to the rest of the product. It tells which method a file is for, and
// gives every method's result one form, for printing, sweeps and comparisons.
package prediction
