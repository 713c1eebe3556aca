package sm2srn_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
)

func read(t *testing.T, names ...string) *uml.Model {
	t.Helper()
	for i, name := range names {
		names[i] = filepath.Join("..", "testdata", "models", name+".uml")
	}
	model, _, found := xmi.Read(names...)
	if found.HasErrors() {
		t.Fatal(found)
	}
	return model
}

// The values come from a direct execution of the state machines, with no net between.
func TestReferenceModels(t *testing.T) {
	for _, c := range []struct {
		files                               []string
		set                                 map[string]string
		unreliability, unavailability, mttf float64
	}{
		{[]string{"worker"}, nil, 0.7354229468726905, 0.7354229468726905, 2710},
		{[]string{"vts"}, nil, 0.24891259730456883, 0.24891259730456905, 12437},
		{[]string{"vts-deployed", "vts-deployed-aspects"}, nil, 0.2578011012661784, 0.24945724591018037, 11947.826075269346},
		{[]string{"fms"}, map[string]string{"requests": "2", "think": "22.72"}, 0.03934060921659825, 0.03934060921659823, 89375.23672226259},
		{[]string{"fms-deployed"}, map[string]string{"requests": "1", "think": "11.62"}, 0.05057505711902123, 0.02784933568890304, 69271.02503006882},
		{[]string{"shop"}, nil, 0.11335012909455601, 0.11335012909455598, 29470.681193709897},
		{[]string{"robot"}, nil, 0.05553720921927074, 0.05287502552960374, 62801.27117453006},
		{[]string{"fork"}, nil, 0.5702640642393284, 0.05327503887281606, 4260.912319811193},
		{[]string{"brake"}, nil, 9.999990092592114e-13, 9.999990092592122e-13, 3600001800000199},
		{[]string{"batch"}, nil, 0.6375364255809824, 0.6375364255809823, 3547.902293120638},
	} {
		t.Run(c.files[0], func(t *testing.T) {
			result := analyze(t, read(t, c.files...), sm2srn.Options{Set: c.set}, 3600)
			near(t, "unreliability", result.Unreliability[0], c.unreliability)
			near(t, "unavailability", result.Unavailability[0], c.unavailability)
			near(t, "MTTF", *result.MTTF, c.mttf)
			if len(result.Overflow) > 0 {
				t.Errorf("a closed workload fills %s", result.Overflow[0].Queue)
			}
		})
	}
}

func TestNamesSubnetsAndOrigins(t *testing.T) {
	net := derive(t, read(t, "vts"), sm2srn.Options{}).Net
	subnets := map[string]string{}
	check := func(name, subnet string, origin srn.Origin) {
		subnets[name] = subnet
		if origin.Element == "" || origin.Pos.Line == 0 {
			t.Errorf("%s does not lead back to the model: %+v", name, origin)
		}
	}
	for _, p := range net.Places {
		check(p.Name, p.Subnet, p.Origin)
	}
	for _, tr := range net.Transitions {
		check(tr.Name, tr.Subnet, tr.Origin)
	}
	for name, want := range map[string]string{
		"P_init_Idle_Tracking_Data_Service":           "Tracking Data Service",
		"P_init_Log_New_Location":                     "Tracking Data Service",
		"T_do_updateMap":                              "Tracking Data Service",
		"T_localFaultOccurrences_updateMap":           "Tracking Data Service",
		"P_request_ILocationUpdate_newUpdate":         "Tracking Data Service",
		"P_mailBox_ILocationUpdate_newUpdate":         "Tracking Data Service/PLocationUpdate",
		"t_incoming_ILocationUpdate_newUpdate":        "Tracking Data Service/PLocationUpdate",
		"P_operational_RLocationUpdate":               "Vehicle Location Tracker/RLocationUpdate",
		"T_sendRequest_ILocationUpdate_newUpdate":     "Vehicle Location Tracker to Tracking Data Service",
		"T_sendPropagation_ILocationUpdate_newUpdate": "Tracking Data Service to Vehicle Location Tracker",
	} {
		if subnets[name] != want {
			t.Errorf("%s is in subnet %q, want %q", name, subnets[name], want)
		}
	}
	if !slices.ContainsFunc(net.Transitions, func(tr srn.Transition) bool { return tr.Name == "T_lost_sendRequest_ILocationUpdate_newUpdate" }) {
		t.Error("the loss of a request is not in the net")
	}
}

func TestDerivationIsDeterministic(t *testing.T) {
	first := derive(t, read(t, "fork"), sm2srn.Options{}).Net
	for range 5 {
		if diff := cmp.Diff(first, derive(t, read(t, "fork"), sm2srn.Options{}).Net); diff != "" {
			t.Fatal(diff)
		}
	}
}
