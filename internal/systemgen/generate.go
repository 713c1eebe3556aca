package systemgen

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// Options bounds the size of a system. The zero value gives small ones.
type Options struct {
	// Instances is the most instances; the default is 4.
	Instances int
	// Steps is the most states of plain work that serve one event; the default is 2.
	Steps int
	// Capacity is the largest capacity and population; the default is 2.
	Capacity int
}

// New returns the system that belongs to a seed.
func New(seed uint64, opts Options) *System {
	return generate(rand.New(rand.NewPCG(seed, 0)).IntN, opts) //nolint:gosec // Reproducible on purpose.
}

// Generator draws systems that shrink towards a lone instance with little in it.
func Generator(opts Options) *rapid.Generator[*System] {
	return rapid.Custom(func(t *rapid.T) *System {
		return generate(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") }, opts)
	})
}

type generator struct {
	*System
	below func(n int) int
	steps int
	names int
}

func (g *generator) oneIn(n int) bool { return g.below(n) == n-1 }

func (g *generator) time(scale float64) float64 { return scale * float64(2+g.below(7)) / 4 }

func (g *generator) name(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func generate(below func(int) int, opts Options) *System {
	g := &generator{System: &System{}, below: below, steps: cmp.Or(opts.Steps, 2)}
	g.Capacity = 1 + below(cmp.Or(opts.Capacity, 2))
	g.assemble(1 + below(cmp.Or(opts.Instances, 4)))
	// Providers go first, since a caller must know which notices to expect.
	for i := len(g.Machines) - 1; i >= 0; i-- {
		g.behave(g.Machines[i])
	}
	g.deploy()
	if g.oneIn(2) {
		g.DeclareProtocols()
	}
	return g.System
}

// assemble makes one or two drivers, perhaps of one type, and providers that earlier instances call.
func (g *generator) assemble(instances int) {
	drivers := 1
	if instances > 2 && g.oneIn(2) {
		drivers = 2
	}
	for i := range instances {
		if i != 1 || drivers == 1 || g.oneIn(2) {
			g.Machines = append(g.Machines, &Machine{Name: g.name("Type")})
		}
		g.Instances = append(g.Instances, Instance{Name: g.name("part"), Machine: g.Machines[len(g.Machines)-1]})
		if i < drivers {
			continue
		}
		// All drivers call the first provider, which connects the system.
		g.provide(i, func(caller int) bool { return i == drivers || caller == i-1 })
		if g.oneIn(3) {
			chosen := g.Instances[g.below(i)].Machine
			g.provide(i, func(caller int) bool { return g.Instances[caller].Machine == chosen })
		}
	}
}

func (g *generator) provide(provider int, calls func(caller int) bool) {
	for caller := range provider {
		if calls(caller) {
			g.Links = append(g.Links, Link{caller, len(g.Operations)})
		}
	}
	g.Operations = append(g.Operations, Operation{g.name("I") + "." + g.name("op"), g.oneIn(2), provider})
}

func (g *generator) deploy() {
	if !g.oneIn(2) {
		return
	}
	g.Nodes = make([]Node, min(2, len(g.Instances)))
	for i := range g.Nodes {
		if g.oneIn(3) {
			g.Nodes[i] = Node{g.time(30), g.time(4)}
		}
	}
	for i := 1; i < len(g.Instances); i++ {
		g.Instances[i].Node = g.below(2)
	}
	g.Delay = g.time(1)
	if g.oneIn(2) {
		g.Loss = g.time(5)
	}
}
