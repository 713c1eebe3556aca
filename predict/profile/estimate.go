package profile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
)

const (
	// negligible is an expected count that stands for never.
	negligible = 1e-4
	// disagreement is the relative difference at which equally good fits leave a branch open.
	disagreement = 0.02
)

// Estimate is what is known of one decision.
type Estimate struct {
	Name string `json:"name"`
	// Visits is how often the log is expected to have met the decision.
	Visits float64 `json:"visits"`
	// Known is false if the log leaves the decision open and it has no prior. The probabilities are then arbitrary.
	Known    bool     `json:"known"`
	Branches []Branch `json:"branches"`
}

// Branch is what is known of one way out of a decision.
type Branch struct {
	Name        string  `json:"name"`
	Probability float64 `json:"probability"`
	// Count is how often the branch is expected to have been taken.
	Count float64 `json:"count"`
	// Interval is Wilson's at 95%, from the log alone. It is nil where the count is inferred rather than seen.
	Interval *[2]float64 `json:"interval,omitempty"`
	// Open is set if another probability explains the log as well.
	Open bool `json:"open"`
}

// estimate takes a count to be seen if it is the same in probe, which comes from arbitrary probabilities.
func (h *hmm) estimate(i int, chosen fit, fits []fit, probe []float64) Estimate {
	d, winner := h.Decisions[i], best(fits)
	e := Estimate{Name: d.Name, Visits: floats.Sum(chosen.counts[i])}
	same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+a) }
	for b, name := range d.Branches {
		branch := Branch{Name: name, Probability: chosen.probabilities[i][b], Count: chosen.counts[i][b]}
		branch.Open = !e.reached() || slices.ContainsFunc(fits, func(f fit) bool {
			p, q := f.probabilities[i][b], winner.probabilities[i][b]
			return !winner.beats(f) && math.Abs(p-q) > disagreement*min(max(p, q), 1-min(p, q)) && math.Abs(p-q)*e.Visits > disagreement
		})
		if !e.reached() && d.Prior != nil {
			branch.Probability = d.Prior[b]
		}
		if !branch.Open && same(branch.Count, probe[b]) && same(e.Visits, floats.Sum(probe)) {
			branch.Interval = wilson(branch.Count, e.Visits)
		}
		e.Branches = append(e.Branches, branch)
	}
	e.Known = d.Prior != nil || !slices.ContainsFunc(e.Branches, func(b Branch) bool { return b.Open })
	return e
}

func (e Estimate) reached() bool { return e.Visits >= negligible }

func wilson(count, total float64) *[2]float64 {
	const z = 1.959963984540054
	centre, half := count+z*z/2, z*math.Sqrt(max(0, count*(total-count))/total+z*z/4)
	return &[2]float64{max(0, (centre-half)/(total+z*z)), min(1, (centre+half)/(total+z*z))}
}

func (e Estimate) warnings(d Decision) diag.List {
	var open, unseen []string
	for _, b := range e.Branches {
		if b.Open {
			open = append(open, b.Name)
		} else if b.Count < negligible && b.Probability < negligible && b.Name != reserved.NoBranch {
			unseen = append(unseen, b.Name)
		}
	}
	result := "its probabilities stay unknown"
	if e.Known {
		result = "the prior decides"
	}
	var found diag.List
	warn := func(message, cause, cure string) {
		found = append(found, diag.Diagnostic{
			Code: "input.weak-evidence", Severity: diag.Warning, Element: d.Name, Position: d.Position, Message: message, Cause: cause, Cure: cure,
		})
	}
	if !e.reached() {
		warn("the log never shows a way out of "+d.Name, result, "add traces that pass it, or give a prior")
	} else if open != nil {
		warn(fmt.Sprintf("at %s the log cannot tell apart %s", d.Name, strings.Join(open, " and ")), result, "log an event that differs between them, or give a prior")
	}
	if unseen != nil {
		warn(fmt.Sprintf("at %s the log never takes %s", d.Name, strings.Join(unseen, " or ")),
			fmt.Sprintf("%.0f visits can miss a rare branch, and what lies behind it then counts for nothing", e.Visits), "add traces, or give a prior some weight")
	}
	return found
}
