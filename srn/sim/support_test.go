package sim_test

import (
	"math"
	"os"
	"testing"

	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/reach"
	"github.com/cebam/cebam/srn/sim"
	"github.com/cebam/cebam/srn/text"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/xmi"
	"github.com/cebam/cebam/weave"
)

const (
	models     = "../../testdata/models/"
	duplexDown = "#Failed1==2 || #Rebooting1==1 || #Failed2==2 || #Rebooting2==1 || #Failed3==2 || #Rebooting3==1"
)

// servers has three servers, whose failures may take the others down, and one repairer.
const servers = `
parameter lambda = 0.1
parameter miss = 0.1
place Up = 3
place Hit
place Down
timed fail
  rate lambda * #Up
  in Up
  out Hit
immediate covered
  weight 1 - miss
  in Hit
  out Down
immediate missed
  weight miss
  in Hit, Up: #Up
  out Down: #Up + 1
timed repair
  rate 1
  in Down
  out Up
`

// wearing flips quickly between A and B, until a slow fault ends that for good.
const wearing = `
parameter wear = 0.01
place A = 1
place B
place Dead
timed ab
  in A
  out B
timed ba
  in B
  out A
timed fault
  rate wear
  in A
  out Dead
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(tb testing.TB, source string, set map[string]string) *srn.Net {
	tb.Helper()
	net, faults := text.Read("test.net", []byte("cebam net 1\n"+source))
	if net == nil {
		tb.Fatal(faults)
	}
	return must(net.With(set))
}

func readPNPRO(tb testing.TB, name string, set map[string]string) *srn.Net {
	tb.Helper()
	net, faults := pnpro.Read(name, must(os.ReadFile(models+name)))
	if net == nil {
		tb.Fatal(faults)
	}
	return must(net.With(set))
}

func derive(tb testing.TB, name string, set map[string]string) *sm2srn.Derivation {
	tb.Helper()
	model, _, faults := xmi.Read(models + name)
	if model == nil {
		tb.Fatal(faults)
	}
	return deriveModel(tb, model, set)
}

func deriveModel(tb testing.TB, model *uml.Model, set map[string]string) *sm2srn.Derivation {
	tb.Helper()
	woven, _ := weave.Weave(model)
	d, faults := sm2srn.Derive(woven, sm2srn.Options{Set: set})
	if d == nil || d.Net == nil {
		tb.Fatal(faults)
	}
	return d
}

func query(net *srn.Net, kind sim.Kind, expr string, time float64) sim.Query {
	return sim.Query{Kind: kind, Expr: must(net.Parse(expr)), Time: time}
}

func estimate(tb testing.TB, net *srn.Net, q sim.Query, opts sim.Options) sim.Estimate {
	tb.Helper()
	return must(sim.Run(tb.Context(), net, []sim.Query{q}, opts)).Estimates[0]
}

// exact answers a query from the whole Markov chain.
func exact(tb testing.TB, net *srn.Net, q sim.Query) float64 {
	tb.Helper()
	var opts reach.Options
	if q.Kind == sim.Reached || q.Kind == sim.MeanTime {
		opts.Absorb = q.Expr
	}
	space := must(reach.Explore(tb.Context(), net, opts))
	rewards, times := [][]float64{must(space.Reward(q.Expr))}, []float64{q.Time}
	switch q.Kind {
	case sim.Cumulative:
		return must(ctmc.Cumulative(tb.Context(), space.Chain, times, rewards, ctmc.Options{})).Values[0][0]
	case sim.Steady:
		return must(ctmc.Steady(tb.Context(), space.Chain, rewards, ctmc.Options{})).Values[0]
	case sim.MeanTime:
		target := make([]bool, space.Len())
		for i, value := range rewards[0] {
			target[i] = value != 0
		}
		return must(ctmc.MeanTime(tb.Context(), space.Chain, target, ctmc.Options{})).Mean
	default:
		return must(ctmc.Transient(tb.Context(), space.Chain, times, rewards, ctmc.Options{})).Values[0][0]
	}
}

// agrees allows twice the half-width, which chance all but never passes.
func agrees(tb testing.TB, e sim.Estimate, want float64) {
	tb.Helper()
	if !e.Converged || math.Abs(e.Value-want) > e.High-e.Low {
		tb.Errorf("got %+v, want %g", e, want)
	}
}
