// Package report lays results out for a person to read.
package report
