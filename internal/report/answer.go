package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/measure"
)

// analysisAnswer says the main measures in a sentence, to three digits.
func analysisAnswer(r *measure.Result) string {
	var clauses []string
	if len(r.Times) > 0 {
		last := slices.Index(r.Times, slices.Max(r.Times))
		if r.Unreliability != nil {
			clauses = append(clauses, fmt.Sprintf("fails within %s with probability %s", Moment(r.Times[last]), roughProbability(r.Unreliability[last])))
		} else if r.Unavailability != nil {
			clauses = append(clauses, fmt.Sprintf("is down at %s with probability %s", Moment(r.Times[last]), roughProbability(r.Unavailability[last])))
		}
	}
	if r.MTTF != nil && math.IsInf(float64(*r.MTTF), 1) {
		clauses = append(clauses, "may never go down")
	} else if r.MTTF != nil {
		clauses = append(clauses, "has a mean time to failure of "+roughDuration(float64(*r.MTTF)))
	}
	if steady := r.SteadyUnavailability; steady != nil && *steady > staysDown {
		clauses = append(clauses, "in the end stays down")
	} else if steady != nil {
		clauses = append(clauses, "in the long run is down for "+roughDuration(*steady*year)+" a year")
	}
	last := len(clauses) - 1
	if last < 0 {
		return ""
	}
	if last > 0 {
		clauses = []string{strings.Join(clauses[:last], ", "), clauses[last]}
	}
	return cmp.Or(r.Model, "The system") + " " + strings.Join(clauses, " and ") + "."
}

// roughProbability never rounds up to certainty.
func roughProbability(p float64) string {
	if p >= 0.9995 && p < 1 {
		return "above 0.999"
	}
	return fmt.Sprintf("%.3g", p)
}

func roughDuration(seconds float64) string {
	unit, size := TimeUnit(seconds)
	if seconds >= 999.5*size {
		return fmt.Sprintf("%.6g %s", math.Round(seconds/size), unit)
	}
	return fmt.Sprintf("%.3g %s", seconds/size, unit)
}

// Curves draws the measures of a result over its times.
func Curves(r *measure.Result) Chart {
	chart := Chart{Title: "Probability of failure over time", XLabel: "time", YLabel: "probability", Time: true}
	if r.Unreliability != nil {
		chart.Series = append(chart.Series, Series{Name: "unreliability: has failed by then", X: r.Times, Y: r.Unreliability})
	}
	if r.Unavailability != nil {
		chart.Series = append(chart.Series, Series{Name: "unavailability: is down then", X: r.Times, Y: r.Unavailability})
	}
	// Times that crowd towards zero were chosen for a logarithmic axis.
	if sorted := slices.Sorted(slices.Values(r.Times)); len(sorted) > 2 {
		chart.LogX = sorted[len(sorted)/2] < sorted[len(sorted)-1]/10
	}
	return chart
}

// failureRanking draws the failure modes as bars.
func failureRanking(r *measure.Result) Chart {
	when, probabilities, _ := rankedMoment(r)
	chart := Chart{Title: "Failure modes", XLabel: "probability " + when}
	for _, name := range ranked(probabilities) {
		chart.Bars = append(chart.Bars, Bar{name, probabilities[name], Probability(probabilities[name])})
	}
	return chart
}
