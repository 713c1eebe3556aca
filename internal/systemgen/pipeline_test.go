package systemgen

import (
	"flag"
	"os"
	"testing"
)

var update = flag.Bool("update", false, "write examples/pipeline.yaml again")

func TestTheExampleIsTheGeneratedPipeline(t *testing.T) {
	const file = "../../examples/pipeline.yaml"
	if *update {
		if err := os.WriteFile(file, []byte(Pipeline(12)), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if shipped, err := os.ReadFile(file); err != nil || string(shipped) != Pipeline(12) {
		t.Errorf("%s is out of date (%v); run this test with -update", file, err)
	}
}
