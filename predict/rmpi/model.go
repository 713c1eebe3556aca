package rmpi

import (
	"slices"
	"strings"
)

// Model is a system with its usage profile, checked and assembled. It is safe for concurrent use.
type Model struct {
	name       string
	types      failureTypes
	activities []*activity
	usage      []*usage
}

// Name is the name that the file gives the system, if any.
func (m *Model) Name() string { return m.name }

// failureTypes numbers the outcomes: first the states of the data, as bit masks of propagating types, then the stopping
// types.
type failureTypes struct{ propagating, stopping []string }

// correct is the outcome without any failure.
const correct = 0

func (t failureTypes) states() int   { return 1 << len(t.propagating) }
func (t failureTypes) outcomes() int { return t.states() + len(t.stopping) }
func (t failureTypes) all() []string { return slices.Concat(t.propagating, t.stopping) }

// within lists the types that an outcome holds, as indexes into all.
func (t failureTypes) within(outcome int) []int {
	if outcome >= t.states() {
		return []int{len(t.propagating) + outcome - t.states()}
	}
	var held []int
	for i := range t.propagating {
		if outcome&(1<<i) != 0 {
			held = append(held, i)
		}
	}
	return held
}

func (t failureTypes) name(outcome int) string {
	if outcome == correct {
		return wordCorrect
	}
	var names []string
	all := t.all()
	for _, i := range t.within(outcome) {
		names = append(names, all[i])
	}
	return strings.Join(names, "+")
}

type activity struct {
	name    string
	rows    [][]float64
	entries []entry
}

// entry is a probability as the file has it, with the cells that it fills: several, in the row "otherwise".
type entry struct {
	input, outcome string
	probability    float64
	cells          []cell
}

type cell struct{ input, outcome int }

type kind int

const (
	sequenceNode kind = iota
	activityNode
	callNode // Assembly puts the implementation in its place.
	branchNode
	parallelNode
	loopNode
	parallelLoopNode
	retryNode
	tryNode
	voteNode
)

// node is an activity or a structure. After assembly, the callers of a service share its node.
type node struct {
	kind     kind
	parts    []*node
	activity *activity
	// name is the service of a call or the name of a loop's count.
	name text
	// conditions belong to the parts of a branch, but for the last.
	conditions []text
	retries    int
	// handled holds, for each part of a retry or a try, the outcomes that start it.
	handled [][]int
	voter   *voter
}

type voter struct {
	maxIncomplete, majority int
	output, signal          int
	// agreement is by the number of wrong results; late is by version and output.
	agreement []float64
	late      [][]float64
}

// usage is a part of the usage profile.
type usage struct {
	name   string
	weight float64
	root   *node
	// shares are the probabilities of each branch's parts.
	shares map[*node][]float64
	loops  map[string]distribution
}

type distribution struct {
	counts []int
	shares []float64
}
