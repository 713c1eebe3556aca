package propagation

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func predicted(t rapid.TB, m *Model) *Result {
	t.Helper()
	r, err := m.Predict(context.Background(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func near(t rapid.TB, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// randomModel has cycles, self-loops, repeated transfers, several starts and components that are never reached.
func randomModel(t *rapid.T) *Model {
	n := rapid.IntRange(1, 9).Draw(t, "components")
	probability := func() float64 { return float64(rapid.IntRange(0, 20).Draw(t, "twentieths")) / 20 }
	// One transfer leads to a lower index, or to End, so every run ends.
	transfers := func(below int) []Transfer {
		next := []Transfer{{rapid.IntRange(End, below-1).Draw(t, "down"), 1}}
		for range rapid.IntRange(0, 3).Draw(t, "more") {
			next = append(next, Transfer{rapid.IntRange(End, n-1).Draw(t, "to"), probability()})
		}
		return normalised(next)
	}
	m := &Model{Start: transfers(n)}
	for i := range n {
		m.Components = append(m.Components, Component{fmt.Sprint("C", i), probability(), probability(), transfers(i)})
	}
	return m
}
