// Package srn is the stochastic reward net: places, timed and immediate transitions, and the marking
// expressions that serve as guards, rates, weights, multiplicities and rewards.
//
// The meaning is that of Ciardo, Muppala and Trivedi's SPNP. A transition has concession when its guard holds,
// each input place holds at least the arc's multiplicity, and each inhibitor place holds less than the arc's. If
// an immediate transition has concession the marking is vanishing, and one of those with the highest priority
// fires, chosen by weight. Otherwise the marking is tangible and the timed transitions race with exponential
// delays. Every expression is evaluated in the marking before the firing. A rate or weight of zero disables a
// transition, and an inhibitor arc of multiplicity zero inhibits nothing.
//
// A net is only data. The packages below this one explore it, solve it, and read and write it.
package srn
