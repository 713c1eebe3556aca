// Package sim estimates the measures of a net by discrete-event simulation, with confidence intervals at 95%.
//
// Pilot runs first sort the queries into experiments. The runs of an experiment are independent and come in
// batches, each with a random stream of its own. Batches are added up, and stopping is decided, in their order, so
// a result depends on the seed but not on the number of cores or machines.
//
// A rare event gets importance sampling: the rate or weight of transition t is multiplied by m(t) >= 1, and what a
// run sees counts by its likelihood ratio. Over timed transitions that is exp(sum (m(t)-1) X(t)) / prod m(t)^N(t),
// where N(t) counts the firings and the exposure X(t) is the integral of the true rate. In a marking that is soon
// left anyway the biased rates are scaled back, so that only the choice is biased. The multipliers start from
// balanced failure biasing (Shahabuddin, "Importance sampling for the simulation of highly reliable Markovian
// systems") and are tuned to E[N(t)]/E[X(t)] given the event (Ridder, "Importance sampling simulations of Markovian
// reliability systems using cross-entropy").
//
// A long-run value is the average over the second half of independent runs (replication and deletion; Law,
// "Simulation Modeling and Analysis"). A proportion has the interval of Wilson ("Probable inference, the law of
// succession, and statistical inference"), and any other mean that of Student.
package sim
