// Package loadtest is what "cebam estimate service" does: it reads load tests, fits and validates every model of
// package service, and chooses the one to answer for a load. Times are seconds, and rates are per second.
package loadtest
