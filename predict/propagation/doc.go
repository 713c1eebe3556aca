// Package propagation predicts whether one run through a graph of components ends with a correct output, when errors
// travel with the data and may be masked (Cortellessa and Grassi, technical report TRCS 007/2006).
//
// Control moves by a Markov chain with transfer matrix Q, start vector s and end vector c. A visit to a component
// spoils a correct input with probability f, and leaves a wrong one wrong with probability f + (1-f)e. With products
// of vectors taken by element, and k = (1-f)e, the expected numbers of visits, of wrong inputs and of correct inputs
// are
//
//	v = s + vQ
//	d = (vf + dk)Q
//	g = s + (g(1-f) + d(1-f)(1-e))Q
//
// and an error that leaves a component is the one that reaches the end with probability w = c + Q(kw). Then
//
//	unreliability = (vf + dk)·c        ∂reliability/∂e = -d(1-f)w
//	reliability = (1-f)(g + d(1-e))·c  ∂reliability/∂f = -(g + d(1-e))w
//
// No subtraction cancels, so small results keep their digits. Each equation is solved as the
// expected visits of an absorbing chain; that for w in reversed time, where the visits are vw.
package propagation
