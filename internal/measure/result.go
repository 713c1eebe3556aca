package measure

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/srn/ctmc"
)

// Name is a measure, by its key in JSON.
type Name string

// The measures.
const (
	Unreliability        Name = "unreliability"
	MTTF                 Name = "mttf"
	Unavailability       Name = "unavailability"
	SteadyUnavailability Name = "steadyUnavailability"
	FailureModes         Name = "failureModes"
	FirstCause           Name = "firstCause"
)

// All lists the measures of an analysis.
var All = []Name{Unreliability, MTTF, Unavailability, SteadyUnavailability, FailureModes, FirstCause}

// AllNames is [All] as text.
func AllNames() []string {
	names := make([]string, len(All))
	for i, name := range All {
		names[i] = string(name)
	}
	return names
}

// ParseName finds a measure, ignoring case.
func ParseName(text string) (Name, error) {
	names := AllNames()
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(text)) }); i >= 0 {
		return All[i], nil
	}
	return "", fmt.Errorf("there is no measure %q; %s", text, spell.Cure(text, names, "choose among "+strings.Join(names, ", ")))
}

// Duration is a mean time in seconds. It is +Inf, and null in JSON, for something that may never happen.
type Duration float64

// MarshalJSON implements [json.Marshaler].
func (d Duration) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(d), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(d))
}

// Result holds the measures that were asked for. Each list has one value for each of Times.
type Result struct {
	Model string `json:"model"`
	// Method is how the measures were obtained. Any but the exact one makes them Approximate.
	Method      Method `json:"method"`
	Approximate bool   `json:"approximate"`
	// States counts the tangible markings of the largest chain solved.
	States               int                  `json:"states"`
	Times                []float64            `json:"times"`
	Unreliability        []float64            `json:"unreliability,omitzero"`
	MTTF                 *Duration            `json:"mttf,omitzero"`
	Unavailability       []float64            `json:"unavailability,omitzero"`
	SteadyUnavailability *float64             `json:"steadyUnavailability,omitzero"`
	FailureModes         map[string][]float64 `json:"failureModes,omitzero"`
	// SteadyFailureModes is the long-run probability of each failure mode.
	SteadyFailureModes map[string]float64 `json:"steadyFailureModes,omitzero"`
	// FirstCause is the probability that each failure mode or node is the first to bring the system down, by each
	// time, and EventualFirstCause that it ever is.
	FirstCause         map[string][]float64 `json:"firstCause,omitzero"`
	EventualFirstCause map[string]float64   `json:"eventualFirstCause,omitzero"`
	// Sensitivity is there if it was asked for, and the measure is neither 0 nor infinite.
	Sensitivity *Sensitivity `json:"sensitivity,omitzero"`
	// Reduction is there for the method Reduce.
	Reduction *Reduction `json:"reduction,omitzero"`
	// Overflow lists the queues that can fill.
	Overflow   []Overflow        `json:"overflow,omitzero"`
	Parameters map[string]string `json:"parameters,omitzero"`
	// Estimates has the confidence interval of each value of a simulation.
	Estimates Estimates `json:"estimates,omitzero"`
	// Solvers says how each group of measures was obtained.
	Solvers []Solver `json:"solvers"`
}

// Overflow is the probability that a pool or path is full, and so drops the next message.
type Overflow struct {
	Queue    string `json:"queue"`
	Capacity int    `json:"capacity"`
	// TurnsAway is set where the probability is also the share of an open workload that is turned away.
	TurnsAway bool      `json:"turnsAway"`
	Full      []float64 `json:"full"`
	Steady    *float64  `json:"steady,omitzero"`
	// whileUp is the largest probability that it is full while the system is up, given that it is.
	whileUp float64
}

// Solver is the report of one solution.
type Solver struct {
	Measure Name `json:"measure"`
	States  int  `json:"states"`
	ctmc.Report
}
