package series

import (
	"fmt"
	"math"
	"strings"

	"github.com/cebam/cebam/uml/vsl"
)

// maxPoints bounds a series, so that a slip such as 1s..1yr/1s is refused at once.
const maxPoints = 10_000

// Times reads times and ranges FROM..TO/STEP, separated by commas, into seconds.
func Times(text string) ([]float64, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	var times []float64
	for item := range strings.SplitSeq(text, ",") {
		points, err := timesOf(strings.TrimSpace(item))
		if err != nil {
			return nil, fmt.Errorf("cannot read the time %q: %w; write times like 1h,8h or 1h..24h/1h", item, err)
		}
		if times = append(times, points...); len(times) > maxPoints {
			return nil, fmt.Errorf("more than %d times are asked for; take a larger step", maxPoints)
		}
	}
	return times, nil
}

func timesOf(item string) ([]float64, error) {
	first, rest, isRange := strings.Cut(item, "..")
	texts := []string{first}
	if isRange {
		last, step, hasStep := strings.Cut(rest, "/")
		if !hasStep {
			return nil, fmt.Errorf("the range has no step")
		}
		texts = append(texts, last, step)
	}
	values := make([]float64, len(texts))
	for i, text := range texts {
		var err error
		if values[i], err = vsl.Seconds(text); err != nil {
			return nil, err
		}
	}
	if !isRange {
		return values, nil
	}
	return linear(values[0], values[1], values[2])
}

// linear returns from, from+step, … up to and including to.
func linear(from, to, step float64) ([]float64, error) {
	if step <= 0 || to < from {
		return nil, fmt.Errorf("a range must run upwards, with a step above zero")
	}
	// The slack keeps the last point of 0.1..0.3/0.1, whose quotient rounds to just below 2.
	steps := math.Floor((to-from)/step + 1e-9)
	if steps >= maxPoints {
		return nil, fmt.Errorf("the range has more than %d points", maxPoints)
	}
	points := make([]float64, int(steps)+1)
	for i := range points {
		points[i] = min(to, from+float64(i)*step)
	}
	return points, nil
}
