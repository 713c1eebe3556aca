// Package greatspn reads the pair of .net and .def files that the solvers of GreatSPN take.
//
// The .net file lists marking parameters, places, rate parameters, priority groups and transitions, which refer to
// each other by number. The .def file is needed only for rates that depend on the marking. See Chiola,
// Franceschinis, Gaeta and Ribaudo, "GreatSPN 1.7: Graphical Editor and Analyzer for Timed and Stochastic Petri Nets".
package greatspn
