package propagation

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// End is the target of a transfer that ends the run.
const End = -1

// endName stands for [End] in a file.
const endName = "end"

// sumTolerance is how far from 1 the transfers out of one place may add up.
const sumTolerance = 1e-9

// Model is a graph of components that pass control, and data along with it.
type Model struct {
	Name       string
	Start      []Transfer
	Components []Component
	WhatIfs    []WhatIf
}

// Component is a unit of work. Its name is unique, and is not "end".
type Component struct {
	Name string
	// Failure is the probability that a visit gives a wrong output, whatever the input.
	Failure float64
	// Propagation is the probability that a wrong input spoils the output of a visit that does not fail.
	Propagation float64
	// Next adds up to 1.
	Next []Transfer
}

// Transfer hands control on.
type Transfer struct {
	// To is the index of a component, or [End].
	To          int
	Probability float64
}

// WhatIf is a named variant of a model.
type WhatIf struct {
	Name string
	// All applies to every component, and then Components, by index, to single ones.
	All        Change
	Components map[int]Change
}

// Change replaces those of a component's probabilities that are not nil.
type Change struct {
	Failure, Propagation *float64
}

func (c Change) applied(to Component) Component {
	if c.Failure != nil {
		to.Failure = *c.Failure
	}
	if c.Propagation != nil {
		to.Propagation = *c.Propagation
	}
	return to
}

func (w WhatIf) applied(to []Component) []Component {
	changed := make([]Component, len(to))
	for i, c := range to {
		changed[i] = w.Components[i].applied(w.All.applied(c))
	}
	return changed
}

// check guards against models made in code. Those that [Read] returns pass.
func (m *Model) check() error {
	if err := m.checkTransfers(m.Start); err != nil {
		return fmt.Errorf("the start: %w", err)
	}
	taken := map[string]bool{"": true, endName: true}
	for _, c := range m.Components {
		if taken[c.Name] {
			return fmt.Errorf("a component needs a name of its own other than %s, not %q", endName, c.Name)
		}
		taken[c.Name] = true
		if err := errors.Join(c.checkProbabilities(), m.checkTransfers(c.Next)); err != nil {
			return fmt.Errorf("component %s: %w", c.Name, err)
		}
	}
	if trapped := m.trapped(m.reached()); len(trapped) > 0 {
		return fmt.Errorf("a run that reaches %s never ends", m.Components[trapped[0]].Name)
	}
	return m.checkWhatIfs()
}

func (m *Model) checkWhatIfs() error {
	taken := map[string]bool{"": true}
	for _, w := range m.WhatIfs {
		if taken[w.Name] {
			return fmt.Errorf("a what-if needs a name of its own, not %q", w.Name)
		}
		taken[w.Name] = true
		valid := w.All.applied(Component{}).checkProbabilities() == nil
		for i, change := range w.Components {
			valid = valid && m.has(i) && change.applied(Component{}).checkProbabilities() == nil
		}
		if !valid {
			return fmt.Errorf("what-if %s has a component or a probability out of range", w.Name)
		}
	}
	return nil
}

func (c Component) checkProbabilities() error {
	if !isProbability(c.Failure) || !isProbability(c.Propagation) {
		return fmt.Errorf("failure %g and propagation %g must both be from 0 to 1", c.Failure, c.Propagation)
	}
	return nil
}

func (m *Model) checkTransfers(transfers []Transfer) error {
	if i := slices.IndexFunc(transfers, func(t Transfer) bool { return t.To != End && !m.has(t.To) || !(t.Probability >= 0) }); i >= 0 {
		return fmt.Errorf("the transfer to %d with probability %g is out of range", transfers[i].To, transfers[i].Probability)
	}
	if sum := total(transfers); missesOne(sum) {
		return fmt.Errorf("the transfers add up to %.12g, not 1", sum)
	}
	return nil
}

func (m *Model) has(component int) bool { return 0 <= component && component < len(m.Components) }

func isProbability(p float64) bool { return 0 <= p && p <= 1 }

func missesOne(sum float64) bool { return math.Abs(sum-1) > sumTolerance }

func total(transfers []Transfer) float64 {
	var sum float64
	for _, t := range transfers {
		sum += t.Probability
	}
	return sum
}
