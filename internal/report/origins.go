package report

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/cebam/cebam/internal/measure"
)

// addFirstCauses ranks them by the last time asked for or, with none, in the end.
func (d *Document) addFirstCauses(r *measure.Result) {
	table := Table{Header: []string{"first cause", "ever"}}
	when, probabilities, last := "ever", r.EventualFirstCause, len(r.Times)-1
	if last >= 0 {
		when, probabilities = "by "+Moment(r.Times[last]), map[string]float64{}
		for name, curve := range r.FirstCause {
			probabilities[name] = curve[last]
		}
		table.Header = []string{"first cause", when, "share", "ever"}
	}
	var total float64
	for _, p := range slices.Sorted(maps.Values(probabilities)) {
		total += p
	}
	if total == 0 {
		return
	}
	chart := Chart{Title: "What brings the system down first, " + when, XLabel: "probability"}
	for _, name := range ranked(probabilities) {
		p, row := probabilities[name], []string{name}
		if last >= 0 {
			row = append(row, Probability(p), Percent(p/total))
		}
		table.Add(append(row, Probability(r.EventualFirstCause[name]))...)
		chart.Bars = append(chart.Bars, Bar{name, p, Probability(p)})
	}
	d.Tables, d.Charts = append(d.Tables, table), append(d.Charts, chart)
}

func (d *Document) addSensitivity(s *measure.Sensitivity) {
	if s == nil {
		return
	}
	name, value := string(s.Measure), Probability(s.Value)
	if s.Time > 0 {
		name += " at " + Moment(s.Time)
	} else if s.Measure == measure.MTTF {
		value = Duration(s.Value)
	}
	uncertainty := max(s.Uncertainty, 1e-6)
	table := Table{
		Caption: fmt.Sprintf("Change of %s (%s) in %% when a value rises by 1%%, to within %.0e:", name, value, uncertainty),
		Header:  []string{"elasticity", "parameter", "kind", "value", "element", "where"},
	}
	chart := Chart{Title: "Sensitivity of " + name, XLabel: "elasticity"}
	for _, p := range s.Parameters {
		shown, amount := elasticity(p.Elasticity, uncertainty), Duration(p.Value)
		if p.Kind == "rate" {
			amount = Number(p.Value) + "/s"
		}
		table.Add(shown, p.Name, p.Kind, amount, p.Element, p.String())
		if shown != "0" {
			chart.Bars = append(chart.Bars, Bar{p.Name, p.Elasticity, shown})
		}
	}
	d.Tables = append(d.Tables, table)
	if len(chart.Bars) > 0 {
		d.Charts = append(d.Charts, chart)
	}
}

// elasticity shows up to four decimals, or one digit of a value too small for those.
func elasticity(value, uncertainty float64) string {
	switch size := math.Abs(value); {
	case size <= uncertainty:
		return "0"
	case size < 1e-4:
		return fmt.Sprintf("%+.0e", value)
	}
	return fmt.Sprintf("%+.4f", value)
}
