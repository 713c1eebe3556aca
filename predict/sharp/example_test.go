package sharp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam/predict/sharp"
)

func Example() {
	model, found := sharp.Read("sensors.yaml", []byte(`
cebam: 1
method: sharp
system: Sensors
scenarios:
  Sensors: {parallel: {of: {Reading: 2}}}
  Reading: {reliability: 0.99, time: 6 s}
`), sharp.ReadOptions{})
	if model == nil {
		log.Fatal(found)
	}
	result, err := model.Predict(context.Background(), sharp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f of the time, %.0f s a run, approximate: %t\n", result.System.Reliability, result.System.Time, result.System.Approximate)
	// Output: 0.9867 of the time, 9 s a run, approximate: true
}
