package ctmc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam/srn/ctmc"
)

// Two units each fail once in 1000 hours, and a repair takes one hour.
func ExampleMeanTime() {
	b := ctmc.NewBuilder()
	b.Add(1, 0.002) // state 0: both work
	b.EndRow()
	b.Add(0, 1) // state 1: one works
	b.Add(2, 0.001)
	b.EndRow()
	b.EndRow() // state 2: neither works
	chain, err := b.Chain([]ctmc.Mass{{State: 0, Probability: 1}})
	if err != nil {
		log.Fatal(err)
	}
	passage, err := ctmc.MeanTime(context.Background(), chain, []bool{false, false, true}, ctmc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f hours, by %s\n", passage.Mean, passage.Report.Method)
	// Output: 501500 hours, by subtraction-free elimination
}
