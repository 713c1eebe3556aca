package sim

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
)

// mostBatches is the number of batches that fixed runs are cut into, and so the most shards that get work.
const mostBatches = 512

// Tally is what one shard saw, for [Merge]. It survives encoding as JSON exactly.
type Tally struct{ seen tally }

// MarshalJSON implements json.Marshaler.
func (t Tally) MarshalJSON() ([]byte, error) { return json.Marshal(t.seen) }

// UnmarshalJSON implements json.Unmarshaler.
func (t *Tally) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &t.seen) }

type tally struct {
	Index int `json:"index"`
	Count int `json:"count"`
	// Job is a digest of the net, the queries and the options.
	Job    string `json:"job"`
	Pilots effort `json:"pilots"`
	Parts  []part `json:"parts"`
}

// part is a shard's share of an experiment: of all its batches, those from Index on in steps of Count.
type part struct {
	design
	AllBatches int     `json:"allBatches"`
	Batches    []batch `json:"batches"`
}

// RunShard does one of count shares of a simulation with fixed Runs. The index starts at 0. Each shard repeats the
// pilots. The errors are those of [Run].
func RunShard(ctx context.Context, net *srn.Net, queries []Query, opts Options, index, count int) (*Tally, error) {
	if opts.Runs == 0 {
		return nil, badShard("a simulation in shards cannot stop at a precision", "give a fixed number of runs")
	}
	if index < 0 || index >= count {
		return nil, badShard(fmt.Sprintf("there is no shard %d of %d", index+1, count), "number the shards from 1 to their count")
	}
	s, err := newSimulation(net, queries, opts)
	if err != nil {
		return nil, err
	}
	experiments, err := s.plan(ctx)
	if err != nil {
		return nil, err
	}
	seen := tally{Index: index, Count: count, Job: s.digest(), Pilots: s.pilots}
	for _, e := range experiments {
		p, err := s.runPart(ctx, e, index, count)
		if err != nil {
			return nil, err
		}
		seen.Parts = append(seen.Parts, p)
	}
	return &Tally{seen}, nil
}

func (s *simulation) runPart(ctx context.Context, e *experiment, index, count int) (part, error) {
	runs := int64(s.opts.Runs)
	if e.Abandoned != "" {
		return part{design: e.design}, nil
	}
	if e.optional || s.opts.MaxFirings != 0 {
		runs = min(runs, max(1, e.budget/e.costPerRun))
	}
	batches := min(runs, mostBatches)
	p, done := part{design: e.design, AllBatches: int(batches)}, e.newBatch()
	orders := func(i int) order {
		// A batch that takes far longer than the pilot foretold may have a run without an end.
		const patience, leastLimit = 100, 1 << 20
		o := order{stream: e.stream, index: index + i*count}
		o.runs = (runs-int64(o.index)-1)/batches + 1
		o.limit = int64(min(patience*float64(o.runs)*float64(e.costPerRun), 1<<62)) + leastLimit
		return o
	}
	err := s.inOrder(ctx, e, shareOf(p.AllBatches, index, count), orders, func(b batch) bool {
		p.Batches = append(p.Batches, b)
		done.add(b)
		s.tell("simulating", done.Runs, done.Firings)
		return b.Abandoned == ""
	})
	return p, err
}

func shareOf(batches, index, count int) int {
	if index >= batches {
		return 0
	}
	return (batches-index-1)/count + 1
}

// Merge gives, bit for bit, the result of [Run] from the tallies of all shards, in any order. It refuses missing,
// repeated and foreign ones with a diag.List.
func Merge(net *srn.Net, queries []Query, opts Options, tallies []*Tally) (*Result, error) {
	s, err := newSimulation(net, queries, opts)
	if err != nil {
		return nil, err
	}
	shards, err := s.arrange(tallies)
	if err != nil {
		return nil, err
	}
	result := s.newResult(shards[0].Pilots)
	for i, p := range shards[0].Parts {
		total := p.newBatch()
		for b := 0; b < p.AllBatches && total.Abandoned == ""; b++ {
			batches, at := shards[b%len(shards)].Parts[i].Batches, b/len(shards)
			if at >= len(batches) || len(batches[at].Sums) != p.series() {
				return nil, badShard(fmt.Sprintf("shard %d is damaged", b%len(shards)+1), "run it again")
			}
			total.add(batches[at])
		}
		s.report(p.design, total, result)
	}
	return result, nil
}

// arrange puts the tallies in their order, if they are all those of this simulation.
func (s *simulation) arrange(tallies []*Tally) ([]*tally, error) {
	const cure = "give each shard once, all run with the same net, measures, options and version"
	if len(tallies) == 0 || slices.Contains(tallies, nil) {
		return nil, badShard("shards are missing", cure)
	}
	shards, job := make([]*tally, len(tallies)), s.digest()
	samePlan := func(a, b part) bool { return a.AllBatches == b.AllBatches && reflect.DeepEqual(a.design, b.design) }
	for _, given := range tallies {
		t, first := &given.seen, &tallies[0].seen
		switch {
		case t.Job != job || t.Pilots != first.Pilots || !slices.EqualFunc(t.Parts, first.Parts, samePlan) || !s.isCoveredBy(t):
			return nil, badShard(fmt.Sprintf("shard %d belongs to another simulation", t.Index+1), cure)
		case t.Count != len(tallies):
			return nil, badShard(fmt.Sprintf("%d shards are given of %d", len(tallies), t.Count), cure)
		case t.Index < 0 || t.Index >= t.Count || shards[t.Index] != nil:
			return nil, badShard(fmt.Sprintf("shard %d is repeated or out of range", t.Index+1), cure)
		}
		shards[t.Index] = t
	}
	return shards, nil
}

// isCoveredBy tells whether a tally answers each query once.
func (s *simulation) isCoveredBy(t *tally) bool {
	var answered []int
	for _, p := range t.Parts {
		answered = append(answered, p.Queries...)
	}
	slices.Sort(answered)
	for i, q := range answered {
		if q != i {
			return false
		}
	}
	return len(answered) == len(s.queries)
}

// digest covers all that decides the runs, and not where the net was read from.
func (s *simulation) digest() string {
	net := s.net.Source
	values, _ := net.Values() // Compile has checked them.
	text := fmt.Appendln(nil, s.opts.Seed, s.opts.Runs, s.opts.MaxFirings, values, s.net.Initial())
	for _, t := range net.Transitions {
		text = appendExprs(fmt.Appendln(text, t.Immediate, t.Priority), t.Rate, t.Guard)
		for _, arcs := range [][]srn.Arc{t.Inputs, t.Outputs, t.Inhibitors} {
			for _, a := range arcs {
				text = appendExprs(fmt.Append(text, a.Place), a.Multiplicity)
			}
			text = append(text, '\n')
		}
	}
	for _, q := range s.queries {
		text = appendExprs(fmt.Appendln(text, q.Kind, q.Time, q.Optional), q.Expr)
	}
	return fmt.Sprintf("%x", sha256.Sum256(text))
}

func appendExprs(text []byte, exprs ...*srn.Expr) []byte {
	for _, e := range exprs {
		text = append(text, '(')
		if e != nil {
			text = appendExprs(fmt.Append(text, e.Op, e.Value, e.Index), e.Args...)
		}
		text = append(text, ')')
	}
	return text
}

func badShard(message, cure string) diag.List {
	return diag.List{{Severity: diag.Error, Code: "input.shard", Message: message, Cure: cure}}
}
