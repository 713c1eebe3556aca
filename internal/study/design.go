package study

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/sm2srn"
)

// Downtime names the expected time down within the first year. Unlike the steady unavailability, it tells apart
// designs that are never repaired.
const Downtime = "downtime"

const year = 365 * 24 * 3600

// designColumns are the measures of a design, with no time filled in.
var designColumns = []Column{
	{Measure{Name: string(measure.Unreliability), Timed: true}, Probability, true},
	{Measure{Name: string(measure.MTTF)}, Seconds, false},
	{Measure{Name: string(measure.Unavailability), Timed: true}, Probability, true},
	{Measure{Name: string(measure.SteadyUnavailability)}, Probability, true},
	{Measure{Name: Downtime}, Seconds, true},
}

// Design is a UML design that is solved exactly.
type Design struct {
	// Source is nil if the files could not be read.
	Source *pipeline.Design
	// Findings are those of reading, which every outcome repeats.
	Findings diag.List
	Options  pipeline.Options
}

// ReadDesign reads the files of one model.
func ReadDesign(files []string, opts pipeline.Options) Design {
	source, found := pipeline.Read(files)
	return Design{source, found, opts}
}

// Defaults implements [Subject].
func (Design) Defaults(times []float64) []Measure {
	return append(At(string(measure.Unreliability), times), Measure{Name: string(measure.MTTF)}, Measure{Name: Downtime})
}

// DesignMeasures names what can be asked of a design.
func DesignMeasures() (names []string) {
	for _, c := range designColumns {
		names = append(names, c.Name)
	}
	return names
}

// Column implements [Subject].
func (Design) Column(m Measure) (Column, error) {
	for _, c := range designColumns {
		switch {
		case !strings.EqualFold(c.Name, m.Name):
		case c.Timed && !m.Timed:
			return c, fmt.Errorf("%s needs a time, as in %[1]s@24h", c.Name)
		case m.Timed && !c.Timed:
			return c, fmt.Errorf("%s takes no time; leave out the @", c.Name)
		default:
			c.Time = m.Time
			return c, nil
		}
	}
	return Column{}, unknownMeasure(m, DesignMeasures())
}

func unknownMeasure(m Measure, names []string) error {
	return fmt.Errorf("there is no measure %q; %s", m.Name, spell.Cure(m.Name, names, "choose among "+strings.Join(names, ", ")))
}

// Evaluate implements [Subject].
func (d Design) Evaluate(ctx context.Context, r Request) Outcome {
	o := Outcome{Findings: d.Findings}
	if d.Source == nil {
		return o
	}
	d.Options.Set = merged(d.Options.Set, r.Set)
	derivation, found := d.Source.Derive(d.Options)
	if o.Findings = slices.Concat(o.Findings, found); o.Findings.HasErrors() {
		return o
	}
	found, err := r.screenings.screen(ctx, derivation, r.Limits)
	if err != nil {
		return o.failed(err, derivation.Net)
	}
	if o.Findings = append(o.Findings, found...); o.Findings.HasErrors() {
		return o
	}
	opts := measure.Options{Limits: r.Limits}
	// An empty list would ask for everything, so downtime alone goes with the cheapest measure.
	if !slices.ContainsFunc(r.Columns, func(c Column) bool { return c.Name != Downtime }) {
		opts.Only = []measure.Name{measure.MTTF}
	}
	include(&opts, r.Columns)
	result, found, err := measure.Analyze(ctx, derivation, opts)
	if err != nil {
		return o.failed(err, derivation.Net)
	}
	read := ReadAnalysis(ctx, derivation, result, r)
	read.Findings = slices.Concat(o.Findings, found, read.Findings)
	return read
}

func merged(base, over map[string]string) map[string]string {
	set := map[string]string{}
	maps.Copy(set, base)
	maps.Copy(set, over)
	return set
}

// ExtendAnalysis adds to an analysis the times and measures that [ReadAnalysis] will need.
func ExtendAnalysis(opts *measure.Options, columns []Column) {
	everything := len(opts.Only) == 0
	if include(opts, columns); everything {
		opts.Only = nil
	}
}

func include(opts *measure.Options, columns []Column) {
	for _, c := range columns {
		if c.Name != Downtime {
			opts.Only = append(opts.Only, measure.Name(c.Name))
		}
	}
	opts.Times = withTimes(opts.Times, columns)
}

// withTimes adds the times of the columns, and keeps a rising list rising.
func withTimes(times []float64, columns []Column) []float64 {
	times = slices.Clone(times)
	for _, c := range columns {
		if c.Timed && !slices.Contains(times, c.Time) {
			i, _ := slices.BinarySearch(times, c.Time)
			times = slices.Insert(times, i, c.Time)
		}
	}
	return times
}

// ReadAnalysis takes the columns of a request from an analysis, and computes the downtime if that is among them.
func ReadAnalysis(ctx context.Context, d *sm2srn.Derivation, result *measure.Result, r Request) Outcome {
	o := Outcome{States: result.States, Approximate: result.Approximate, Values: make([]*Value, len(r.Columns))}
	worst := worstError(result.Solvers)
	for i, c := range r.Columns {
		// A point at the time 0 stands for the last time, so the times are cut to end with that of the column.
		upTo := *result
		upTo.Times = result.Times[:slices.Index(result.Times, c.Time)+1]
		amount, computed := upTo.Value(measure.Point{Name: measure.Name(c.Name)})
		estimate, simulated := result.Estimates.Find(measure.Name(c.Name), "", c.Time)
		switch {
		case c.Name == Downtime:
			o.Values[i] = o.downtime(ctx, d, r.Limits)
		case simulated:
			o.Values[i] = estimatedValue(estimate)
		case computed:
			o.Values[i] = newValue(amount, worst)
		}
	}
	return o
}

// downtime needs the whole chain, which may be out of reach when the other measures are not. It then only warns.
func (o *Outcome) downtime(ctx context.Context, d *sm2srn.Derivation, limits measure.Limits) *Value {
	seconds, report, err := measure.Downtime(ctx, d, year, limits)
	if err == nil {
		return newValue(seconds, report.Error)
	}
	for _, found := range o.explain(err, d.Net) {
		found.Severity, found.Message = diag.Warning, "the downtime is not given: "+found.Message
		o.Findings = append(o.Findings, found)
	}
	return nil
}
