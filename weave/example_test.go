package weave_test

import (
	"fmt"
	"log"

	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

func ExampleWeave() {
	model, _, found := xmi.Read("../examples/vts.uml")
	woven, more := weave.Weave(model)
	if found = append(found, more...); found.HasErrors() {
		log.Fatal(found)
	}
	fmt.Println(len(model.Machines), "machines and aspects become", len(woven.Machines), "machines")
	// Output: 8 machines and aspects become 4 machines
}
