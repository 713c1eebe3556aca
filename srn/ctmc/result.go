package ctmc

import "fmt"

// Options tune a solver. The zero value is ready to use.
type Options struct {
	// Tolerance is the relative error allowed on each value; 0 means 1e-8.
	Tolerance float64
	// Progress, if set, is told how much of a stage is done, from 0 to 1.
	Progress func(stage string, fraction float64)
}

// Report says how a result was obtained.
type Report struct {
	Method string `json:"method"`
	// Work is a phrase for people, such as "412 steps".
	Work string `json:"work"`
	// Error estimates the largest relative error of any value.
	Error float64 `json:"relativeError"`
}

// Curves holds expected rewards over time.
type Curves struct {
	// Values is indexed by reward, then by time, both in the order asked.
	Values [][]float64
	Report Report
}

// Limits holds expected rewards in the long run.
type Limits struct {
	Values []float64
	Report Report
}

// Passage describes the time until a set of states is first entered.
type Passage struct {
	// Mean is +Inf if the set may never be entered.
	Mean float64
	// Probability is the chance that the set is ever entered.
	Probability float64
	Report      Report
}

// ToleranceError says that no method could vouch for the accuracy asked.
type ToleranceError struct {
	// Method is the one that came closest.
	Method string
	// Reached is its estimated relative error, +Inf if it has no estimate.
	Reached   float64
	Tolerance float64
}

// Error implements error.
func (e *ToleranceError) Error() string {
	if e.Reached < 1 {
		return fmt.Sprintf("%s reached a relative error of %.1e, not the %.1e required", e.Method, e.Reached, e.Tolerance)
	}
	return fmt.Sprintf("%s could not reach the relative error of %.1e required", e.Method, e.Tolerance)
}
