package measure

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/internal/series"
)

// Point is a measure that is one number, such as mttf or unreliability@24h.
type Point struct {
	Name Name
	// Time is in seconds. For a measure over time, 0 stands for the last time of the analysis.
	Time float64
}

// ParsePoint reads MEASURE or MEASURE@TIME.
func ParsePoint(text string) (Point, error) {
	nameText, timeText, hasTime := strings.Cut(text, "@")
	name, err := ParseName(nameText)
	if err != nil {
		return Point{}, err
	}
	p := Point{Name: name}
	switch {
	case !p.OverTime() && name != MTTF && name != SteadyUnavailability:
		return Point{}, fmt.Errorf("%s is not one number; choose among mttf, steadyUnavailability, unreliability@TIME, unavailability@TIME", name)
	case !hasTime:
		return p, nil
	case !p.OverTime():
		return Point{}, fmt.Errorf("%s does not depend on time; leave out @%s", name, timeText)
	}
	times, err := series.Times(timeText)
	if err != nil {
		return Point{}, err
	}
	if len(times) != 1 || times[0] <= 0 {
		return Point{}, fmt.Errorf("%q needs one time above zero, as in %s@24h", text, name)
	}
	p.Time = times[0]
	return p, nil
}

// OverTime reports whether the measure has a value for each time.
func (p Point) OverTime() bool { return p.Name == Unreliability || p.Name == Unavailability }

// String gives the text that [ParsePoint] reads.
func (p Point) String() string {
	if p.Time == 0 {
		return string(p.Name)
	}
	count, unit := p.Time, "s"
	if hours := p.Time / 3600; hours == float64(int64(hours)) {
		count, unit = hours, "h"
	}
	return string(p.Name) + "@" + strconv.FormatFloat(count, 'f', -1, 64) + unit
}

// Value looks up a measure, and reports whether it was computed. A mean time may be +Inf.
func (r *Result) Value(p Point) (float64, bool) {
	var curve []float64
	switch {
	case p.Name == MTTF && r.MTTF != nil:
		return float64(*r.MTTF), true
	case p.Name == SteadyUnavailability && r.SteadyUnavailability != nil:
		return *r.SteadyUnavailability, true
	case p.Name == Unreliability:
		curve = r.Unreliability
	case p.Name == Unavailability:
		curve = r.Unavailability
	}
	at := len(r.Times) - 1
	if p.Time != 0 {
		at = slices.Index(r.Times, p.Time)
	}
	if at < 0 || at >= len(curve) {
		return 0, false
	}
	return curve[at], true
}
