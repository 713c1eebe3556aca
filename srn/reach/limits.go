package reach

const (
	// defaultMaxStates stops an unbounded net before it fills the memory of a usual machine.
	defaultMaxStates = 20_000_000
	// mostStates keeps the numbers of markings, and the table that finds them, within 32 bits.
	mostStates = 1 << 30
	// A chain or a graph takes at most about rowBytes for a marking and edgeBytes for an edge.
	rowBytes  = 8
	edgeBytes = 8
)

// limits are those of the caller's options.
type limits struct {
	states int
	memory int64
}

func (l limits) markings() int32 {
	if l.states <= 0 {
		return defaultMaxStates
	}
	return int32(min(l.states, mostStates))
}

// ending is why a search stopped.
type ending int

const (
	unfinished ending = iota
	finished
	outOfStates
	outOfMemory
)

// bytes is the memory that the search and its result take. It is counted and not measured, so that a search stops
// at the same marking in every run.
func (s *search) bytes() int64 {
	return s.store.bytes() + int64(s.store.count)*rowBytes + s.edges*edgeBytes
}

func (s *search) limitError(end ending) error {
	found := int(s.store.count)
	e := &LimitError{States: int(s.limits.markings()), Growing: boundsOf(s.store, s.rules.net.Initial()).growing(s.rules.net.Source, found)}
	if end == outOfMemory {
		e.States, e.Memory = found, true
	}
	return e
}
