package reach_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "2000")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// dice makes nets of a few state machines, coupled in every way that can make the order of firings matter. It
// draws evenly, since the small values that rapid prefers give few nets with confusion.
type dice struct {
	*rand.Rand
	builder
	machines, states int
}

func randomNet(t *rapid.T) *builder {
	d := &dice{Rand: rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "net"), rapid.Uint64().Draw(t, "stream")))}
	d.machines, d.states = 2+d.IntN(3), 3+d.IntN(2)
	// These idle places leave the others little room in the first word, so that packed markings must be widened.
	d.mark(1<<30, "wide")
	d.mark(1<<(14+d.IntN(17)), "filler")
	var firsts, lasts string
	for m := range d.machines {
		firsts += fmt.Sprintf(" m%ds0", m)
		lasts += fmt.Sprintf(" m%ds%d", m, d.states-1)
		d.mark(1+d.IntN(6)/5, fmt.Sprintf("m%ds0", m))
	}
	d.timed(1.5, "%s -> %s", lasts, firsts)
	priorities, coupling := 1+d.IntN(3), 6+d.IntN(20)
	for m := range d.machines {
		for s := range d.states - 1 {
			for branch := range 1 + d.IntN(3)/2 {
				t := d.immediate(float64(1+d.IntN(5)), "m%ds%d -> m%[1]ds%[3]d", m, s, s+1+branch*(d.IntN(d.states)-s-1))
				t.Immediate, t.Priority = d.IntN(7) > 0, d.IntN(priorities)
				d.couple(t, coupling)
			}
			d.timed(0.25, "m%ds%d -> m%[1]ds%[3]d", m, s, d.IntN(d.states))
		}
	}
	return &d.builder
}

func (d *dice) anyPlace() string { return fmt.Sprintf("m%ds%d ", d.IntN(d.machines), d.IntN(d.states)) }

func (d *dice) condition() *srn.Expr {
	sum := d.tokens(d.anyPlace() + []string{"", d.anyPlace()}[d.IntN(2)])
	sides := []*srn.Expr{sum, srn.Number(float64(d.IntN(4)) / 2)}
	d.Shuffle(2, func(i, j int) { sides[i], sides[j] = sides[j], sides[i] })
	switch d.IntN(10) {
	case 0:
		return sum
	case 1:
		return srn.Apply(srn.OpNot, d.condition())
	case 2:
		return srn.Apply(srn.OpAnd, d.condition(), d.condition())
	case 3:
		return srn.Apply(srn.OpOr, d.condition(), d.condition())
	}
	return srn.Apply(srn.OpEq+srn.Op(d.IntN(6)), sides...)
}

func (d *dice) couple(t *srn.Transition, rarity int) {
	other := d.arcs(d.anyPlace())[0]
	switch d.IntN(rarity) {
	case 0:
		t.Guard = d.condition()
	case 1:
		other.Multiplicity = []*srn.Expr{nil, srn.Number(0), srn.Number(2), d.tokens(d.anyPlace())}[d.IntN(4)]
		t.Inhibitors = append(t.Inhibitors, other)
	case 2:
		t.Rate = srn.Apply(srn.OpAdd, d.tokens(d.anyPlace()), srn.Number(float64(d.IntN(2))))
	case 3, 4, 5:
		if other.Place == t.Inputs[0].Place {
			return
		}
		other.Multiplicity = []*srn.Expr{nil, nil, srn.Tokens(other.Place)}[d.IntN(3)]
		t.Inputs = append(t.Inputs, other)
		if other.Place = []int{other.Place, d.place(d.anyPlace()[:4])}[d.IntN(2)]; other.Place != t.Outputs[0].Place {
			t.Outputs = append(t.Outputs, other)
		}
	}
}

const naiveLimit = 160

func TestExploreAgreesWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := &randomNet(t).Net
		want := newNaive(net, naiveLimit)
		if want == nil {
			t.Skip("too large for a dense solve")
		}
		space, err := reach.Explore(t.Context(), net, reach.Options{})
		if _, trapped := errors.AsType[*reach.TrapError](err); trapped != want.trapped() || err != nil && !trapped {
			t.Fatalf("got %v, but a trap is %v", err, want.trapped())
		}
		if err == nil {
			compareChains(t, space, want)
		}
	})
}

func compareChains(t *rapid.T, space *reach.Space, want *naive) {
	outcomes, err := want.outcomes()
	if err != nil {
		t.Fatal(err)
	}
	numbers := naiveNumbers(t, space, want)
	initial := mat.NewVecDense(len(want.markings), nil)
	for _, m := range space.Chain.Initial() {
		initial.SetVec(numbers[m.State], m.Probability)
	}
	if !mat.EqualApprox(initial, outcomes.RowView(0), 1e-10) {
		t.Fatalf("wrong initial distribution %v", space.Chain.Initial())
	}
	for i, number := range numbers {
		row := mat.NewVecDense(len(want.markings), nil)
		for j, rate := range space.Chain.Row(int32(i)) {
			row.SetVec(numbers[j], rate)
		}
		for _, s := range want.steps[number] {
			row.AddScaledVec(row, -s.rate, outcomes.RowView(s.target))
		}
		row.SetVec(number, 0)
		if off := row.Norm(math.Inf(1)); off > 1e-10 {
			t.Fatalf("a rate out of %v is off by %g", want.markings[number], off)
		}
	}
}

// naiveNumbers matches the states one to one with the tangible markings of the definition.
func naiveNumbers(t *rapid.T, space *reach.Space, want *naive) (numbers []int) {
	matched := slices.Clone(want.vanishing)
	for i := range space.Len() {
		number, known := want.numbers[fmt.Sprint(space.Marking(i, nil))]
		if !known || matched[number] {
			t.Fatalf("%v is not a new tangible marking", space.Marking(i, nil))
		}
		numbers, matched[number] = append(numbers, number), true
	}
	if missed := slices.Index(matched, false); missed >= 0 {
		t.Fatalf("%v was missed", want.markings[missed])
	}
	return numbers
}

func TestWalkAgreesWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := &randomNet(t).Net
		want := newNaive(net, naiveLimit)
		graph, err := reach.Walk(t.Context(), net, reach.WalkOptions{MaxStates: naiveLimit})
		if err != nil || graph.Complete != (want != nil) || graph.Complete && graph.Len() != len(want.markings) {
			t.Fatalf("got %+v, %v", graph, err)
		}
		if graph.Complete {
			compareGraphs(t, graph, want)
		}
	})
}

func compareGraphs(t *rapid.T, graph *reach.Graph, want *naive) {
	same := func(f reach.Firing, s step) bool {
		return int(f.Transition) == s.transition && int(f.Target) == s.target
	}
	for i, marking := range want.markings {
		if !slices.Equal(graph.Marking(i, nil), marking) || graph.Vanishing(i) != want.vanishing[i] ||
			!slices.EqualFunc(graph.Firings(i), want.steps[i], same) {
			t.Fatalf("marking %d differs", i)
		}
		reached, path := want.markings[0], graph.Path(i)
		for _, transition := range path {
			reached = fire(want.net.Transitions[transition], reached)
		}
		if len(path) != want.depths[i] || !slices.Equal(reached, marking) {
			t.Fatalf("%v is no shortest path to %v", path, marking)
		}
	}
}
