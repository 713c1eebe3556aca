package yaml

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// annotation is what a file adds to one element of a model. A key that is left blank says nothing.
type annotation struct {
	Demand text       `yaml:"demand" doc:"Of an activity: the mean time that it takes."`
	Fault  *faultSpec `yaml:"fault" doc:"Of an activity: the fault that can strike while it runs."`

	Prob     text          `yaml:"prob" doc:"Of a transition: the probability of its guard or branch."`
	After    text          `yaml:"after" doc:"Of a transition: the mean time until it fires, in place of its trigger."`
	Workload *workloadSpec `yaml:"workload" doc:"Of a transition: how its event arrives from outside."`

	Is          text         `yaml:"is" enum:"error,failure" doc:"Of a state: that it is an error state or a failure mode."`
	Transitions []transition `yaml:"transitions" doc:"Of a state: more ways out, such as on a failure notice."`
	Propagation []passing    `yaml:"propagation" doc:"Of an erroneous state: how it gets worse."`
	Recovery    []passing    `yaml:"recovery" doc:"Of an erroneous state: how it ends."`

	Initial  text                `yaml:"initial" doc:"Of a component, a machine or a composite state that has none: the state to start in."`
	Errors   yamltext.Map[state] `yaml:"errors" doc:"Of a component or machine: error states to add."`
	Failures yamltext.Map[state] `yaml:"failures" doc:"Of a component or machine: failure modes to add."`

	failing
	MTTR  text `yaml:"mttr" doc:"Of a node: the mean time to repair."`
	Delay text `yaml:"delay" doc:"Of a path or connector: the mean time of a message."`
	Loss  text `yaml:"loss" doc:"Of a path or connector: the rate at which messages in transit are lost."`
}

// Annotate returns a copy of a woven model with the file's annotations and parameters, which replace those of the model.
func (f *File) Annotate(woven *uml.Model) (*uml.Model, diag.List) {
	m := woven.Clone()
	a := &annotator{builder: &builder{model: m}, machines: map[*uml.StateMachine]*machineBuilder{}}
	for _, i := range m.Interfaces {
		for _, op := range i.Operations {
			a.operations.add(op.FullName(), op)
			a.operations.add(op.Name, op)
		}
	}
	targets := newDirectory(m)
	// Whether a state is erroneous decides what a time on its transitions means, so the marks go first.
	for _, apply := range []func(*target, annotation){a.markState, a.apply} {
		for _, entry := range f.doc.Annotate {
			a.key = entry.Key
			if t := targets.find(a.builder, entry.Key); t != nil {
				apply(t, entry.Value)
			}
		}
	}
	for i := 0; i < len(a.deferred); i++ {
		a.deferred[i]()
	}
	if f.model == nil {
		a.setParameters(f.doc.Parameters)
	}
	if a.findings.HasErrors() {
		return woven, a.findings.Sorted()
	}
	passFailures(m, woven)
	return m, a.findings.Sorted()
}

type annotator struct {
	*builder
	machines map[*uml.StateMachine]*machineBuilder
	// key is that of the entry at hand.
	key text
}

// fits reports whether keys are given and belong to this kind of element, and complains if they do not.
func (a *annotator) fits(given, right bool, keys, kind string) bool {
	if given && !right {
		a.fail("input.unsupported", a.key.Pos, "move them to "+kind+"; cebam inspect --skeleton lists the names", "%s cannot have %s", a.key.Value, keys)
	}
	return given && right
}

func (a *annotator) markState(t *target, spec annotation) {
	if a.fits(spec.Is.Given(), t.isState(), "is", "a state") {
		mark(t.element, map[string]string{"error": uml.ErrorState, "failure": uml.FailureMode}[spec.Is.Value], spec.Is.Pos)
	}
}

func (a *annotator) apply(t *target, spec annotation) {
	if a.fits(spec.Demand.Given() || spec.Fault.given(), t.behavior != nil, "demand or fault", "an activity") {
		a.annotateActivity(t, spec)
	}
	if a.fits(spec.Prob.Given() || spec.After.Given() || spec.Workload.given(), t.transition != nil && t.behavior == nil, "prob, after or workload", "a transition") {
		a.annotateTransition(t.transition, spec)
	}
	if a.fits(len(spec.Transitions)+len(spec.Propagation)+len(spec.Recovery) > 0, t.isState(), "transitions, propagation or recovery", "a state") {
		a.names(t.machine).addWaysOut(t.vertex, state{Transitions: spec.Transitions, Propagation: spec.Propagation, Recovery: spec.Recovery})
	}
	if a.fits(spec.Initial.Given(), t.isMachine() || t.isState() && len(t.vertex.Regions) > 0, "initial", "a machine or a composite state") {
		a.addInitial(t, spec.Initial)
	}
	if a.fits(len(spec.Errors)+len(spec.Failures) > 0, t.isMachine(), "errors or failures", "a component or machine") {
		a.addErroneous(t.machine, spec)
	}
	if a.fits(spec.given() || spec.MTTR.Given(), t.isNode, "mttf, rate or mttr", "a node") {
		a.replaceFailing(t.element, "DaComponent", spec.failing)
		replace(t.element, mttrForm("DaComponent"), spec.MTTR)
	}
	if a.fits(spec.Delay.Given() || spec.Loss.Given(), t.isChannel, "delay or loss", "a path or connector") {
		replace(t.element, delayForm(), spec.Delay)
		replace(t.element, rateForm("DaConnector"), spec.Loss)
	}
}

func (f failing) given() bool { return f.MTTF.Given() || f.Rate.Given() }

func (f *faultSpec) given() bool { return f != nil && (f.failing.given() || f.To.Given()) }

func (w *workloadSpec) given() bool {
	return w != nil && (w.Population.Given() || w.Think.Given() || w.Rate.Given() || w.Every.Given())
}

// synonyms are the other tags that would say the same as one that is replaced.
var synonyms = map[string][]string{"hostDemand": {"execTime"}, "failure": {"fault", "occurrenceRate", "MTTF"}, "packetT": {"capacity"}, "repair": {"MTTR"}}

func dropTag(e *uml.Element, name string) {
	for _, s := range e.Stereotypes {
		s.Tags = slices.DeleteFunc(s.Tags, func(tag uml.Tag) bool {
			return slices.ContainsFunc(append([]string{name}, synonyms[name]...), func(n string) bool { return strings.EqualFold(n, tag.Name) })
		})
	}
}

func replace(e *uml.Element, f form, value text) {
	if value.Given() {
		dropTag(e, f.tag)
		f.put(e, value)
	}
}

func (a *annotator) replaceFailing(e *uml.Element, stereotype string, f failing) {
	a.either(f.MTTF, f.Rate, "a mean time and a rate")
	replace(e, mttfForm(stereotype), f.MTTF)
	replace(e, rateForm(stereotype), f.Rate)
}

func (a *annotator) annotateTransition(t *uml.Transition, spec annotation) {
	replace(&t.Element, probabilityForm(), spec.Prob)
	if spec.Workload.given() {
		dropTag(&t.Element, "pattern")
		if spec.After.Given() || !spec.Workload.put(&t.Element) {
			a.fail("input.incomplete", a.key.Pos, "give population and think, or rate, or every, and no after", "the workload of %s is neither closed nor open", a.key.Value)
		}
	}
	switch {
	case !spec.After.Given():
	case isErroneousVertex(t.Source):
		if !t.Has(uml.Propagation, uml.Recovery) {
			mark(&t.Element, map[bool]string{true: uml.Propagation, false: uml.Recovery}[isErroneousVertex(t.Target)], spec.After.Pos)
		}
		t.Triggers = nil
		dropTag(&t.Element, "repair")
		replace(&t.Element, mttfForm("DaStep"), spec.After)
	default:
		event := &uml.Event{Element: uml.Element{Pos: spec.After.Pos}, Kind: uml.TimeEvent, When: spec.After.Value, Relative: true}
		t.Triggers = []*uml.Trigger{{Element: uml.Element{Pos: spec.After.Pos}, Event: event}}
	}
}

// setParameters refuses a name that the model does not use, since the value that it was meant to replace would stay.
func (a *annotator) setParameters(parameters yamltext.Map[text]) {
	values := a.model.Values()
	for _, p := range parameters {
		values = append(values, p.Value.Value)
	}
	used := vsl.Parameters(strings.Join(values, " "))
	var given document
	for _, p := range parameters {
		name := strings.TrimPrefix(p.Key.Value, "$")
		if !slices.Contains(used, name) {
			a.fail("input.unknown-parameter", p.Key.Pos, spell.Cure(name, used, "remove it"), "the model has no parameter %s", name)
		}
		if p.Value.Given() {
			dropDeclaration(a.model, name)
			given.Parameters = append(given.Parameters, p)
		}
	}
	given.putParameters(&a.model.Element)
}

func dropDeclaration(m *uml.Model, name string) {
	declaration := regexp.MustCompile(`^\s*(in|out|inout)?\s*\$` + regexp.QuoteMeta(name) + `\s*($|[:=])`)
	for _, e := range m.Elements() {
		if context := e.Stereotype("GaAnalysisContext"); context != nil {
			context.Tags = slices.DeleteFunc(context.Tags, func(tag uml.Tag) bool { return declaration.MatchString(tag.Value) })
		}
	}
}
