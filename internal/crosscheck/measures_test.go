package crosscheck

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	gen "github.com/cebam/cebam/internal/systemgen"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/weave"
)

var (
	seeds     = flag.Uint64("seeds", 400, "how many seeded systems to try")
	maxWorlds = flag.Int("worlds", 400, "pass over systems with more states than this")
)

const horizon = 15

func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func derive(s *gen.System) (*sm2srn.Derivation, diag.List) {
	woven, found := weave.Weave(s.Model())
	d, more := sm2srn.Derive(woven, sm2srn.Options{Capacity: s.Capacity})
	return d, append(found, more...)
}

// compare returns the constructs that the system's execution reached, which are none if it is too large to compare.
func compare(ctx context.Context, s *gen.System) (map[string]bool, error) {
	in := newInterpreter(s)
	whole := in.explore(false, *maxWorlds)
	if whole == nil {
		return map[string]bool{}, nil
	}
	d, found := derive(s)
	if found.HasErrors() {
		return nil, fmt.Errorf("refused: %w", found)
	}
	got, _, err := measure.Analyze(ctx, d, measure.Options{Times: []float64{horizon}, Limits: measure.Limits{MaxStates: 100 * *maxWorlds}})
	if err != nil {
		return nil, err
	}
	first, then := in.explore(true, *maxWorlds), whole.at(horizon)
	mttf, err := first.mttf()
	err = errors.Join(err,
		differ("MTTF", float64(*got.MTTF), mttf),
		differ("unreliability", got.Unreliability[0], first.at(horizon)(world.down)),
		differ("unavailability", got.Unavailability[0], then(world.down)))
	for i, instance := range s.Instances {
		for _, state := range instance.Machine.States {
			if state.Kind == gen.FailureMode {
				name := instance.Name + "::" + state.Name
				err = errors.Join(err, differ(name, got.FailureModes[name][0], then(func(w world) bool { return w.at[i].state == state })))
			}
		}
	}
	// A system that never fails agrees whatever the net does.
	if then(world.down) == 0 {
		return map[string]bool{}, err
	}
	in.reached["any"] = true
	in.reached["four instances"] = len(s.Instances) == 4
	in.reached["two parts of one type"] = len(s.Instances) > len(s.Machines)
	in.reached["explicit protocol"] = len(s.Machines[0].Protocol) > 0
	return in.reached, err
}

func differ(what string, got, want float64) error {
	if got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= 1e-7*want+1e-11 {
		return nil
	}
	return fmt.Errorf("%s is %.10g by the net and %.10g by direct execution", what, got, want)
}

func TestDrawnSystemsAgreeWithDirectExecution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		if _, err := compare(t.Context(), gen.Generator(gen.Options{}).Draw(t, "system")); err != nil {
			t.Fatal(err)
		}
	})
}

func TestSeededSystemsAgreeAndReachEveryConstruct(t *testing.T) {
	counts := map[string]int{}
	for seed := range *seeds {
		reached, err := compare(t.Context(), gen.New(seed, gen.Options{}))
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
		for construct, yes := range reached {
			if yes {
				counts[construct]++
			}
		}
	}
	t.Log(counts)
	for _, construct := range []string{
		"entry", "do", "exit", "effect", "choice", "timeout", "interruption", "synchronous call", "asynchronous call",
		"competing callers", "fault", "propagation", "recovery", "synchronous notice", "asynchronous notice",
		"request in transit", "reply in transit", "notice in transit", "lossy path", "node failure", "request sent again",
		"request left behind", "closed workload", "open workload", "full pool", "four instances", "two parts of one type", "explicit protocol",
	} {
		if counts[construct] == 0 {
			t.Errorf("no compared system reached: %s", construct)
		}
	}
}
