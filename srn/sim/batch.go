package sim

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"math"
	"math/rand/v2"
	"sync"
)

// effort counts firings: all of them, and the timed ones.
type effort struct {
	Firings int64 `json:"firings"`
	Timed   int64 `json:"timed"`
}

func (e *effort) spend(more effort) {
	e.Firings += more.Firings
	e.Timed += more.Timed
}

// batch sums up some runs.
type batch struct {
	effort
	Runs int64  `json:"runs"`
	Sums []sums `json:"sums"`
	// Abandoned, if not empty, tells why a run did not end. The others then prove nothing: they are the short ones.
	Abandoned string `json:"abandoned,omitempty"`
}

func (d design) newBatch() batch {
	return batch{Sums: make([]sums, d.series()), Abandoned: d.Abandoned}
}

func (b *batch) add(other batch) {
	b.spend(other.effort)
	b.Runs += other.Runs
	b.Abandoned = cmp.Or(b.Abandoned, other.Abandoned)
	for i, s := range other.Sums {
		b.Sums[i].add(s)
	}
}

// cost is the work done, in which a run without a firing also counts.
func (b *batch) cost() int64 { return b.Firings + b.Runs }

// order asks for a batch.
type order struct {
	stream      uint64
	index       int
	runs, limit int64
	// activity and afterRun are for pilots. The batch ends early when afterRun returns false.
	activity *activity
	afterRun func(*runner, *batch) bool
}

func (s *simulation) runBatch(ctx context.Context, e *experiment, o order) (batch, error) {
	w := <-s.walkers
	if w == nil || w.state.Err() != nil {
		w = newWalker(s.net, s.measures)
	}
	defer func() { s.walkers <- w }()
	r := &runner{
		walker: w, experiment: e, random: s.random(o), limit: o.limit, activity: o.activity,
		observed:  make([]float64, len(e.probes)),
		integrals: make([]float64, len(s.measures)), passages: make([]passage, len(s.measures)),
	}
	b := e.newBatch()
	err := r.fill(ctx, &b, o)
	if errors.Is(err, errCutOff) || errors.Is(err, errNever) || errors.Is(err, errOverflow) {
		return batch{effort: r.effort, Runs: b.Runs, Sums: make([]sums, e.series()), Abandoned: err.Error()}, nil
	}
	return b, err
}

func (r *runner) fill(ctx context.Context, b *batch, o order) error {
	for b.Runs < o.runs {
		if b.Runs%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := r.run(ctx); err != nil {
			return err
		}
		r.record(r.observed, b)
		b.effort = r.effort
		if o.afterRun != nil && !o.afterRun(r, b) {
			break
		}
	}
	for _, s := range b.Sums {
		if !(s.Squares <= math.MaxFloat64) {
			return errOverflow
		}
	}
	return nil
}

// random gives the stream of a batch. Hashing keeps the streams of neighbouring seeds and batches apart.
func (s *simulation) random(o order) *rand.Rand {
	var name []byte
	for _, part := range []uint64{s.opts.Seed, o.stream, uint64(o.index)} {
		name = binary.LittleEndian.AppendUint64(name, part)
	}
	seed := sha256.Sum256(name)
	return rand.New(rand.NewPCG(binary.LittleEndian.Uint64(seed[:]), binary.LittleEndian.Uint64(seed[8:])))
}

// inOrder runs count batches on all cores, and hands them to use in their order until it returns false.
func (s *simulation) inOrder(ctx context.Context, e *experiment, count int, orders func(int) order, use func(batch) bool) error {
	type outcome struct {
		batch batch
		err   error
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var pending []chan outcome
	for started := 0; started < count || len(pending) > 0; pending = pending[1:] {
		for ; started < count && len(pending) < 2*cap(s.walkers); started++ {
			done, o := make(chan outcome, 1), orders(started)
			pending = append(pending, done)
			workers.Go(func() {
				b, err := s.runBatch(ctx, e, o)
				done <- outcome{b, err}
			})
		}
		if next := <-pending[0]; next.err != nil || !use(next.batch) {
			return next.err
		}
	}
	return nil
}

// converge adds batches until the estimates are good enough or the budget is spent.
func (s *simulation) converge(ctx context.Context, e *experiment, budget int64) (batch, error) {
	const batchCost, largestBatch = 200_000, 1000
	total := e.newBatch()
	if e.Abandoned != "" {
		return total, nil
	}
	runs := min(max(1, min(batchCost, budget/16)/e.costPerRun), largestBatch)
	orders := func(i int) order { return order{stream: e.stream, index: i, runs: runs, limit: e.budget} }
	err := s.inOrder(ctx, e, math.MaxInt, orders, func(b batch) bool {
		total.add(b)
		s.tell("simulating", total.Runs, total.Firings)
		return total.Abandoned == "" && total.cost() < budget && !s.finished(e, total)
	})
	return total, err
}

// finished tells whether no query that counts would gain from more runs.
func (s *simulation) finished(e *experiment, total batch) bool {
	// An event may be impossible, so the search for it has an end.
	const mostRunsInVain = 3_000_000
	// A way to the event that the bias neglects shows in few runs, of great weight, so cheap runs are not spared.
	const leastBiasedRuns, leastBiasedCost = 50_000, 20_000_000
	if e.Biased && total.Runs < leastBiasedRuns && total.cost() < leastBiasedCost {
		return false
	}
	for i, q := range e.Queries {
		if s.queries[q].Optional && !e.optional || total.Sums[i].Hits == 0 && total.Runs >= mostRunsInVain {
			continue
		}
		if !s.estimate(e.design, total, i).Converged {
			return false
		}
	}
	return true
}
