package study

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
)

// Alternative is one of the things compared.
type Alternative struct {
	Name string `json:"name"`
	// Assumption states what was made up in order to try it.
	Assumption string  `json:"assumption,omitzero"`
	Subject    Subject `json:"-"`
}

// Candidates tries every tactic that applies, if the base is a design.
func Candidates(base Subject) (list []Alternative) {
	design, ok := base.(Design)
	if !ok || design.Source == nil {
		return nil
	}
	for _, candidate := range design.Source.Candidates(design.Options) {
		changed := design
		changed.Options.Tactics = strings.Split(candidate.Spec, " + ")
		list = append(list, Alternative{Name: candidate.Spec, Assumption: candidate.Assumption, Subject: changed})
	}
	return list
}

// Entry is an alternative with its results.
type Entry struct {
	Alternative
	Base bool `json:"base,omitzero"`
	// Rank counts from 1. Values that differ by less than their errors share one, and a missing value has none.
	Rank int `json:"rank,omitzero"`
	Outcome
	// Gains has, for each column, the share of the base's value by which this is better. It is nil where there is
	// no such number, as against a base of zero.
	Gains []*float64 `json:"gains,omitzero"`
}

// Comparison is alternatives in order, the best first.
type Comparison struct {
	Columns []Column `json:"columns"`
	// By is the index of the column that ranks them.
	By      int     `json:"by"`
	Entries []Entry `json:"alternatives"`
	// Checks are the goals of the base.
	Checks []Check `json:"goals,omitzero"`
}

// Base is the entry that the others are measured against.
func (c *Comparison) Base() Entry {
	return c.Entries[slices.IndexFunc(c.Entries, func(e Entry) bool { return e.Base })]
}

// Failures are the errors of the alternatives, each with the name of its own.
func (c *Comparison) Failures() (found diag.List) {
	for _, e := range c.Entries {
		for _, d := range e.Findings {
			if d.Severity == diag.Error {
				d.Message = "in the alternative " + e.Name + ": " + d.Message
				found = append(found, d)
			}
		}
	}
	return found
}

// Compare evaluates the alternatives, of which the first is the base, and ranks them by a column of the request.
func Compare(ctx context.Context, alternatives []Alternative, r Request, by int, goals []Goal) (*Comparison, error) {
	outcomes, err := evaluateAll(ctx, len(alternatives), r.Limits, func(i int, limits measure.Limits) Outcome {
		return alternatives[i].Subject.Evaluate(ctx, Request{Set: r.Set, Columns: r.Columns, Limits: limits})
	})
	if err != nil {
		return nil, err
	}
	c := &Comparison{Columns: r.Columns, By: by, Checks: Judge(goals, r.Columns, outcomes[0])}
	for i, o := range outcomes {
		entry := Entry{Alternative: alternatives[i], Base: i == 0, Outcome: o}
		for j, value := range o.Values {
			entry.Gains = append(entry.Gains, gain(r.Columns[j], outcomes[0].Value(j), value))
		}
		c.Entries = append(c.Entries, entry)
	}
	c.rank()
	return c, nil
}

func alike(a, b *Value) bool {
	return a.Amount == b.Amount || math.Abs(float64(a.Amount-b.Amount)) <= a.Error+b.Error
}

func gain(c Column, base, value *Value) *float64 {
	if base == nil || value == nil {
		return nil
	}
	if alike(base, value) {
		return new(0.0)
	}
	share := float64(value.Amount-base.Amount) / math.Abs(float64(base.Amount))
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return nil
	}
	if c.LowerIsBetter {
		share = -share
	}
	return &share
}

func (c *Comparison) rank() {
	var ranked []*Entry
	for i := range c.Entries {
		if c.Entries[i].Value(c.By) != nil {
			ranked = append(ranked, &c.Entries[i])
		}
	}
	slices.SortStableFunc(ranked, func(a, b *Entry) int { return cmp.Compare(a.Values[c.By].Amount, b.Values[c.By].Amount) })
	if !c.Columns[c.By].LowerIsBetter {
		slices.Reverse(ranked)
	}
	leader := 0
	for i, e := range ranked {
		if !alike(e.Values[c.By], ranked[leader].Values[c.By]) {
			leader = i
		}
		e.Rank = leader + 1
	}
	// Equals keep the order given, so that rounding does not decide it.
	slices.SortStableFunc(c.Entries, func(a, b Entry) int { return cmp.Compare(cmp.Or(a.Rank, math.MaxInt), cmp.Or(b.Rank, math.MaxInt)) })
}
