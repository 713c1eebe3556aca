package input

import (
	"math"

	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml/vsl"
)

// Time reads a mean time in seconds, which may be 0. A rate stands for its reciprocal.
func (r *Reader) Time(t yamltext.Text) float64 {
	return r.read(t, "a time of at least 0", func(q vsl.Quantity) (float64, bool) { return inPowerOfTime(q, 1) })
}

// Rate reads a rate per second, which may be 0. A mean time stands for its reciprocal.
func (r *Reader) Rate(t yamltext.Text) float64 {
	return r.read(t, "a rate of at least 0, or a mean time above 0", func(q vsl.Quantity) (float64, bool) { return inPowerOfTime(q, -1) })
}

func inPowerOfTime(q vsl.Quantity, power int) (float64, bool) {
	if q.Dimension == (vsl.Dimension{Time: -power}) {
		return 1 / q.Value, q.Value > 0 && !math.IsInf(1/q.Value, 0)
	}
	return q.Value, q.Value >= 0 && (isPlain(q) || q.Dimension == vsl.Dimension{Time: power})
}
