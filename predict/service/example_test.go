package service_test

import (
	"context"
	"fmt"

	"github.com/cebam/cebam/predict/service"
)

func ExampleFit() {
	tests := []service.Point{{Rate: 2, Time: 0.125}, {Rate: 5, Time: 0.2}, {Rate: 6, Time: 0.25}, {Rate: 8, Time: 0.5}}
	model, err := service.Fit(context.Background(), service.MM1, tests, service.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("saturates at %.1f/s; takes %.2f s at 9/s, and %v at 11/s\n", model.Saturation, model.Time(9), model.Time(11))
	// Output: saturates at 10.0/s; takes 1.00 s at 9/s, and +Inf at 11/s
}
