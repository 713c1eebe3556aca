package sharp

import (
	"context"
	"math"

	"github.com/cebam/cebam/srn"
)

// interaction is a basic scenario: components that each go through their own messages in order.
type interaction struct {
	// lifelines has, for each component, the defects of each stage: before its first message, and after each one.
	lifelines [][][]defect
	messages  []message
}

type defect struct {
	rate, recovery float64
	// resume is the stage after recovery: the one that failed or an earlier one.
	resume int
}

type message struct {
	rate, wait float64
	contention *station
	ends       [2]stage
}

// stage is the place on a lifeline just before a message.
type stage struct{ lifeline, index int }

func (in interaction) solve(ctx context.Context, _ []Outcome, opts Options) (Outcome, error) {
	var b netBuilder
	failed := b.place(0)
	places, last := make([][]int, len(in.lifelines)), make([]int, len(in.lifelines))
	for i, stages := range in.lifelines {
		places[i] = addLifeline(&b, stages, failed)
		last[i] = places[i][len(stages)-1]
	}
	for _, m := range in.messages {
		if err := ctx.Err(); err != nil {
			return Outcome{}, err
		}
		if m.contention != nil {
			m.wait = m.contention.wait()
		}
		if m.wait > 0 && math.IsInf(m.wait+1/m.wait, 0) {
			return Outcome{}, errOutOfRange
		}
		m.add(&b, places)
	}
	b.move(nil, last, nil)
	return b.solve(ctx, failed, opts)
}

// addLifeline returns the place of each stage.
func addLifeline(b *netBuilder, stages [][]defect, failed int) []int {
	places := []int{b.place(1)}
	for range stages[1:] {
		places = append(places, b.place(0))
	}
	for i, defects := range stages {
		for _, d := range defects {
			down := []int{b.place(0), failed}
			b.move(srn.Number(d.rate), []int{places[i]}, down)
			b.move(srn.Number(d.recovery), down, []int{places[d.resume]})
		}
	}
	return places
}

func (m message) add(b *netBuilder, places [][]int) {
	rate, delivered := srn.Number(m.rate), b.place(0)
	var before []int
	after := []int{delivered}
	for _, end := range m.ends {
		from, to := places[end.lifeline][end.index], places[end.lifeline][end.index+1]
		before, after = append(before, from), append(after, to)
		// A component that recovery has set back repeats the step alone, since its partner has gone on.
		b.move(rate, []int{from, delivered}, []int{to, delivered})
	}
	if m.wait > 0 {
		queue := []int{b.place(0)}
		b.move(srn.Number(1/m.wait), queue, after)
		after = queue
	}
	b.move(rate, before, after).Inhibitors = arcsOf(delivered)
}
