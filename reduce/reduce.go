package reduce

import (
	"context"
	"slices"

	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
)

// Options bounds the work. The zero value takes the defaults of package reach.
type Options struct {
	// MaxStates limits each chain, and MaxMemory the bytes of all that are built at one time.
	MaxStates int
	MaxMemory int64
	// Progress, if set, is told when an iteration begins.
	Progress func(iteration int)
}

// Reduction is an approximate model, and how it came about.
type Reduction struct {
	// Approximate has every subnet reduced, and the nodes.
	Approximate *sm2srn.Derivation `json:"-"`
	Subnets     []Subnet           `json:"subnets"`
	// Kept lists the activities that stay as they are.
	Kept []Kept `json:"kept"`
	// Components are the instances that have a subnet, and so an auxiliary model.
	Components []Component `json:"components"`
	// Shift is the largest relative change that tuning made to the work rate of a component.
	Shift float64 `json:"shift"`
	// Interruption is how many node failures fall, on average, within the longest subnet.
	Interruption float64 `json:"interruption"`

	plan   *plan
	speeds []float64
}

// Subnet is a service path, or a piece of one, that was reduced.
type Subnet struct {
	Instance   string   `json:"instance"`
	Activities []string `json:"activities"`
	// Rule is SISO, state machine, and:and or and:or.
	Rule string `json:"rule"`
	// Shares has "normal" if another path runs some of its activities, and "erroneous" if one has the same error state.
	Shares []string `json:"shares,omitzero"`
	Exits  []Exit   `json:"exits"`
}

// Exit is an aggregated transition.
type Exit struct {
	Transition string `json:"transition"`
	// Rates are per second: that of delay equivalence, then that after each iteration.
	Rates []float64 `json:"rates"`
}

// Kept is an activity that no rule fits.
type Kept struct {
	Instance string `json:"instance"`
	Activity string `json:"activity"`
	Reason   string `json:"reason"`
}

// Component is an instance with an auxiliary model.
type Component struct {
	Name string `json:"name"`
	// States is the size of its auxiliary model as tuned, with no faults.
	States int `json:"states"`
	// Speed is the tuned factor on its aggregated rates.
	Speed float64 `json:"speed"`
}

// Reduce finds the subnets of a derivation that has a net, and tunes their rates. Failure to converge is a diag.List.
func Reduce(ctx context.Context, d *sm2srn.Derivation, opts Options) (*Reduction, error) {
	g, err := newGraph(d)
	if err != nil {
		return nil, err
	}
	p, err := newPlan(g)
	if err != nil {
		return nil, err
	}
	t := &tuner{plan: p, opts: opts}
	if err := t.tune(ctx, maxIterations); err != nil {
		return nil, err
	}
	r := &Reduction{
		Subnets: []Subnet{}, Kept: p.keptActivities(), Components: []Component{}, Shift: t.shift(),
		plan: p, speeds: t.history[len(t.history)-1],
	}
	r.Approximate = p.build(variant{speeds: r.speeds, faults: true, nodes: true})
	for i, instance := range p.instances {
		r.Components = append(r.Components, Component{instance.Name, t.latest[i].states, r.speeds[i]})
	}
	for _, s := range p.subnets {
		r.Subnets = append(r.Subnets, p.describe(s, t.history))
		r.Interruption = max(r.Interruption, s.faulty.delay*g.nodeFailureRate())
	}
	return r, nil
}

// Auxiliary returns the models from whose answers the error can be judged: the approximate one, and one for each of
// Components in which that one is whole. All have the tuned rates and the software's faults, but no node fails.
func (r *Reduction) Auxiliary() (approximate *sm2srn.Derivation, auxiliary []*sm2srn.Derivation) {
	for _, instance := range r.plan.instances {
		auxiliary = append(auxiliary, r.plan.build(variant{whole: instance, speeds: r.speeds, faults: true}))
	}
	return r.plan.build(variant{speeds: r.speeds, faults: true}), auxiliary
}

func (p *plan) describe(s *subnet, history [][]float64) Subnet {
	described := Subnet{Instance: p.instances[s.component].Name, Rule: p.rule(s), Shares: p.shares(s)}
	for _, place := range p.running(s.places) {
		described.Activities = append(described.Activities, p.activity(place))
	}
	for _, e := range s.faulty.exits {
		exit := Exit{Transition: "T_" + p.exitName(s, e)}
		for _, speeds := range history {
			exit.Rates = append(exit.Rates, speeds[s.component]*e.rate)
		}
		described.Exits = append(described.Exits, exit)
	}
	return described
}

// rule tells the four apart by whether the subnet begins with a join, and whether it has one way out.
func (p *plan) rule(s *subnet) string {
	joins := slices.ContainsFunc(p.net.Transitions, s.beginsWithJoin)
	switch single := len(s.faulty.exits) == 1; {
	case joins && single:
		return "and:and"
	case joins:
		return "and:or"
	case single:
		return "SISO"
	default:
		return "state machine"
	}
}

func (p *plan) shares(s *subnet) []string {
	var normal, erroneous bool
	for _, place := range p.running(s.places[1:]) {
		normal = normal || p.stays[place]
	}
	for _, other := range p.subnets {
		if other == s {
			continue
		}
		for _, place := range p.running(other.places) {
			normal = normal || slices.Contains(s.places, place)
		}
		for _, e := range other.faulty.exits {
			erroneous = erroneous || p.legend.Places[e.target].Role == legend.Erring && s.faulty.exitTo(e.target) >= 0
		}
	}
	var shares []string
	if normal {
		shares = append(shares, "normal")
	}
	if erroneous {
		shares = append(shares, "erroneous")
	}
	return shares
}

func (p *plan) keptActivities() []Kept {
	kept := []Kept{}
	for place, meaning := range p.legend.Places {
		if meaning.Role == legend.Running && p.stays[place] && p.heads[place] == nil {
			kept = append(kept, Kept{meaning.Instance.Name, p.activity(place), p.reason(place, meaning.Instance)})
		}
	}
	return kept
}

func (p *plan) reason(place int, instance *system.Instance) string {
	switch {
	case instance.Spare != nil:
		return "its component has a spare"
	case !p.private[place]:
		return "a message can interrupt it"
	case len(p.running(p.reach(place))) > 1:
		return "it is part of a loop that normal behaviour never leaves"
	default:
		return "it is a single step before a call, a wait or an interruptible state"
	}
}

// NetError is a failure to explore one of the nets of a reduction. The indices in Err are those of Net.
type NetError struct {
	Net *srn.Net
	Err error
}

// Error implements error.
func (e *NetError) Error() string { return e.Err.Error() }

// Unwrap returns Err.
func (e *NetError) Unwrap() error { return e.Err }
