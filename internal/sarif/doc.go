// Package sarif writes findings in the form that editors and code scanning services read:
// OASIS, Static Analysis Results Interchange Format (SARIF) Version 2.1.0.
package sarif
