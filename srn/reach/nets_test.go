package reach_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/srn"
)

// builder writes nets briefly. Places come into being when they are first named.
type builder struct{ srn.Net }

func (b *builder) place(name string) int {
	i := slices.IndexFunc(b.Places, func(p srn.Place) bool { return p.Name == name })
	if i < 0 {
		i = len(b.Places)
		b.Places = append(b.Places, srn.Place{Name: name})
	}
	return i
}

func (b *builder) mark(tokens int, names string) {
	for _, a := range b.arcs(names) {
		b.Places[a.Place].Tokens = srn.Number(float64(tokens))
	}
}

func (b *builder) arcs(names string) (arcs []srn.Arc) {
	for name := range strings.FieldsSeq(names) {
		arcs = append(arcs, srn.Arc{Place: b.place(name)})
	}
	return arcs
}

func (b *builder) tokens(names string) *srn.Expr {
	var places []int
	for _, a := range b.arcs(names) {
		places = append(places, a.Place)
	}
	return srn.Tokens(places...)
}

// timed adds a transition written as "A B -> C". The result is valid until the next one is added.
func (b *builder) timed(rate float64, rule string, args ...any) *srn.Transition {
	inputs, outputs, _ := strings.Cut(fmt.Sprintf(rule, args...), "->")
	b.Transitions = append(b.Transitions, srn.Transition{
		Name: fmt.Sprint("t", len(b.Transitions)), Rate: srn.Number(rate), Inputs: b.arcs(inputs), Outputs: b.arcs(outputs),
	})
	return &b.Transitions[len(b.Transitions)-1]
}

func (b *builder) immediate(weight float64, rule string, args ...any) *srn.Transition {
	t := b.timed(weight, rule, args...)
	t.Immediate = true
	return t
}

// flush moves all tokens of a place that is not empty.
func (b *builder) flush(from, to string) {
	t := b.timed(1.0/60, "%s -> %s", from, to)
	t.Guard = b.tokens(from)
	for _, arcs := range [][]srn.Arc{t.Inputs, t.Outputs} {
		for i := range arcs {
			arcs[i].Multiplicity = t.Guard
		}
	}
}

// kanban is the net of Ciardo and Tilgner.
func kanban(n int) *builder {
	b := &builder{}
	b.mark(n, "K1 K2 K3 K4")
	b.timed(1, "K1 -> M1")
	for i, rates := range [][2]float64{{0.36, 0.84}, {0.42, 0.98}, {0.39, 0.91}, {0.33, 0.77}} {
		b.timed(rates[0], "M%d -> B%[1]d", i+1)
		b.timed(rates[1], "M%d -> O%[1]d", i+1)
		b.timed(0.3, "B%d -> M%[1]d", i+1)
	}
	b.timed(0.4, "O1 K2 K3 -> K1 M2 M3")
	b.timed(0.5, "O2 O3 K4 -> K2 K3 M4")
	b.timed(0.9, "O4 -> K4")
	return b
}

// fms is the flexible manufacturing system of Ciardo and Trivedi. Its first four transitions start the parts.
func fms(n int) *builder {
	b := &builder{}
	b.mark(n, "P1 P2 P3")
	b.mark(3, "M1")
	b.mark(1, "M2")
	b.mark(2, "M3")
	pallets := srn.Number(float64(3 * n / 2))
	share := srn.Apply(srn.OpMin, srn.Number(1), srn.Apply(srn.OpDiv, pallets, b.tokens("P1 P2 P3 P12")))
	for _, part := range [][2]string{{"P1", "P1wM1"}, {"P2", "P2wM2"}, {"P3", "P3M2"}, {"P12", "P12wM3"}} {
		b.timed(0, "%s -> %s", part[0], part[1]).Rate = srn.Apply(srn.OpMul, b.tokens(part[0]), share)
	}
	b.immediate(1, "P1wM1 M1 -> P1M1")
	b.timed(0, "P1M1 -> M1 P1d").Rate = srn.Apply(srn.OpDiv, b.tokens("P1M1"), srn.Number(4))
	b.immediate(0.8, "P1d -> P1s")
	b.immediate(0.2, "P1d -> P1wP2")
	b.immediate(1, "P2wM2 M2 -> P2M2")
	b.timed(1.0/6, "P2M2 -> M2 P2d")
	b.immediate(0.6, "P2d -> P2s")
	b.immediate(0.4, "P2d -> P2wP1")
	b.immediate(1, "P1wP2 P2wP1 -> P12")
	b.immediate(1, "P12wM3 M3 -> P12M3")
	b.timed(0, "P12M3 -> M3 P12s").Rate = b.tokens("P12M3")
	b.timed(0.5, "P3M2 M2 -> M2 P3s")
	b.flush("P1s", "P1")
	b.flush("P2s", "P2")
	b.flush("P3s", "P3")
	b.flush("P12s", "P1 P2")
	return b
}

// polling is the cyclic server of Ibe and Trivedi.
func polling(n int) *builder {
	b := &builder{}
	b.mark(1, "Poll0")
	for i := range n {
		b.mark(1, fmt.Sprint("E", i))
		b.timed(1/float64(n), "E%d -> F%[1]d", i)
		b.timed(200, "Poll%d E%[1]d -> E%[1]d Poll%d", i, (i+1)%n)
		b.timed(200, "Poll%d F%[1]d -> S%[1]d", i)
		b.timed(1, "S%d -> E%[1]d Poll%d", i, (i+1)%n)
	}
	return b
}

// tandem is the queueing network of Hermanns, Meyer-Kayser and Siegle.
func tandem(c int) *builder {
	b := &builder{}
	b.mark(c, "F1 F2")
	b.mark(1, "A")
	b.timed(4*float64(c), "F1 -> Q1")
	b.timed(1.8, "Q1 A F2 -> F1 A Q2")
	b.timed(0.2, "Q1 A -> Q1 B")
	b.timed(2, "Q1 B F2 -> F1 A Q2")
	b.timed(4, "Q2 -> F2")
	return b
}
