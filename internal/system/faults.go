package system

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// attachFaults moves each LocalFaultActivation from its state to the activity that it races with.
func (r *machineReader) attachFaults() {
	byOperation := map[string][]*Transition{}
	// Inner states come first, since their transitions take priority.
	for _, s := range slices.Backward(r.machine.drawn) {
		for _, t := range s.Out {
			if t.Cause == LocalFault {
				for _, a := range r.faultingActivities(t) {
					if a.Fault == nil || a.Fault.Source == s {
						r.attachFault(a, *t)
						byOperation[a.Name] = slices.Insert(byOperation[a.Name], 0, t)
					}
				}
			}
		}
		s.Out = slices.DeleteFunc(s.Out, func(t *Transition) bool { return t.Cause == LocalFault })
	}
	faultsMissing := r.machine.broken
	for _, s := range r.machine.drawn {
		for _, a := range s.runs() {
			if a.Fault == nil && a.Call == nil {
				r.adoptFault(s, a, byOperation[a.Name], faultsMissing)
			}
		}
	}
}

// runsWithin lists the activities of a state and of those inside it.
func (r *machineReader) runsWithin(outer *State) []*Activity {
	var activities []*Activity
	for _, s := range r.machine.drawn {
		if s.node.Within(outer.node) {
			activities = append(activities, s.runs()...)
		}
	}
	return activities
}

func (r *machineReader) faultingActivities(t *Transition) []*Activity {
	operation := localName(t.Element.Stereotype(uml.LocalFaultActivation).Value("sourceOperation"))
	var matching []*Activity
	var names []string
	for _, a := range r.runsWithin(t.Source) {
		if a.Call == nil {
			names = append(names, "self."+a.Name)
			if operation == "" || operation == a.Name || slices.Contains(a.operations, operation) || operation == localName(a.Element.Name) {
				matching = append(matching, a)
			}
		}
	}
	about := r.aboutTransition(t)
	switch {
	case operation == "" && (len(matching) == 0 || matching[0].Element != matching[len(matching)-1].Element):
		r.fail("guideline.fault-source", about, about.name+" does not say which activity has the fault", "",
			"set sourceOperation to a local activity of "+t.Source.Name)
		return nil
	case len(matching) == 0 && !r.incomplete:
		r.fail("guideline.fault-source", about,
			fmt.Sprintf("%s has its source in self.%s, which is no local activity of %s", about.name, operation, t.Source.Name), "",
			spell.Cure("self."+operation, names, "start the transition at the state that runs the operation"))
	}
	return matching
}

func (r *machineReader) attachFault(a *Activity, t Transition) {
	about, activity := r.aboutTransition(&t), r.about(a.Element, t.Source.Name, a.Name)
	if a.Fault != nil {
		r.fail("guideline.fault-source", about, activity.name+" has more than one LocalFaultActivation",
			"an activity has one fault rate, which leads to one state", "keep one, and branch with Propagations from its error state")
		return
	}
	var given bool
	if t.Delay, given = r.annotations.Failure(a.Element, activity.name); !given {
		t.Delay, given = r.annotations.Failure(t.Element, about.name)
	}
	if !given {
		t.Delay = standIn(t.Element)
		r.report(diag.Error, "guideline.missing-rate", activity, activity.name+" has a LocalFaultActivation but no fault rate", "",
			"apply DaStep to the activity with a failure such as (occurrenceRate=(value=1,unit=fail_hr))")
	}
	a.Fault = &t
}

// adoptFault deals with a fault rate that no transition from its own state takes up.
func (r *machineReader) adoptFault(s *State, a *Activity, elsewhere []*Transition, faultsMissing bool) {
	about := r.about(a.Element, s.Name, a.Name)
	rate, given := r.annotations.Failure(a.Element, about.name)
	if !given || rate.Rate() == 0 || faultsMissing {
		return
	}
	if len(elsewhere) == 0 || slices.ContainsFunc(elsewhere, func(t *Transition) bool { return t.Target != elsewhere[0].Target }) {
		r.report(diag.Error, "guideline.unhandled-fault", about, about.name+" has a fault rate, but its fault leads nowhere",
			"leaving the fault out would make the design look more reliable than it is",
			fmt.Sprintf("add a LocalFaultActivation with sourceOperation self.%s from %s, or name the file that holds the aspects too", a.Name, s.Name))
		return
	}
	fault := *elsewhere[0]
	r.report(diag.Warning, "guideline.unhandled-fault", about,
		fmt.Sprintf("a fault of %s is taken to lead to %s, as it does from %s", about.name, fault.Target.Name, fault.Source.Name), "",
		"add a LocalFaultActivation from "+s.Name+" to say so")
	fault.Source, fault.Delay, fault.Name = s, rate, s.Name+" -> "+fault.Target.Name
	a.Fault = &fault
}
