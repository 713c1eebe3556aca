package pnpro

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/antchfx/xmlquery"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/assemble"
)

// transition completes a transition that has its arcs. The editor keeps the attributes of a type that the
// transition once had, so only those of its present type count.
func (r *reader) transition(n *xmlquery.Node, t *srn.Transition) {
	t.Guard = assemble.OrNil(r.count(n, attribute(n, "guard"), "the guard of transition "+t.Name), 1)
	switch kind := attribute(n, "type"); assemble.Word(kind) {
	case "exp":
		t.Rate = r.speed(n, "delay", t)
		r.servers(n, t)
	case "imm":
		t.Immediate, t.Rate = true, r.speed(n, "weight", t)
		t.Priority = r.priority(n, t)
		r.CheckWeight(t)
	default:
		r.Fail(r.at(n), "input.unsupported",
			fmt.Sprintf("transition %s is of type %q, but cebam solves only exponential and immediate transitions", t.Name, kind),
			"make it EXP or IMM; a chain of exponential stages can approach a fixed delay")
	}
}

func (r *reader) speed(n *xmlquery.Node, name string, t *srn.Transition) *srn.Expr {
	return r.Foreign(notation, assemble.Source{
		Text: cmp.Or(attribute(n, name), "1.0"), At: r.at(n), Role: "the " + name + " of transition " + t.Name, Real: true,
	})
}

func (r *reader) servers(n *xmlquery.Node, t *srn.Transition) {
	var servers *srn.Expr
	switch text := attribute(n, "nservers"); assemble.Word(text) {
	case "", "infinite":
	case "single":
		servers = srn.Number(1)
	default:
		servers = r.count(n, text, "the number of servers of transition "+t.Name)
		if servers.Op == srn.OpNumber && (servers.Value < 1 || servers.Value != math.Trunc(servers.Value)) {
			r.Fail(r.at(n), "input.bad-value", "transition "+t.Name+" has "+text+" servers", "give it Infinite or a whole number from 1")
		}
	}
	if len(t.Rate.Places()) > 0 && !assemble.IsNumber(servers, 1) {
		r.Report(diag.Warning, r.at(n), "input.ambiguous",
			"the rate of transition "+t.Name+" depends on the marking and is also multiplied by its busy servers, "+
				"though GreatSPN gives it one server when it exports the net", `set nservers="1" if the delay is the whole rate`)
	}
	r.Serve(t, servers)
}

func (r *reader) priority(n *xmlquery.Node, t *srn.Transition) int {
	text := cmp.Or(attribute(n, "priority"), "1")
	priority, err := strconv.Atoi(text)
	if err != nil || priority < 0 {
		r.Fail(r.at(n), "input.bad-value", fmt.Sprintf("the priority of transition %s is %.40q", t.Name, text),
			"write it as a whole number from 1, without constants")
	}
	return priority
}
