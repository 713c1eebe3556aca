package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	minute = 60.0
	hour   = 60 * minute
	day    = 24 * hour
	year   = 365 * day
)

// Probability shows six significant digits, and more where six would round to 1.
func Probability(p float64) string {
	switch {
	case p == 0 || p == 1:
		return strconv.FormatFloat(p, 'f', -1, 64)
	case p < 1e-3:
		return fmt.Sprintf("%.5e", p)
	case p < 1 && 1-p < 1e-9:
		return "1.00000"
	case p < 1 && 1-p < 1e-6:
		return fmt.Sprintf("%.9f", p)
	}
	return fmt.Sprintf("%#.6g", p)
}

// Moment shows a time that the user asked for, in the largest unit that leaves it a round number.
func Moment(seconds float64) string {
	for _, unit := range []struct {
		name           string
		size, smallest float64
	}{{"yr", year, 1}, {"d", day, 4}, {"h", hour, 1}, {"min", minute, 1}} {
		if count := seconds / unit.size; count >= unit.smallest && count*10 == math.Round(count*10) && (unit.size != day || count == math.Round(count)) {
			return Number(count) + " " + unit.name
		}
	}
	return Number(seconds) + " s"
}

// Duration shows a computed time in the unit that suits its size.
func Duration(seconds float64) string {
	if math.IsInf(seconds, 1) {
		return "infinite"
	}
	unit, size := TimeUnit(seconds)
	return Number(seconds/size) + " " + unit
}

// TimeUnit is the unit that suits a time, with its size in seconds.
func TimeUnit(seconds float64) (name string, size float64) {
	switch {
	case seconds >= 2*year:
		return "yr", year
	case seconds >= 4*day:
		return "d", day
	case seconds >= 2*hour:
		return "h", hour
	case seconds >= 2*minute:
		return "min", minute
	}
	return "s", 1
}

// Number shows six significant digits, without trailing zeros.
func Number(value float64) string { return fmt.Sprintf("%.6g", value) }

// Percent shows a share to three significant digits.
func Percent(share float64) string { return fmt.Sprintf("%.3g%%", 100*share) }

// Count shows a number of things, with thousands separated.
func Count(n int, thing string) string {
	digits := strconv.Itoa(n)
	var groups []string
	for len(digits) > 3 {
		digits, groups = digits[:len(digits)-3], append([]string{digits[len(digits)-3:]}, groups...)
	}
	if n != 1 {
		thing += "s"
	}
	return strings.Join(append([]string{digits}, groups...), ",") + " " + thing
}
