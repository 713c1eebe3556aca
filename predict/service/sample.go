package service

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// sample is points in the order of their rates.
type sample []Point

func sorted(points []Point) sample {
	return slices.SortedFunc(slices.Values(points), func(a, b Point) int { return cmp.Compare(a.Rate, b.Rate) })
}

func (s sample) check(fewest int) error {
	if len(s) < fewest {
		return fmt.Errorf("it needs %d points, and has %d", fewest, len(s))
	}
	for i, p := range s {
		if !isPositive(p.Rate) || !isPositive(p.Time) {
			return fmt.Errorf("the rate %g and the time %g must be positive and finite", p.Rate, p.Time)
		}
		if i > 0 && p.Rate == s[i-1].Rate {
			return fmt.Errorf("the rate %g is given twice", p.Rate)
		}
	}
	return nil
}

func isPositive(value float64) bool { return value > 0 && !math.IsInf(value, 1) }

func (s sample) topRate() float64 { return s[len(s)-1].Rate }

func (s sample) columns() (rates, times []float64) {
	for _, p := range s {
		rates, times = append(rates, p.Rate), append(times, p.Time)
	}
	return rates, times
}

// position maps the measured rates to [-1, 1].
func (s sample) position(rate float64) float64 {
	return 2*(rate-s[0].Rate)/(s.topRate()-s[0].Rate) - 1
}

// logTimes gives the logarithms of the times with mean 0 and deviation 1, and the way back.
func (s sample) logTimes() (scaled []float64, toTime func(float64) float64) {
	for _, p := range s {
		scaled = append(scaled, math.Log(p.Time))
	}
	mean, deviation := stat.MeanStdDev(scaled, nil)
	deviation = max(deviation, 1e-6)
	for i := range scaled {
		scaled[i] = (scaled[i] - mean) / deviation
	}
	return scaled, func(y float64) float64 { return math.Exp(mean + deviation*y) }
}

const (
	// runaway is the multiple of the highest measured rate from which the data say nothing of a capacity.
	runaway = 100
	// leastExplained is the share of the variance of the times that a sound queueing model explains.
	leastExplained = 0.75
	// probes is how many rates between two points are tried for a time that is not positive.
	probes = 16
)

func (s sample) flawOf(m *Model) string {
	if math.IsInf(m.Saturation, 1) {
		return s.regressorFlaw(m)
	}
	if m.Saturation > runaway*s.topRate() {
		return "its capacity runs away, so it does not saturate"
	}
	estimates, times := s.columns()
	for i, p := range s {
		estimates[i] = m.Time(p.Rate)
	}
	if explained := stat.RSquaredFrom(estimates, times, nil); explained < leastExplained || math.IsNaN(explained) {
		return "it does not follow the data"
	}
	return ""
}

func (s sample) regressorFlaw(m *Model) string {
	for i := range len(s) - 1 {
		for step := range probes + 1 {
			if !isPositive(m.Time(s[i].Rate + (s[i+1].Rate-s[i].Rate)*float64(step)/probes)) {
				return "it falls to zero or below among the measured rates"
			}
		}
	}
	return ""
}
