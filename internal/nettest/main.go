package nettest

import (
	"flag"
	"testing"
)

// Main runs a package's tests with a fixed seed, unless the command line gives another. Call it from TestMain.
func Main(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
