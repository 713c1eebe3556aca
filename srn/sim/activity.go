package sim

// activity is what each transition did: how often it fired, and its exposure, which is how often it was expected
// to fire at its true rate or weight.
type activity struct {
	fired, exposure []float64
	// from is the time at which exposure starts to count.
	from float64
}

func (s *simulation) newActivity() *activity {
	transitions := len(s.net.Source.Transitions)
	return &activity{fired: make([]float64, transitions), exposure: make([]float64, transitions)}
}

func (a *activity) reset() {
	clear(a.fired)
	clear(a.exposure)
}

func (a *activity) expose(n *node, duration float64) {
	for _, e := range n.edges {
		a.exposure[e.transition] += e.rate * duration
	}
}

func (a *activity) add(other *activity, weight float64) {
	for t := range a.fired {
		a.fired[t] += weight * other.fired[t]
		a.exposure[t] += weight * other.exposure[t]
	}
}
