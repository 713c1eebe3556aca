package ctmc

import (
	"fmt"
	"testing"
)

// BenchmarkStiffTransient solves queues beside nodes that fail and are repaired.
func BenchmarkStiffTransient(b *testing.B) {
	for _, stages := range []int{2, 3, 4} {
		factors := []*Chain{ring(b, 1, 3)}
		for i := range stages {
			speed := float64(i + 1)
			factors = append(factors, ring(b, 100/speed, 20, speed), ring(b, 1e-6*speed, 1e-3))
		}
		c := product(b, factors...)
		rewards := [][]float64{indicator(c.Len(), 0), indicator(c.Len(), c.Len()-1)}
		b.Run(fmt.Sprint(c.Len(), "states"), func(b *testing.B) {
			for b.Loop() {
				_, err := Transient(b.Context(), c, hourly(), rewards, Options{})
				check(b, err)
			}
		})
	}
}
