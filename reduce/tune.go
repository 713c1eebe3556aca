package reduce

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
)

const (
	maxIterations = 50
	// settled is the relative change of every rate below which tuning stops.
	settled = 1e-4
	// stiffness is λ: a speed is tuned only as far as its elasticity exceeds the square root of this.
	stiffness = 1e-4
	// probe is the step in the logarithm of a speed by which its elasticity is measured.
	probe = 0.01
	// maxSpeedup bounds a speed, and its inverse.
	maxSpeedup = 2
)

type tuner struct {
	*plan
	opts Options
	// history has the components' speeds at the start and after each iteration.
	history       [][]float64
	first, latest []reading
}

// reading is a component's work rate in the approximate model, there again at a higher speed, and in its auxiliary
// model, of which states is the size.
type reading struct {
	reduced, faster, whole float64
	states                 int
}

// idle is true for a component that does no work in the long run, which leaves nothing to match.
func (r reading) idle() bool { return min(r.reduced, r.faster, r.whole) <= 0 }

// next is one step of Newton's method, on the logarithm of the speed.
func (r reading) next(speed float64) float64 {
	if r.idle() {
		return speed
	}
	gap, elasticity := math.Log(r.whole/r.reduced), math.Log(r.faster/r.reduced)/probe
	step := (elasticity*gap - stiffness*math.Log(speed)) / (elasticity*elasticity + stiffness)
	return min(maxSpeedup, max(1.0/maxSpeedup, speed*math.Exp(step)))
}

func (t *tuner) tune(ctx context.Context, iterations int) error {
	speeds := slices.Repeat([]float64{1}, len(t.instances))
	t.history = [][]float64{speeds}
	damping, change := 1.0, math.Inf(1)
	for iteration := range iterations {
		if t.opts.Progress != nil {
			t.opts.Progress(iteration + 1)
		}
		if err := t.read(ctx, speeds); err != nil {
			return err
		}
		previous := change
		speeds, change = slices.Clone(speeds), 0
		for i, r := range t.latest {
			step := math.Log(r.next(speeds[i]) / speeds[i])
			speeds[i], change = speeds[i]*math.Exp(damping*step), max(change, math.Abs(step))
		}
		if t.history = append(t.history, speeds); change < settled {
			return nil
		}
		if change > 0.9*previous {
			damping = max(damping/2, 0.25)
		}
	}
	return diag.List{{
		Code: "input.no-convergence", Severity: diag.Error, Element: t.net.Name,
		Message: fmt.Sprintf("the rates of the reduced model did not settle in %d iterations", iterations),
		Cause:   fmt.Sprintf("one of them still changes by %.2g%%", 100*change),
		Cure:    "use --method exact or --method simulate",
	}}
}

// read solves the models of one iteration in parallel.
func (t *tuner) read(ctx context.Context, speeds []float64) error {
	t.latest = make([]reading, len(t.instances))
	if t.first == nil {
		t.first = t.latest
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(t.workers())
	solve := func(v variant, instances []*system.Instance, store func(i int, work float64, states int)) {
		group.Go(func() error {
			rates, states, err := t.workRates(ctx, v, instances)
			for i, rate := range rates {
				store(i, rate, states)
			}
			return err
		})
	}
	for i, instance := range t.instances {
		r, faster := &t.latest[i], slices.Clone(speeds)
		faster[i] *= math.Exp(probe)
		solve(variant{whole: instance, speeds: speeds}, t.instances[i:i+1], func(_ int, work float64, states int) { r.whole, r.states = work, states })
		solve(variant{speeds: faster}, t.instances[i:i+1], func(_ int, work float64, _ int) { r.faster = work })
	}
	if len(t.instances) > 0 {
		solve(variant{speeds: speeds}, t.instances, func(i int, work float64, _ int) { t.latest[i].reduced = work })
	}
	return group.Wait()
}

func (t *tuner) workers() int { return max(1, min(runtime.GOMAXPROCS(0), len(t.instances))) }

func (t *tuner) workRates(ctx context.Context, v variant, instances []*system.Instance) (rates []float64, states int, err error) {
	b := t.newBuilder(v)
	d := b.derive()
	space, err := reach.Explore(ctx, d.Net, reach.Options{MaxStates: t.opts.MaxStates, MaxMemory: t.opts.MaxMemory / int64(t.workers()), Absorb: d.Down})
	if err != nil {
		return nil, 0, &NetError{d.Net, err}
	}
	rewards := make([][]float64, len(instances))
	for i, instance := range instances {
		if rewards[i], err = space.Reward(b.work(instance)); err != nil {
			return nil, 0, err
		}
	}
	limits, err := ctmc.Steady(ctx, space.Chain, rewards, ctmc.Options{})
	if err != nil {
		return nil, 0, err
	}
	return limits.Values, space.Len(), nil
}

func (t *tuner) shift() float64 {
	var largest float64
	for i, r := range t.latest {
		if !r.idle() && !t.first[i].idle() {
			largest = max(largest, math.Abs(r.reduced/t.first[i].reduced-1))
		}
	}
	return largest
}
