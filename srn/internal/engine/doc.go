// Package engine plays the token game of a net: which transitions are enabled, at what rate, and what they change.
//
// [Compile] splits the concession of each transition into thresholds on counters, and a rest. A counter is a place
// or a sum of places. A [State] knows how many thresholds each transition still misses and updates that number
// when a counter moves, so a firing costs what it touches and not the size of the net. The rest (other guards,
// marking-dependent multiplicities, rates) is compiled to closures, evaluated only where no threshold is missed.
//
// A [Net] is never changed and may be shared. A [State] or a [Reducer] belongs to one goroutine.
package engine
