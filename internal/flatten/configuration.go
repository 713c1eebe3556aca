package flatten

import (
	"encoding/binary"
	"slices"

	"github.com/cebam/cebam/uml"
)

// Configuration is all that a machine remembers. Steps return new ones and leave the old as they are.
type Configuration struct {
	// Active are the normal states that the machine is in, each before those that it contains.
	Active []*Node
	// Halt is the erroneous state, or the end of the machine, that stops all regions.
	Halt *Node
	// Tasks are the unfinished do activities, in the order in which they run.
	Tasks []Task

	// passing are the pseudostates that the step has reached, and pending the edges of other regions that follow.
	passing []*Node
	pending []*Edge
	// spent are the edges whose completion or time event has occurred since their source was entered.
	spent []*Edge
	// history holds the last state of each inactive region that may be asked for it.
	history []*Node
}

// Task is a do activity of which Done operations are over.
type Task struct {
	State *Node
	Done  int
}

func (c Configuration) clone() Configuration {
	return Configuration{
		slices.Clone(c.Active), c.Halt, slices.Clone(c.Tasks),
		slices.Clone(c.passing), slices.Clone(c.pending), slices.Clone(c.spent), slices.Clone(c.history),
	}
}

// Key is equal for equal configurations.
func (c Configuration) Key() string {
	var key []byte
	add := func(n int) { key = binary.AppendVarint(key, int64(n)) }
	for _, nodes := range [][]*Node{c.Active, c.passing, c.history} {
		add(len(nodes))
		for _, n := range nodes {
			add(n.id)
		}
	}
	for _, edges := range [][]*Edge{c.pending, c.spent} {
		add(len(edges))
		for _, e := range edges {
			add(e.id)
		}
	}
	add(len(c.Tasks))
	for _, t := range c.Tasks {
		add(t.State.id)
		add(t.Done)
	}
	if c.Halt != nil {
		add(c.Halt.id)
	}
	return string(key)
}

// Choice returns the pseudostate at which a step waits to be told its branch, or nil.
func (c Configuration) Choice() *Node {
	if len(c.passing) == 0 {
		return nil
	}
	return c.passing[0]
}

// Inside lists the active states directly inside a state or, for nil, at the top.
func (c Configuration) Inside(state *Node) []*Node {
	return slices.DeleteFunc(slices.Clone(c.Active), func(n *Node) bool { return n.Enclosing() != state })
}

// Finished reports whether an active state, or for nil the machine, has done its work and ended all its regions.
func (c Configuration) Finished(state *Node) bool {
	return (state == nil || slices.Contains(c.Active, state)) &&
		!slices.ContainsFunc(c.Tasks, func(t Task) bool { return t.State == state }) &&
		!slices.ContainsFunc(c.Inside(state), func(n *Node) bool { return !n.Is(uml.Final) })
}

// Completes reports whether a completion edge can be taken. One into a join waits for the others.
func (c Configuration) Completes(e *Edge) bool {
	return !c.Spent(e) && !slices.ContainsFunc(together(e), func(e *Edge) bool { return !c.Finished(e.Source) })
}

// together lists the edges that are taken with the given one.
func together(e *Edge) []*Edge {
	if e.Target.Is(uml.Join) {
		return e.Target.In
	}
	return []*Edge{e}
}

// Spent reports whether Spend was called for the edge since its source was entered.
func (c Configuration) Spent(e *Edge) bool { return slices.Contains(c.spent, e) }

// Spend notes that the event of an edge has occurred, and will not again until its source is entered anew.
func (c Configuration) Spend(e *Edge) Configuration {
	c.spent = append(slices.Clone(c.spent), e)
	slices.SortFunc(c.spent, func(a, b *Edge) int { return a.id - b.id })
	return c
}

// Advance ends one operation of the first task, which has State.Work of them.
func (c Configuration) Advance() Configuration {
	c.Tasks = slices.Clone(c.Tasks)
	if c.Tasks[0].Done++; c.Tasks[0].Done == c.Tasks[0].State.Work {
		c.Tasks = c.Tasks[1:]
	}
	return c
}

func insert(nodes []*Node, n *Node) []*Node {
	i, _ := slices.BinarySearchFunc(nodes, n, func(a, b *Node) int { return a.id - b.id })
	return slices.Insert(nodes, i, n)
}
