// Package service estimates how the mean response time T of a service grows with the arrival rate l, from load
// tests with Poisson arrivals. The method is that of Leslie Cheung, "Design-Time Software Quality Modeling and
// Analysis of Distributed Software-Intensive Systems", chapter 4.
//
// The queueing models know that a service saturates:
//
//	M/M/1     T = 1/(mu - l)
//	M/M/m     T = 1/mu + C(m, l/mu)/(m mu - l), where C is Erlang's probability of waiting
//	M/G/1     T = 1/mu + l E[S^2]/(2(1 - l/mu)), where E[S^2] >= 1/mu^2 is the second moment of the service time
//	network   T = sum of 1/(a_i - l), where a_i is the service rate of a queue over its visits per request
//
// These, the polynomial and the exponential minimise the sum of squared errors. The sum is not convex, so the
// Levenberg-Marquardt search has several starts, and keeps each capacity above the highest measured rate.
// The spline interpolates. The Gaussian process and the neural network are fitted to log T, which keeps their
// answers positive. The hybrid is the neural network, fitted also to points that the open network gives between
// the highest measured rate and saturation.
//
// Any unit of time will do, if rates are per that unit. The same input gives the same fit.
package service
