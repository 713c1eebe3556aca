package sharp

// station is one server that takes requests in turn from closed classes of callers.
type station struct {
	service float64
	classes []class
}

type class struct {
	callers int
	think   float64
}

// populations counts the ways to have some of the callers of each class.
func (s station) populations() float64 {
	count := 1.0
	for _, c := range s.classes {
		count *= float64(c.callers + 1)
	}
	return count
}

// wait is the mean time that a caller of the first class queues before its service, by exact mean-value analysis.
func (s station) wait() float64 {
	// A population is a number with one digit for each class, of which the first is the lowest.
	present := make([]float64, int(s.populations()))
	for population := range present {
		stride := 1
		for _, c := range s.classes {
			if callers := population / stride % (c.callers + 1); callers > 0 {
				response := 1 + present[population-stride] // in service times, which cannot overflow
				present[population] += float64(callers) * response / (c.think/s.service + response)
			}
			stride *= c.callers + 1
		}
	}
	// A caller that arrives finds the station as it would be without that caller.
	return s.service * present[len(present)-2]
}
