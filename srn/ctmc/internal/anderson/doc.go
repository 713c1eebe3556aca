// Package anderson speeds up a fixed-point iteration on positive vectors.
//
// Of the last few steps it finds the combination whose change would have been
// least, and moves there (Walker and Ni, "Anderson acceleration for fixed-point
// iterations"). Changes are relative and corrections are factors, so small
// components count as much as large ones and stay positive. The history is kept
// in single precision: it only steers, and each change is measured afresh in
// double precision.
package anderson
