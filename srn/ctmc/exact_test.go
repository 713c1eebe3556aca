package ctmc

import (
	"math"
	"math/big"
)

// The reference: textbook formulas, subtractions and all, in wide arithmetic.

const wideBits = 512

type wideMatrix [][]*big.Float

func wide(x float64) *big.Float { return new(big.Float).SetPrec(wideBits).SetFloat64(x) }

func wideIdentity(n int) wideMatrix {
	m := make(wideMatrix, n)
	for i := range m {
		for _, x := range indicator(n, i) {
			m[i] = append(m[i], wide(x))
		}
	}
	return m
}

func (a wideMatrix) times(b wideMatrix) wideMatrix {
	result, term := make(wideMatrix, len(a)), wide(0)
	for i := range a {
		for j := range a {
			sum := wide(0)
			for k := range a {
				// Adding numbers whose exponents differ by millions takes as many bits.
				if term.Mul(a[i][k], b[k][j]).MantExp(nil) > -2000 {
					sum.Add(sum, term)
				}
			}
			result[i] = append(result[i], sum)
		}
	}
	return result
}

func exactDistribution(c *Chain, t float64) []float64 { return eulerSteps(c, t, 110) }

// exactLimit waits for longer than a few of the random rates can delay anything.
func exactLimit(c *Chain) []float64 { return eulerSteps(c, 1e100, 350) }

// eulerSteps is row 0 of (I + tQ/n)^n for n = 2^squarings, which tends to exp(tQ).
func eulerSteps(c *Chain, t float64, squarings int) []float64 {
	m := wideIdentity(c.Len())
	for from := range m {
		for to, rate := range c.Row(int32(from)) {
			m[from][to].Mul(wide(rate), wide(math.Ldexp(t, -squarings)))
			m[from][from].Sub(m[from][from], m[from][to])
		}
	}
	for range squarings {
		m = m.times(m)
	}
	x := make([]float64, c.Len())
	for i := range x {
		x[i], _ = m[0][i].Float64()
	}
	return x
}

// exactMeanTime solves -Q m = 1 in fractions for the time from state 0 to the
// last state, which every state must lead to.
func exactMeanTime(c *Chain) float64 {
	n := c.Len() - 1
	a := make([][]big.Rat, n)
	for i := range a {
		a[i] = make([]big.Rat, n+1)
		a[i][n].SetInt64(1)
		for to, rate := range c.Row(int32(i)) {
			r := new(big.Rat).SetFloat64(rate)
			a[i][i].Add(&a[i][i], r)
			if int(to) < n {
				a[i][to].Neg(r)
			}
		}
	}
	for k := n - 1; k > 0; k-- {
		for i := range k {
			share := new(big.Rat).Quo(&a[i][k], &a[k][k])
			for j := range a[i] {
				a[i][j].Sub(&a[i][j], new(big.Rat).Mul(share, &a[k][j]))
			}
		}
	}
	mean, _ := new(big.Rat).Quo(&a[0][n], &a[0][0]).Float64()
	return mean
}
