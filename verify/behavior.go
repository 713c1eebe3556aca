package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/sm2srn"
)

// Options bounds a search. The zero value runs every check, on up to 20 million markings.
type Options struct {
	MaxStates int
	// MaxMemory, if not 0, bounds the bytes that the graph takes. The checks need about as many again.
	MaxMemory int64
	// Only, if not empty, lists the codes of the checks to run.
	Only []string
	// Progress, if set, is told now and then how many markings have been found.
	Progress func(markings int)
}

func (o Options) wants(code string) bool { return len(o.Only) == 0 || slices.Contains(o.Only, code) }

// Result is what a search found, and how much it covered.
type Result struct {
	Findings diag.List
	// Markings, vanishing ones included, and Firings are those of the largest graph searched.
	Markings, Firings int
	// Complete is false if something was left unchecked. Findings are certain even then, but there may be more.
	Complete bool
}

func (r *Result) cover(g *graph) {
	if g.Len() > r.Markings {
		r.Markings, r.Firings = g.Len(), g.countFirings()
	}
}

// leaveUnchecked says what the verdict does not cover.
func (r *Result) leaveUnchecked(d diag.Diagnostic) {
	d.Code, d.Severity = "behavior.incomplete", diag.Warning
	r.Findings, r.Complete = append(r.Findings, d), false
}

func (r *Result) hitLimit(g *graph, what string) {
	r.leaveUnchecked(diag.Diagnostic{
		Element: g.net.Name, Message: fmt.Sprintf("%s was checked only in part", what),
		Cause: fmt.Sprintf("the search stopped at %d markings; every run of up to %d firing(s) is covered", g.Len(), len(g.Path(min(g.Expanded, g.Len()-1)))),
		Cure:  "run verify with a higher --max-states or --max-memory, or with a smaller population or capacity",
	})
}

// behaviorCheck searches the graph of a derived net.
type behaviorCheck struct {
	code string
	doc  string
	// withFaults chooses the whole graph, rather than that of normal behaviour.
	withFaults bool
	// applies, if set, saves the search where the check can find nothing.
	applies func(*legend.Legend) bool
	run     func(*behaviorPass)
}

var behaviorChecks = []behaviorCheck{timelessTrap, deadlock, protocolOrder, unbounded, trapAfterFault, blockedAfterFailure, deadTransition}

type behaviorPass struct {
	*graph
	result     *Result
	ctx        context.Context
	derivation *sm2srn.Derivation
	legend     *legend.Legend
	code       string
}

func (p *behaviorPass) report(d diag.Diagnostic) {
	d.Code = p.code
	p.result.Findings = append(p.result.Findings, d)
}

// Behavior searches the state space of a design: first without faults and then, if nothing is wrong so far, with
// them. Given a design with errors, it checks only what those errors do not distort.
func Behavior(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Result, error) {
	result := &Result{Complete: true}
	structure := Structure(d)
	if legend.Of(d).Net == nil || misroutes(legend.Of(d).System, structure) {
		result.Complete = false
		return result, nil
	}
	for _, withFaults := range []bool{false, true} {
		if withFaults && (d.Net == nil || structure.HasErrors() || result.Findings.HasErrors()) {
			result.Complete = false
			break
		}
		pass := &behaviorPass{result: result, ctx: ctx, derivation: d, legend: legend.Of(d)}
		if err := pass.runChecks(withFaults, opts); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// misroutes reports whether a request is lost for a reason that the structure checks have given already.
func misroutes(sys *system.System, structure diag.List) bool {
	return slices.ContainsFunc(structure, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Error && (d.Code == unsentCall.code || d.Code == unprovidedService.code)
	}) || slices.ContainsFunc(sys.Links, func(link *system.Link) bool {
		return link.Kind == system.Request && !link.To.Owner.Machine.Takes().Has(link.Message)
	})
}

func (p *behaviorPass) runChecks(withFaults bool, opts Options) (err error) {
	for _, check := range behaviorChecks {
		if check.withFaults != withFaults || !opts.wants(check.code) || check.applies != nil && !check.applies(p.legend) {
			continue
		}
		if p.graph == nil {
			if err := p.explore(withFaults, opts); err != nil {
				return err
			}
		}
		p.code = check.code
		check.run(p)
		if err := p.ctx.Err(); err != nil {
			return err
		}
		// Time stands still in a trap, so everything else would seem stuck too.
		if slices.ContainsFunc(p.result.Findings, func(d diag.Diagnostic) bool { return d.Code == timelessTrap.code }) {
			p.result.Complete = false
			break
		}
	}
	return nil
}

func (p *behaviorPass) explore(withFaults bool, opts Options) (err error) {
	what, disabled := "the behaviour after faults", []bool(nil)
	if !withFaults {
		what = "the normal behaviour"
		// An ordinary transition may lead into an erroneous state. The search then goes no further with that instance.
		disabled = p.events(func(e legend.Event) bool {
			return e.IsFault() || e.Action == legend.Take && (e.Transition.Cause == system.Propagation || e.Transition.Cause == system.Recovery)
		})
	}
	if p.graph, err = walk(p.ctx, p.legend.Net, disabled, opts); err != nil {
		return err
	}
	p.result.cover(p.graph)
	if !p.Complete {
		p.result.hitLimit(p.graph, what)
	}
	return nil
}

// events marks the transitions of the net whose meaning passes a test.
func (p *behaviorPass) events(test func(legend.Event) bool) []bool {
	marks := make([]bool, len(p.legend.Events))
	for i, e := range p.legend.Events {
		marks[i] = test(e)
	}
	return marks
}

// places lists those whose meaning passes a test.
func (p *behaviorPass) places(test func(legend.Place) bool) []int {
	var places []int
	for i, place := range p.legend.Places {
		if test(place) {
			places = append(places, i)
		}
	}
	return places
}

// erroneous marks the markings in which an instance is in an error state or a failure mode.
func (p *behaviorPass) erroneous() []bool {
	places := p.places(func(place legend.Place) bool { return place.Role == legend.Erring || place.Role == legend.Failed })
	return p.where(func(marking []int32) bool {
		return slices.ContainsFunc(places, func(place int) bool { return marking[place] > 0 })
	})
}
