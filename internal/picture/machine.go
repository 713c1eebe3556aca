package picture

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/internal/system"
)

const stateRadius = 10

// Machine draws the flat behaviour of an instance. Its times are means.
func Machine(instance *system.Instance) string {
	name, m := "State machine of "+instance.Name, instance.Machine
	if m == nil || len(m.States) == 0 {
		return sentence(instance.Name + " has no states to draw.").element(name)
	}
	var g graph
	index := map[*system.State]int{}
	for _, s := range m.States {
		n := stateNode(s)
		n.attributes = stateAttribute(instance, s) + ` tabindex="0"`
		index[s] = g.add(n)
	}
	if to, known := index[m.Initial]; known {
		g.arrows = append(g.arrows, arrow{from: g.add(node{shape: initialDot(), class: "initial"}), to: to, head: openHead})
	}
	for from, s := range m.States {
		for _, t := range s.Leaving() {
			if to, known := index[t.Target]; known {
				g.arrows = append(g.arrows, arrow{from, to, causeClasses[t.Cause], openHead, transitionLabel(s, t)})
			}
		}
	}
	return g.inline(name)
}

// stateAttribute numbers the state, since its name may be empty or shared. It is empty for no state.
func stateAttribute(instance *system.Instance, s *system.State) string {
	if instance == nil || instance.Machine == nil || s == nil {
		return ""
	}
	return attribute("data-state", fmt.Sprintf("%s#%d", instance.Name, slices.Index(instance.Machine.States, s)))
}

var (
	kindClasses  = map[system.StateKind]string{system.Error: "error", system.Failure: "failure"}
	causeClasses = map[system.Cause]string{
		system.LocalFault: "erroneous", system.OnNotice: "erroneous", system.Propagation: "erroneous", system.Recovery: "recovery",
	}
)

// stateHead names a state, under its kind if it is erroneous.
func stateHead(name string, kind system.StateKind) text {
	stereotype := map[system.StateKind]string{system.Error: "«error state»", system.Failure: "«failure mode»"}[kind]
	return text{}.with("note", stereotype, labelWidth).with("name", name, labelWidth)
}

func stateNode(s *system.State) node {
	n := node{class: "state " + kindClasses[s.Kind], title: title(s.Name)}
	switch {
	case s.Kind == system.Choice:
		n.shape = diamond().captioned(text{}.with("note", s.Name, captionWidth))
	case s.Final && s.Kind == system.Normal:
		n.shape = finalDot().captioned(text{}.with("name", s.Name, captionWidth))
	default:
		body := text{}.label(activity("entry", s.Entry)).label(activity("do", s.Do)).label(activity("exit", s.Exit))
		n.shape = box(stateHead(s.Name, s.Kind), body, stateRadius)
	}
	return n
}

func activity(role string, a *system.Activity) string {
	switch {
	case a == nil:
		return ""
	case a.Call == nil:
		return role + " / " + a.Name + timed(", ", a.Demand)
	case a.Call.Sync:
		return role + " / call " + a.Call.Name
	}
	return role + " / send " + a.Call.Name
}

func transitionLabel(source *system.State, t *system.Transition) text {
	var label text
	switch t.Cause {
	case system.OnRequest:
		label = label.label(t.Message.Name)
	case system.OnNotice:
		label = label.label("failure of " + t.Message.Name)
	case system.LocalFault:
		label = label.label(faultName(source, t))
	case system.Propagation:
		label = label.label("propagation")
	case system.Recovery:
		label = label.label("recovery")
	case system.Completion, system.Timeout, system.Branch:
	}
	if t.Cause == system.LocalFault {
		label = label.label(timed("MTTF ", t.Delay))
	} else {
		label = label.label(timed("after ", t.Delay))
	}
	if t.Notifies() {
		label = label.label("fails " + t.Message.Name)
	}
	if t.Probability != 1 {
		label = label.label(fmt.Sprintf("p = %.10g", t.Probability))
	}
	return label
}

func faultName(source *system.State, t *system.Transition) string {
	for _, a := range source.Activities() {
		if a.Fault == t {
			return "fault in " + a.Name
		}
	}
	return "fault"
}
