package service

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Split is the points to fit a model to, and those held out to judge it by.
type Split struct {
	Train []Point `json:"train"`
	Test  []Point `json:"test"`
}

// Interpolation holds out every second point, but never the lowest or the highest rate.
func Interpolation(points []Point) Split {
	var split Split
	for i, p := range sorted(points) {
		if i%2 == 1 && i < len(points)-1 {
			split.Test = append(split.Test, p)
		} else {
			split.Train = append(split.Train, p)
		}
	}
	return split
}

// Extrapolation holds out the 40% of the points that have the highest rates.
func Extrapolation(points []Point) Split {
	all, kept := sorted(points), int(math.Round(0.6*float64(len(points))))
	return Split{Train: all[:kept:kept], Test: all[kept:]}
}

// Errors says how far a model is from some points. It holds +Inf where the model is unstable at one.
type Errors struct {
	// Each is the prediction less the measurement, point by point.
	Each              []float64
	MeanAbsolute, RMS float64
}

// Errors compares the model with one point or more.
func (m *Model) Errors(points []Point) Errors {
	each, count := make([]float64, len(points)), float64(len(points))
	for i, p := range points {
		each[i] = m.Time(p.Rate) - p.Time
	}
	return Errors{Each: each, MeanAbsolute: floats.Norm(each, 1) / count, RMS: math.Sqrt(floats.Dot(each, each) / count)}
}
