package bridge

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/predict/propagation"
	"github.com/cebam/cebam/sm2srn"
)

// Comment heads a file written from a graph.
const Comment = `Derived from a design: transfers from its throughputs, failure probabilities from its fault races.
Recoveries and node failures are not counted. Each propagation probability is 1, so that nothing is masked: edit them.`

// noise is the share of a flow below which a difference is the solver's error.
const noise = 1e-7

// flows is how often control goes into, between and out of the instances.
type flows struct {
	instances []*system.Instance
	start     []float64
	between   [][]float64
	end       []float64
	// logSuccess sums the logarithm of the probability of success over all activities run, and detours counts the
	// ordinary transitions into erroneous states.
	logSuccess, detours []float64
}

// Graph returns the component graph of a design's scenario.
func Graph(ctx context.Context, d *sm2srn.Derivation, limits measure.Limits) (*propagation.Model, diag.List, error) {
	counts, err := throughputs(ctx, d, isCounted, limits)
	if err != nil {
		return nil, nil, err
	}
	f := newFlows(legend.Of(d).System.Instances)
	for i, e := range legend.Of(d).Events {
		if isCounted(e) {
			f.add(e, counts[i])
		}
	}
	if sum(f.start) == 0 {
		return nil, nil, errors.New("no workload drives the design in the long run, so there is no request to follow")
	}
	found := f.balance()
	return f.graph(d.Net.Name), found, nil
}

func isDetour(e legend.Event) bool {
	if e.Action != legend.Take || e.Transition.Cause == system.LocalFault || e.Transition.Cause == system.OnNotice {
		return false
	}
	erroneous := func(s *system.State) bool { return s.Kind == system.Error || s.Kind == system.Failure }
	return erroneous(e.Transition.Target) && !erroneous(e.Transition.Source)
}

func isCounted(e legend.Event) bool {
	return e.Action == legend.Arrive || e.Action == legend.Travel && e.Kind != system.Notice ||
		e.Action == legend.Finish && e.Activity.Fault != nil || isDetour(e)
}

func newFlows(instances []*system.Instance) *flows {
	row := func() []float64 { return make([]float64, len(instances)) }
	f := &flows{instances: instances, start: row(), end: row(), logSuccess: row(), detours: row()}
	for range instances {
		f.between = append(f.between, row())
	}
	return f
}

func (f *flows) add(e legend.Event, count float64) {
	at := slices.Index(f.instances, e.Instance)
	switch e.Action {
	case legend.Arrive:
		f.start[at] += count
	case legend.Travel:
		f.between[slices.Index(f.instances, e.Link.From.Owner)][slices.Index(f.instances, e.Link.To.Owner)] += count
	case legend.Finish:
		f.logSuccess[at] -= count * math.Log1p(e.Activity.Fault.Delay.Rate()/e.Activity.Demand.Rate())
	default:
		f.detours[at] += count
	}
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

func (f *flows) into(j int) float64 {
	total := f.start[j]
	for _, row := range f.between {
		total += row[j]
	}
	return total
}

// balance ends a run where control comes in and does not go on. Where more goes out than comes in, the design forks,
// which the method cannot. The branches then come one after another: some of those that end return to the fork.
func (f *flows) balance() (found diag.List) {
	forks := make([]float64, len(f.instances))
	for i, instance := range f.instances {
		in, out := f.into(i), sum(f.between[i])
		switch {
		case in > out*(1+noise):
			f.end[i] = in - out
		case out > in*(1+noise):
			forks[i] = out - in
			found = append(found, warning(instance, "starts several branches at once, and the graph takes them one after another",
				"the mean number of visits is kept, but it varies more than in the design"))
		case in == 0 && f.logSuccess[i] != 0:
			found = append(found, warning(instance, "takes part in no request, so its faults are left out", "the graph follows requests only"))
		}
	}
	ending := sum(f.end)
	for i := range f.instances {
		for j, surplus := range forks {
			f.between[i][j] += surplus * f.end[i] / ending
		}
		f.end[i] *= sum(f.start) / ending
	}
	return found
}

func warning(instance *system.Instance, message, cause string) diag.Diagnostic {
	return diag.Diagnostic{
		Code: "input.ignored", Severity: diag.Warning, Element: instance.Name, Position: instance.Element.Pos,
		Message: instance.Name + " " + message, Cause: cause, Cure: "check the graph before you rely on it",
	}
}

func (f *flows) graph(name string) *propagation.Model {
	var visited []int
	for i := range f.instances {
		if f.into(i) > 0 {
			visited = append(visited, i)
		}
	}
	transfers := func(row []float64, end float64) (list []propagation.Transfer) {
		total := sum(row) + end
		for to, i := range visited {
			if row[i] > 0 {
				list = append(list, propagation.Transfer{To: to, Probability: rounded(row[i] / total)})
			}
		}
		if end > 0 {
			list = append(list, propagation.Transfer{To: propagation.End, Probability: rounded(end / total)})
		}
		return list
	}
	model := &propagation.Model{Name: name, Start: transfers(f.start, 0)}
	for _, i := range visited {
		visits := f.into(i)
		failure := -math.Expm1(f.logSuccess[i]/visits + math.Log1p(-min(1, f.detours[i]/visits)))
		model.Components = append(model.Components, propagation.Component{
			Name: f.instances[i].Name, Failure: rounded(failure), Propagation: 1, Next: transfers(f.between[i], f.end[i]),
		})
	}
	return model
}

// rounded keeps twelve digits, so that a half reads as 0.5.
func rounded(p float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(p), 'g', 12, 64), 64)
	return short
}
