package sharp

import "gonum.org/v1/gonum/floats"

// branch is the instances of one child of a parallel scenario.
type branch struct{ instances, failsAt int }

// share is a probability, split into the part outside failure and the part in it.
type share struct{ up, down float64 }

func (s share) total() float64 { return s.up + s.down }

func (s share) plus(o share) share { return share{s.up + o.up, s.down + o.down} }

// and is the share of two independent things together, which is down if either is.
func (s share) and(o share) share { return share{s.up * o.up, s.down*o.total() + s.up*o.down} }

// probabilities gives that of each number of running instances, if none runs for the time idle.
func (b branch) probabilities(time, idle float64) []float64 {
	p := make([]float64, b.instances+1)
	p[0] = idle
	for running := 1; running <= b.instances; running++ {
		p[running] = time / float64(running)
	}
	floats.Scale(1/floats.Sum(p), p)
	return p
}

// health gives, for each number of running instances, the chances that fewer than failsAt are failed and that not.
func (b branch) health(child Outcome) []share {
	health, failed := make([]share, b.instances+1), make([]float64, b.failsAt)
	health[0].up, failed[0] = 1, 1
	for running := 1; running <= b.instances; running++ {
		down := health[running-1].down + failed[b.failsAt-1]*child.Unreliability
		for k := b.failsAt - 1; k > 0; k-- {
			failed[k] = failed[k]*child.Reliability + failed[k-1]*child.Unreliability
		}
		failed[0] *= child.Reliability
		health[running] = share{floats.Sum(failed), down}
	}
	return health
}

func harmonic(n int) float64 {
	sum := 0.0
	for k := n; k > 0; k-- {
		sum += 1 / float64(k)
	}
	return sum
}
