package reach

import (
	"context"

	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// longestRun is how many forced firings may pass between two nodes. A loop of them must meet a node again.
	longestRun = 64
	// mostFirings limits the immediate firings that are explored after one timed firing.
	mostFirings = 1 << 20
	// pollEvery is how many nodes are handled between two looks at the context.
	pollEvery = 1 << 10
)

// settler finds the tangible markings that a marking leads to with no time passing, and their probabilities. It
// builds a small graph whose nodes are those markings and the vanishing ones where there is a choice.
type settler struct {
	net     *engine.Net
	state   *engine.State
	reducer *engine.Reducer
	// markings and nodes run in parallel; node 0 is the start.
	markings changeSet
	nodes    []node
	branches []branch
	firings  int
	queue    []int32
	changes  []engine.Change
	// fired, when not nil, marks the transitions that fire.
	fired []bool
}

// node has the branches from first up to end. A tangible one has none.
type node struct {
	first, end int32
	// waiting counts the branches into the node that have not yet brought their mass.
	waiting int32
	mass    float64
}

func (n node) tangible() bool { return n.first == n.end }

type branch struct {
	transition, target int32
	probability        float64
}

func newSettler(net *engine.Net, state *engine.State) *settler {
	return &settler{net: net, state: state, reducer: engine.NewReducer(state)}
}

// settle passes each outcome of the state's marking to found, as changes to the base, and returns to the base.
func (s *settler) settle(ctx context.Context, found func(changes []engine.Change, probability float64)) error {
	defer s.state.Restore(nil)
	if err := s.build(ctx); err != nil {
		return err
	}
	if !s.flow() {
		if err := s.eliminateLoops(ctx); err != nil {
			return err
		}
	}
	for i, n := range s.nodes {
		if n.tangible() {
			found(s.markings.at(int32(i)), n.mass)
		}
	}
	return nil
}

func (s *settler) build(ctx context.Context) error {
	s.markings.reset()
	s.nodes, s.branches, s.firings = s.nodes[:0], s.branches[:0], 0
	s.advance()
	s.nodes[0].mass = 1
	for i := int32(0); int(i) < len(s.nodes) && s.state.Err() == nil; i++ {
		if s.firings > mostFirings {
			return s.limitError()
		}
		if (i+1)%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for b := s.nodes[i].first; b < s.nodes[i].end; b++ {
			s.state.Restore(s.markings.at(i))
			s.fire(s.branches[b].transition)
			target := s.advance()
			s.branches[b].target = target
			s.nodes[target].waiting++
		}
	}
	return s.state.Err()
}

// advance fires while there is no choice, and gives the node where it stops.
func (s *settler) advance() int32 {
	choices := s.reducer.Choices()
	for run := 0; len(choices) == 1 && run < longestRun; run++ {
		s.fire(choices[0].Transition)
		choices = s.reducer.Choices()
	}
	s.changes = s.state.Changes(s.changes[:0])
	number := s.markings.intern(s.changes)
	if int(number) == len(s.nodes) {
		s.addNode(choices)
	}
	return number
}

func (s *settler) fire(t int32) {
	s.firings++
	s.state.Fire(t)
	if s.fired != nil {
		s.fired[t] = true
	}
}

func (s *settler) addNode(choices []engine.Firing) {
	// Weights are taken relative to the largest, so that their sum cannot overflow.
	var largest, total float64
	for _, c := range choices {
		largest = max(largest, c.Rate)
	}
	for _, c := range choices {
		total += c.Rate / largest
	}
	first := int32(len(s.branches))
	for _, c := range choices {
		s.branches = append(s.branches, branch{transition: c.Transition, probability: c.Rate / largest / total})
	}
	s.nodes = append(s.nodes, node{first: first, end: int32(len(s.branches))})
}

// flow moves the mass on in topological order. It reports false if a loop holds some of it up.
func (s *settler) flow() bool {
	s.queue = s.queue[:0]
	if s.nodes[0].waiting == 0 {
		s.queue = append(s.queue, 0)
	}
	for i := 0; i < len(s.queue); i++ {
		from := s.nodes[s.queue[i]]
		for _, b := range s.branches[from.first:from.end] {
			to := &s.nodes[b.target]
			to.mass += from.mass * b.probability
			if to.waiting--; to.waiting == 0 {
				s.queue = append(s.queue, b.target)
			}
		}
	}
	return len(s.queue) == len(s.nodes)
}

func (s *settler) limitError() error {
	s.state.Restore(nil)
	base := make([]int32, len(s.net.Source.Places))
	for place := range base {
		base[place] = s.state.Tokens(int32(place))
	}
	seen := newBounds(base)
	for i := range s.nodes {
		seen.observe(s.markings.at(int32(i)), i)
	}
	return &LimitError{States: mostFirings, Vanishing: true, Growing: seen.growing(s.net.Source, len(s.nodes))}
}

// trapError names the transitions that fire from a node of a trap on.
func (s *settler) trapError(ctx context.Context, trapped int32) error {
	s.state.Restore(s.markings.at(trapped))
	s.fired = make([]bool, len(s.net.Source.Transitions))
	defer func() { s.fired = nil }()
	if err := s.build(ctx); err != nil {
		return err
	}
	trap := &TrapError{}
	for t, fired := range s.fired {
		if fired {
			trap.Transitions = append(trap.Transitions, t)
			trap.Names = append(trap.Names, s.net.Source.Transitions[t].Name)
		}
	}
	return trap
}
