package engine

import (
	"math"
	"testing"

	"github.com/cebam/cebam/srn"
)

// twoPlaces is a net with places A and B and one transition, guarded by the expression that it also returns.
func twoPlaces(t *testing.T, text string) (*Net, *srn.Expr) {
	t.Helper()
	source := &srn.Net{
		Parameters: []srn.Parameter{{Name: "k", Value: srn.Number(2)}},
		Places:     []srn.Place{{Name: "A"}, {Name: "B"}},
	}
	e, err := source.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	source.Transitions = []srn.Transition{{Name: "t", Guard: e}}
	net, err := Compile(source)
	if err != nil {
		t.Fatal(err)
	}
	return net, e
}

func eachMarking(net *Net, check func(s *State, marking []int32)) {
	s := net.NewState()
	for i := range int32(25) {
		s.Restore([]Change{{0, i / 5}, {1, i % 5}})
		check(s, []int32{i / 5, i % 5})
	}
}

func TestCompiledExpressionsAgreeWithEval(t *testing.T) {
	for _, text := range []string{
		"#A + #B + #A", "#A * k / #B", "-#A - (#B - k)", "min(#A, max(#B, k), 3)", "if(#A > #B, sqrt(#A), log(#B))",
		"!#A || #B == k && #A != 1", "floor(#A / k) + abs(#B - 3)",
	} {
		net, e := twoPlaces(t, text)
		f := net.compile(e)
		eachMarking(net, func(s *State, marking []int32) {
			if got, want := f(s), e.Eval(marking, net.parameters); got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
				t.Errorf("%s in %v: got %v, want %v", text, marking, got, want)
			}
		})
		if s := net.NewState(); testing.AllocsPerRun(10, func() { f(s) }) > 0 {
			t.Errorf("%s allocates", text)
		}
	}
}

func TestSimpleGuardsBecomeThresholds(t *testing.T) {
	for _, text := range []string{
		"#A", "!#A", "#A + #B == k", "#A == 1.5", "#A != 0", "#A + #A > 2.5", "k >= #B", "#A < -1", "#A >= -1",
		"#A > 0 || #B", "!(#A || #B >= 1)", "!(#A <= k) && #B < 3", "!(#A >= 0)",
	} {
		net, e := twoPlaces(t, text)
		if len(net.transitions[0].guards) > 0 {
			t.Errorf("%s was left as a closure", text)
		}
		eachMarking(net, func(s *State, marking []int32) {
			if enabled, _ := s.Enabled(); (len(enabled) > 0) != (e.Eval(marking, net.parameters) != 0) {
				t.Errorf("%s in %v: enabled is %v", text, marking, enabled)
			}
		})
	}
}
