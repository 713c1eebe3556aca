package outline

import (
	"fmt"
	"io"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/terminal"
	"github.com/cebam/cebam/uml"
)

// Outline is a model in numbers and as a tree.
type Outline struct {
	StateMachines int `json:"stateMachines"`
	// States counts final states too, but no pseudostates.
	States      int  `json:"states"`
	Transitions int  `json:"transitions"`
	Components  int  `json:"components"`
	Ports       int  `json:"ports"`
	Tree        Item `json:"tree"`
	// Parameters are the $names in use, with their values; one that is not set has none.
	Parameters map[string]string `json:"parameters"`
	// Missing is what stands in the way of an analysis, or would distort it.
	Missing diag.List `json:"missing"`
}

// Item is a node of the tree.
type Item struct {
	Kind   string `json:"kind"`
	Name   string `json:"name"`
	Detail string `json:"detail,omitempty"`
	diag.Position
	Annotations []string `json:"annotations,omitempty"`
	Children    []Item   `json:"children,omitempty"`
}

// New outlines a model, given the values of its parameters and what its derivation found.
func New(m *uml.Model, parameters map[string]string, derived diag.List) *Outline {
	o := &Outline{StateMachines: len(m.Machines), Tree: modelItem(m), Parameters: map[string]string{}, Missing: diag.List{}}
	for _, machine := range m.Machines {
		o.Transitions += len(machine.Transitions())
		for _, v := range machine.Vertices() {
			if v.Kind == uml.State || v.Kind == uml.Final {
				o.States++
			}
		}
	}
	for _, c := range m.Components {
		if o.Ports += len(c.Ports); !c.Class {
			o.Components++
		}
	}
	o.addParameters(m, parameters)
	for _, d := range derived.Sorted() {
		if d.Severity != diag.Note {
			o.Missing = append(o.Missing, d)
		}
	}
	return o
}

// WriteText draws the tree, then lists what is missing.
func (o *Outline) WriteText(w io.Writer) error {
	var b strings.Builder
	o.Tree.draw(&b, "", "")
	fmt.Fprintf(&b, "\ncomponents: %d, ports: %d, state machines: %d, states: %d, transitions: %d\n\n", o.Components, o.Ports, o.StateMachines, o.States, o.Transitions)
	if o.Missing.HasErrors() {
		b.WriteString("Still missing for an analysis (cebam verify gives the cures; --skeleton writes a file for the numbers):\n")
	} else {
		b.WriteString("Nothing is missing for an analysis.\n")
	}
	for _, d := range o.Missing {
		d.Cause, d.Cure, d.Message = "", "", oneLine(d.Message)
		fmt.Fprintf(&b, "  %s\n", d)
	}
	_, err := io.WriteString(w, terminal.Plain(b.String()))
	return err
}

func (item Item) draw(b *strings.Builder, lead, indent string) {
	words := append([]string{item.Kind, item.Name, item.Detail}, item.Annotations...)
	b.WriteString(lead + oneLine(strings.Join(words, " ")) + "\n")
	for i, child := range item.Children {
		if i < len(item.Children)-1 {
			child.draw(b, indent+"├─ ", indent+"│  ")
		} else {
			child.draw(b, indent+"└─ ", indent+"   ")
		}
	}
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
