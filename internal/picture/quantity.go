package picture

import (
	"math"
	"strconv"

	"github.com/cebam/cebam/internal/annotation"
)

const minute, hour, day = 60, 3600, 86400

// number keeps four digits, which is all that a picture has room for.
func number(value float64) string { return strconv.FormatFloat(value, 'g', 4, 64) }

// meanTime shows a delay by its mean, whether it was given as a time or as a rate.
func meanTime(q *annotation.Quantity) string {
	switch seconds := 1 / q.Rate(); {
	case q.Unknown:
		return "?"
	case math.IsInf(seconds, 1):
		return "∞"
	case seconds >= 9999*hour:
		return number(seconds/(365*day)) + " yr"
	case seconds >= 2*hour:
		return number(seconds/hour) + " h"
	case seconds >= 5*minute:
		return number(seconds/minute) + " min"
	case seconds < 0.1:
		return number(seconds*1000) + " ms"
	default:
		return number(seconds) + " s"
	}
}

// timed is empty where there is no delay.
func timed(prefix string, q *annotation.Quantity) string {
	if q == nil {
		return ""
	}
	return prefix + meanTime(q)
}
