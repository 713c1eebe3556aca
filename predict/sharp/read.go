package sharp

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

// The limits on a file.
const (
	maxInstances   = 1000
	maxBranches    = 100
	maxForbidden   = 60
	maxMessages    = 500
	maxPopulations = 1_000_000
)

// mostSuggestions bounds the searches for a misspelt name, each of which goes through all names.
const mostSuggestions = 20

// ReadOptions say how to read a file. The zero value is ready to use.
type ReadOptions struct {
	// Set overrides the file's parameters.
	Set map[string]string
}

// Read reads a file. The model is nil if there are errors.
func Read(file string, data []byte, opts ReadOptions) (*Model, diag.List) {
	doc, found := yamltext.Decode[document](file, data)
	if found.HasErrors() && len(doc.Scenarios) == 0 {
		return nil, found
	}
	r := reader{
		Reader: input.NewReader(file, doc.Header, opts.Set), partial: found.HasErrors(),
		events: map[string]float64{}, machines: map[string]*machine{}, scenarios: map[string]*scenario{},
	}
	m := r.model(doc)
	if found = append(found, r.Diagnostics()...).Sorted(); found.HasErrors() {
		return nil, found
	}
	return m, found
}

type reader struct {
	*input.Reader
	events    map[string]float64
	machines  map[string]*machine
	scenarios map[string]*scenario
	unknown   int
	// partial says that parts may be missing for a reason that has been reported.
	partial bool
}

func (r *reader) model(doc document) *Model {
	if doc.Method.Given() && doc.Method.Value != methodName {
		r.reject(doc.Method.Pos, "the file is for the method "+doc.Method.Value, "write method: "+methodName)
	}
	for _, e := range doc.Events {
		r.events[e.Key.Value] = r.positive(e.Value, r.Rate)
	}
	for _, c := range doc.Components {
		r.machines[c.Key.Value] = r.machine(c.Key, c.Value)
	}
	all := make([]*scenario, len(doc.Scenarios))
	for i, s := range doc.Scenarios {
		all[i] = &scenario{name: s.Key.Value, pos: s.Key.Pos}
		r.scenarios[s.Key.Value] = all[i]
	}
	for i, s := range doc.Scenarios {
		r.define(all[i], s.Value)
	}
	root, _ := lookUp(r, r.scenarios, "scenario", doc.System)
	m := &Model{name: cmp.Or(doc.Name.Value, doc.System.Value), scenarios: r.order(root, all)}
	r.reportIdleComponents(doc)
	return m
}

// define reads every form that is there, so that the faults of all are reported.
func (r *reader) define(s *scenario, t scenarioText) {
	forms := 0
	is := func(kind string, b body) { s.kind, s.body, forms = kind, b, forms+1 }
	if len(t.Messages) > 0 || len(t.StartIn) > 0 {
		is("messages", r.interaction(s, t))
	}
	if t.Chain != nil {
		is("chain", r.chain(s, *t.Chain))
	}
	if written(t.Reliability) || written(t.Unreliability) || written(t.Time) {
		is("given", r.given(s, t))
	}
	if t.Sequence != nil {
		is("sequence", r.sequence(s, *t.Sequence))
	}
	if t.Parallel != nil {
		is("parallel", r.parallel(s, *t.Parallel))
	}
	const cure = "give one of messages, chain, sequence, parallel, or reliability and time"
	if forms > 1 {
		r.Report(diag.Error, "input.ambiguous", s.pos, s.name+" is described in more than one way", cure)
	} else if forms == 0 {
		r.missing(s.pos, s.name+" is not described", cure)
	}
}

func (r *reader) given(s *scenario, t scenarioText) given {
	var g given
	if written(t.Reliability) == written(t.Unreliability) || !written(t.Time) {
		r.missing(s.pos, s.name+" needs a time, and either a reliability or an unreliability", "write it as {reliability: 0.99, time: 2 s}")
	}
	if written(t.Reliability) {
		g.Reliability = r.Probability(t.Reliability)
		g.Unreliability = 1 - g.Reliability
	}
	if written(t.Unreliability) {
		g.Unreliability = r.Probability(t.Unreliability)
		g.Reliability = 1 - g.Unreliability
	}
	g.Time = r.positive(t.Time, r.Time)
	return g
}

// order lists the scenarios under the root, children first. It reports cycles, and scenarios outside the tree.
func (r *reader) order(root *scenario, all []*scenario) []*scenario {
	var ordered []*scenario
	finished := map[*scenario]bool{}
	var visit func(s *scenario)
	visit = func(s *scenario) {
		done, seen := finished[s]
		if seen && !done {
			r.reject(s.pos, s.name+" contains itself", "write a repetition as a loop in a sequence")
		}
		if seen || s == nil {
			return
		}
		finished[s] = false
		for _, child := range s.children {
			visit(child)
		}
		finished[s], ordered = true, append(ordered, s)
	}
	visit(root)
	for _, s := range all {
		if !finished[s] {
			r.ignored(s.pos, "the system never runs "+s.name, "name it in a sequence or a parallel scenario, or remove it")
		}
	}
	return ordered
}

// written also holds for an empty text, which is no reason to take a default.
func written(t text) bool { return t != text{} }

// number reads a value that may be missing for a reason that has been reported.
func (r *reader) number(t text, read func(text) float64) float64 {
	if !written(t) || r.partial && !t.Given() {
		return math.NaN()
	}
	return read(t)
}

func (r *reader) positive(t text, read func(text) float64) float64 {
	value := r.number(t, read)
	if value == 0 {
		r.reject(t.Pos, t.Value+" is not above 0", "give a time or a rate above 0")
	}
	return value
}

// count gives the fallback for a value that is left out.
func (r *reader) count(t text, least, most, fallback int) int {
	if !written(t) {
		return fallback
	}
	return r.Count(t, least, most)
}

func (r *reader) reject(pos diag.Position, message, cure string) {
	r.Report(diag.Error, "input.bad-value", pos, message, cure)
}

func (r *reader) missing(pos diag.Position, message, cure string) {
	if !r.partial {
		r.Report(diag.Error, "input.incomplete", pos, message, cure)
	}
}

// ignored is silent after a misspelling, which is the likelier cause.
func (r *reader) ignored(pos diag.Position, message, cure string) {
	if !r.partial && r.unknown == 0 {
		r.Report(diag.Warning, "input.ignored", pos, message, cure)
	}
}

func (r *reader) tooMany(pos diag.Position, what string, most int) {
	r.Report(diag.Error, "input.limit", pos, fmt.Sprintf("there are more than %d %s", most, what), "make the scenario smaller, or split it")
}

// lookUp reports a name that is not known.
func lookUp[T any](r *reader, known map[string]T, what string, name text) (T, bool) {
	value, found := known[name.Value]
	if found || r.partial && !name.Given() {
		return value, found
	}
	cure := "declare it, or name another"
	if r.unknown++; r.unknown <= mostSuggestions {
		cure = spell.Cure(name.Value, slices.Sorted(maps.Keys(known)), cure)
	}
	r.Report(diag.Error, "input.reference", name.Pos, fmt.Sprintf("%q is no %s", name.Value, what), cure)
	return value, false
}
