package srn

import (
	"slices"

	"github.com/cebam/cebam/internal/spell"
)

// mostSuggestions keeps a large net with many unknown names from taking quadratic time.
const mostSuggestions = 50

// scope holds a net's three name spaces. The values are the parameters, followed by the rewards.
type scope struct {
	places, transitions, values nameSpace
	suggestions                 int
}

// nameSpace lists names, and finds the first use of each.
type nameSpace struct {
	names []string
	index map[string]int
}

func (n *Net) scope() *scope {
	return &scope{
		places:      newNameSpace(namesOf(n.Places, func(p Place) string { return p.Name })),
		transitions: newNameSpace(namesOf(n.Transitions, func(t Transition) string { return t.Name })),
		values:      newNameSpace(append(n.parameterNames(), namesOf(n.Rewards, func(r Reward) string { return r.Name })...)),
	}
}

func (n *Net) parameterNames() []string {
	return namesOf(n.Parameters, func(p Parameter) string { return p.Name })
}

func newNameSpace(names []string) nameSpace {
	index := make(map[string]int, len(names))
	for i, name := range slices.Backward(names) {
		index[name] = i
	}
	return nameSpace{names, index}
}

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

func (s *scope) cure(name string, among nameSpace, otherwise string) string {
	if s.suggestions++; s.suggestions > mostSuggestions {
		return otherwise
	}
	return spell.Cure(name, among.names, otherwise)
}
