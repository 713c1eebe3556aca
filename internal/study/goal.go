package study

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml/vsl"
)

// Goal is a bound on a measure, such as unreliability@24h<0.01.
type Goal struct {
	Text string `json:"text"`
	// Column is the index of the measure among those of the request.
	Column   int     `json:"column"`
	Relation string  `json:"relation"`
	Bound    float64 `json:"bound"`
}

// Verdict says how a value stands to a goal.
type Verdict string

// The verdicts. Only the first lets a build pass.
const (
	Met    Verdict = "met"
	Missed Verdict = "missed"
	// TooClose is for a value within its error estimate of the bound.
	TooClose Verdict = "tooClose"
	// Unknown is for a value that could not be computed.
	Unknown Verdict = "unknown"
)

var goalPattern = regexp.MustCompile(`^(.*\S)\s*([<>]=?)\s*([^<>=]+)$`)

// Require reads goals on a subject, and adds their measures to the request.
func (r *Request) Require(subject Subject, texts []string) ([]Goal, error) {
	var goals []Goal
	for _, text := range texts {
		goal, err := r.parseGoal(subject, strings.TrimSpace(text))
		if err != nil {
			return nil, fmt.Errorf("cannot read the goal %q: %w", text, err)
		}
		goals = append(goals, goal)
	}
	return goals, nil
}

func (r *Request) parseGoal(subject Subject, text string) (Goal, error) {
	match := goalPattern.FindStringSubmatch(text)
	if match == nil {
		return Goal{}, errors.New("write a measure, one of < <= > >=, and a bound, all in quotes: 'unreliability@24h<0.01'")
	}
	column, err := ParseColumn(subject, match[1])
	if err != nil {
		return Goal{}, err
	}
	bound, err := parseBound(match[3], column.Unit)
	return Goal{text, r.Include(column), match[2], bound}, err
}

func parseBound(text string, unit Unit) (float64, error) {
	if unit == Seconds {
		return vsl.Seconds(text)
	}
	bound, err := strconv.ParseFloat(text, 64)
	switch {
	case unit == Probability && (err != nil || !(bound >= 0 && bound <= 1)):
		return 0, fmt.Errorf("%s is not a probability; give a number from 0 to 1", text)
	case err != nil || math.IsNaN(bound) || math.IsInf(bound, 0):
		return 0, fmt.Errorf("%s is not a number", text)
	}
	return bound, nil
}

func (g Goal) holds(amount float64) bool {
	if amount == g.Bound {
		return strings.HasSuffix(g.Relation, "=")
	}
	return amount < g.Bound == strings.HasPrefix(g.Relation, "<")
}

func (g Goal) judge(v *Value) Verdict {
	if v == nil {
		return Unknown
	}
	low, high := g.holds(float64(v.Amount)-v.Error), g.holds(float64(v.Amount)+v.Error)
	switch {
	case low && high:
		return Met
	case low || high:
		return TooClose
	}
	return Missed
}

// Check is a goal with how an outcome stands to it.
type Check struct {
	Goal    string  `json:"goal"`
	Verdict Verdict `json:"verdict"`
	*Value
	Unit Unit `json:"unit"`
}

// Judge checks each goal on an outcome that has those columns.
func Judge(goals []Goal, columns []Column, o Outcome) (checks []Check) {
	for _, g := range goals {
		value := o.Value(g.Column)
		checks = append(checks, Check{g.Text, g.judge(value), value, columns[g.Column].Unit})
	}
	return checks
}

// AllMet reports whether every goal is certainly met.
func AllMet(checks []Check) bool {
	return !slices.ContainsFunc(checks, func(c Check) bool { return c.Verdict != Met })
}
