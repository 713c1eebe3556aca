package profile

import (
	"context"
	"math"
)

// before gives the forward values before an event of the last run.
func (h *hmm) before(t int) []mass { return h.alphas[h.offsets[t]:h.offsets[t+1]] }

// forward returns how many of the symbols are possible.
func (h *hmm) forward(symbols []int) int {
	h.alphas, h.scales = append(h.alphas[:0], h.closure[0]...), h.scales[:0]
	h.offsets = append(h.offsets[:0], 0, len(h.alphas))
	for t, symbol := range symbols {
		clear(h.spare)
		scale := 0.0
		for _, m := range h.before(t) {
			for _, a := range h.out[m.state] {
				if a.symbol != symbol {
					continue
				}
				flow := m.value * a.probability
				scale += flow
				for _, c := range h.closure[a.To] {
					h.spare[c.state] += flow * c.value
				}
			}
		}
		if scale == 0 {
			return t
		}
		h.alphas, h.scales = nonzero(h.alphas, h.spare), append(h.scales, scale)
		h.offsets = append(h.offsets, len(h.alphas))
		for i := h.offsets[t+1]; i < len(h.alphas); i++ {
			h.alphas[i].value /= scale
		}
	}
	return len(symbols)
}

// backward follows forward, and adds how often the sequence is expected to have taken each branch.
func (h *hmm) backward(s sequence, counts table) {
	for i := range h.later {
		h.later[i] = 1
	}
	for t := len(s.symbols) - 1; t >= 0; t-- {
		clear(h.spare)
		clear(h.sooner)
		alphas := h.before(t)
		for _, m := range alphas {
			for _, a := range h.out[m.state] {
				if a.symbol == s.symbols[t] {
					onward := a.probability * h.later[a.To] / h.scales[t]
					h.spare[m.state] += onward
					counts.add(a.Outcomes, s.times*m.value*onward)
				}
			}
		}
		for _, m := range alphas {
			for _, c := range h.closure[m.state] {
				h.sooner[m.state] += c.value * h.spare[c.state]
			}
		}
		h.countSilent(alphas, s.times, counts)
		h.later, h.sooner = h.sooner, h.later
	}
}

func (h *hmm) countSilent(alphas []mass, times float64, counts table) {
	for _, m := range alphas {
		for _, a := range h.out[m.state] {
			if a.symbol == silent {
				counts.add(a.Outcomes, times*m.value*a.probability*h.sooner[a.To])
			}
		}
	}
}

func (t table) add(outcomes []Outcome, count float64) {
	for _, o := range outcomes {
		t[o.Decision][o.Branch] += count
	}
}

// expect returns the expected counts and the log-likelihood of the log.
func (h *hmm) expect(ctx context.Context, p table) (counts table, likelihood float64) {
	h.weigh(p)
	counts = h.newTable(func(Decision, int) float64 { return 0 })
	for _, s := range h.log {
		if ctx.Err() != nil || h.forward(s.symbols) < len(s.symbols) {
			return counts, math.Inf(-1)
		}
		for _, scale := range h.scales {
			likelihood += s.times * math.Log(scale)
		}
		h.backward(s, counts)
	}
	return counts, likelihood
}
