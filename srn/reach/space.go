package reach

import (
	"cmp"
	"runtime"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/ctmc"
	"github.com/cebam/cebam/srn/internal/engine"
)

const (
	// rewardChunk is how many states a goroutine evaluates a reward in at a time.
	rewardChunk = 1 << 14
	// mostRewards bounds the values of a reward that a goroutine remembers.
	mostRewards = 1 << 15
)

// Space is the tangible markings of a net, numbered as the states of their Markov chain.
type Space struct {
	Chain *ctmc.Chain
	// Jumps has each outcome of each timed firing, with its transition as the group, if [Options.KeepJumps] is set.
	Jumps []ctmc.Jump
	// Complete tells whether every reachable state is here with all its transitions. Only [Options.Truncate] can
	// make it false.
	Complete bool
	// Expanded is the number of states whose transitions are in the chain. The later ones have none.
	Expanded int

	net     *engine.Net
	store   *store
	initial []ctmc.Mass
}

// Len is the number of tangible markings.
func (s *Space) Len() int { return int(s.store.count) }

// Marking gives the tokens of each place in state i. It overwrites into, which may be nil.
func (s *Space) Marking(i int, into []int32) []int32 { return s.store.marking(i, into) }

// Reward evaluates an expression in every state. Rates and deadlock are those of the net, whether or not
// [Options.Absorb] holds. A value that is not a finite number is an error, a diag.List.
func (s *Space) Reward(e *srn.Expr) ([]float64, error) {
	measure, err := s.net.Measure(e)
	if err != nil {
		return nil, err
	}
	values, scope := make([]float64, s.Len()), s.net.MeasureScope(e)
	errs := make([]error, (len(values)+rewardChunk-1)/rewardChunk)
	evaluators := make([]*evaluator, runtime.GOMAXPROCS(0))
	share(len(evaluators), len(errs), func(worker, task int) bool {
		if l := s.store.layout; evaluators[worker] == nil {
			evaluators[worker] = &evaluator{measure, newCursor(s.net, l), newMemo[float64](l, scope)}
		}
		v, first := evaluators[worker], task*rewardChunk
		for i := first; i < min(first+rewardChunk, len(values)); i++ {
			values[i] = v.value(s.store.at(int32(i)))
		}
		errs[task] = v.cursor.state.Err()
		return errs[task] == nil
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return values, nil
}

// evaluator evaluates a measure on one goroutine.
type evaluator struct {
	measure engine.Measure
	cursor  cursor
	memo    *memo[float64]
}

func (v *evaluator) value(packed []uint64) float64 {
	value, known := v.memo.find(packed)
	if !known {
		if len(v.memo.values) == mostRewards {
			v.memo.forget()
		}
		v.cursor.load(packed)
		value = v.measure(v.cursor.state)
		v.memo.remember(value)
	}
	return value
}
