package reduce

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
)

// server has the paths a, c and b, c. The fault of c is thus shared too.
func server(t *testing.T, population int, more func(*modeltest.Machine)) *sm2srn.Derivation {
	t.Helper()
	design := modeltest.New()
	m := design.Component("Server")
	m.On("Idle", "first", "A", modeltest.Closed(population, 10))
	m.Timeout("Idle", 50, "B")
	m.Do("A", "self.a", "C", modeltest.Demand(2))
	m.Do("B", "self.b", "C", modeltest.Demand(5))
	m.Do("C", "self.c", "Idle", modeltest.Demand(3), modeltest.After(300))
	m.Error("Wrong")
	m.Failure("Down")
	m.Fault("C", "self.c", "Wrong")
	m.Propagate("Wrong", 1, "Down", "")
	if more != nil {
		more(m)
	}
	m.Instance("server")
	d, found := sm2srn.Derive(design.Model, sm2srn.Options{})
	if found.HasErrors() {
		t.Fatal(found)
	}
	return d
}

func reduced(t *testing.T, d *sm2srn.Derivation) *Reduction {
	t.Helper()
	r, err := Reduce(t.Context(), d, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if invalid := r.Approximate.Net.Validate(); len(invalid) > 0 {
		t.Fatal(invalid)
	}
	return r
}

func TestPathsThatJoinEachKeepTheirDelayAndFailureProbability(t *testing.T) {
	r := reduced(t, server(t, 1, nil))
	if len(r.Subnets) != 2 || len(r.Kept) != 0 {
		t.Fatalf("subnets %v, kept %v", r.Subnets, r.Kept)
	}
	const inC, fails = 1 / (1.0/3 + 1.0/300), 1.0 / 101
	rules, delays := map[string]string{"a": "and:or", "b": "state machine"}, map[string]float64{"a": 2 + inC, "b": 5 + inC}
	for _, s := range r.Subnets {
		first := s.Activities[0]
		if s.Rule != rules[first] || !slices.Equal(s.Shares, []string{"normal", "erroneous"}) {
			t.Errorf("%v has the rule %s and shares %v", s.Activities, s.Rule, s.Shares)
		}
		got := []float64{s.Exits[0].Rates[0], s.Exits[1].Rates[0]}
		slices.Sort(got)
		for i, probability := range []float64{fails, 1 - fails} {
			if want := probability / delays[first]; math.Abs(got[i]/want-1) > 1e-12 {
				t.Errorf("%v has the rate %g, want %g", s.Activities, got[i], want)
			}
		}
	}
}

func TestAnInterruptibleActivityStays(t *testing.T) {
	r := reduced(t, server(t, 1, func(m *modeltest.Machine) { m.On("B", "first", "A") }))
	if !slices.Contains(r.Kept, Kept{"server", "b", "a message can interrupt it"}) || len(r.Subnets) != 1 {
		t.Errorf("subnets %v, kept %v", r.Subnets, r.Kept)
	}
}

func TestFailureToConvergeIsAnError(t *testing.T) {
	unfinished := &tuner{plan: reduced(t, server(t, 3, nil)).plan}
	found, _ := errors.AsType[diag.List](unfinished.tune(t.Context(), 1))
	if len(found) != 1 || found[0].Code != "input.no-convergence" {
		t.Errorf("one iteration gave %v", found)
	}
}
