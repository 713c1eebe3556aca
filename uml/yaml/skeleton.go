package yaml

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

const skeletonHeader = `# Annotations to give to cebam together with the model. Fill in the blanks, and uncomment what can fail.
# A blank says nothing, and a value replaces the model's own. The examples are only examples.
cebam: 1
`

// WriteSkeleton writes an annotation file for a woven model, with a blank for each number that it lacks.
func WriteSkeleton(w io.Writer, woven *uml.Model) error {
	s := &skeleton{model: woven}
	s.WriteString(skeletonHeader)
	if names := vsl.Parameters(strings.Join(woven.Values(), " ")); len(names) > 0 {
		s.WriteString("\nparameters:\n")
		for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
			fmt.Fprintf(s, "  %s:\n", name)
		}
	}
	s.WriteString("\nannotate:\n")
	for _, t := range newDirectory(woven).targets {
		s.add(t)
	}
	_, err := io.WriteString(w, s.String())
	return err
}

type skeleton struct {
	strings.Builder
	model *uml.Model
}

var plainKey = regexp.MustCompile(`^\pL([\pL\pN_ .>-]|::)*[\pL\pN_]$`)

// entry writes a name with a remark, and its lines, unless there are none.
func (s *skeleton) entry(t *target, remark string, lines ...string) {
	if len(lines) == 0 {
		return
	}
	key := t.name
	if !plainKey.MatchString(key) {
		key = strconv.Quote(key)
	}
	if letters := []rune(oneLine(remark)); len(letters) > 0 {
		remark = "  # " + strings.Map(printable, string(letters[:min(len(letters), 80)]))
	}
	fmt.Fprintf(s, "  %s:%s\n    %s\n", key, remark, strings.Join(lines, "\n    "))
}

func printable(r rune) rune {
	if strconv.IsPrint(r) {
		return r
	}
	return ' '
}

func blank(key, example string) string { return fmt.Sprintf("%s:  # e.g. %s", key, example) }

func hasTag(e *uml.Element, names ...string) bool {
	return slices.ContainsFunc(e.Stereotypes, func(s *uml.Stereotype) bool {
		return slices.ContainsFunc(names, func(name string) bool { return len(s.Values(name)) > 0 })
	})
}

func (s *skeleton) add(t *target) {
	switch {
	case t.isMachine():
		s.WriteString("\n")
		s.entry(t, "", append(initialBlank(t), "# errors:", "#   Corrupt:", "#     propagation: {to: Down, after: 10 s}", "# failures:", "#   Down:")...)
	case t.isState():
		s.entry(t, "", initialBlank(t)...)
	case t.behavior != nil:
		s.addActivity(t)
	case t.transition != nil:
		s.addTransition(t)
	case t.isNode && !hasTag(t.element, "failure"):
		s.entry(t, "a node", "# mttf: 1 yr", "# mttr: 30 min")
	case t.isChannel && !hasTag(t.element, "packetT", "capacity") && slices.ContainsFunc(s.model.Paths, func(p *uml.Path) bool { return &p.Element == t.element }):
		s.entry(t, "a path", blank("delay", "10 ms"))
	}
}

func initialBlank(t *target) []string {
	if region := regionWithoutInitial(t); region != nil {
		if i := slices.IndexFunc(region.Vertices, func(v *uml.Vertex) bool { return v.Kind == uml.State }); i >= 0 {
			return []string{blank("initial", strconv.Quote(shownName(region.Vertices[i])))}
		}
	}
	return nil
}

func (s *skeleton) operationNamed(name string) bool {
	name, _, _ = strings.Cut(name, "(")
	return slices.ContainsFunc(s.model.Interfaces, func(i *uml.Interface) bool {
		return slices.ContainsFunc(i.Operations, func(op *uml.Operation) bool { return op.FullName() == strings.TrimSpace(name) })
	})
}

func (s *skeleton) addActivity(t *target) {
	if text := t.behavior.Text(); s.operationNamed(text) && !strings.ContainsAny(strings.TrimRight(text, ";"), ";\n") {
		return
	}
	var lines []string
	if !hasTag(t.element, "hostDemand", "execTime") {
		lines = append(lines, blank("demand", "5 ms"))
	}
	if !hasTag(t.element, "failure") && t.vertex != nil {
		lines = append(lines, "# fault: {mttf: 100 h, to: Corrupt}")
	}
	s.entry(t, t.behavior.Text(), lines...)
}

func (s *skeleton) addTransition(at *target) {
	t := at.transition
	var lines, remarks []string
	if event := eventOf(t); event != "" {
		remarks = append(remarks, "on "+event)
	}
	if t.Guard != "" {
		remarks = append(remarks, "["+t.Guard+"]")
	}
	if rivals := rivalsOf(t, at.machine); rivals > 0 && !hasTag(at.element, "prob") {
		lines = append(lines, blank("prob", strconv.FormatFloat(1/float64(rivals), 'g', 6, 64)))
	}
	switch {
	case t.Has(uml.LocalFaultActivation, uml.ExternalFailurePropagation) || t.Source.Kind != uml.State:
	case isErroneousVertex(t.Source):
		if !hasTag(at.element, "failure", "repair", "hostDemand") {
			lines = append(lines, blank("after", "10 s"))
		}
	case !hasTag(at.element, "pattern", "hostDemand") && slices.ContainsFunc(t.Triggers, func(trigger *uml.Trigger) bool { return s.lacksSource(trigger, at.machine) }):
		lines = append(lines, blank("after", "10 s"), "# or, for events that queue: workload: {population: 1, think: 10 s}")
	}
	s.entry(at, strings.Join(remarks, " "), lines...)
}

// rivalsOf counts the outcomes among which a guard or a choice decides, or gives 0 where nothing is to be decided.
func rivalsOf(t *uml.Transition, m *uml.StateMachine) int {
	count, branching := 0, t.Source.Kind == uml.Choice || t.Source.Kind == uml.Junction || t.Source.Kind == uml.EntryPoint || t.Source.Kind == uml.ExitPoint
	guarded := func(u *uml.Transition) bool {
		return strings.TrimSpace(u.Guard) != "" && !strings.EqualFold(u.Guard, "true")
	}
	for _, u := range m.Transitions() {
		if u.Source == t.Source && (branching || eventOf(u) == eventOf(t)) {
			count++
		}
	}
	switch {
	case branching && count > 1:
		return count
	case !branching && guarded(t):
		return max(2, count)
	}
	return 0
}

// lacksSource reports whether nothing in the model says when a trigger fires.
func (s *skeleton) lacksSource(trigger *uml.Trigger, m *uml.StateMachine) bool {
	event := trigger.Event
	switch {
	case event.Kind == uml.TimeEvent:
		_, err := vsl.Seconds(event.When)
		return !event.Relative || err != nil && !strings.Contains(event.When, "$")
	case event.Kind != uml.CallEvent && event.Kind != uml.SignalEvent:
		return true
	case strings.EqualFold(event.Name, "done"):
		return false
	}
	for _, t := range m.Transitions() {
		if hasTag(&t.Element, "pattern") && eventOf(t) == oneLine(event.Name) {
			return false
		}
	}
	name := event.Name
	if event.Operation != nil {
		name = event.Operation.FullName()
	}
	return name == "" || !s.isSent(name, m)
}

// isSent reports whether a behaviour of another machine seems to send the message.
func (s *skeleton) isSent(name string, receiver *uml.StateMachine) bool {
	sends := regexp.MustCompile(`(send\s+|\^|\.)` + regexp.QuoteMeta(name[strings.LastIndex(name, ".")+1:]) + `\b`)
	mentions := func(b *uml.Behavior) bool {
		return b != nil && sends.MatchString(strings.ReplaceAll(b.Name+"\n"+b.Body, "self.", ""))
	}
	return slices.ContainsFunc(s.model.Components, func(c *uml.Component) bool {
		return c.Behavior != nil && c.Behavior != receiver &&
			(slices.ContainsFunc(c.Behavior.Vertices(), func(v *uml.Vertex) bool { return mentions(v.Do) }) ||
				slices.ContainsFunc(c.Behavior.Transitions(), func(t *uml.Transition) bool { return mentions(t.Effect) }))
	})
}
