// Package reach finds the reachable markings of a stochastic reward net.
//
// [Explore] builds the Markov chain of the tangible markings, and [Walk] the graph of all markings and firings.
// Both search breadth first on all cores, and number the markings in the same way however many cores there are.
// A marking is packed into as many bits as the token counts seen so far need.
//
// What a firing does, with all the immediate firings after it, depends on only some places. It is worked out once
// for each content of those places and remembered, so that most edges cost a few additions to a packed marking.
//
// Vanishing markings are eliminated on the fly (Ciardo, Muppala and Trivedi, "On the solution of GSPN reward
// models"): the rate from tangible marking i to j is the sum, over the timed transitions of i, of the rate times
// the probability that the immediate firings after it end in j. Loops among vanishing markings are removed by the
// state reduction of Grassmann, Taksar and Heyman ("Regenerative analysis and steady state distributions for
// Markov chains"), which never subtracts, so that a probability keeps its relative precision however small it is.
// Immediate transitions whose order cannot matter are fired in one order only; the probabilities are unchanged.
package reach
