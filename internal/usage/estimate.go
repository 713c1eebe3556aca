package usage

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/predict/profile"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/yaml"
)

// Options says what to learn, and how to read the log.
type Options struct {
	profile.LearnOptions
	Model     system.Options
	Component string
	// Events are the kinds of step that are logged, or none to tell them from the log. Silent names exceptions.
	Events, Silent []string
}

// Result has an estimate for each of the design's decisions.
type Result struct {
	Component string   `json:"component"`
	Traces    int      `json:"traces"`
	Events    []string `json:"events"`
	profile.Profile

	woven         *uml.Model
	probabilities map[*uml.Transition]float64
}

// Estimate learns from a log. The result is nil if there are errors.
func Estimate(ctx context.Context, files []string, log string, opts Options) (*Result, diag.List, error) {
	design, found := pipeline.Read(files)
	data, more := pipeline.ReadFile(log)
	var traces []profile.Trace
	if more == nil {
		traces, more = profile.ReadLog(log, data)
	}
	if found = append(found, more...); found.HasErrors() {
		return nil, found, nil
	}
	woven, more := design.Weave()
	if found = append(found, more...); found.HasErrors() {
		return nil, found, nil
	}
	w, more, err := unfold(woven, opts)
	if found = append(found, more...); err != nil || found.HasErrors() {
		return nil, found, err
	}
	kinds, silent, err := w.vocabulary(traces, opts)
	if err != nil {
		return nil, found, err
	}
	learnt, more, err := profile.Learn(ctx, w.machine(kinds, silent), traces, opts.LearnOptions)
	if found = append(found, more...); err != nil || learnt == nil {
		return nil, found, err
	}
	r := &Result{Component: w.owner, Traces: len(traces), Events: kinds, Profile: *learnt, woven: woven}
	r.keepOwn(&w.decisions)
	return r, append(found, r.lostRests()...), nil
}

// lostRests warns where a derivation will take the written probabilities to add up to 1, though they do not.
func (r *Result) lostRests() diag.List {
	var found diag.List
	for _, e := range r.Estimates {
		if rest := e.Branches[len(e.Branches)-1]; e.Known && rest.Name == reserved.NoBranch && rest.Count >= 0.5 && rest.Probability <= system.LeastRest {
			found = append(found, diag.Diagnostic{
				Code: "input.ignored", Severity: diag.Warning, Element: e.Name, Cure: "draw that case as a transition with the guard else",
				Message: fmt.Sprintf("at %s no guard holds with probability %.3g, which an analysis takes for rounding", e.Name, rest.Probability),
			})
		}
	}
	return found
}

// obstacles leaves out the numbers that the design lacks, which are what the user is working towards.
func obstacles(found diag.List, woven *uml.Model) diag.List {
	needsParameters := slices.ContainsFunc(woven.Elements(), func(e *uml.Element) bool {
		return strings.Contains(strings.Join(annotation.ProbabilityTexts(e), ""), "$")
	})
	return slices.DeleteFunc(found, func(d diag.Diagnostic) bool {
		return d.Severity != diag.Error || d.Code == "guideline.probability" || strings.HasPrefix(d.Code, "guideline.missing-") ||
			d.Code == "input.unset-parameter" && !needsParameters
	})
}

// unfold walks the machine of the component that wrote the log.
func unfold(woven *uml.Model, opts Options) (*walker, diag.List, error) {
	resolved, found := system.Resolve(woven, opts.Model)
	found = obstacles(found, woven)
	var names []string
	var chosen []*walker
	for _, instance := range resolved.Instances {
		m := instance.Machine
		if m == nil || slices.Contains(names, m.Name) {
			continue
		}
		if names = append(names, m.Name); opts.Component != "" && !strings.EqualFold(opts.Component, m.Name) {
			continue
		}
		if instance.Broken && len(found) > 0 {
			return nil, found, nil
		}
		source := woven.Machines[slices.IndexFunc(woven.Machines, func(s *uml.StateMachine) bool { return &s.Element == m.Element })]
		if w := walk(m, source); slices.ContainsFunc(w.all, func(d profile.Decision) bool { return !d.Incidental }) {
			chosen = append(chosen, w)
		}
	}
	if slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Family() == "input" && d.Code != "input.unsupported" }) {
		return nil, found, nil
	}
	w, err := only(chosen, names, opts.Component)
	if err != nil {
		return nil, nil, err
	}
	return w, w.found, nil
}

func only(chosen []*walker, names []string, asked string) (*walker, error) {
	switch choose := "choose among " + strings.Join(names, ", "); {
	case len(chosen) > 1:
		return nil, fmt.Errorf("several components have branches; with --component, %s", choose)
	case asked != "" && !slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, asked) }):
		return nil, fmt.Errorf("there is no component %q; %s", asked, spell.Cure(asked, names, choose))
	case len(chosen) == 0:
		return nil, errors.New("there is nothing to learn: no choice, guard or rival transition was found")
	case len(chosen[0].moves) > mostMoves:
		return nil, fmt.Errorf("%s has more than %d steps; make components of its independent regions", chosen[0].owner, mostMoves)
	}
	return chosen[0], nil
}

// keepOwn drops the incidental estimates, and notes the probabilities that are fit to write.
func (r *Result) keepOwn(ds *decisions) {
	all := r.Estimates
	r.Estimates, r.probabilities = nil, map[*uml.Transition]float64{}
	for i, group := range ds.transitions {
		if ds.all[i].Incidental {
			continue
		}
		r.Estimates = append(r.Estimates, all[i])
		for b, t := range group {
			if all[i].Known {
				r.probabilities[t] = all[i].Branches[b].Probability
			}
		}
	}
}

// Write writes the annotation file.
func (r *Result) Write(w io.Writer) error {
	return yaml.WriteProbabilities(w, r.woven, r.probabilities)
}
