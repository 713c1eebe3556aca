// Package assemble holds what the readers of other tools' nets share: their diagnostics, their notations for
// expressions, and the translation of servers and capacities, which a stochastic reward net does not have.
//
// The enabling degree of a transition is the least, over its input places, of floor(tokens / multiplicity). With k
// servers its rate is multiplied by min(k, degree); see Ajmone Marsan, Balbo, Conte, Donatelli and Franceschinis,
// "Modelling with Generalized Stochastic Petri Nets".
package assemble
