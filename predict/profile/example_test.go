package profile_test

import (
	"context"
	"fmt"

	"github.com/cebam/cebam/predict/profile"
)

func ExampleRead() {
	const file = `
cebam: 1
method: component
states:
  Idle: {to: Work}
  Work: {to: Idle}
defects:
  overflow: {failure: {Work: 0.25}, recovery: {Idle: 0.5}}
`
	c, found, err := profile.Read(context.Background(), "worker.yaml", []byte(file), profile.ReadOptions{})
	if c == nil {
		fmt.Println(found, err)
		return
	}
	p, err := c.Predict(context.Background(), profile.Options{})
	fmt.Printf("%.4f %v\n", p.Reliability, err)
	// Output: 0.8000 <nil>
}

func ExampleLearn() {
	cache := &profile.Machine{
		States:    1,
		Decisions: []profile.Decision{{Name: "lookup", Branches: []string{"found", "not found"}}},
		Arcs: []profile.Arc{
			{Event: "hit", Outcomes: []profile.Outcome{{Branch: 0}}},
			{Event: "miss", Outcomes: []profile.Outcome{{Branch: 1}}},
		},
	}
	traces, _ := profile.ReadLog("cache.txt", []byte("miss hit hit\nhit\n"))
	learnt, _, _ := profile.Learn(context.Background(), cache, traces, profile.LearnOptions{})
	for _, b := range learnt.Estimates[0].Branches {
		fmt.Printf("%s %.2f %.3f\n", b.Name, b.Probability, *b.Interval)
	}
	// Output:
	// found 0.75 [0.301 0.954]
	// not found 0.25 [0.046 0.699]
}
