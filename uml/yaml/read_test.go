package yaml_test

import (
	"bytes"
	"flag"
	"math"
	"os"
	"strings"
	"testing"

	goyaml "github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/cebam/cebam/uml/yaml"
)

var updateSchema = flag.Bool("update-schema", false, "rewrite docs/cebam.schema.json")

func TestMistakesAreLocated(t *testing.T) {
	vts := string(contentOf(t, "../../examples/vts.yaml"))
	for _, c := range []struct{ old, mistake, place, hint string }{
		{"to: Send Update", "to: Send Updaet", ":17:17:", "did you mean Send Update?"},
		{"on: ILocationUpdate.newUpdate", "on: ILocationUpdate.newUpdat", ":30:27:", "did you mean ILocationUpdate.newUpdate?"},
		{"demand: 15 s", "demnad: 15 s", ":32:39:", "did you mean demand?"},
		{"demand: 15 s", "demand: 1,5 s", ":32:49:", "in quotes"},
		{"population: 1, ", "", ":14:13:", "neither closed nor open"},
		{"[Vehicle, Server]", "[Vehicle, Sever]", ":48:25:", "did you mean Server?"},
		{"mttf: 45 min", "mttf: 45 min, rate: 1/h", ":35:72:", "keep one"},
	} {
		f, found := yaml.Read("m.yaml", []byte(strings.Replace(vts, c.old, c.mistake, 1)))
		if f != nil || len(found) != 1 || !strings.Contains(found.Error(), c.place) || !strings.Contains(found.Error(), c.hint) {
			t.Errorf("%s: want %s and %q, got %v", c.mistake, c.place, c.hint, found)
		}
	}
}

func TestParametersAloneAreNoModel(t *testing.T) {
	if m := parsed(t, []byte("cebam: 1\nparameters: {think: 2 s}")); m != nil {
		t.Errorf("got %v", m)
	}
}

// Two workers behind a composite are always busy, so the first fault comes at twice the rate of one.
func TestAssemblyAgreesWithClosedForm(t *testing.T) {
	m := parsed(t, contentOf(t, "testdata/assembly.yaml"))
	got := outcomeOf(t, m)
	if want := 1 - math.Exp(-2*60/90.0); len(got.Unreliability) != 1 || math.Abs(got.Unreliability[0]-want) > 1e-7 {
		t.Fatalf("got %+v, want %v", got, want)
	}
	wantSame(t, got, outcomeOf(t, parsed(t, written(t, throughXMI(t, m)))))
}

func TestNestedMachineIsWrittenAsRead(t *testing.T) {
	data := contentOf(t, "testdata/nested.yaml")
	var b bytes.Buffer
	if found, err := yaml.Write(&b, throughXMI(t, parsed(t, data))); err != nil || b.String() != string(data) {
		t.Errorf("%v %v\n%s", found, err, &b)
	}
}

func TestSchemaIsPublishedAndFits(t *testing.T) {
	const published = "../../docs/cebam.schema.json"
	if *updateSchema {
		if err := os.WriteFile(published, yaml.Schema(), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(contentOf(t, published), yaml.Schema()) {
		t.Fatal("the schema is out of date: run go test ./uml/yaml -update-schema")
	}
	schema, err := jsonschema.NewCompiler().Compile(published)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(data []byte) error {
		var value any
		if err := goyaml.Unmarshal(data, &value); err != nil {
			t.Fatal(err)
		}
		return schema.Validate(value)
	}
	vts := contentOf(t, "../../examples/vts.yaml")
	for _, data := range [][]byte{vts, contentOf(t, "testdata/assembly.yaml"), contentOf(t, "testdata/nested.yaml"), written(t, fromXMI(t, "../../examples/fms.uml"))} {
		if err := validate(data); err != nil {
			t.Error(err)
		}
	}
	if validate(bytes.Replace(vts, []byte("demand"), []byte("demnad"), 1)) == nil {
		t.Error("the schema allows an unknown key")
	}
}

func TestManualExampleIsSound(t *testing.T) {
	_, example, _ := strings.Cut(string(contentOf(t, "../../docs/yaml.md")), "```yaml\n")
	example, _, _ = strings.Cut(example, "```")
	if got := outcomeOf(t, parsed(t, []byte(example))); got.Codes != nil || got.Unreliability == nil {
		t.Errorf("got %+v", got)
	}
}

func TestDecimalCommaInsideTuples(t *testing.T) {
	vts := string(contentOf(t, "../../examples/vts.yaml"))
	commas := strings.NewReplacer("45 min", `"0,75 h"`, "120 s", `"120,0 s"`).Replace(vts)
	wantSame(t, outcomeOf(t, parsed(t, []byte(vts))), outcomeOf(t, parsed(t, []byte(commas))))
}
