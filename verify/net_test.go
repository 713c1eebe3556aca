package verify_test

import (
	"strings"
	"testing"

	"github.com/cebam/cebam/srn/text"
	"github.com/cebam/cebam/verify"
)

func TestNets(t *testing.T) {
	const source = "place A = 1; place Q; timed make; in A; out A, Q; "
	for _, c := range []struct {
		name, net string
		want      []string
	}{
		{"cycle", "place A = 1; place B; timed go; in A; out B; timed back; in B; out A", nil},
		{"dead marking", "place A = 2; timed go; in A", []string{"behavior.deadlock"}},
		{"trap", "place A = 1; place B; timed go; in A; out B; immediate spin; in B; out B", []string{"behavior.timeless-trap"}},
		{"loop with a way out", "place A = 1; place B; timed go; in A; out B; immediate spin; in B; out B; immediate back; in B; out A", nil},
		{"pre-empted", "place A = 1; place B; timed go; in A; out B; immediate back; in B; out A; timed late; in B", []string{"behavior.dead-transition"}},
		{"growth", source + "timed use; rate #Q; in Q", []string{"behavior.unbounded", "behavior.incomplete"}},
		// These are bounded, but only beyond the limit of the search: growth must not be claimed.
		{"distant inhibitor", source + "guard #Q < 5000; timed use; in Q", []string{"behavior.incomplete"}},
		{"distant priority", source + "immediate flush; in Q: 5000", []string{"behavior.incomplete"}},
		{"falling rate", source + "rate 5000 - #Q; timed use; in Q", []string{"behavior.incomplete"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			net, found := text.Read("test.srn", []byte("cebam net 1\n"+strings.ReplaceAll(c.net, "; ", "\n")))
			if found.HasErrors() {
				t.Fatal(found)
			}
			result, err := verify.Net(t.Context(), net, verify.Options{MaxStates: 1000})
			if err != nil {
				t.Fatal(err)
			}
			expect(t, result.Findings, c.want...)
		})
	}
}
