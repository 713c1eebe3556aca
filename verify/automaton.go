package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/uml"
)

// letter is a message as a protocol sees it.
type letter struct {
	direction system.Direction
	kind      system.Kind
	message   system.Message
}

func (l letter) String() string {
	if l.kind == system.Reply {
		return "the reply to " + l.message.Name
	}
	return l.message.Name
}

const (
	// refused is the phase after a message that the protocol does not allow.
	refused = -1
	// maxPositions bounds the vertices of a protocol with its submachines unfolded.
	maxPositions = 10_000
)

// position is an occurrence of a vertex. A submachine has one for each state that uses it.
type position struct {
	index   int
	vertex  *uml.Vertex
	parent  *position
	initial *position
	moves   []move
	// completions lead on without a message: from a composite state once it is final, from any other vertex at will.
	completions []*position
}

type move struct {
	letter letter
	target *position
}

// automaton is a port's protocol made deterministic as it is run. A phase is a set of innermost positions, because
// guards are not evaluated and silent steps may or may not have been taken. Phase 0 is the first.
type automaton struct {
	port      *system.Port
	positions []*position
	phases    [][]*position
	byKey     map[string]int32
	steps     map[phaseStep]int32
}

type phaseStep struct {
	phase int32
	sighting
}

func newAutomaton(port *system.Port) (*automaton, error) {
	a := &automaton{port: port, byKey: map[string]int32{}, steps: map[phaseStep]int32{}}
	start, err := a.unfold(port.Protocol, nil)
	if err != nil {
		return nil, err
	}
	a.phase([]*position{start})
	return a, nil
}

// unfold adds the positions of one occurrence of a machine, and returns where it starts.
func (a *automaton) unfold(machine *uml.StateMachine, parent *position) (*position, error) {
	positions := map[*uml.Vertex]*position{}
	start, err := a.addRegion(machine.Regions, machine.Points, parent, positions)
	if err != nil {
		return nil, err
	}
	for _, t := range machine.Transitions() {
		from, to := positions[t.Source], positions[t.Target]
		if from == nil || to == nil {
			return nil, errors.New("a transition leaves its machine")
		}
		silent := true
		for _, passage := range a.port.Passages {
			if passage.Transition == t {
				silent = false
				from.moves = append(from.moves, move{letter{passage.Direction, passage.Kind, passage.Message}, stayOrGo(t, to)})
			}
		}
		if silent {
			from.completions = append(from.completions, to)
		}
	}
	return start, nil
}

// stayOrGo returns nil for an internal transition, which leaves the innermost state as it is.
func stayOrGo(t *uml.Transition, target *position) *position {
	if t.Kind == uml.Internal {
		return nil
	}
	return target
}

func (a *automaton) addRegion(regions []*uml.Region, points []*uml.Vertex, parent *position, positions map[*uml.Vertex]*position) (*position, error) {
	if len(regions) != 1 {
		return nil, errors.New("the protocol has no region, or regions side by side")
	}
	var initial *position
	var normal []*position
	for _, v := range slices.Concat(regions[0].Vertices, points) {
		p, err := a.addVertex(v, parent, positions)
		if err != nil {
			return nil, err
		}
		if v.Kind == uml.Initial {
			initial = p
		} else if v.Kind == uml.State && !v.Has(uml.FailureMode) {
			normal = append(normal, p)
		}
	}
	if initial == nil && len(normal) == 1 {
		return normal[0], nil
	} else if initial == nil {
		return nil, errors.New("a region of the protocol has no initial state")
	}
	return initial, nil
}

func (a *automaton) addVertex(v *uml.Vertex, parent *position, positions map[*uml.Vertex]*position) (p *position, err error) {
	switch {
	case len(a.positions) >= maxPositions:
		return nil, errors.New("the protocol is too large, or is its own submachine")
	case slices.Contains([]uml.VertexKind{uml.ShallowHistory, uml.DeepHistory, uml.Fork, uml.Join}, v.Kind) || v.Submachine != nil && len(v.Points) > 0:
		return nil, errors.New("the protocol has a history, a fork, a join or a reference to a connection point")
	}
	p = &position{index: len(a.positions), vertex: v, parent: parent}
	a.positions, positions[v] = append(a.positions, p), p
	if v.Submachine != nil {
		p.initial, err = a.unfold(v.Submachine, p)
	} else if slices.ContainsFunc(v.Regions, func(r *uml.Region) bool { return len(r.Vertices) > 0 }) {
		p.initial, err = a.addRegion(v.Regions, v.Points, p, positions)
	}
	return p, err
}

// phase closes a set of positions under entering and silent steps, and numbers it.
func (a *automaton) phase(entered []*position) int32 {
	var set []*position
	seen := map[*position]bool{}
	for ; len(entered) > 0; entered = entered[1:] {
		p := entered[0]
		switch {
		case seen[p]:
			continue
		case p.initial != nil:
			entered = append(entered, p.initial)
		case p.vertex.Kind == uml.Final && p.parent != nil:
			set, entered = append(set, p), append(entered, p.parent.completions...)
		default:
			set, entered = append(set, p), append(entered, p.completions...)
		}
		seen[p] = true
	}
	if len(set) == 0 {
		return refused
	}
	slices.SortFunc(set, func(a, b *position) int { return a.index - b.index })
	var key []byte
	for _, p := range set {
		key = fmt.Append(key, p.index, ",")
	}
	if _, known := a.byKey[string(key)]; !known {
		a.byKey[string(key)], a.phases = int32(len(a.phases)), append(a.phases, set)
	}
	return a.byKey[string(key)]
}

// step lets the innermost state that has a transition for the message take it.
func (a *automaton) step(phase int32, s sighting) int32 {
	if next, known := a.steps[phaseStep{phase, s}]; known {
		return next
	}
	var targets []*position
	if s.uncertain {
		targets = slices.Clone(a.phases[phase])
	}
	for _, innermost := range a.phases[phase] {
		for p, before := innermost, len(targets); p != nil && len(targets) == before; p = p.parent {
			for _, m := range p.moves {
				if m.letter == s.letter && m.target == nil {
					targets = append(targets, innermost)
				} else if m.letter == s.letter {
					targets = append(targets, m.target)
				}
			}
		}
	}
	next := a.phase(targets)
	a.steps[phaseStep{phase, s}] = next
	return next
}

// describe returns a state of the phase, rather than a pseudostate.
func (a *automaton) describe(phase int32) *uml.Vertex {
	set := a.phases[phase]
	return set[max(0, slices.IndexFunc(set, func(p *position) bool { return p.vertex.Kind == uml.State || p.vertex.Kind == uml.Final }))].vertex
}

func (a *automaton) allowed(phase int32) []string {
	var names []string
	for _, p := range a.phases[phase] {
		for ; p != nil; p = p.parent {
			for _, m := range p.moves {
				if name := m.letter.String(); m.letter.kind != system.Notice && !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
	}
	return names
}
