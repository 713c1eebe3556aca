package verify

import (
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/system"
)

// Conformance belongs to a component rather than to an instance, so these findings name the component.

var unhandledRequest = structureCheck{
	code: "conformance.unhandled-request",
	doc:  "a port lets in a request that the behaviour never takes",
	run: func(p *structurePass) {
		p.passages(system.In, system.Request, func(port *system.Port, in system.Passage) {
			takes := p.Machine.Takes()
			if takes.Has(in.Message) {
				return
			}
			cure := fmt.Sprintf("add a transition triggered by %s, or remove it from the port's protocol", in.Message.Name)
			if near := spell.Nearest(in.Message.Name, takes.Names()); near != "" {
				cure = fmt.Sprintf("the behaviour takes %s: did you mean %s? If not, %s", near, in.Message.Name, cure)
			}
			place := legend.PoolPlace(system.Request, in.Message)
			p.report(in.Element, diag.Diagnostic{
				Message: fmt.Sprintf("%s never takes %s", p.Machine.Name, in.Message.Name), Element: p.Machine.Name + "::" + port.Name,
				Cause: fmt.Sprintf("port %s lets it in, so place %s dangles", port.Name, place), Place: place, Cure: cure,
			})
		})
	},
}

var unsentCall = structureCheck{
	code: "conformance.unsent-call",
	doc:  "the behaviour makes a call that no port lets out",
	run: func(p *structurePass) {
		for _, call := range p.Machine.Calls() {
			if p.Passes(system.Out, system.Request, call.Message) {
				continue
			}
			place := legend.SendPlace(system.Request, call.Message)
			p.report(call.Element, diag.Diagnostic{
				Message: fmt.Sprintf("%s calls %s, but no port lets the call out", p.Machine.Name, call.Message.Name),
				Element: p.Machine.Name + "::" + call.Message.Name, Cause: fmt.Sprintf("so place %s dangles", place), Place: place,
				Cure: fmt.Sprintf("give it a port that requires %s and, if that has a protocol, an outgoing transition for the call", provider(call.Message)),
			})
		}
	},
}

var unpropagatedFailure = structureCheck{
	code: "conformance.unpropagated-failure",
	doc:  "a failure of an operation does not leave the component",
	run: func(p *structurePass) {
		for _, failure := range p.Machine.Raises() {
			if len(p.Ports) == 0 || p.Passes(system.Out, system.Notice, failure.Message) {
				continue
			}
			place := legend.SendPlace(system.Notice, failure.Message)
			p.report(failure.Element, diag.Diagnostic{
				Message: fmt.Sprintf("no port of %s passes on the failure of %s", p.Machine.Name, failure.Message.Name),
				Element: p.Machine.Name + "::" + failure.Message.Name, Cause: fmt.Sprintf("the behaviour propagates it, so place %s dangles", place), Place: place,
				Cure: "add to the providing port's protocol a Propagation from Operational to a failure mode, with this affectedOperation",
			})
		}
		reportSilentFailures(p)
	},
}

// reportSilentFailures warns of each failure mode that can end the work on a provided operation with no notice.
func reportSilentFailures(p *structurePass) {
	reported := map[*system.State]bool{}
	for _, s := range p.Machine.States {
		for _, start := range s.Out {
			if start.Cause != system.OnRequest || len(p.system.LinksTo(p.Instance, system.Request, start.Message)) == 0 {
				continue
			}
			for _, t := range servicePath(start) {
				if t.Target.Kind != system.Failure || t.Notifies() || reported[t.Target] {
					continue
				}
				reported[t.Target] = true
				name, place := p.Machine.Name+"::"+t.Target.Name, legend.Name("P_failureMode", t.Target.Name)
				p.report(t.Element, diag.Diagnostic{
					Severity: diag.Warning, Element: name, Place: place,
					Message: fmt.Sprintf("%s can end the work on %s, but its callers are not told", name, start.Message.Name),
					Cause:   fmt.Sprintf("the transition into it names no affected operation, so no notice leaves place %s", place),
					Cure:    "enter it by a Propagation with affectedOperation " + start.Message.Name,
				})
			}
		}
	}
}

// servicePath lists the transitions that can follow the taking of a request, until the component rests or fails.
func servicePath(start *system.Transition) []*system.Transition {
	path, seen := []*system.Transition{start}, map[*system.State]bool{}
	for i := 0; i < len(path); i++ {
		s := path[i].Target
		if seen[s] || s.Kind == system.Failure {
			continue
		}
		seen[s] = true
		busy := s.Kind != system.Normal || s.Completes()
		for _, a := range s.Activities() {
			if a.Fault != nil && (busy || a != s.Exit) {
				path = append(path, a.Fault)
			}
		}
		for _, t := range s.Out {
			if busy && t.Cause != system.OnRequest {
				path = append(path, t)
			}
		}
	}
	return path
}

var unhandledFailure = structureCheck{
	code: "conformance.unhandled-failure",
	doc:  "a port lets in a failure that the behaviour never takes",
	run: func(p *structurePass) {
		p.passages(system.In, system.Notice, func(port *system.Port, in system.Passage) {
			if p.Machine.Handles().Has(in.Message) {
				return
			}
			place := legend.PoolPlace(system.Notice, in.Message)
			p.report(in.Element, diag.Diagnostic{
				Message: fmt.Sprintf("%s never takes the failure of %s", p.Machine.Name, in.Message.Name), Element: p.Machine.Name + "::" + port.Name,
				Cause: fmt.Sprintf("port %s lets it in, so place %s dangles", port.Name, place), Place: place,
				Cure: "add an ExternalFailurePropagation with this affectedOperation to the behaviour",
			})
		})
	},
}

// provider names what a port must require to send a message.
func provider(message system.Message) string {
	if message.Interface == nil {
		return "an interface with a reception of " + message.Name
	}
	return message.Interface.Name
}
