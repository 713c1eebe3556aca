package sm2srn

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
)

// The priorities of immediate transitions. Those from takeRequest to sendCall are the order in which a component
// does what takes no time. Above them, messages move and are tidied away before any component can look.
const (
	restorePort = iota + 1
	takeRequest
	sendReply
	complete
	takeNotice
	sendCall
	proceed
	relay
	tidy
	switchOff
	switchOver
	standBy
)

// builder collects the net and its legend.
type builder struct {
	derivation *Derivation
	system     *system.System
	legend     *legend.Legend
	net        srn.Net
	capacity   capacities

	components map[*system.Instance]*component
	links      map[*system.Link]*linkPlaces
	nodes      map[*system.Node]nodePlaces
	parameters map[annotation.Quantity]int
	// qualifiers tell apart the places, transitions and parameters that have the same name.
	qualifiers struct{ places, transitions, parameters []string }
}

func newBuilder(d *Derivation, capacity int) *builder {
	sys := legend.Of(d).System
	return &builder{
		derivation: d, system: sys, legend: legend.Of(d), net: srn.Net{Name: sys.Name},
		capacity:   chooseCapacities(sys, capacity),
		components: map[*system.Instance]*component{},
		links:      map[*system.Link]*linkPlaces{},
		nodes:      map[*system.Node]nodePlaces{},
		parameters: map[annotation.Quantity]int{},
	}
}

// site is where a place or transition belongs: its subnet and its model element.
type site struct {
	subnet    string
	qualifier string
	origin    srn.Origin
}

func newSite(element *uml.Element, name string, subnets ...string) site {
	levels := make([]string, len(subnets))
	for i, subnet := range subnets {
		levels[i] = strings.ReplaceAll(subnet, "/", "-")
	}
	return site{strings.Join(levels, "/"), subnets[0], srn.Origin{Element: name, ID: element.ID, Pos: element.Pos}}
}

func (b *builder) place(name string, at site, meaning legend.Place) int {
	b.net.Places = append(b.net.Places, srn.Place{Name: name, Subnet: at.subnet, Origin: at.origin})
	b.legend.Places = append(b.legend.Places, meaning)
	b.qualifiers.places = append(b.qualifiers.places, at.qualifier)
	return len(b.net.Places) - 1
}

// rule is a transition of the net under construction.
type rule struct {
	builder *builder
	index   int
}

func (b *builder) timed(name string, at site, rate *srn.Expr, event legend.Event) rule {
	return b.transition(srn.Transition{Name: name, Rate: rate}, at, event)
}

func (b *builder) immediate(name string, at site, priority int, event legend.Event) rule {
	return b.transition(srn.Transition{Name: name, Immediate: true, Priority: priority}, at, event)
}

func (b *builder) transition(t srn.Transition, at site, event legend.Event) rule {
	t.Subnet, t.Origin = at.subnet, at.origin
	b.net.Transitions = append(b.net.Transitions, t)
	b.legend.Events = append(b.legend.Events, event)
	b.qualifiers.transitions = append(b.qualifiers.transitions, at.qualifier)
	return rule{b, len(b.net.Transitions) - 1}
}

func (r rule) transition() *srn.Transition { return &r.builder.net.Transitions[r.index] }

func (r rule) from(places ...int) rule {
	for _, p := range places {
		r.transition().Inputs = append(r.transition().Inputs, srn.Arc{Place: p})
	}
	return r
}

func (r rule) to(places ...int) rule {
	for _, p := range places {
		r.toMany(p, nil)
	}
	return r
}

func (r rule) toMany(place int, count *srn.Expr) rule {
	r.transition().Outputs = append(r.transition().Outputs, srn.Arc{Place: place, Multiplicity: count})
	return r
}

// flushing takes all tokens from the places, and is not disabled if there are none.
func (r rule) flushing(places ...int) rule {
	for _, p := range places {
		r.transition().Inputs = append(r.transition().Inputs, srn.Arc{Place: p, Multiplicity: srn.Tokens(p)})
	}
	return r
}

// when adds conditions to the guard. A nil condition always holds.
func (r rule) when(conditions ...*srn.Expr) rule {
	r.transition().Guard = all(append([]*srn.Expr{r.transition().Guard}, conditions...)...)
	return r
}

// weighted multiplies the weight or the rate.
func (r rule) weighted(probability float64) rule {
	if t := r.transition(); probability != 1 && t.Rate == nil {
		t.Rate = srn.Number(probability)
	} else if probability != 1 {
		t.Rate = srn.Apply(srn.OpMul, srn.Number(probability), t.Rate)
	}
	return r
}

// rate gives an annotated time or rate a parameter, which all uses of that annotation share.
func (b *builder) rate(q *annotation.Quantity, at site, what ...string) *srn.Expr {
	index, known := b.parameters[*q]
	if !known {
		index = len(b.net.Parameters)
		b.parameters[*q] = index
		prefix := "mean"
		if q.IsRate {
			prefix = "rate"
		}
		origin := at.origin
		origin.Pos = q.Pos
		b.net.Parameters = append(b.net.Parameters, srn.Parameter{Name: legend.Name(prefix, what...), Value: srn.Number(q.Value), Origin: origin})
		b.legend.Quantities = append(b.legend.Quantities, q)
		b.qualifiers.parameters = append(b.qualifiers.parameters, at.qualifier)
	}
	if q.IsRate {
		return srn.Param(index)
	}
	return srn.Apply(srn.OpDiv, srn.Number(1), srn.Param(index))
}

// finish makes the names unique: those that several subnets share get the subnet's name, then repeats a number.
func (b *builder) finish() *srn.Net {
	var names []*string
	for i := range b.net.Places {
		names = append(names, &b.net.Places[i].Name)
	}
	for i := range b.net.Transitions {
		names = append(names, &b.net.Transitions[i].Name)
	}
	for i := range b.net.Parameters {
		names = append(names, &b.net.Parameters[i].Name)
	}
	qualifiers := append(append(b.qualifiers.places, b.qualifiers.transitions...), b.qualifiers.parameters...)
	firstUser, shared := map[string]string{}, map[string]bool{}
	for i, name := range names {
		if user, used := firstUser[*name]; !used {
			firstUser[*name] = qualifiers[i]
		} else if user != qualifiers[i] {
			shared[*name] = true
		}
	}
	taken := map[string]bool{}
	for i, name := range names {
		if shared[*name] {
			*name = legend.Name(*name, qualifiers[i])
		}
		for base, n := *name, 2; taken[*name]; n++ {
			*name = fmt.Sprintf("%s_%d", base, n)
		}
		taken[*name] = true
	}
	return &b.net
}
