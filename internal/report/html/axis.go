package html

import (
	"math"
	"slices"

	"github.com/cebam/cebam/internal/report"
)

// axis maps values to a span of the picture. Its ends are logarithms if log is set.
type axis struct {
	low, high float64
	from, to  float64
	log       bool
	Ticks     []tick
}

type tick struct {
	At    float64
	Label string
}

// intervals is about how many an axis is divided into.
const intervals = 6

// newAxis covers the values, of which there is at least one, with round numbers.
func newAxis(values []float64, log bool, from, to float64) axis {
	a := axis{low: slices.Min(values), high: slices.Max(values), from: from, to: to, log: log}
	if log {
		a.low, a.high = math.Log10(a.low), math.Log10(a.high)
	} else if a.low > 0 && a.low < a.high/2 {
		a.low = 0
	}
	// Labels of six digits cannot tell closer values apart.
	if a.high-a.low <= 1e-4*math.Abs(a.high) {
		a.low, a.high = min(a.low, 0), max(a.high, 0)
	}
	if a.high-a.low < 1e-300 {
		a.high = a.low + 1
	}
	step := roundStep((a.high - a.low) / intervals)
	if log {
		step = max(step, 1)
	}
	const slack = 1e-6
	first, last := math.Floor(a.low/step+slack), math.Ceil(a.high/step-slack)
	last = max(last, first+1)
	a.low, a.high = first*step, last*step
	for i := first; i <= last; i++ {
		value := i * step
		if log {
			value = math.Pow(10, value)
		}
		a.Ticks = append(a.Ticks, tick{a.position(value), report.Number(value)})
	}
	return a
}

// roundStep is the least of 1, 2 and 5 times a power of ten that is no smaller than size.
func roundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size {
			return factor * power
		}
	}
	return 10 * power
}

func (a axis) position(value float64) float64 {
	if a.log {
		value = math.Log10(value)
	}
	return math.Round(10*(a.from+(value-a.low)/(a.high-a.low)*(a.to-a.from))) / 10
}
