package propagation

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// shape gives the successors of component i among n.
type shape func(i, n int, random *rand.Rand) []int

var shapes = map[string]shape{
	"chain": func(i, n int, _ *rand.Rand) []int { return []int{(i + 1) % n, (i + 2) % n, (i + n - 1) % n} },
	"grid": func(i, n int, _ *rand.Rand) []int {
		side := int(math.Sqrt(float64(n)))
		return []int{(i + 1) % n, (i + n - 1) % n, (i + side) % n, (i + n - side) % n}
	},
	"random": func(i, n int, random *rand.Rand) []int { return []int{(i + 1) % n, random.IntN(n), random.IntN(n)} },
}

// graph has runs of 1/end visits on average.
func graph(n int, neighbours shape, end float64) *Model {
	random := rand.New(rand.NewPCG(1, 2))
	m := &Model{Start: []Transfer{{0, 1}}}
	for i := range n {
		c := Component{fmt.Sprint("C", i), float64(1+random.IntN(9)) / 1e9, float64(990+random.IntN(11)) / 1000, []Transfer{{End, end}}}
		successors, left := neighbours(i, n, random), 1.0
		for _, to := range successors[1:] {
			p := float64(20+random.IntN(10)) / 100
			c.Next, left = append(c.Next, Transfer{to, p}), left-p
		}
		c.Next = append(c.Next, Transfer{successors[0], math.Round((left-end)*1e9) / 1e9})
		m.Components = append(m.Components, c)
	}
	return m
}

func BenchmarkReadAndPredict(b *testing.B) {
	for name, neighbours := range shapes {
		b.Run(name, func(b *testing.B) {
			var file bytes.Buffer
			if err := Write(&file, graph(100_000, neighbours, 1e-6), ""); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				m, found := Read(name, file.Bytes(), ReadOptions{})
				if len(found) > 0 {
					b.Fatal(found)
				}
				predicted(b, m)
			}
		})
	}
}
