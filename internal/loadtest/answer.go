package loadtest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/service"
)

// Answer is the response time at one load.
type Answer struct {
	Rate         float64 `json:"rate"`
	Extrapolated bool    `json:"extrapolated"`
	// Prediction is that of the chosen model, but unstable from the estimate's saturation on.
	// It names no model if none can be trusted.
	Prediction
	All []Prediction `json:"models"`
}

// Prediction is what a model says. Time is infinite if it is unstable or gives no positive time.
type Prediction struct {
	Kind     service.Kind `json:"model,omitempty"`
	Time     Amount       `json:"time"`
	Unstable bool         `json:"unstable"`
}

// tolerableMiss is the relative error at the nearest load test from which an answer gets a warning.
const tolerableMiss = 0.1

// At answers by the wanted model or, if that is empty, by the sound one that validates best.
func (e *Estimate) At(rate float64, wanted service.Kind) (*Answer, diag.List) {
	a := &Answer{Rate: rate, Extrapolated: !covers(e.Points, rate), Prediction: Prediction{Kind: wanted, Time: Amount(math.Inf(1))}}
	var chosen *Fit
	for i, fit := range e.Fits {
		p := e.predict(fit, rate)
		a.All = append(a.All, p)
		if fit.Kind == wanted || wanted == "" && e.suits(fit, p, rate) && (chosen == nil || a.prefers(fit, *chosen)) {
			chosen, a.Prediction = &e.Fits[i], p
		}
	}
	if rate >= float64(e.Saturation) {
		a.Prediction = Prediction{Kind: e.SaturationBy, Time: Amount(math.Inf(1)), Unstable: true}
	}
	if !a.Time.Finite() {
		return a, nil
	}
	return a, e.doubts(a, chosen)
}

// predict lends the estimate's saturation to a model that has no sound one of its own.
func (e *Estimate) predict(fit Fit, rate float64) Prediction {
	p, saturation := Prediction{Kind: fit.Kind, Time: Amount(math.Inf(1))}, fit.Saturation
	if fit.Model == nil {
		return p
	}
	if fit.Flaw != "" || !saturation.Finite() {
		saturation = min(saturation, e.Saturation)
	}
	p.Unstable = rate >= float64(saturation)
	if time := fit.Model.Time(rate); !p.Unstable && time > 0 {
		p.Time = Amount(time)
	}
	return p
}

// suits trusts only a model that saturates above the measured rates.
func (e *Estimate) suits(fit Fit, p Prediction, rate float64) bool {
	above := rate > e.Points[0].Rate && !covers(e.Points, rate)
	return fit.Flaw == "" && p.Time.Finite() && (!above || fit.Saturation.Finite())
}

// prefers falls back on interpolation where extrapolation cannot decide, as between two models that were unstable in it.
func (a *Answer) prefers(fit, other Fit) bool {
	if own, others := fit.Extrapolation.score(), other.Extrapolation.score(); a.Extrapolated && own != others {
		return own < others
	}
	return fit.Interpolation.score() < other.Interpolation.score()
}

func (v *Validation) score() Amount {
	if v == nil {
		return Amount(math.Inf(1))
	}
	return v.MeanAbsolute
}

func (e *Estimate) doubts(a *Answer, fit *Fit) (found diag.List) {
	if a.Extrapolated {
		found = e.warning(fmt.Sprintf("the time at %.6g/s is extrapolated: the load tests cover %.6g/s to %.6g/s",
			a.Rate, e.Points[0].Rate, e.Points[len(e.Points)-1].Rate), "measure at this load too")
	}
	const cure = "compare the curves in --report, and choose another with --model"
	if fit.Flaw != "" {
		found = append(found, e.warning(fmt.Sprintf("the model %s is degenerate: %s", fit.Kind, fit.Flaw), cure)...)
	}
	nearest := slices.MinFunc(e.Points, func(p, q service.Point) int { return cmp.Compare(math.Abs(p.Rate-a.Rate), math.Abs(q.Rate-a.Rate)) })
	if miss := math.Abs(fit.Model.Time(nearest.Rate)/nearest.Time - 1); miss > tolerableMiss {
		found = append(found, e.warning(fmt.Sprintf("the model %s misses the nearest load test, at %.6g/s, by %.0f%%", fit.Kind, nearest.Rate, 100*miss), cure)...)
	}
	return found
}

// Annotation is an annotation file that makes the response time the demand of an activity.
func (a *Answer) Annotation(activity string) ([]byte, error) {
	switch {
	case a.Unstable:
		return nil, fmt.Errorf("the service is unstable at %.6g/s by the model %s, so it has no response time to write; give a lower --load", a.Rate, a.Kind)
	case !a.Time.Finite():
		return nil, errors.New("there is no response time to write at this load; give a --load among the measured rates, or choose another --model")
	}
	type step struct {
		Demand yamltext.Text `yaml:"demand"`
	}
	var file struct {
		Annotate yamltext.Map[step] `yaml:"annotate"`
	}
	file.Annotate.Add(activity, step{yamltext.Text{Value: fmt.Sprintf("%.6g s", a.Time)}})
	origin := fmt.Sprintf("# The mean response time at %.6g/s, by the model %s", a.Rate, a.Kind)
	if a.Extrapolated {
		origin += ", extrapolated"
	}
	return append([]byte(origin+".\n"), yamltext.Encode(file)...), nil
}
