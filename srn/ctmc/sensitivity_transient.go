package ctmc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/srn/ctmc/internal/linear"
	"gonum.org/v1/gonum/floats"
)

const (
	adjointStages = "adjoint over extrapolated Erlang horizons"
	// extrapolated is how many horizons one extrapolation uses. More would amplify rounding too much.
	extrapolated = 6
	// movedMargin covers two extrapolations that agree better than either is right.
	movedMargin = 4
	// noCut is a position outside every class.
	noCut = -1
)

// stageCounts are the numbers of stages that are tried in turn.
var stageCounts = []int{2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 96, 128}

// TransientSensitivity returns the elasticities of an expected reward, which has no negative value, at a time.
//
// If the time is replaced by n exponential stages of the same total mean, the derivatives are exact sums over n
// forward and n backward solutions, however stiff the chain. They are extrapolated in 1/n to a fixed time.
func TransientSensitivity(ctx context.Context, c *Chain, time float64, reward []float64, g Grouping, opts Options) (*Sensitivity, error) {
	opts, err := opts.checked()
	if err := errors.Join(err, checkNonNegative(c, reward), g.check(c)); err != nil {
		return nil, err
	}
	curves, err := Transient(ctx, c, []float64{time}, [][]float64{reward}, opts)
	if err != nil {
		return nil, err
	}
	value := curves.Values[0][0]
	switch {
	case value == 0:
		return &Sensitivity{}, nil
	case time == 0:
		return newSensitivity(value, make([]float64, g.Groups), 0, curves.Report), nil
	}
	s, err := newHorizons(c, time, reward, value, g).extrapolate(ctx, opts)
	if err != nil {
		return nil, err
	}
	return s.vouched()
}

// horizons differentiates a reward at random times of a given mean.
type horizons struct {
	*partition
	Grouping    // by position
	time, value float64
	// The measure is base plus sign times the expectation of reward, which is by position.
	base, sign float64
	reward     []float64
}

func newHorizons(c *Chain, time float64, reward []float64, value float64, g Grouping) *horizons {
	h := &horizons{partition: newPartition(c, nil), Grouping: Grouping{Groups: g.Groups}, time: time, value: value, sign: 1}
	// Near its ceiling, the digits that respond are those of what the measure lacks.
	if ceiling := slices.Max(reward); value > ceiling/2 {
		h.base, h.sign = ceiling, -1
	}
	for _, state := range h.states {
		h.reward = append(h.reward, h.sign*(reward[state]-h.base))
	}
	for _, j := range g.Jumps {
		if from, reached := h.positionOf(j.From); reached && j.From != j.To {
			h.Jumps = append(h.Jumps, Jump{from, h.position[j.To], j.Group, j.Rate})
		}
	}
	return h
}

// extrapolate adds horizons until two checks pass: the derivatives have settled, and the same extrapolation gives
// the value that is known. Each horizon brings a third, on the sum of its derivatives.
func (h *horizons) extrapolate(ctx context.Context, opts Options) (*Sensitivity, error) {
	best := &Sensitivity{Report: Report{Method: adjointStages, Error: math.Inf(1)}}
	var row [][]float64
	var solves int
	for i, n := range stageCounts {
		opts.Progress(adjointStages, float64(i)/float64(len(stageCounts)))
		var found []float64
		var defect float64
		if err := withRisingEffort(func(work linear.Effort) (err error) {
			found, defect, err = h.differentiate(ctx, n, work)
			return err
		}); err != nil {
			return nil, err
		}
		solves += 2 * n
		earlier := row
		if row = neville(earlier, found, stageCounts[:i+1]); i < 2 {
			continue
		}
		latest := row[len(row)-1]
		moved := floats.Distance(latest, earlier[len(earlier)-1], math.Inf(1))
		doubt := max(movedMargin*moved, defect, math.Abs(h.base+latest[h.Groups]-h.value))
		s := newSensitivity(h.value, latest[:h.Groups], doubt, Report{Method: adjointStages, Work: fmt.Sprintf("%d linear solves", solves)})
		if s.Report.Error < best.Report.Error {
			best = s
		}
		if best.Report.Error <= elasticityGoal {
			break
		}
	}
	return best, nil
}

// neville returns the next row of the table that extrapolates to infinitely many stages.
func neville(earlier [][]float64, found []float64, counts []int) [][]float64 {
	row, last := [][]float64{found}, len(counts)-1
	for k := range min(len(earlier), extrapolated-1) {
		change := floats.SubTo(make([]float64, len(found)), row[k], earlier[k])
		ratio := float64(counts[last]) / float64(counts[last-k-1])
		row = append(row, floats.AddScaledTo(change, row[k], 1/(ratio-1), change))
	}
	return row
}

// differentiate returns the derivatives for a horizon of n stages, followed by the measure less its base. The
// defect is how far their sum is from the derivative by the logarithm of time, which it must equal.
func (h *horizons) differentiate(ctx context.Context, n int, work linear.Effort) (found []float64, defect float64, err error) {
	whole, stage := class{0, int32(len(h.states))}, h.time/float64(n)
	forward, err := h.newSystem(ctx, whole, 1/stage, noCut, work)
	if err != nil {
		return nil, 0, err
	}
	after, err := h.stages(ctx, forward, n)
	if err != nil {
		return nil, 0, err
	}
	entering := floats.ScaleTo(make([]float64, whole.size()), 1/stage, after[0])
	backward, err := h.reverse(ctx, whole, after[1], entering, noCut, forward)
	if err != nil {
		return nil, 0, err
	}
	found = make([]float64, h.Groups+1)
	expected, ahead := floats.Dot(after[n-1], h.reward), h.reward
	for _, x := range slices.Backward(after) {
		if ahead, err = backward.solve(ctx, ahead); err != nil {
			return nil, 0, err
		}
		floats.Scale(1/stage, ahead)
		for _, j := range h.Jumps {
			found[j.Group] += x[j.From] * j.Rate * (ahead[j.To] - ahead[j.From])
		}
	}
	floats.Scale(stage, found)
	defect = math.Abs(floats.Sum(found) - float64(n)*(floats.Dot(after[0], ahead)-expected))
	found[h.Groups] = expected
	floats.Scale(h.sign, found)
	return found, defect, nil
}

// stages returns the distribution after each of n stages.
func (h *horizons) stages(ctx context.Context, forward *linear.System, n int) (after [][]float64, err error) {
	rate := float64(n) / h.time
	after, x := make([][]float64, n), h.initial()
	for i := 0; i < n && err == nil; i++ {
		x = floats.ScaleTo(make([]float64, len(x)), rate, x)
		_, err = forward.Solve(ctx, x, adjointGoal)
		after[i] = x
	}
	return after, err
}
