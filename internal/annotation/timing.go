package annotation

import (
	"regexp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// steps are GaStep and the stereotypes that specialise it.
var steps = []string{"GaStep", "DaStep", "PaStep", "SaStep"}

// commHosts are GaCommHost and the stereotype that specialises it.
var commHosts = []string{"GaCommHost", "SaCommHost"}

// Demand reads the hostDemand, or else the execTime, of a step.
func (r *Reader) Demand(e *uml.Element, name string) (q *Quantity, ok bool) {
	for _, tag := range []string{"hostDemand", "execTime"} {
		if entries := r.tags(e, name, tag, steps...); len(entries) > 0 {
			q, _ = r.delay(entries, measure{assumed: seconds})
			return q, true
		}
	}
	return nil, false
}

// Probability reads the prob of a step.
func (r *Reader) Probability(e *uml.Element, name string) (p float64, ok bool) {
	entries := r.tags(e, name, "prob", steps...)
	if len(entries) == 0 {
		return 0, false
	}
	return r.plainNumber(entries, func(p float64) bool { return 0 <= p && p <= 1 }, "a probability from 0 to 1"), true
}

// Transfer reads the time that a message takes on a channel: its packetT, or else the size of the message over
// its capacity. The size is the first msgSize among the message elements, which may be nil, and the channel.
func (r *Reader) Transfer(channel *uml.Element, name string, message ...*uml.Element) (*Quantity, bool) {
	if entries := r.tags(channel, name, "packetT", commHosts...); len(entries) > 0 {
		q, _ := r.delay(entries, measure{assumed: seconds})
		return q, true
	}
	capacities := r.tags(channel, name, "capacity", commHosts...)
	if len(capacities) == 0 {
		return nil, false
	}
	at, capacity, capacityOK := r.positive(capacities, measure{assumed: bitsPerSecond})
	sizes := r.messageSizes(channel, name, message)
	if len(sizes) == 0 {
		r.fail(at, codeBadValue, "gives no delay, since a message that crosses it has no size",
			"add a msgSize to the operation or to the channel, or give the channel a packetT")
		return at.placeholder(), true
	}
	_, size, sizeOK := r.positive(sizes, measure{assumed: bits})
	if !capacityOK || !sizeOK || !r.inRange(at, size.Value/capacity.Value) {
		return at.placeholder(), true
	}
	r.warnOfPrefixes(sizes, capacities)
	return at.quantity(size.Value/capacity.Value, false), true
}

func (r *Reader) messageSizes(channel *uml.Element, name string, message []*uml.Element) []entry {
	for _, e := range message {
		if e == nil {
			continue
		}
		if sizes := r.tags(e, e.Name+" on "+name, "msgSize"); len(sizes) > 0 {
			return sizes
		}
	}
	return r.tags(channel, name, "msgSize")
}

var afterKeyword = regexp.MustCompile(`(?i)^\s*after\b`)

// Time reads the text of a relative time event, such as "5 s" or "after(5 s)".
func (r *Reader) Time(text string, pos diag.Position, name string) *Quantity {
	at := site{element: name, tag: "time", pos: pos}
	q, _ := r.delay(r.parse(at, afterKeyword.ReplaceAllString(text, "")), measure{assumed: seconds})
	return q
}
