package uml_test

import (
	"reflect"
	"testing"

	"github.com/cebam/cebam/uml"
)

func cyclicModel() *uml.Model {
	step := &uml.Stereotype{Name: "GaStep", Tags: []uml.Tag{{Name: "hostDemand", Value: "1"}}}
	state := &uml.Vertex{Do: &uml.Behavior{Element: uml.Element{Stereotypes: []*uml.Stereotype{step}}}}
	region := &uml.Region{Vertices: []*uml.Vertex{state}, Transitions: []*uml.Transition{{Source: state, Target: state}}}
	component, node := &uml.Component{}, &uml.Node{}
	component.Behavior = &uml.StateMachine{Owner: component, Regions: []*uml.Region{region}}
	return &uml.Model{
		Components: []*uml.Component{component}, Machines: []*uml.StateMachine{component.Behavior},
		Nodes: []*uml.Node{node}, Paths: []*uml.Path{{Ends: [2]*uml.Node{node, node}}},
	}
}

func TestCloneKeepsSharing(t *testing.T) {
	clone := cyclicModel().Clone()
	if !reflect.DeepEqual(clone, cyclicModel()) {
		t.Fatal("the clone differs")
	}
	machine := clone.Machines[0]
	if machine != clone.Components[0].Behavior || machine.Owner != clone.Components[0] ||
		machine.Transitions()[0].Target != machine.Vertices()[0] || clone.Paths[0].Ends[1] != clone.Nodes[0] {
		t.Error("a shared element was copied twice")
	}
}

func TestCloneSharesNothingWithTheOriginal(t *testing.T) {
	original := cyclicModel()
	clone := original.Clone()
	clone.Machines[0].Vertices()[0].Do.Stereotypes[0].Tags[0].Value = "2"
	clone.Paths[0].Ends[0].Name = "changed"
	clone.Components[0] = nil
	if !reflect.DeepEqual(original, cyclicModel()) {
		t.Error("changing the clone changed the original")
	}
}
