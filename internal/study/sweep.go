package study

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/series"
	"github.com/cebam/cebam/srn/reach"
)

// maxPoints bounds a grid, so that a slip in a range is refused at once.
const maxPoints = 100_000

// Axis is a parameter with the values that it takes.
type Axis struct {
	Name string `json:"name"`
	series.Series
}

// Grid is every combination of the values of its axes. They are numbered from 0, and the last axis moves fastest.
type Grid []Axis

// Add reads the values of a further axis.
func (g *Grid) Add(name, text string) error {
	if slices.ContainsFunc(*g, func(a Axis) bool { return a.Name == name }) {
		return fmt.Errorf("%s is given twice", name)
	}
	values, err := series.Values(text)
	if err != nil {
		return err
	}
	if points := int64(g.Len()) * int64(len(values.Texts)); points > maxPoints {
		return fmt.Errorf("with %s the grid has %d points, and a sweep takes at most %d; take larger steps", name, points, maxPoints)
	}
	*g = append(*g, Axis{name, values})
	return nil
}

// Len is the number of points.
func (g Grid) Len() int {
	count := 1
	for _, axis := range g {
		count *= len(axis.Texts)
	}
	return count
}

// Position gives, for each axis, the index of the value that it has at a point.
func (g Grid) Position(point int) []int {
	position := make([]int, len(g))
	for i, axis := range slices.Backward(g) {
		point, position[i] = point/len(axis.Texts), point%len(axis.Texts)
	}
	return position
}

// Assignments gives NAME=VALUE for each axis at a point.
func (g Grid) Assignments(point int) []string {
	texts := make([]string, len(g))
	for i, value := range g.Position(point) {
		texts[i] = g[i].Name + "=" + g[i].Texts[value]
	}
	return texts
}

func (g Grid) set(point int) map[string]string {
	set := map[string]string{}
	for i, value := range g.Position(point) {
		set[g[i].Name] = g[i].Texts[value]
	}
	return set
}

// Point is one combination of values with its results.
type Point struct {
	Index int               `json:"index"`
	Set   map[string]string `json:"set"`
	Outcome
	Checks []Check `json:"goals,omitzero"`
}

// Sweep is a subject's measures over a grid.
type Sweep struct {
	Grid    Grid     `json:"axes"`
	Columns []Column `json:"columns"`
	Goals   []Goal   `json:"goals,omitzero"`
	// Points are in the order of their indices.
	Points []Point `json:"points"`
}

// NewSweep lists the points of a grid, without results. A caller that wants only some removes the others.
func NewSweep(grid Grid, columns []Column, goals []Goal) *Sweep {
	s := &Sweep{Grid: grid, Columns: columns, Goals: goals, Points: make([]Point, grid.Len())}
	for i := range s.Points {
		s.Points[i] = Point{Index: i, Set: grid.set(i)}
	}
	return s
}

// Run evaluates the points. The result of one does not depend on which others there are.
func (s *Sweep) Run(ctx context.Context, subject Subject, limits measure.Limits) error {
	limits.Spaces = &reach.Cache{}
	screened := &screenings{}
	outcomes, err := evaluateAll(ctx, len(s.Points), limits, func(i int, limits measure.Limits) Outcome {
		return subject.Evaluate(ctx, Request{s.Points[i].Set, s.Columns, limits, screened})
	})
	for i, o := range outcomes {
		s.Points[i].Outcome, s.Points[i].Checks = o, Judge(s.Goals, s.Columns, o)
	}
	return err
}

// Meeting counts the points that meet every goal.
func (s *Sweep) Meeting() (count int) {
	for _, p := range s.Points {
		if AllMet(p.Checks) {
			count++
		}
	}
	return count
}

// Findings gives each finding once. One that not every point has alike says where it first arose.
func (s *Sweep) Findings() diag.List {
	type kind struct {
		code, element string
		severity      diag.Severity
	}
	// The first point with a kind of finding speaks for the later ones, whose messages differ only in numbers.
	firstPoint, repeats := map[kind]int{}, map[string]int{}
	for _, p := range s.Points {
		for _, d := range p.Findings {
			if _, seen := firstPoint[kind{d.Code, d.Element, d.Severity}]; !seen {
				firstPoint[kind{d.Code, d.Element, d.Severity}] = p.Index
			}
			repeats[d.String()]++
		}
	}
	var found diag.List
	for _, p := range s.Points {
		for _, d := range p.Findings {
			if firstPoint[kind{d.Code, d.Element, d.Severity}] != p.Index {
				continue
			}
			if repeats[d.String()] < len(s.Points) {
				d.Message = "first at " + strings.Join(s.Grid.Assignments(p.Index), ", ") + ": " + d.Message
			}
			found = append(found, d)
		}
	}
	return found
}
