package cspl_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/srn/text"
)

func ExampleWrite() {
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
	var file strings.Builder
	if err := cspl.Write(&file, net, cspl.Options{Times: []float64{100}}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(file.String()) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "init(") || strings.HasPrefix(line, "iarc(") {
			fmt.Println(line)
		}
	}
	// Output:
	// init("Up", 2);
	// iarc("fail", "Up");
}
