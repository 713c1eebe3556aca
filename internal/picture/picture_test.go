package picture_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/picture"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
)

var models = []string{"examples/vts.uml", "testdata/models/robot.uml", "testdata/models/fms-deployed.uml", "testdata/models/fork.uml"}

func woven(t *testing.T, path string) *uml.Model {
	t.Helper()
	design, found := pipeline.Read([]string{"../../" + path})
	if design == nil {
		t.Fatal(found)
	}
	model, _ := design.Weave()
	return model
}

func legendOf(model *uml.Model) *legend.Legend {
	derivation, _ := sm2srn.Derive(model, sm2srn.Options{})
	return legend.Of(derivation)
}

func allPictures(t *testing.T, model *uml.Model) []string {
	t.Helper()
	l := legendOf(model)
	var machines, net strings.Builder
	err := picture.WriteMachines(&machines, model)
	pictures := []string{machines.String(), picture.Architecture(l.System)}
	for _, instance := range l.System.Instances {
		pictures = append(pictures, picture.Machine(instance))
	}
	if l.Net != nil {
		err = errors.Join(err, picture.WriteNet(&net, l.Net))
		pictures = append(pictures, net.String())
		for _, subnet := range picture.Subnets(l.Net) {
			pictures = append(pictures, picture.Subnet(l.Net, l, subnet))
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return pictures
}

// elements returns the attributes of each element of a class, and fails unless the picture is harmless XML.
func elements(t *testing.T, svg, class string) []map[string]string {
	t.Helper()
	var found []map[string]string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatal(err)
		}
		start, isStart := token.(xml.StartElement)
		attributes := map[string]string{}
		for _, a := range start.Attr {
			attributes[a.Name.Local] = a.Value
		}
		if isStart && !slices.Contains(strings.Fields("svg style g title text path rect circle"), start.Name.Local) || attributes["id"]+attributes["onload"] != "" {
			t.Fatalf("unexpected element %v", start)
		}
		if slices.Contains(strings.Fields(attributes["class"]), class) {
			found = append(found, attributes)
		}
	}
}

func TestHostileNamesStayText(t *testing.T) {
	const hostile = "\" onload=\"x\"><script>]]>&'%d\x00\x1b\uffff\xff"
	model, renamed := woven(t, models[0]), map[*uml.Element]bool{}
	for _, e := range model.Elements() {
		if !renamed[e] && e.Name != "" && !strings.Contains(e.Name, "Update") {
			e.Name, renamed[e] = e.Name+hostile, true
		}
	}
	for _, svg := range allPictures(t, model) {
		if len(elements(t, svg, "picture")) != 1 || !strings.Contains(svg, "&lt;script&gt;") {
			t.Errorf("the names are not shown in %s", svg)
		}
	}
}

func TestPicturesAreRepeatable(t *testing.T) {
	for _, path := range models {
		first := allPictures(t, woven(t, path))
		if !slices.Equal(first, allPictures(t, woven(t, path))) {
			t.Errorf("%s is drawn in two ways", path)
		}
		for _, svg := range first {
			if len(elements(t, svg, "shape")) == 0 || strings.Contains(svg, "NaN") || strings.Contains(svg, "%!") {
				t.Errorf("%s gives %s", path, svg)
			}
		}
	}
}

func TestEachPartOfANetIsDrawnOnce(t *testing.T) {
	l := legendOf(woven(t, models[0]))
	places, transitions := 0, 0
	for _, subnet := range picture.Subnets(l.Net) {
		svg := picture.Subnet(l.Net, l, subnet)
		places += len(elements(t, svg, "place")) - len(elements(t, svg, "ghost"))
		transitions += len(elements(t, svg, "transition"))
	}
	if places != len(l.Net.Places) || transitions != len(l.Net.Transitions) {
		t.Errorf("drew %d of %d places and %d of %d transitions", places, len(l.Net.Places), transitions, len(l.Net.Transitions))
	}
}

func TestStatesShareKeysWithTheirNet(t *testing.T) {
	l := legendOf(woven(t, models[0]))
	instance := l.System.Instances[1]
	machine, net := picture.Machine(instance), picture.Subnet(l.Net, l, instance.Name)
	keys := map[string]string{}
	for _, e := range slices.Concat(elements(t, net, "place"), elements(t, net, "transition")) {
		keys[e["data-name"]] = e["data-state"]
	}
	states := elements(t, machine, "state")
	for name, state := range map[string]string{
		"T_do_updateMap": "Update Operator Map", "T_propagation_Unable_To_Update": "Update Map Error", "P_failureMode_Unable_To_Update": "Unable To Update",
	} {
		i := slices.IndexFunc(instance.Machine.States, func(s *system.State) bool { return s.Name == state })
		if keys[name] == "" || keys[name] != states[i]["data-state"] {
			t.Errorf("%s has the key %q, and %s has %q", name, keys[name], state, states[i]["data-state"])
		}
	}
	for class, want := range map[string]int{"error": 1, "failure": 1, "erroneous": 2} {
		if got := len(elements(t, machine, class)); got != want {
			t.Errorf("%d elements are of class %s, want %d", got, class, want)
		}
	}
}

func TestBrokenMachines(t *testing.T) {
	stray := &system.State{Name: "Stray", Out: []*system.Transition{{}}}
	for states, m := range []*system.Machine{nil, {States: []*system.State{stray}}} {
		if got := len(elements(t, picture.Machine(&system.Instance{Machine: m, Broken: true}), "state")); got != states {
			t.Errorf("drew %d states, want %d", got, states)
		}
	}
}

func netOf(places int) *srn.Net {
	net := &srn.Net{}
	for i := range places {
		net.Places = append(net.Places, srn.Place{Name: fmt.Sprint("P", i)})
	}
	return net
}

func TestFlushArcsAreSummarised(t *testing.T) {
	net := netOf(3)
	net.Transitions = []srn.Transition{{Name: "down", Inputs: []srn.Arc{{Place: 0}, {Place: 1, Multiplicity: srn.Tokens(1)}, {Place: 2, Multiplicity: srn.Tokens(2)}}}}
	if svg := picture.Subnet(net, nil, ""); len(elements(t, svg, "edge")) != 1 || !strings.Contains(svg, "empties P1, P2") {
		t.Error(svg)
	}
}

func TestLargeNetsAreRefused(t *testing.T) {
	for _, places := range []int{501, 5001} {
		var out strings.Builder
		if err := picture.WriteNet(&out, netOf(places)); err == nil || out.Len() > 0 {
			t.Errorf("%d places: wrote %d bytes, with the error %v", places, out.Len(), err)
		}
		if svg := picture.Subnet(netOf(places), nil, ""); !strings.Contains(svg, "too large") {
			t.Errorf("%d places were drawn", places)
		}
	}
}
