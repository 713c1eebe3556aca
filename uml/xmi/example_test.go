package xmi_test

import (
	"fmt"
	"log"

	"github.com/cebam/cebam/uml/xmi"
)

func ExampleRead() {
	model, _, found := xmi.Read("../../examples/vts.uml")
	if found.HasErrors() {
		log.Fatal(found)
	}
	for _, component := range model.Components {
		fmt.Println(component.Name)
	}
	// Output:
	// Vehicle Location Tracker
	// Tracking Data Service
	// VTS System
}
