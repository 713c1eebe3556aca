package flatten_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave"
)

// sketch is a machine written as text. It starts in Idle, and Down is a failure mode. A line is one of
//
//	A > B key=value…     a transition: after, on, every, change, demand, p, if, effect, kind, fault, notice, propagate, affects, recover
//	A key=value…         a vertex: kind, entry, do, exit, is
//	A { B C | D }        the regions of A, or with "sub" those of its submachine; B is entered by default unless "-" stands first
//
// An activity is text:demand or text:demand:time to a fault, with "_" for a space.
type sketch struct {
	*modeltest.Machine
	design *modeltest.Design
}

func draw(d *modeltest.Design, name, text string) sketch {
	s := sketch{d.Component(name), d}
	s.Failure("Down")
	var nestings [][]string
	for _, line := range strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == ',' }) {
		switch words := strings.Fields(line); {
		case len(words) == 0:
		case words[1] == ">":
			s.transition(words)
		case words[1] == "{" || words[1] == "sub":
			nestings = append(nestings, words)
		default:
			s.vertex(words)
		}
	}
	for _, words := range nestings {
		s.nest(words)
	}
	return s
}

func number(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

func (s sketch) activity(text string) *uml.Behavior {
	parts := strings.Split(strings.ReplaceAll(text, "_", " "), ":")
	b := s.Activity(parts[0])
	for i, annotate := range []func(float64) *uml.Stereotype{modeltest.Demand, modeltest.After}[:len(parts)-1] {
		b.Stereotypes = append(b.Stereotypes, annotate(number(parts[i+1])))
	}
	return b
}

func (s sketch) vertex(words []string) {
	v := s.State(words[0])
	for _, word := range words[1:] {
		switch key, value, _ := strings.Cut(word, "="); key {
		case "kind":
			v.Kind = uml.VertexKind(value)
		case "is":
			s.State(words[0], modeltest.Apply(value))
		default:
			*map[string]**uml.Behavior{"entry": &v.Entry, "do": &v.Do, "exit": &v.Exit}[key] = s.activity(value)
		}
	}
}

func (s sketch) transition(words []string) {
	t := s.Then(words[0], words[2])
	apply := func(stereotypes ...*uml.Stereotype) { t.Stereotypes = append(t.Stereotypes, stereotypes...) }
	trigger := func(event uml.Event) { t.Triggers = []*uml.Trigger{{Event: &event}} }
	for _, word := range words[3:] {
		switch key, value, _ := strings.Cut(word, "="); key {
		case "after":
			trigger(uml.Event{Kind: uml.TimeEvent, Relative: true, When: value + " s"})
		case "on":
			trigger(uml.Event{Kind: uml.SignalEvent, Element: uml.Element{Name: value}})
		case "change":
			trigger(uml.Event{Kind: uml.ChangeEvent, When: value})
		case "every":
			apply(modeltest.Closed(1, number(value)))
		case "demand":
			apply(modeltest.Demand(number(value)))
		case "p":
			apply(modeltest.Apply("GaStep", "prob", value))
		case "if":
			t.Guard = value
		case "effect":
			t.Effect = s.activity(value)
		case "kind":
			t.Kind = map[string]uml.TransitionKind{"internal": uml.Internal, "local": uml.Local}[value]
		case "fault":
			apply(modeltest.Apply(uml.LocalFaultActivation, "sourceOperation", value))
		case "notice":
			apply(modeltest.Apply(uml.ExternalFailurePropagation, "affectedOperation", value))
		case "propagate":
			apply(modeltest.Apply(uml.Propagation), modeltest.After(number(value)))
		case "affects":
			t.Stereotypes[0] = modeltest.Apply(uml.Propagation, "affectedOperation", value)
		case "recover":
			apply(modeltest.Apply(uml.Recovery), modeltest.After(number(value)))
		}
	}
}

// nest moves vertices from the top into a state, so inner states must be nested first.
func (s sketch) nest(words []string) {
	top, owner := s.Behavior.Regions[0], s.State(words[0])
	for _, names := range strings.Split(strings.Join(words[2:len(words)-1], " "), "|") {
		region := &uml.Region{}
		for i, name := range strings.Fields(names) {
			if name == "-" {
				continue
			}
			v := s.State(name)
			top.Vertices = slices.DeleteFunc(top.Vertices, func(other *uml.Vertex) bool { return other == v })
			region.Vertices = append(region.Vertices, v)
			if i == 0 {
				initial := &uml.Vertex{Kind: uml.Initial}
				region.Vertices, region.Transitions = append(region.Vertices, initial), []*uml.Transition{{Source: initial, Target: v}}
			}
		}
		owner.Regions = append(owner.Regions, region)
	}
	if words[1] == "sub" {
		s.extract(owner)
	}
}

// extract makes a submachine of a state's only region, with references for the points that are used from outside.
func (s sketch) extract(owner *uml.Vertex) {
	top, region := s.Behavior.Regions[0], owner.Regions[0]
	owner.Submachine, owner.Regions = &uml.StateMachine{Regions: owner.Regions}, nil
	s.design.Model.Machines = append(s.design.Model.Machines, owner.Submachine)
	top.Transitions = slices.DeleteFunc(top.Transitions, func(t *uml.Transition) bool {
		if slices.Contains(region.Vertices, t.Source) && slices.Contains(region.Vertices, t.Target) {
			region.Transitions = append(region.Transitions, t)
			return true
		}
		for _, end := range []**uml.Vertex{&t.Source, &t.Target} {
			if slices.Contains(region.Vertices, *end) {
				*end = &uml.Vertex{Kind: uml.PointReference, Refers: *end}
				owner.Points = append(owner.Points, *end)
			}
		}
		return false
	})
}

// system has a component for each text. IStore.put is asynchronous, and IStore.get is synchronous.
func system(texts ...string) *uml.Model {
	d := modeltest.New()
	d.Operation("IStore.put", false)
	d.Operation("IStore.get", true)
	var ends []uml.ConnectorEnd
	for i, text := range texts {
		s := draw(d, "C"+strconv.Itoa(i), text)
		s.Ports = []*uml.Port{{Element: uml.Element{Name: "out"}}}
		ends = append(ends, uml.ConnectorEnd{Part: s.Instance("c" + strconv.Itoa(i)), Port: s.Ports[0]})
	}
	if len(ends) == 2 {
		d.Join(d.Assembly, ends[0], ends[1])
	}
	return d.Model
}

func derive(model *uml.Model) (*sm2srn.Derivation, diag.List) {
	woven, found := weave.Weave(model)
	d, more := sm2srn.Derive(woven, sm2srn.Options{})
	return d, append(found, more...)
}

func analyze(t *testing.T, model *uml.Model) *measure.Result {
	t.Helper()
	d, found := derive(model)
	if found.HasErrors() {
		t.Fatal(found)
	}
	result, _, err := measure.Analyze(t.Context(), d, measure.Options{Times: []float64{3, 20}})
	if err != nil {
		t.Fatal(err)
	}
	return result
}
