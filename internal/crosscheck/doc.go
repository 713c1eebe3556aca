// Package crosscheck holds only tests. They execute random systems directly on their state machines, by the rules of
// the modelling guide and with no net, and require the same measures from the toolchain. They also break such systems
// and require the right finding.
package crosscheck
