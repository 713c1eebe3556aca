package rmpi

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
)

// The words of the notation that stand where a name could.
const (
	wordCorrect   = "correct"
	wordSame      = "same"
	wordOtherwise = "otherwise"
	wordElse      = "else"
	wordOutside   = "outside"
)

// failureTypes reports whether the types are fit to read the rest of the file with.
func (r *reader) failureTypes(e failuresEntry) bool {
	before := r.errors
	all := slices.Concat(e.Propagating, e.Stopping)
	r.distinct(all)
	for i, name := range all {
		reserved := slices.Contains([]string{"", wordCorrect, wordSame, wordOtherwise, "unreliability"}, name.Value)
		if reserved || strings.HasPrefix(name.Value, "reliability") || strings.Contains(name.Value, "+") {
			r.fail("input.bad-value", name.Pos, "choose a name without + that is no word of the notation", "a failure type cannot be called %q", name.Value)
		}
		if i < len(e.Propagating) {
			r.types.propagating = append(r.types.propagating, name.Value)
		} else {
			r.types.stopping = append(r.types.stopping, name.Value)
		}
	}
	if len(e.Propagating) > maxPropagating {
		r.fail("input.limit", e.Propagating[maxPropagating].Pos, "merge some", "there are more than %d propagating failure types", maxPropagating)
	}
	if len(e.Stopping) > maxStopping {
		r.fail("input.limit", e.Stopping[maxStopping].Pos, "merge some", "there are more than %d stopping failure types", maxStopping)
	}
	return r.errors == before
}

// state reads "correct" or propagating types joined by "+". Like signal and outcome, it gives -1 for what it reported.
func (r *reader) state(t text) int {
	if t.Value == wordCorrect {
		return correct
	}
	state := correct
	for name := range strings.SplitSeq(t.Value, "+") {
		i := r.find(text{Value: strings.TrimSpace(name), Pos: t.Pos}, r.types.propagating, "there is no propagating failure type")
		if i < 0 {
			return -1
		}
		state |= 1 << i
	}
	return state
}

func (r *reader) signal(t text) int {
	if slices.Contains(r.types.propagating, t.Value) {
		r.fail("input.reference", t.Pos, "name a stopping type", "%s is a propagating failure, which is neither signalled nor handled", t.Value)
		return -1
	}
	if i := r.find(t, r.types.stopping, "there is no stopping failure type"); i >= 0 {
		return r.types.states() + i
	}
	return -1
}

// outcome reads a failing outcome.
func (r *reader) outcome(t text) int {
	switch {
	case t.Value == wordCorrect:
		r.fail("input.bad-value", t.Pos, "remove it: what the failing outcomes leave is correct", "a row lists only failing outcomes")
		return -1
	case slices.Contains(r.types.stopping, t.Value):
		return r.signal(t)
	case !strings.Contains(t.Value, "+") && r.find(t, r.types.all(), "there is no failure type") < 0:
		return -1
	}
	return r.state(t)
}

// cover gives the states that each key stands for. Every state from first on needs a key, or else "otherwise".
func cover[T any](r *reader, keys yamltext.Map[T], first int, owner text, cure string) [][]int {
	before := r.errors
	covered, taken := make([][]int, len(keys)), map[int]bool{}
	for i, e := range keys {
		if e.Key.Value == wordOtherwise {
			continue
		}
		if word := spell.Nearest(e.Key.Value, []string{wordCorrect, wordOtherwise}); word != "" && word != e.Key.Value && !slices.Contains(r.types.propagating, e.Key.Value) {
			r.fail("input.reference", e.Key.Pos, "did you mean "+word+"?", "there is no state %q", e.Key.Value)
			continue
		}
		switch state := r.state(e.Key); {
		case state < 0:
		case state < first:
			r.fail("input.bad-value", e.Key.Pos, "remove it", "%s is only for erroneous outputs", owner.Value)
		case taken[state]:
			r.fail("input.ambiguous", e.Key.Pos, "remove one", "%s has %s twice", owner.Value, r.types.name(state))
		default:
			covered[i], taken[state] = []int{state}, true
		}
	}
	otherwise := slices.Index(keys.Keys(), wordOtherwise)
	for state := first; state < r.types.states(); state++ {
		switch {
		case taken[state]:
		case otherwise >= 0 && state != correct:
			covered[otherwise] = append(covered[otherwise], state)
		case r.errors == before:
			r.fail("input.incomplete", owner.Pos, cure, "%s has no entry for %q", owner.Value, r.types.name(state))
		}
	}
	return covered
}

func (r *reader) activity(name text, rows yamltext.Map[numbers]) *activity {
	a := &activity{name: name.Value, rows: grid(r.types.states(), r.types.outcomes())}
	owner := text{Value: "activity " + name.Value, Pos: name.Pos}
	const cure = `add that row; for erroneous inputs, "otherwise: {same: 1}" passes the errors on and "otherwise: {}" repairs them`
	for i, inputs := range cover(r, rows, correct, owner, cure) {
		r.row(a, rows[i], inputs)
	}
	return a
}

func (r *reader) row(a *activity, row yamltext.Entry[numbers], inputs []int) {
	var shares []float64
	listed := map[int]bool{}
	for _, e := range row.Value {
		written := entry{input: row.Key.Value, outcome: e.Key.Value, probability: r.Probability(e.Value)}
		shares = append(shares, written.probability)
		same, outcome := e.Key.Value == wordSame && row.Key.Value != wordCorrect, correct
		if !same {
			if outcome = r.outcome(e.Key); outcome < 0 {
				continue
			}
			if listed[outcome] {
				r.fail("input.ambiguous", e.Key.Pos, "remove one", "the row has %s twice", r.types.name(outcome))
			}
			listed[outcome] = true
		}
		for _, input := range inputs {
			if same {
				outcome = input
			}
			a.rows[input][outcome] += written.probability
			written.cells = append(written.cells, cell{input, outcome})
		}
		a.entries = append(a.entries, written)
	}
	rest := r.rest(shares, row.Key.Pos, "the failures of "+a.name+" on the input "+row.Key.Value)
	for _, input := range inputs {
		a.rows[input][correct] = rest
	}
}
