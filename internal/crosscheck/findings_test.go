package crosscheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
	gen "github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/verify"
)

// errorsOf lists the errors that all stages find in a system.
func errorsOf(t *testing.T, s *gen.System) diag.List {
	t.Helper()
	d, found := derive(s)
	found = append(found, verify.Structure(d)...)
	if !found.HasErrors() {
		result, err := verify.Behavior(t.Context(), d, verify.Options{MaxStates: 100 * *maxWorlds})
		if err != nil {
			t.Fatal(err)
		}
		found = append(found, result.Findings...)
	}
	return slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.Severity != diag.Error })
}

func codesOf(found diag.List) string {
	var codes []string
	for _, d := range found {
		codes = append(codes, d.Code)
	}
	slices.Sort(codes)
	return strings.Join(slices.Compact(codes), " ")
}

func small(s *gen.System) bool { return newInterpreter(s).explore(false, *maxWorlds) != nil }

func TestWellFormedSystemsHaveNoErrors(t *testing.T) {
	for seed := range *seeds / 2 {
		if s := gen.New(seed, gen.Options{}); small(s) {
			if found := errorsOf(t, s); len(found) > 0 {
				t.Errorf("seed %d: %v", seed, found)
			}
		}
	}
}

// victim is a system to be broken at its first link, which runs from a driver to a provider.
type victim struct {
	*gen.System
	caller, provider *gen.Machine
	op               gen.Operation
}

func dropPassage(m *gen.Machine, operation, event string) bool {
	before := len(m.Protocol)
	m.Protocol = slices.DeleteFunc(m.Protocol, func(p gen.Passage) bool { return p.Operation == operation && p.Event == event })
	// A machine left with no passage would get implied protocols.
	return len(m.Protocol) < before && len(m.Protocol) > 0
}

func dropTransitions(m *gen.Machine, kind gen.TransitionKind, event string) bool {
	had := m.Has(kind, event)
	m.Transitions = slices.DeleteFunc(m.Transitions, func(t *gen.Transition) bool { return t.Kind == kind && t.Event == event })
	return had
}

func (v victim) dropPropagation() bool {
	for _, t := range v.provider.Transitions {
		if t.Kind == gen.Propagation && t.Event == v.op.Name {
			t.Event = ""
		}
	}
	return dropPassage(v.provider, v.op.Name, "failure")
}

func (v victim) dropConnector() bool {
	v.Links = v.Links[1:]
	return true
}

// addSession makes a lone caller begin with two calls to a port that wants IFile.open, then IFile.close.
func (v victim) addSession(first, second string) bool {
	if len(v.Instances) > len(v.Machines) {
		return false
	}
	v.Links = append(v.Links, gen.Link{Operation: len(v.Operations)})
	start := v.caller.Transitions[slices.IndexFunc(v.caller.Transitions, func(t *gen.Transition) bool {
		return t.From == v.caller.States[0] && t.Kind <= gen.Timeout
	})]
	for i, name := range []string{second, first} {
		v.Operations = append(v.Operations, gen.Operation{Name: name, Synchronous: true, Provider: v.op.Provider})
		accept(v.provider, name)
		insertCall(v.caller, start, fmt.Sprint("Session", i), name)
	}
	v.DeclareProtocols()
	for i := range v.provider.Protocol {
		switch p := &v.provider.Protocol[i]; p.Operation + " " + p.Event {
		case "IFile.open call":
			p.To = "Open"
		case "IFile.open return":
			p.From, p.To = "Open", "Open"
		case "IFile.close call":
			p.From = "Open"
		}
	}
	return true
}

func accept(m *gen.Machine, operation string) {
	m.Transitions = append(m.Transitions, &gen.Transition{Kind: gen.Request, From: m.States[0], To: m.States[0], Event: operation})
}

func insertCall(m *gen.Machine, after *gen.Transition, state, operation string) {
	calling := &gen.State{Name: state, Call: operation}
	m.States = append(m.States, calling)
	m.Transitions = append(m.Transitions, &gen.Transition{From: calling, To: after.To})
	after.To = calling
}

// callBack makes the provider call its blocked caller before it serves.
func (v victim) callBack() bool {
	if !v.op.Synchronous || len(v.Instances) > len(v.Machines) {
		return false
	}
	const name = "IBack.ask"
	v.Links = append(v.Links, gen.Link{Caller: v.op.Provider, Operation: len(v.Operations)})
	v.Operations = append(v.Operations, gen.Operation{Name: name, Synchronous: true})
	accept(v.caller, name)
	serve := v.provider.Transitions[slices.IndexFunc(v.provider.Transitions, func(t *gen.Transition) bool {
		return t.Kind == gen.Request && t.Event == v.op.Name
	})]
	insertCall(v.provider, serve, "Asking", name)
	v.DeclareProtocols()
	return true
}

// breakages report false where they do not apply.
var breakages = []struct {
	name, codes string
	apply       func(victim) bool
}{
	{"no outgoing call", "conformance.unsent-call", func(v victim) bool { return dropPassage(v.caller, v.op.Name, "call") }},
	{"no incoming call", "compatibility.unprovided-service", func(v victim) bool { return dropPassage(v.provider, v.op.Name, "call") }},
	// The port is at odds both with its behaviour and with its peer.
	{"no outgoing failure", "compatibility.unraised-failure conformance.unpropagated-failure", func(v victim) bool {
		return dropPassage(v.provider, v.op.Name, "failure")
	}},
	// A protocol that does not mention a reply does not constrain it.
	{"no outgoing return", "", func(v victim) bool { return dropPassage(v.provider, v.op.Name, "return") }},
	{"no incoming return", "", func(v victim) bool { return dropPassage(v.caller, v.op.Name, "return") }},
	{"no incoming failure", "compatibility.unreceived-failure", func(v victim) bool { return dropPassage(v.caller, v.op.Name, "failure") }},
	{"no request handler", "conformance.unhandled-request", func(v victim) bool { return dropTransitions(v.provider, gen.Request, v.op.Name) }},
	{"no notice handler", "conformance.unhandled-failure", func(v victim) bool { return dropTransitions(v.caller, gen.Notice, v.op.Name) }},
	{"no propagation", "compatibility.unraised-failure", victim.dropPropagation},
	{"no connector", "compatibility.unprovided-service", victim.dropConnector},
	{"call out of order", "behavior.protocol-order", func(v victim) bool { return v.addSession("IFile.close", "IFile.open") }},
	{"calls in order", "", func(v victim) bool { return v.addSession("IFile.open", "IFile.close") }},
	{"call cycle", "behavior.deadlock", victim.callBack},
}

func TestEachBreakageHasItsFindingAndNoOther(t *testing.T) {
	for _, b := range breakages {
		t.Run(b.name, func(t *testing.T) {
			for seed, broken := uint64(0), uint64(0); broken < *seeds/40; seed++ {
				s := gen.New(seed, gen.Options{Instances: 3})
				if len(s.Links) == 0 || !small(s) {
					continue
				}
				s.DeclareProtocols()
				op := s.Operations[0]
				if !b.apply(victim{s, s.Machines[0], s.Instances[op.Provider].Machine, op}) {
					continue
				}
				broken++
				found := errorsOf(t, s)
				if codesOf(found) != b.codes {
					t.Errorf("seed %d: want %q, got %v", seed, b.codes, found)
				}
			}
		})
	}
}
