package ctmc

import "fmt"

// part is the positive or the negative part of a reward. Solvers work on parts,
// whose expectations are sums without cancellation.
type part struct {
	reward int
	sign   float64
	at     []int32   // positions, never none
	values []float64 // positive, one for each position
}

func (r part) expect(x []float64) float64 {
	var sum float64
	for i, at := range r.at {
		sum += r.values[i] * x[at]
	}
	return sum
}

func checkRewards(c *Chain, rewards [][]float64) error {
	for i, reward := range rewards {
		if len(reward) != c.states {
			return fmt.Errorf("reward %d has %d values for %d states", i, len(reward), c.states)
		}
		for state, value := range reward {
			if !isFinite(value) {
				return fmt.Errorf("reward %d is %g in state %d", i, value, state)
			}
		}
	}
	return nil
}

// split returns the parts of the rewards that some reachable state earns.
func (p *partition) split(rewards [][]float64) []part {
	var parts []part
	for i, reward := range rewards {
		for _, sign := range []float64{1, -1} {
			var earning int
			for _, value := range reward {
				if sign*value > 0 {
					earning++
				}
			}
			r := part{i, sign, make([]int32, 0, earning), make([]float64, 0, earning)}
			for at, state := range p.states {
				if value := sign * reward[state]; value > 0 {
					r.at, r.values = append(r.at, int32(at)), append(r.values, value)
				}
			}
			if len(r.at) > 0 {
				parts = append(parts, r)
			}
		}
	}
	return parts
}

func expectations(parts []part, x []float64) []float64 {
	values := make([]float64, len(parts))
	for i, r := range parts {
		values[i] = r.expect(x)
	}
	return values
}
