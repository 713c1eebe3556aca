package service

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// serversTime is the response time of M/M/m. Erlang's recurrence avoids the factorials.
func serversTime(servers int, mu, rate float64) float64 {
	offered, blocked := rate/mu, 1.0
	for k := 1; k <= servers; k++ {
		blocked = offered * blocked / (float64(k) + offered*blocked)
	}
	capacity := float64(servers) * mu
	waits := blocked / (1 - rate/capacity*(1-blocked))
	return 1/mu + waits/(capacity-rate)
}

// generalTime is the response time of M/G/1, by Pollaczek and Khinchine.
func generalTime(mu, secondMoment, rate float64) float64 {
	return 1/mu + rate*secondMoment/(2*(1-rate/mu))
}

func networkTime(capacities []float64, rate float64) float64 {
	var sum float64
	for _, capacity := range capacities {
		sum += 1 / (capacity - rate)
	}
	return sum
}

// capacity maps any unknown to a finite rate above all that were measured.
func (s sample) capacity(x float64) float64 {
	const bound = 25
	return s.topRate() * (1 + math.Exp(max(-bound, min(x, bound))))
}

// capacityStarts range from just above the highest rate to far above it, and include
// the capacity at which one queue would give the last point.
func (s sample) capacityStarts() []float64 {
	last := s[len(s)-1]
	return []float64{math.Log(0.001), math.Log(0.1), 0, math.Log(10), -math.Log(last.Rate * last.Time)}
}

func (s sample) fitServers(ctx context.Context, servers int) *Model {
	var starts [][]float64
	for _, x := range s.capacityStarts() {
		starts = append(starts, []float64{x})
	}
	mu := func(x []float64) float64 { return s.capacity(x[0]) / float64(servers) }
	curve := func(x []float64, rate float64) float64 { return serversTime(servers, mu(x), rate) }
	x := s.closest(ctx, starts, curve)
	return &Model{
		Parameters: []Parameter{{"m", float64(servers)}, {"mu", mu(x)}},
		Saturation: s.capacity(x[0]),
		curve:      func(rate float64) float64 { return curve(x, rate) },
	}
}

func (s sample) fitGeneral(ctx context.Context) *Model {
	var starts [][]float64
	for _, x := range s.capacityStarts() {
		starts = append(starts, []float64{x, -3}, []float64{x, 1})
	}
	// The second unknown gives the variance, so the second moment is never below the squared mean.
	moments := func(x []float64) (mu, second float64) {
		mu = s.capacity(x[0])
		return mu, 1/(mu*mu) + math.Exp(x[1])*s[0].Time/s.topRate()
	}
	curve := func(x []float64, rate float64) float64 {
		mu, second := moments(x)
		return generalTime(mu, second, rate)
	}
	x := s.closest(ctx, starts, curve)
	mu, second := moments(x)
	model := &Model{
		Parameters: []Parameter{{"mu", mu}, {"E[S^2]", second}},
		Saturation: mu,
		curve:      func(rate float64) float64 { return curve(x, rate) },
	}
	if second*mu*mu < 1+alike {
		model.Remark = "the service time is constant, which is as regular as it can be"
	}
	return model
}

// alike is the relative difference below which two fitted values count as one.
const alike = 1e-3

func (s sample) fitNetwork(ctx context.Context, queues int) *Model {
	// The queues of a start differ, since equal ones would stay equal.
	var starts [][]float64
	for _, first := range s.capacityStarts() {
		for _, spread := range []float64{0.5, 3} {
			start := make([]float64, queues)
			for i := range start {
				start[i] = first + spread*math.Sqrt(float64(i))
			}
			starts = append(starts, start)
		}
	}
	capacities := make([]float64, queues)
	set := func(x []float64) []float64 {
		for i := range x {
			capacities[i] = s.capacity(x[i])
		}
		return capacities
	}
	set(s.closest(ctx, starts, func(x []float64, rate float64) float64 { return networkTime(set(x), rate) }))
	slices.Sort(capacities)
	model := &Model{
		Saturation: capacities[0],
		Remark:     networkRemark(capacities),
		curve:      func(rate float64) float64 { return networkTime(capacities, rate) },
	}
	for i, capacity := range capacities {
		model.Parameters = append(model.Parameters, Parameter{fmt.Sprintf("a%d", i+1), capacity})
	}
	return model
}

func networkRemark(capacities []float64) string {
	for i := 1; i < len(capacities); i++ {
		switch {
		case capacities[i] > runaway*capacities[0]:
			return "a queue adds next to nothing, so fewer would do"
		case capacities[i] < (1+alike)*capacities[i-1]:
			return "two queues coincide, so more may fit better"
		}
	}
	return ""
}
