package sharp

import (
	"context"
	"flag"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"
)

const header = "cebam: 1\nmethod: sharp\nsystem: S\n"

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func example(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("../../examples/" + name + ".yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// predicted gives the outcome of each scenario of a file.
func predicted(t rapid.TB, file string, set map[string]string) map[string]Outcome {
	t.Helper()
	m, found := Read("test.yaml", []byte(file), ReadOptions{Set: set})
	if m == nil {
		t.Fatal(found)
	}
	r, err := m.Predict(context.Background(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	outcomes := map[string]Outcome{}
	for _, s := range r.Scenarios {
		outcomes[s.Name] = s
	}
	return outcomes
}

func solved(t rapid.TB, b body, children ...Outcome) Outcome {
	t.Helper()
	o, err := b.solve(context.Background(), children, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func leaf(reliability, time float64) Outcome {
	return Outcome{Reliability: reliability, Unreliability: 1 - reliability, Time: time}
}

func near(t rapid.TB, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}
