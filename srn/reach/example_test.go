package reach_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/srn/text"
)

func ExampleExplore() {
	net, found := text.Read("units.srn", []byte(`cebam net 1
place Up = 2
timed fail
  rate 0.01 * #Up
  in Up
reward working = #Up
`))
	if found.HasErrors() {
		log.Fatal(found)
	}
	space, err := reach.Explore(context.Background(), net, reach.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for from := range space.Len() {
		for to, rate := range space.Chain.Row(int32(from)) {
			fmt.Println(space.Marking(from, nil), "->", space.Marking(int(to), nil), "at", rate)
		}
	}
	// Output:
	// [2] -> [1] at 0.02
	// [1] -> [0] at 0.01
}
