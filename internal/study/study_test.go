package study

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
)

func model(name string) Design {
	return ReadDesign([]string{"../../testdata/models/" + name}, pipeline.Options{})
}

func sweepOf(t testing.TB, subject Subject, measures string, axes ...string) *Sweep {
	t.Helper()
	var (
		grid    Grid
		request Request
	)
	for _, axis := range axes {
		name, values, _ := strings.Cut(axis, "=")
		if err := grid.Add(name, values); err != nil {
			t.Fatal(err)
		}
	}
	for text := range strings.FieldsSeq(measures) {
		column, err := ParseColumn(subject, text)
		if err != nil {
			t.Fatal(err)
		}
		request.Include(column)
	}
	return NewSweep(grid, request.Columns, nil)
}

func TestSweepEqualsFreshSolves(t *testing.T) {
	design := model("fms-deployed.uml")
	s := sweepOf(t, design, "unreliability@0 unreliability@8h mttf unavailability@1h steadyUnavailability downtime", "think=1s..100s/log3", "requests=1..2")
	if err := s.Run(t.Context(), design, measure.Limits{}); err != nil {
		t.Fatal(err)
	}
	for _, p := range s.Points {
		fresh := design.Evaluate(t.Context(), Request{Set: p.Set, Columns: s.Columns})
		if fresh.States != p.States || !reflect.DeepEqual(fresh.Findings, p.Findings) || len(p.Values) != len(s.Columns) || p.Values[0].Amount != 0 {
			t.Fatalf("%v: %+v, afresh %+v", p.Set, p.Outcome, fresh)
		}
		for i, v := range p.Values {
			if want := float64(fresh.Values[i].Amount); math.Abs(float64(v.Amount)-want) > 1e-8*want {
				t.Errorf("%v: %v is %v, afresh %v", p.Set, s.Columns[i], v.Amount, want)
			}
		}
	}
	part := NewSweep(s.Grid, s.Columns, nil)
	part.Points = part.Points[4:]
	if err := part.Run(t.Context(), design, measure.Limits{}); err != nil || !reflect.DeepEqual(part.Points, s.Points[4:]) {
		t.Errorf("points differ when they are run without the others (%v)", err)
	}
}

func TestSweepStopsWhenCancelled(t *testing.T) {
	design := model("fms.uml")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := sweepOf(t, design, "mttf", "think=1..9000", "requests=3").Run(ctx, design, measure.Limits{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestGoals(t *testing.T) {
	for _, c := range []struct {
		goal  string
		value *Value
		want  Verdict
	}{
		{"unreliability@24h<0.01", &Value{0.009, 1e-9}, Met},
		{"unreliability@24h <= 0.01", &Value{0.011, 1e-9}, Missed},
		{"unreliability@24h<0.01", &Value{0.0099, 2e-4}, TooClose},
		{"unreliability@24h<0.01", &Value{0.0101, 2e-4}, TooClose},
		{"unreliability@24h<=0", &Value{}, Met},
		{"unreliability@24h<0", &Value{}, Missed},
		{"MTTF>1h", &Value{3601, 0.1}, Met},
		{"mttf>=1h", &Value{3599, 0.1}, Missed},
		{"mttf>1000h", newValue(math.Inf(1), 1e-9), Met},
		{"downtime<5min", nil, Unknown},
	} {
		goals, err := new(Request).Require(Design{}, []string{c.goal})
		if err != nil || goals[0].judge(c.value) != c.want {
			t.Errorf("%s on %v is not %s (%v)", c.goal, c.value, c.want, err)
		}
	}
	for _, text := range []string{"mttf", "mttf=1h", "mttf@1h>1", "unreliability<0.1", "unreliability@1h<2", "unreliability@1h<NaN", "mtf>1", "mttf>soon", "1h<mttf<2h"} {
		if _, err := new(Request).Require(Design{}, []string{text}); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

// fixed is a subject that always gives one value, or fails.
type fixed struct {
	Design
	value *Value
}

func (f fixed) Evaluate(context.Context, Request) Outcome { return Outcome{Values: []*Value{f.value}} }

func TestRanking(t *testing.T) {
	alternatives := []Alternative{
		{Name: "base", Subject: fixed{value: &Value{4, 0.01}}},
		{Name: "failed", Subject: fixed{}},
		{Name: "alike", Subject: fixed{value: &Value{3.999, 0.01}}},
		{Name: "low", Subject: fixed{value: &Value{1, 0.01}}},
	}
	for _, c := range []struct {
		lower bool
		names []string
		ranks []int
		gain  float64
	}{
		{true, []string{"low", "base", "alike", "failed"}, []int{1, 2, 2, 0}, 0.75},
		{false, []string{"base", "alike", "low", "failed"}, []int{1, 1, 3, 0}, -0.75},
	} {
		got, err := Compare(t.Context(), alternatives, Request{Columns: []Column{{LowerIsBetter: c.lower}}}, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		for i, e := range got.Entries {
			if e.Name != c.names[i] || e.Rank != c.ranks[i] {
				t.Errorf("lower %v: %s has place %d and rank %d", c.lower, e.Name, i, e.Rank)
			}
		}
		if gain := *got.Entries[slices.Index(c.names, "low")].Gains[0]; gain != c.gain {
			t.Errorf("lower %v: the gain is %v", c.lower, gain)
		}
	}
}

// BenchmarkSweep sets a sweep of one time against the same points solved afresh, for a cheap and a costly solution.
func BenchmarkSweep(b *testing.B) {
	design := model("fms.uml")
	for _, moment := range []string{"10s", "10min"} {
		s := sweepOf(b, design, "unreliability@"+moment, "requests=7", "think=10..21")
		b.Run(moment+"/reused", func(b *testing.B) {
			for b.Loop() {
				if err := s.Run(b.Context(), design, measure.Limits{}); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(moment+"/afresh", func(b *testing.B) {
			for b.Loop() {
				_, _ = evaluateAll(b.Context(), len(s.Points), measure.Limits{}, func(i int, limits measure.Limits) Outcome {
					return design.Evaluate(b.Context(), Request{Set: s.Points[i].Set, Columns: s.Columns, Limits: limits})
				})
			}
		})
	}
}
