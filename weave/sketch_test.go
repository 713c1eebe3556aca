package weave_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/weave"
)

// A sketch is a machine with one line for each element, and is both the input and the expected output of a test:
//
//	State / do activity @Stereotype;tag=value
//	Source > Target / effect
//
// Stereotypes follow what they annotate. "#n" after a name tells apart two states that are named alike.
// The state Base is the submachine state of an aspect. "?name" is a PointCut for the elements of that name,
// and "!name" one for the owners of the activities of that name.
func sketch(name string, base *uml.StateMachine, lines []string) *uml.StateMachine {
	region := &uml.Region{}
	vertices := map[string]*uml.Vertex{}
	vertex := func(key string) *uml.Vertex {
		if vertices[key] == nil {
			stateName, _, _ := strings.Cut(key, "#")
			v := &uml.Vertex{Element: uml.Element{ID: key, Name: stateName}, Kind: uml.State}
			if key == "Base" {
				v.Submachine = base
			}
			vertices[key], region.Vertices = v, append(region.Vertices, v)
		}
		return vertices[key]
	}
	for i, line := range lines {
		pos := diag.Position{File: name, Line: i + 1}
		head, activity, hasActivity := strings.Cut(line, " / ")
		var behavior *uml.Behavior
		if hasActivity {
			behavior = &uml.Behavior{Element: annotated(activity, pos), Metaclass: "FunctionBehavior"}
		}
		e := annotated(head, pos)
		if source, target, ok := strings.Cut(e.Name, " > "); ok {
			e.Name = ""
			region.Transitions = append(region.Transitions, &uml.Transition{Element: e, Source: vertex(source), Target: vertex(target), Effect: behavior})
		} else {
			v := vertex(e.Name)
			v.Pos, v.Stereotypes, v.Do = pos, e.Stereotypes, behavior
		}
	}
	return &uml.StateMachine{Element: uml.Element{Name: name, Pos: diag.Position{File: name, Line: 1}}, Regions: []*uml.Region{region}}
}

var shorthands = map[byte]string{
	'?': "PointCut;oclQuery=self.allOwnedElements()->select(name.matches('%s'))",
	'!': "PointCut;oclQuery=self.allOwnedElements()->select(name.matches('%s')).owner",
}

func annotated(text string, pos diag.Position) uml.Element {
	parts := strings.Split(text, " @")
	e := uml.Element{ID: pos.String(), Name: parts[0], Pos: pos}
	for _, part := range parts[1:] {
		if format := shorthands[part[0]]; format != "" {
			part = fmt.Sprintf(format, part[1:])
		}
		fields := strings.Split(part, ";")
		s := &uml.Stereotype{ID: pos.String(), Name: fields[0], Pos: pos}
		for _, field := range fields[1:] {
			name, value, _ := strings.Cut(field, "=")
			s.Tags = append(s.Tags, uml.Tag{Name: name, Value: value, Pos: pos})
		}
		e.Stereotypes = append(e.Stereotypes, s)
	}
	return e
}

// draw is the inverse of sketch, sorted. It leaves out states that have nothing but a name.
func draw(m *uml.StateMachine) []string {
	var lines []string
	for _, v := range m.Vertices() {
		if details := drawDetails(&v.Element, v.Do); details != "" {
			lines = append(lines, v.Name+details)
		}
	}
	for _, t := range m.Transitions() {
		lines = append(lines, t.Source.Name+" > "+t.Target.Name+drawDetails(&t.Element, t.Effect))
	}
	slices.Sort(lines)
	return lines
}

func drawDetails(e *uml.Element, activity *uml.Behavior) string {
	var b strings.Builder
	for _, s := range e.Stereotypes {
		b.WriteString(" @" + s.Name)
		for _, tag := range s.Tags {
			b.WriteString(";" + tag.Name + "=" + tag.Value)
		}
	}
	if activity != nil {
		b.WriteString(" / " + activity.Name + drawDetails(&activity.Element, nil))
	}
	return b.String()
}

// scenario is a base with its aspects. It expects either the lines that weaving adds and removes, or findings.
type scenario struct {
	port           bool
	base           []string
	aspects        [][]string
	prepare        func(m *uml.Model)
	added, removed []string
	// findings are "code: part of the message or cure".
	findings []string
}

func (s scenario) model() *uml.Model {
	base := sketch("Behavior", nil, s.base)
	base.Protocol = s.port
	component := &uml.Component{Element: uml.Element{Name: "Server"}, Behavior: base}
	if s.port {
		component.Behavior, component.Ports = nil, []*uml.Port{{Element: uml.Element{Name: "P"}, Protocol: base}}
	}
	m := &uml.Model{Components: []*uml.Component{component}, Machines: []*uml.StateMachine{base}}
	for i, lines := range s.aspects {
		aspect := sketch(fmt.Sprint("Aspect", i), base, lines)
		aspect.Stereotypes = []*uml.Stereotype{{Name: uml.Aspect}}
		m.Machines = append(m.Machines, aspect)
	}
	if s.prepare != nil {
		s.prepare(m)
	}
	return m
}

func (s scenario) run(t *testing.T) {
	m := s.model()
	woven, findings := weaveChecked(t, m)
	if len(findings) != len(s.findings) {
		t.Fatalf("got findings\n%v\nwant %q", findings, s.findings)
	}
	for i, d := range findings {
		code, text, _ := strings.Cut(s.findings[i], ": ")
		if d.Code != "aspect."+code || !strings.Contains(d.Message+d.Cure, text) {
			t.Errorf("got %v\nwant %s", d, s.findings[i])
		}
		if d.Code != "aspect.no-base" && woven.Machines[0].Has(reserved.Incomplete) != findings.HasErrors() {
			t.Error("the base is marked incomplete, or not, wrongly")
		}
	}
	if findings.HasErrors() && s.added == nil {
		return
	}
	want := slices.DeleteFunc(draw(m.Machines[0]), func(line string) bool { return slices.Contains(s.removed, line) })
	want = slices.Sorted(slices.Values(append(want, s.added...)))
	if diff := cmp.Diff(want, draw(woven.Machines[0])); diff != "" {
		t.Errorf("-want +got\n%s", diff)
	}
}

// weaveChecked weaves, and checks what holds for every model.
func weaveChecked(t interface{ Errorf(string, ...any) }, m *uml.Model) (*uml.Model, diag.List) {
	before := m.Clone()
	woven, findings := weave.Weave(m)
	if !reflect.DeepEqual(m, before) {
		t.Errorf("the input was changed")
	}
	if again, _ := weave.Weave(woven); !reflect.DeepEqual(again, woven) {
		t.Errorf("weaving again changed the model")
	}
	for _, d := range findings {
		if d.Element == "" || d.File == "" || d.Line == 0 || d.Cure == "" {
			t.Errorf("incomplete finding %#v", d)
		}
	}
	for _, machine := range woven.Machines {
		for _, tr := range machine.Transitions() {
			if !slices.Contains(machine.Vertices(), tr.Source) || !slices.Contains(machine.Vertices(), tr.Target) {
				t.Errorf("a transition leaves %s", machine.Name)
			}
		}
	}
	return woven, findings
}

func runAll(t *testing.T, scenarios map[string]scenario) {
	for name, s := range scenarios {
		t.Run(name, s.run)
	}
}
