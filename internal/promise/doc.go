// Package promise lets a test hold what users may depend on against a record of it, one promise a line.
//
// After adding to the API, the flags or the JSON keys, renew all the records with
//
//	go test . ./cmd/cebam -run Promised -update
package promise
