package ocl

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/cebam/cebam/uml"
)

func named(name string) uml.Element { return uml.Element{Name: name} }

// sample is Start -begin-> Idle -ask-> Pick -go-> Busy{Inner} -end-> End.
func sample() *uml.StateMachine {
	vertex := func(name string, kind uml.VertexKind) *uml.Vertex {
		return &uml.Vertex{Element: named(name), Kind: kind}
	}
	start, idle, pick := vertex("Start", uml.Initial), vertex("Idle", uml.State), vertex("Pick", uml.Choice)
	busy, inner, end := vertex("Busy", uml.State), vertex("Inner", uml.State), vertex("End", uml.Final)
	busy.Regions = []*uml.Region{{Element: named("Sub"), Vertices: []*uml.Vertex{inner}}}
	busy.Stereotypes = []*uml.Stereotype{{Name: uml.Operational}}
	inner.Do = &uml.Behavior{Element: named("self.work"), Metaclass: "FunctionBehavior"}
	ask := &uml.Event{Kind: uml.CallEvent, Operation: &uml.Operation{Element: named("ask"), Interface: &uml.Interface{Element: named("IAsk")}}}
	transitions := []*uml.Transition{
		{Element: named("begin"), Source: start, Target: idle},
		{
			Element: named("ask"), Source: idle, Target: pick, Triggers: []*uml.Trigger{{Event: ask}},
			Effect: &uml.Behavior{Element: named("self.log"), Metaclass: "OpaqueBehavior", Body: "log()"},
		},
		{Element: named("go"), Source: pick, Target: busy, Guard: "else"},
		{Element: named("end"), Source: busy, Target: end, Kind: uml.Local},
	}
	region := &uml.Region{Element: named("Top"), Vertices: []*uml.Vertex{start, idle, pick, busy, end}, Transitions: transitions}
	return &uml.StateMachine{Element: named("M"), Regions: []*uml.Region{region}}
}

func selectNames(source string) (string, error) {
	q, err := Parse(source)
	if err != nil {
		return "", err
	}
	matches, err := q.Select(sample())
	var names []string
	for _, m := range matches {
		names = append(names, m.Name)
	}
	return strings.Join(names, " "), err
}

const (
	all    = "self.allOwnedElements()"
	states = all + "->selectByKind(State)"
)

var selections = map[string]string{
	all + "->selectByType(State)":          "Idle Busy Inner",
	all + "->selectByKind(UML::State)":     "Idle Busy Inner End",
	all + "->selectByType(OpaqueBehavior)": "self.log",
	all + "->selectByKind(OpaqueBehavior)": "self.work self.log",
	all + "->selectByType(FunctionBehavior)->select(name = 'self.work')->collect(owner)->selectByType(State)->asSet()": "Inner",
	all + "->select(oclIsKindOf(State) and oclAsType(State).isComposite)":                                              "Busy",
	all + "->select(e | e.oclIsTypeOf(FinalState))":                                                                    "End",
	all + "->selectByKind(Pseudostate)->select(kind = UML::PseudostateKind::choice)":                                   "Pick",
	states + "->select(s : State | s.doActivity.name.startsWith('self.'))":                                             "Inner",
	states + "->reject(isSimple)":                                                                 "Busy",
	states + "->select(outgoing->exists(target.name = 'Pick'))":                                   "Idle",
	states + "->select(s | region.transition->one(target = s))":                                   "Idle Busy End",
	states + "->select(outgoing->exists(source.isSimple and isSimple))":                           "Idle",
	states + "->select(getAppliedStereotype('ExtendedPSM::Operational') <> null)":                 "Busy",
	states + "->select(getAppliedStereotypes()->includes(getAppliedStereotype('operational')))":   "Busy",
	states + "->select(Set{'Idle', 'End'}->includes(name))":                                       "Idle End",
	states + " -- why\n→select(/* here */ name = ‘Idle’ or name = “End”)":                         "Idle End",
	states + "->any(name = 'Inner').container.state":                                              "Busy",
	states + "->any(name = 'Inner').containingStateMachine()":                                     "M",
	states + "->any(name = 'None')":                                                               "",
	states + "->intersection(region.subvertex)->excluding(" + states + "->first())":               "Busy End",
	"region.subvertex->select(s | self.region.transition->one(target = s))->last()":               "End",
	"region.subvertex->at(3)->closure(outgoing.target)":                                           "Pick Busy End",
	"region.transition->select(trigger.event.operation->exists(interface.name = 'IAsk'))":         "ask",
	"region.transition->select(effect.body->includes('log()')).source.incoming":                   "begin",
	"region.transition->select(guard.specification.body->notEmpty())":                             "go",
	"region.transition->select(kind <> TransitionKind::external)->union(region)->including(self)": "end Top M",
	"let n : String = 'Id', v : Set(Vertex) = region.subvertex in v->select(name = n + 'le')":     "Idle",
	"if region->size() > 1 then self else region endif":                                           "Top",
}

func TestSelectByInstancesAndMembers(t *testing.T) {
	for source, want := range map[string]string{
		"State.allInstances()":                             "Idle Busy Inner End",
		"UML::State.allInstances()->select(name = 'Idle')": "Idle",
		"StateMachine.allInstances()":                      "M",
		"region.ownedMember->select(name = 'Busy')":        "Busy",
		states + "->select(namespace.name = 'Sub')":        "Inner",
	} {
		if got, err := selectNames(source); err != nil || got != want {
			t.Errorf("%s\ngot %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestSelect(t *testing.T) {
	for source, want := range selections {
		if got, err := selectNames(source); err != nil || got != want {
			t.Errorf("%s\ngot %q, %v; want %q", source, got, err, want)
		}
	}
}

func TestTruths(t *testing.T) {
	for _, source := range []string{
		"1 + 2 * 3 = 7", "7 - 2 - 1 = 4", "-1 < 0", "3 / 2 = 1.5", "'a' <= 'b'", "2 >= 2",
		"true or false and false", "not (true xor true)", "false implies 1 / 0 = 1", "not (true implies false)",
		"(null and false) = false", "null or true", "(null and true).oclIsUndefined()", "(not null) = null",
		"'größe'.size() = 5", "'abc'.substring(2, 3) = 'bc'", "'a'.substring(1, 2) = null", "'äbc'.indexOf('c') = 3",
		"'a'.concat('b').toUpperCase() = 'AB'", `'it\'s'.endsWith('s')`, "' A'.trim().equalsIgnoreCase('a')",
		`'ab1'.matches('a|ab\d')`, "not 'abc'.matches('b')",
		"Set{1, 1, 2} = Set{2, 1}", "Bag{1, 1}->count(1) = 2", "Set{1, 2} - Set{1} = Set{2}",
		"Set{1}->union(Set{1})->size() = 1", "Bag{1}->union(Set{1})->size() = 2",
		"Set{}->forAll(false)", "not Set{1, 2}->forAll(n | n > 1)", "not Set{1, 2}->one(n | n > 0)", "null->isEmpty()",
		"Set{1, 2}->includesAll(Set{2})", "Set{1}->excludesAll(Set{2})", "Set{1}->excludes(2)",
		"region.subvertex->isUnique(name)", "not region.subvertex->isUnique(owner)",
		"self.oclIsKindOf(Behavior)", "not self.oclIsTypeOf(Behavior)",
	} {
		if got, err := selectNames("self->select(" + source + ")"); err != nil || got != "M" {
			t.Errorf("%s does not hold: %v", source, err)
		}
	}
}

// In each case ^ marks where the error is.
func TestErrors(t *testing.T) {
	for marked, want := range map[string]string{
		"Set{}->select(^nmae = 'x')":                   "did you mean name?",
		"Set{}->selectByType(^Stat)":                   "did you mean State?",
		"Set{}->selectByType(UML::^Transtion)":         "did you mean Transition?",
		"self->^selct(true)":                           "did you mean select?",
		"self.^allOwnedElement()":                      "did you mean allOwnedElements?",
		"PseudostateKind::^choise":                     "did you mean choice?",
		"region.^select(true)":                         "write ->select",
		"self->^oclIsKindOf(State)":                    "write .oclIsKindOf",
		"region.subvertex->select(^isComposite)":       "the Pseudostate Start has no property isComposite",
		"region.subvertex->select(^region->isEmpty())": "the Pseudostate Start has no property region",
		"self.^oclAsType(State)":                       "is not a State",
		"region->^select(name)":                        "needs a Boolean",
		"self->select(region.name ^<> 'Top')":          "a Collection is compared with a String",
		"self->select(true^":                           "ends where ')'",
		"self ^self":                                   "the end of the query",
		"‘é’ = ^'open":                                 "never closed",
		"self ^/* open":                                "never closed",
		"name ^!= 'a'":                                 "OCL writes",
		"self->^size(1)":                               "takes 0",
		"name.^matches('(')":                           "regular expression",
		"^name":                                        "not a model element",
		"self->select(s | true)->including(^s)":        "no property named s",
	} {
		before, after, _ := strings.Cut(marked, "^")
		_, err := selectNames(before + after)
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Column != utf8.RuneCountInString(before)+1 || !strings.Contains(e.Message+e.Cure, want) {
			t.Errorf("%s: got %#v, want %q", marked, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for source, want := range map[string]string{
		strings.Repeat("(", 500):                                           "nested",
		strings.Repeat("not ", 500):                                        "nested",
		strings.Repeat(" ", maxLength+1):                                   "longer",
		strings.Repeat(all+"->collect(", 9) + "1" + strings.Repeat(")", 9): "steps",
		"'ab'->closure(s | s + s)":                                         "steps",
	} {
		if _, err := selectNames(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", source, err, want)
		}
	}
}

func FuzzQuery(f *testing.F) {
	for _, source := range sortedKeys(selections) {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, err := selectNames(source)
		if err == nil {
			return
		}
		if e, ok := errors.AsType[*Error](err); !ok || e.Column < 1 || e.Column > len(source)+1 || e.Cure == "" {
			t.Errorf("the error has no place or no cure: %#v", err)
		}
	})
}
