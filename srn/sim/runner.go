package sim

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
)

const (
	// checkEvery is the number of firings between looks at the context, the limit and the faults.
	checkEvery = 1 << 14
	// suspectTrap is the number of firings with no time passing after which a trap is looked for.
	suspectTrap = 1 << 17
)

// The reasons to abandon a batch. They become the Method of an estimate that is not known.
var (
	errCutOff   = errors.New("the budget of firings ended before the runs did")
	errNever    = errors.New("a run came to a halt without the condition, so the mean time is infinite")
	errOverflow = errors.New("the values are too large to compute with")
)

// probe is something to observe in each run. Its kind is not Steady.
type probe struct {
	kind    Kind
	measure int
	time    float64
	// slot is its place among the observations.
	slot int
}

// passage is the first time at which a condition held, with the likelihood ratio of the run until then.
type passage struct{ time, weight float64 }

// runner makes the runs of one batch.
type runner struct {
	*walker
	*experiment
	effort
	random           *rand.Rand
	limit, nextCheck int64
	// observed has what the last run gave for each probe.
	observed []float64
	// activity, if set, records what the transitions do in a run.
	activity *activity

	now, logWeight float64
	// nextProbe is the first probe not yet observed, and awaited has the conditions that have not yet held.
	nextProbe int
	awaited   []int
	// integrals and passages are indexed by measure.
	integrals []float64
	passages  []passage
}

// run makes one run and fills in the observations.
func (r *runner) run(ctx context.Context) error {
	r.begin()
	for {
		if r.at.vanishing {
			if err := r.settle(ctx); err != nil {
				return err
			}
		}
		if r.notePassages() {
			r.observeUntil(math.Inf(1), 0)
			return r.state.Err()
		}
		total := r.biasedTotal()
		pace := min(total, r.at.total+r.haste)
		if !r.stay(pace) {
			return r.end()
		}
		r.Timed++
		r.fire(total, pace)
		if r.Firings >= r.nextCheck {
			if err := r.check(ctx); err != nil {
				return err
			}
		}
	}
}

func (r *runner) begin() {
	r.restart()
	r.now, r.logWeight, r.nextProbe = 0, 0, 0
	r.awaited = append(r.awaited[:0], r.conditions...)
	for _, m := range r.conditions {
		r.passages[m] = passage{time: math.Inf(1)}
	}
	clear(r.integrals)
	if r.activity != nil {
		r.activity.reset()
	}
}

func (r *runner) end() error {
	if err := r.state.Err(); err != nil {
		return err
	}
	if r.probes[0].kind == MeanTime {
		return errNever
	}
	return nil
}

func (r *runner) check(ctx context.Context) error {
	r.nextCheck = min(r.Firings+checkEvery, r.limit)
	if err := r.state.Err(); err != nil {
		return err
	}
	if r.Firings >= r.limit {
		return errCutOff
	}
	return ctx.Err()
}

// settle fires immediate transitions until the marking is tangible.
func (r *runner) settle(ctx context.Context) error {
	for suspect := r.Firings + suspectTrap; r.at.vanishing; {
		if r.activity != nil && r.now >= r.activity.from {
			r.activity.expose(r.at, 1/r.at.total)
		}
		r.fire(r.biasedTotal(), r.at.total)
		if r.Firings >= suspect {
			suspect = math.MaxInt64
			if err := r.checkTimePasses(ctx); err != nil {
				return err
			}
		}
		if r.Firings >= r.nextCheck {
			if err := r.check(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// notePassages notes the conditions that hold for the first time, and tells whether that ends the run.
func (r *runner) notePassages() bool {
	for i := len(r.awaited) - 1; i >= 0; i-- {
		if m := r.awaited[i]; r.value(m) != 0 {
			r.passages[m] = passage{r.now, math.Exp(r.logWeight)}
			r.awaited = append(r.awaited[:i], r.awaited[i+1:]...)
		}
	}
	return r.passagesOnly && len(r.awaited) == 0
}

// stay lets time pass until the node is left, at the rate pace, and tells whether the run goes on.
func (r *runner) stay(pace float64) bool {
	delay := math.Inf(1)
	if pace > 0 {
		delay = r.random.ExpFloat64() / pace
	}
	until, excess := r.now+delay, pace-r.at.total
	if r.activity != nil {
		horizon := r.probes[len(r.probes)-1].time
		r.activity.expose(r.at, max(0, min(until, horizon)-max(r.now, r.activity.from)))
	}
	if until >= r.probes[r.nextProbe].time {
		if r.observeUntil(until, excess); r.nextProbe == len(r.probes) {
			return false
		}
	}
	for _, m := range r.integrands {
		r.integrals[m] += r.value(m) * delay
	}
	r.now = until
	r.logWeight += excess * delay
	return true
}

// observeUntil takes the probes that fall in the present stay, in which the bias adds excess to the total rate.
func (r *runner) observeUntil(until, excess float64) {
	for ; r.nextProbe < len(r.probes) && r.probes[r.nextProbe].time <= until; r.nextProbe++ {
		p := r.probes[r.nextProbe]
		var x float64
		switch p.kind {
		case Reached:
			x = r.passages[p.measure].weight
		case MeanTime:
			x = r.passages[p.measure].time
		case Cumulative:
			x = r.weighted(r.integrals[p.measure]+r.value(p.measure)*(p.time-r.now), excess*(p.time-r.now))
		default:
			x = r.weighted(r.value(p.measure), excess*(p.time-r.now))
		}
		r.observed[p.slot] = x
	}
}

func (r *runner) weighted(x, logGrowth float64) float64 {
	if r.bias == nil || x == 0 {
		return x
	}
	return x * math.Exp(r.logWeight+logGrowth)
}

func (r *runner) biasedTotal() float64 {
	if r.bias == nil {
		return r.at.total
	}
	total := 0.0
	for _, e := range r.at.edges {
		total += e.rate * r.bias[e.transition]
	}
	return total
}

// fire takes an edge of the present node, which is left at the rate pace. The biased rates add up to total.
func (r *runner) fire(total, pace float64) {
	edges, i := r.at.edges, 0
	if len(edges) > 1 {
		for rest := r.random.Float64() * total; i < len(edges)-1; i++ {
			rate := edges[i].rate
			if r.bias != nil {
				rate *= r.bias[edges[i].transition]
			}
			if rest -= rate; rest < 0 {
				break
			}
		}
	}
	t := edges[i].transition
	if r.bias != nil && (r.bias[t] != 1 || total != pace) {
		r.logWeight += math.Log(total / (pace * r.bias[t]))
	}
	if r.activity != nil {
		r.activity.fired[t]++
	}
	r.Firings += int64(r.take(&edges[i]))
}
