package annotation

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

// Workload says how requests arrive.
type Workload struct {
	Closed     bool
	Population int
	// Delay is the think time of a closed workload, and the time between arrivals of any other.
	Delay *Quantity
	// Pattern is closed, open, periodic or sporadic.
	Pattern string
}

const maxPopulation = 1_000_000

// patternDelays are, for each arrival pattern, the fields that can give its delay.
var patternDelays = map[string][]measure{
	"closed":   {{name: "extDelay", assumed: seconds}},
	"open":     {{name: "arrivalRate", assumed: hertz}, {name: "interArrivalTime", assumed: seconds}},
	"periodic": {{name: "period", assumed: seconds}},
	"sporadic": {{name: "minInterarrival", assumed: seconds}},
}

const patternCure = "write a pattern such as closed=(population=2,extDelay=(value=10,unit=s)) " +
	"or open=(arrivalRate=(value=0.1,unit=Hz))"

// Workload reads the pattern of a GaWorkloadEvent.
func (r *Reader) Workload(e *uml.Element, name string) (*Workload, bool) {
	if e == nil || !e.Has("GaWorkloadEvent") {
		return nil, false
	}
	s := e.Stereotype("GaWorkloadEvent")
	at := site{element: name, tag: "pattern", pos: s.Pos, source: s}
	switch entries := r.tags(e, name, "pattern", s.Name); {
	case len(entries) == 0:
		r.fail(at, codeBadValue, "is missing from its GaWorkloadEvent", patternCure)
	case entries[0].value == nil:
	case len(entries) > 1 || len(entries[0].value.Fields) != 1:
		r.fail(entries[0].site, codeBadValue, "is not one arrival pattern", patternCure)
	default:
		if w := r.pattern(entries[0]); w != nil {
			return w, true
		}
	}
	return &Workload{Closed: true, Population: 1, Delay: at.placeholder(), Pattern: "closed"}, true
}

func (r *Reader) pattern(choice entry) *Workload {
	kind := strings.ToLower(choice.value.Fields[0].Name)
	measures, ok := patternDelays[kind]
	if !ok {
		r.fail(choice.site, codeUnsupported, fmt.Sprintf("is %q, which is not supported", kind),
			spell.Cure(kind, slices.Sorted(maps.Keys(patternDelays)), patternCure))
		return nil
	}
	e := entry{choice.site, choice.value.Fields[0].Value}
	w := &Workload{Closed: kind == "closed", Pattern: kind, Delay: r.oneDelay(e.fields, measures...)}
	read := namesOf(measures)
	if w.Delay == nil {
		r.fail(e.site, codeBadValue, "has no "+strings.Join(read, " or "), patternCure)
		w.Delay = e.placeholder()
	}
	if w.Closed {
		w.Population, read = r.population(e), append(read, "population")
	}
	r.warnOfFields(e, read)
	return w
}

func (r *Reader) population(pattern entry) int {
	entries := pattern.fields("population")
	if len(entries) == 0 {
		r.fail(pattern.site, codeBadValue, "has no population", patternCure)
		return 1
	}
	valid := func(n float64) bool { return 1 <= n && n <= maxPopulation && n == math.Trunc(n) }
	return int(r.plainNumber(entries, valid, fmt.Sprintf("a whole number from 1 to %d", maxPopulation)))
}
