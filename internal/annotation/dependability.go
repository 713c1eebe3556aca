package annotation

import (
	"slices"

	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

var (
	dependable = []string{"DaStep", "DaComponent", "DaConnector", "DaService"}

	failureMeasures = []measure{{"occurrenceRate", hertz, true}, {"MTTF", seconds, true}}
	repairMeasures  = []measure{{name: "MTTR", assumed: seconds}, {name: "rate", assumed: hertz}}
	// otherFailureMeasures say how often something fails, but not at what rate.
	otherFailureMeasures = []string{"occurrenceProb", "occurrenceDist", "MTBF"}
)

// Failure reads the total rate of an element's failures or, if these give none, of its faults.
func (r *Reader) Failure(e *uml.Element, name string) (*Quantity, bool) {
	failures := r.delaysIn(r.tags(e, name, "failure", dependable...), failureMeasures)
	if direct := r.directDelay(e, name, failureMeasures); direct != nil {
		failures = append(failures, direct)
	}
	if len(failures) == 0 {
		failures = r.delaysIn(r.tags(e, name, "fault", dependable...), failureMeasures)
	}
	if len(failures) == 0 {
		q := r.refuseOtherMeasures(func(tag string) []entry { return r.tags(e, name, tag, dependable...) })
		return q, q != nil
	}
	total := *failures[0]
	for _, q := range failures[1:] {
		total.Value, total.IsRate = total.Rate()+q.Rate(), true
	}
	if at := total.site(name); total.Value > 0 && !r.inRange(at, total.Value) {
		return at.placeholder(), true
	}
	return &total, true
}

// Repair reads the MTTR or the rate of an element's repair.
func (r *Reader) Repair(e *uml.Element, name string) (*Quantity, bool) {
	repairs := r.delaysIn(r.tags(e, name, "repair", dependable...), repairMeasures)
	if direct := r.directDelay(e, name, repairMeasures); direct != nil {
		repairs = append(repairs, direct)
	}
	if len(repairs) == 0 {
		return nil, false
	}
	for _, q := range repairs[1:] {
		if q.Rate() != repairs[0].Rate() {
			r.fail(q.site(name), codeBadValue, "belongs to a second repair, and it is not clear which applies", "keep one repair")
		}
	}
	return repairs[0], true
}

func (q *Quantity) site(element string) site { return site{element, q.Tag, q.Pos, q.Source} }

// directDelay reads measures that are written as tags of the stereotype itself.
func (r *Reader) directDelay(e *uml.Element, name string, measures []measure) *Quantity {
	return r.oneDelay(func(tag string) []entry { return r.tags(e, name, tag, dependable...) }, measures...)
}

// delaysIn reads the delay of each failure, fault or repair that has one.
func (r *Reader) delaysIn(entries []entry, measures []measure) []*Quantity {
	var delays []*Quantity
	for _, e := range entries {
		if q := r.delayIn(e, measures); q != nil {
			delays = append(delays, q)
		}
	}
	return delays
}

func (r *Reader) delayIn(e entry, measures []measure) *Quantity {
	if e.value == nil {
		return e.placeholder()
	}
	if isQuantity(e.value) {
		return r.unnamedDelay(e, measures)
	}
	q := r.oneDelay(e.fields, measures...)
	if q == nil {
		if refused := r.refuseOtherMeasures(e.fields); refused != nil {
			return refused
		}
	}
	r.warnOfFields(e, namesOf(measures))
	return q
}

// isQuantity tells 100 h and (value=100,unit=h) from a tuple of measures, even an empty one.
func isQuantity(v *vsl.Value) bool {
	if len(v.Fields) == 0 {
		return v.Text != "" && !blankTuple.MatchString(v.Text)
	}
	return slices.ContainsFunc(v.Fields, func(f vsl.Field) bool { return containsFold([]string{"", "value", "expr"}, f.Name) })
}

// unnamedDelay reads a failure or a repair that is just an amount. Only a unit can tell what that measures.
func (r *Reader) unnamedDelay(e entry, measures []measure) *Quantity {
	_, amount, ok := r.amount([]entry{e})
	if !ok {
		return e.placeholder()
	}
	if amount.Dimension == (vsl.Dimension{}) {
		r.fail(e.site, codeBadValue, "is a plain number, which could be a rate, a time or a probability",
			"name the measure and its unit, as in ("+measures[0].name+"=(value=…,unit="+measures[0].assumed.name+"))")
		return e.placeholder()
	}
	q, _ := r.delay([]entry{e}, measures[0])
	return q
}

// refuseOtherMeasures reports a failure that is measured, but not by a rate. It is nil if there is none.
func (r *Reader) refuseOtherMeasures(find func(name string) []entry) *Quantity {
	for _, name := range otherFailureMeasures {
		if entries := find(name); len(entries) > 0 {
			r.fail(entries[0].site, codeUnsupported, "is not supported, since it gives no rate of failure",
				"give the failure an occurrenceRate or an MTTF")
			return entries[0].placeholder()
		}
	}
	return nil
}

func namesOf(measures []measure) []string {
	names := make([]string, len(measures))
	for i, m := range measures {
		names[i] = m.name
	}
	return names
}
