package docs

import (
	"testing"

	"github.com/cebam/cebam/diag"
	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/verify"
)

// sketches make the changes in findings.md that the YAML notation cannot say.
var sketches = map[string]func(d *design){
	"guideline.connector": func(d *design) {
		d.Connect(d.clientPart, &uml.Part{Type: d.server.Component}, "IServer")
	},
	"conformance.implied-protocol": func(*design) {},

	"aspect.bad-query":          func(d *design) { d.aspect("self.allOwnedElements(") },
	"aspect.empty-pointcut":     func(d *design) { d.aspect(named("Servng")) },
	"aspect.wrong-join-point":   func(d *design) { d.aspect(named("self.serve")) },
	"aspect.no-base":            func(d *design) { d.aspect(named("Serving")).fault.Source.Name = "Servre" },
	"aspect.missing-stereotype": func(d *design) { d.aspect(named("Serving")).fault.Stereotypes = nil },
	"aspect.malformed":          func(d *design) { d.aspect(named("Serving")).State("Lost", Apply("Add"), Apply(uml.FailureMode)) },
	"aspect.conflict":           func(d *design) { d.aspect(named("Serving")).fault.Target.Name = "Idle" },
	"aspect.ignored": func(d *design) {
		d.aspect(named("Serving"))
		d.served.Effect, d.served.Stereotypes = d.server.Activity("self.log", Demand(1)), []*uml.Stereotype{Demand(2)}
	},
}

func findingsOfSketch(t *testing.T, code string) diag.List {
	if sketches[code] == nil {
		t.Fatal("the sketch needs a model in sketches_test.go")
	}
	d := newDesign()
	sketches[code](d)
	derivation, found := (&pipeline.Design{Model: d.Model}).Derive(pipeline.Options{})
	result, err := verify.Behavior(t.Context(), derivation, verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return append(found, result.Findings...)
}
