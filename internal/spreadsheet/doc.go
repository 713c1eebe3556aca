// Package spreadsheet reads CSV as spreadsheets save it: in UTF-8 or UTF-16, with any of the usual delimiters, decimal
// commas, title rows and empty rows. What could be read in two ways is an error.
package spreadsheet
