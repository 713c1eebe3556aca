package text_test

import (
	"fmt"
	"log"

	"github.com/cebam/cebam/srn/text"
)

func ExampleRead() {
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
	fail := net.Transitions[0]
	fmt.Println(fail.Name, "at", net.Format(fail.Rate))
	// Output: fail at 0.01 * #Up
}
