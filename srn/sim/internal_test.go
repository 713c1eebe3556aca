package sim

import (
	"reflect"
	"testing"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/text"
)

// queue has a choice and a forced firing after each arrival.
const queue = `cebam net 1
place Waiting
place New
place Admitted
timed arrive
  out New
immediate admit
  in New
  out Admitted
immediate refuse
  weight #Waiting
  in New
immediate join
  in Admitted
  out Waiting
timed serve
  rate 0.3
  in Waiting
`

func simulationOfQueue(t *testing.T) *simulation {
	t.Helper()
	net, faults := text.Read("queue.net", []byte(queue))
	if net == nil {
		t.Fatal(faults)
	}
	s, err := newSimulation(net, []Query{{Kind: Cumulative, Expr: srn.Tokens(0), Time: 50}}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTheTableChangesNoResult(t *testing.T) {
	s := simulationOfQueue(t)
	e := s.newExperiment([]int{0}, 0)
	var batches []batch
	for _, prepare := range []func(*walker){
		func(*walker) {},
		func(w *walker) { w.table = nil },
		func(w *walker) { w.bytes = tableBytes - 1000 },
		func(w *walker) { w.bytes, w.steps = tableBytes-1000, 1e6 },
	} {
		w := newWalker(s.net, s.measures)
		prepare(w)
		s.walkers = make(chan *walker, 1)
		s.walkers <- w
		b, err := s.runBatch(t.Context(), e, order{runs: 100, limit: 1e6})
		if batches = append(batches, b); err != nil || b.Runs != 100 || !reflect.DeepEqual(b, batches[0]) {
			t.Errorf("got %+v and %v, want %+v", b, err, batches[0])
		}
	}
}

func TestDegenerateWeightsGiveNoEstimate(t *testing.T) {
	s, d := simulationOfQueue(t), design{Queries: []int{0}, Biased: true}
	total := d.newBatch()
	for range 100_000 {
		d.record([]float64{1}, &total)
	}
	if e := s.estimate(d, total, 0); !e.Converged {
		t.Errorf("even weights give %+v", e)
	}
	d.record([]float64{1000}, &total)
	if e := s.estimate(d, total, 0); e.Known || e.Converged {
		t.Errorf("one great weight gives %+v", e)
	}
}
