package xmi

import (
	"encoding/xml"
	"slices"
	"strings"
)

// editorData is what is noted of an editor's own data and diagrams, which are left out of the tree.
type editorData struct {
	// exporter and extender are the first names given for the editor.
	exporter, extender string
	drawsStates        bool
	// stereotypes has the ids of those that are applied only here.
	stereotypes []string
}

var stateDiagramTypes = []string{"uml:State", "StateDiagram", "Statechart", "State Machine Diagram", "SysML State Machine Diagram"}

func (e *editorData) note(t xml.StartElement) {
	for _, a := range t.Attr {
		switch a.Name.Local {
		case "exporter", "Exporter":
			if e.exporter == "" {
				e.exporter = a.Value
			}
		case "extender", "Extender":
			if e.extender == "" {
				e.extender = a.Value
			}
		case "type", "diagramType":
			e.drawsStates = e.drawsStates || slices.Contains(stateDiagramTypes, a.Value)
		case "value":
			if t.Name.Local == "appliedStereotype" {
				e.stereotypes = append(e.stereotypes, a.Value)
			}
		}
	}
}

// exportedBy recognises an editor's XMI 2.
func exportedBy(editor string) func(*file) bool {
	return func(f *file) bool {
		name := f.editor.exporter
		if name == "" {
			name = f.editor.extender
		}
		return strings.Contains(name, editor)
	}
}

// checkDiagrams warns of a file whose states are only drawn.
func (f *file) checkDiagrams(r *reporter) {
	if f.editor.drawsStates && len(descendants(f.root, machineKinds...)) == 0 {
		r.ignore(f.root.Pos, "export the model with its state machines", "the export holds no state machine outside diagram data")
	}
}
