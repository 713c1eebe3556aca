package sm2srn_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/verify"
	"github.com/cebam/cebam/weave"
)

// The stages one by one, from XMI to the unavailability after eight hours.
func ExampleDerive() {
	ctx := context.Background()
	model, _, read := xmi.Read("../examples/vts.uml")
	woven, weaving := weave.Weave(model)
	d, deriving := sm2srn.Derive(woven, sm2srn.Options{})
	behavior, err := verify.Behavior(ctx, d, verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if found := slices.Concat(read, weaving, deriving, verify.Structure(d), behavior.Findings); found.HasErrors() {
		log.Fatal(found)
	}
	space, err := reach.Explore(ctx, d.Net, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	down, err := space.Reward(d.Down)
	if err != nil {
		log.Fatal(err)
	}
	curves, err := ctmc.Transient(ctx, space.Chain, []float64{8 * 3600}, [][]float64{down}, ctmc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("down with probability %.3f\n", curves.Values[0][0])
	// Output: down with probability 0.902
}
