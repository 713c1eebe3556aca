package rmpi_test

import (
	"context"
	"fmt"
	"log"

	"github.com/cebam/cebam/predict/rmpi"
)

func Example() {
	model, found := rmpi.Read("shop.yaml", []byte(`cebam: 1
method: rmpi
failures: {stopping: Timeout}
activities:
  query: {correct: {Timeout: 0.01}}
components:
  Shop:
    provides:
      search: {retry: {count: 1, on: Timeout, do: query}}
system: {shop: Shop}
usage:
  visitors: {call: shop.search}
`), rmpi.ReadOptions{})
	if model == nil {
		log.Fatal(found)
	}
	p, err := model.Predict(context.Background(), rmpi.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\n", p.Reliability)
	// Output: 0.9999
}
