package reserved

const (
	// Implied is the stereotype of a port that is meant to have the protocol that its component's behaviour implies.
	Implied = "Implied"
	// Incomplete is the stereotype of a machine for which an aspect failed. What such a machine lacks has been
	// reported already, and later stages need not report its consequences.
	Incomplete = "WeavingIncomplete"
	// UnnamedEvent is the name of the call event that stands for a trigger's missing one.
	UnnamedEvent = "unnamed event"
	// NoBranch names the outcome of a decision in which no guard holds. A log need not show it.
	NoBranch = "no guard holds"
)
