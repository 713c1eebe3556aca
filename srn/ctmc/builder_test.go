package ctmc

import (
	"maps"
	"math"
	"slices"
	"testing"
)

func TestBuilderMergesAndDrops(t *testing.T) {
	c := chainOf(t, 3, edge{0, 2, 1}, edge{0, 0, 9}, edge{0, 1, 4}, edge{0, 2, 2}, edge{1, 2, 0})
	if row := maps.Collect(c.Row(0)); !maps.Equal(row, map[int32]float64{1: 4, 2: 3}) || c.Entries() != 2 {
		t.Errorf("row 0 is %v, of %d entries", row, c.Entries())
	}
}

func TestRowsSurviveChunking(t *testing.T) {
	for _, n := range []int{chunkRows - 1, chunkRows, 2*chunkRows + 1} {
		rates := make([]float64, n)
		for i := range rates {
			rates[i] = float64(1 + i%7)
		}
		c := ring(t, rates...)
		for i, rate := range rates {
			if row := maps.Collect(c.Row(int32(i))); !maps.Equal(row, map[int32]float64{int32((i + 1) % n): rate}) {
				t.Fatalf("row %d of %d is %v", i, n, row)
			}
		}
		if c.Len() != n || c.Entries() != n || len(c.rates) != 7 {
			t.Errorf("a ring of %d has %d states, %d entries and %d rates", n, c.Len(), c.Entries(), len(c.rates))
		}
	}
}

func TestInitialMassesAreMerged(t *testing.T) {
	b := NewBuilder()
	for range 3 {
		b.EndRow()
	}
	c, err := b.Chain([]Mass{{2, 0.25}, {1, 0}, {0, 0.5}, {2, 0.25}})
	check(t, err)
	if want := []Mass{{0, 0.5}, {2, 0.5}}; !slices.Equal(c.Initial(), want) {
		t.Errorf("initial distribution is %v, want %v", c.Initial(), want)
	}
}

func TestBuilderRefuses(t *testing.T) {
	for name, bad := range map[string]struct {
		arc
		start Mass
	}{
		"negative rate":  {arc{1, -1}, Mass{0, 1}},
		"NaN rate":       {arc{1, math.NaN()}, Mass{0, 1}},
		"infinite rate":  {arc{1, math.Inf(1)}, Mass{0, 1}},
		"negative state": {arc{-1, 1}, Mass{0, 1}},
		"missing state":  {arc{2, 1}, Mass{0, 1}},
		"missing start":  {arc{1, 1}, Mass{2, 1}},
		"missing mass":   {arc{1, 1}, Mass{0, 0.5}},
	} {
		b := NewBuilder()
		b.Add(bad.to, bad.rate)
		b.EndRow()
		b.EndRow()
		if _, err := b.Chain([]Mass{bad.start}); err == nil {
			t.Errorf("%s was taken", name)
		}
	}
}

func TestBlocksThatStraddleChunks(t *testing.T) {
	const rows, n = 3000, 9000
	b, block := NewBuilder(), new(Block)
	for first := int32(0); first < n; first += rows {
		block.Reset(first)
		for state := first; state < first+rows; state++ {
			block.Add((state+1)%n, float64(state))
			block.Add(state, 5)
			block.Add((state+1)%n, 1)
			block.EndRow()
		}
		b.Append(block)
	}
	c, err := b.Chain([]Mass{{0, 1}})
	check(t, err)
	for state := range int32(n) {
		if row := maps.Collect(c.Row(state)); !maps.Equal(row, map[int32]float64{(state + 1) % n: float64(state + 1)}) {
			t.Fatalf("row %d is %v", state, row)
		}
	}
	b.Append(block)
	if _, err := b.Chain([]Mass{{0, 1}}); err == nil {
		t.Error("a block out of order was taken")
	}
}
