package loadtest

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml/vsl"
)

// column is one of the two quantities of a load test.
type column struct {
	name, flag, example string
	dimension           vsl.Dimension
	headers             []string
}

var (
	rateColumn = column{"rate", "--rate-unit", "1/s", vsl.Dimension{Time: -1}, []string{
		"rate", "arrival rate", "request rate", "load", "lambda", "arrivals", "requests",
	}}
	timeColumn = column{"time", "--time-unit", "ms", vsl.Dimension{Time: 1}, []string{
		"response time", "mean response time", "average response time", "avg response time", "latency", "mean latency", "time",
	}}
)

// size gives a unit of the column in seconds, or per second.
func (c column) size(unit string) (float64, error) {
	spelt := strings.TrimPrefix(strings.TrimSpace(unit), "1/")
	switch lower := strings.ToLower(spelt); {
	case lower == "rps" || lower == "qps" || lower == "tps":
		spelt = "Hz"
	case spelt != strings.TrimSpace(unit):
		spelt = "req/" + spelt
	case strings.HasPrefix(lower, "/") || strings.HasPrefix(lower, "per "):
		spelt = "req/" + strings.TrimLeft(strings.TrimPrefix(lower, "per "), "/ ")
	}
	if value, err := vsl.Parse("1 " + spelt); err == nil {
		if amount, err := value.Evaluate(nil); err == nil && amount.Dimension == c.dimension && amount.Value > 0 {
			return amount.Value, nil
		}
	}
	return 0, fmt.Errorf("%q is not a unit of %s, such as %s", unit, c.name, c.example)
}

// Rate reads a rate such as "90/min". A plain number is in the unit of the file.
func (d *Data) Rate(text string) (float64, error) {
	parts := regexp.MustCompile(`^\s*([\d.]+(?:[eE][-+]?\d+)?)?\s*((?s).*)$`).FindStringSubmatch(text)
	rate, err := strconv.ParseFloat(parts[1], 64)
	size := d.rateSize
	if err == nil && parts[2] != "" {
		size, err = rateColumn.size(parts[2])
	}
	if err != nil || !inRange(rate*size) {
		return 0, fmt.Errorf("%q is not a positive rate, such as 1.5 or 90/min", text)
	}
	return rate * size, nil
}

// The range of rates and times, within which no power of them overflows.
const smallest, largest = 1e-12, 1e12

func inRange(value float64) bool { return value >= smallest && value <= largest }
