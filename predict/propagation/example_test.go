package propagation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam/predict/propagation"
)

func Example() {
	model := propagation.Model{
		Start: []propagation.Transfer{{To: 0, Probability: 1}},
		Components: []propagation.Component{
			{Name: "Sensor", Failure: 0.1, Propagation: 1, Next: []propagation.Transfer{{To: 1, Probability: 1}}},
			{Name: "Filter", Failure: 0.01, Propagation: 0.2, Next: []propagation.Transfer{{To: propagation.End, Probability: 1}}},
		},
	}
	result, err := model.Predict(context.Background(), propagation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f, or %.4f without masking\n", result.Reliability, result.WithoutMasking.Reliability)
	fmt.Println("most critical:", result.Critical()[0].Name)
	// Output:
	// 0.9702, or 0.8910 without masking
	// most critical: Filter
}
