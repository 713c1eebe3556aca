package cebam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam"
)

func Example() {
	const hour = 3600
	result, err := cebam.Analyze(context.Background(), []string{"examples/vts.uml"}, cebam.Options{Times: []float64{8 * hour}})
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range result.Findings {
		log.Print(finding)
	}
	fmt.Printf("fails within 8 h with probability %.3f, and after %.2f h on average\n", result.Unreliability[0], result.MTTF/hour)
	// Output: fails within 8 h with probability 0.902, and after 3.45 h on average
}
