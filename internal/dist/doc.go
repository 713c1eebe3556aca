// Dist packs each folder of compiled programs into an archive, beside the licence and the manual, and lists the
// archives' checksums in SHA256SUMS. It is the last step of "make dist", and is written in Go so that a release needs
// neither tar, zip nor sha256sum. The same files always give the same bytes.
//
// Usage:
//
//	dist FOLDER [FILE or FOLDER to add]...
package main
