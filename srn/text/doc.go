// Package text reads and writes nets in cebam's own format, whose files end in .srn.
//
// The format has one statement on a line and holds all of an [srn.Net]:
//
//	cebam net 1
//	parameter lambda = 1e-3
//	place Up = 2
//	place Down
//	timed fail
//	  rate lambda * #Up
//	  in Up
//	  out Down
//	reward available = #Up > 0
//
// It is described in docs/nets.md.
package text
