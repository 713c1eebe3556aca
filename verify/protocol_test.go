package verify_test

import (
	"fmt"
	"testing"

	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/verify"
)

// fileProtocol is Closed -open-> Open{Empty -write-> Written -read-> Written} -close-> Closed.
func fileProtocol() *uml.StateMachine {
	state := func(name string, kind uml.VertexKind) *uml.Vertex {
		return &uml.Vertex{Element: uml.Element{Name: name}, Kind: kind}
	}
	on := func(from *uml.Vertex, event string, to *uml.Vertex) *uml.Transition {
		t := &uml.Transition{Source: from, Target: to}
		if event != "" {
			t.Triggers = []*uml.Trigger{{Event: &uml.Event{Element: uml.Element{Name: event}, Kind: uml.CallEvent}}}
		}
		return t
	}
	outer, inner := state("", uml.Initial), state("", uml.Initial)
	closed, open, empty, written := state("Closed", uml.State), state("Open", uml.State), state("Empty", uml.State), state("Written", uml.State)
	open.Regions = []*uml.Region{{
		Vertices:    []*uml.Vertex{inner, empty, written},
		Transitions: []*uml.Transition{on(inner, "", empty), on(empty, "write", written), on(written, "read", written)},
	}}
	return &uml.StateMachine{Protocol: true, Regions: []*uml.Region{{
		Vertices:    []*uml.Vertex{outer, closed, open},
		Transitions: []*uml.Transition{on(outer, "", closed), on(closed, "open", open), on(open, "close", closed)},
	}}}
}

func TestOrderInANestedProtocol(t *testing.T) {
	for _, c := range []struct {
		calls   []string
		refused string
	}{
		{[]string{"open", "write", "read", "read", "close"}, ""},
		{[]string{"open", "close"}, ""},
		{[]string{"write"}, "Closed"},
		{[]string{"open", "read"}, "Empty"},
		{[]string{"open", "write", "close", "open", "read", "close"}, "Empty"},
		// Only the second round goes wrong.
		{[]string{"open", "write"}, "Written"},
	} {
		t.Run(fmt.Sprint(c.calls), func(t *testing.T) {
			d := New()
			writer, store := d.Component("Writer"), d.Component("Store")
			for _, op := range []string{"open", "write", "read", "close"} {
				d.Operation("IFile."+op, true)
				store.On("Idle", "IFile."+op, "Idle")
			}
			writer.On("Idle", "tick", "0", Closed(1, 10))
			for i, op := range c.calls {
				writer.Do(fmt.Sprint(i), "IFile."+op, fmt.Sprint(i+1))
			}
			writer.Then(fmt.Sprint(len(c.calls)), "Idle")
			d.Connect(writer.Instance("Writer"), store.Instance("Store"), "IFile")
			d.Provides(store.Component, "IFile").Protocol = fileProtocol()

			found := search(t, d, verify.Options{Only: []string{"behavior.protocol-order"}})
			if c.refused == "" {
				expect(t, found)
			} else if got := expect(t, found, "behavior.protocol-order")[0].Element; got != "Store::PIFile::"+c.refused {
				t.Errorf("refused in %s, want %s", got, c.refused)
			}
		})
	}
}
