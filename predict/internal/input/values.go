package input

import (
	"fmt"
	"math"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml/vsl"
)

func (r *Reader) read(t yamltext.Text, wanted string, convert func(vsl.Quantity) (float64, bool)) float64 {
	q, ok := r.evaluate(t)
	if !ok {
		return math.NaN()
	}
	value, fits := convert(q)
	if !fits {
		r.Report(diag.Error, "input.bad-value", t.Pos, fmt.Sprintf("%s is not %s", t.Value, wanted), "give "+wanted)
		return math.NaN()
	}
	return value
}

func isPlain(q vsl.Quantity) bool { return q.Dimension == vsl.Dimension{} }

// Number reads one that is not negative and has no unit.
func (r *Reader) Number(t yamltext.Text) float64 {
	return r.read(t, "a number of at least 0", func(q vsl.Quantity) (float64, bool) { return q.Value, isPlain(q) && q.Value >= 0 })
}

// Probability reads a number from 0 to 1.
func (r *Reader) Probability(t yamltext.Text) float64 {
	return r.read(t, "a probability from 0 to 1", func(q vsl.Quantity) (float64, bool) { return q.Value, isPlain(q) && q.Value >= 0 && q.Value <= 1 })
}

// Count reads a whole number within bounds. One that is reported reads as least.
func (r *Reader) Count(t yamltext.Text, least, most int) int {
	value := r.read(t, fmt.Sprintf("a whole number from %d to %d", least, most), func(q vsl.Quantity) (float64, bool) {
		return q.Value, isPlain(q) && q.Value == math.Floor(q.Value) && q.Value >= float64(least) && q.Value <= float64(most)
	})
	if math.IsNaN(value) {
		return least
	}
	return int(value)
}
