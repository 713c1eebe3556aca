package series

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml/vsl"
)

// Series is the values that a parameter takes.
type Series struct {
	// Texts are the values as --set takes them.
	Texts []string `json:"values"`
	// Numbers are the values in seconds and bits. It is nil unless all are amounts of one dimension.
	Numbers []float64 `json:"numbers,omitzero"`
	// Time is set if the numbers are seconds, and Log if some come from a logarithmic range.
	Time bool `json:"time,omitzero"`
	Log  bool `json:"log,omitzero"`
}

const amountPattern = `\s*([-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)(\s*\pL*(?:/\pL+)?)\s*`

var rangePattern = regexp.MustCompile(`^` + amountPattern + `\.\.` + amountPattern + `(?:/\s*log(\d+)|/` + amountPattern + `)?$`)

// IsSeveral reports whether the text is a list or a range, rather than one value.
func IsSeveral(text string) bool { return len(items(text)) > 1 || strings.Contains(text, "..") }

// Values reads values and the ranges FROM..TO, FROM..TO/STEP and FROM..TO/logCOUNT, separated by commas.
func Values(text string) (Series, error) {
	var s Series
	for _, item := range items(text) {
		if item == "" {
			return s, fmt.Errorf("the list %q has an empty value", text)
		}
		if !strings.Contains(item, "..") {
			s.Texts = append(s.Texts, item)
		} else if err := s.addRange(item); err != nil {
			return s, fmt.Errorf("cannot read the range %q: %w", item, err)
		}
		if len(s.Texts) > maxPoints {
			return s, fmt.Errorf("more than %d values are asked for; take a larger step", maxPoints)
		}
	}
	s.evaluate()
	return s, nil
}

// items cuts at the commas outside brackets, so that (5,ms) and min(1,2) stay whole.
func items(text string) []string {
	var parts []string
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth == 0:
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+1
		}
	}
	return append(parts, strings.TrimSpace(text[start:]))
}

func quantity(text string) (vsl.Quantity, error) {
	value, err := vsl.Parse(text)
	if err != nil {
		return vsl.Quantity{}, err
	}
	return value.Evaluate(nil)
}

func (s *Series) evaluate() {
	var numbers []float64
	first, _ := quantity(s.Texts[0])
	for _, text := range s.Texts {
		q, err := quantity(text)
		if err != nil || q.Dimension != first.Dimension {
			return
		}
		numbers = append(numbers, q.Value)
	}
	s.Numbers, s.Time = numbers, first.Dimension == vsl.Dimension{Time: 1}
}

// addRange writes each point in the unit of the range's start.
func (s *Series) addRange(item string) error {
	match := rangePattern.FindStringSubmatch(item)
	if match == nil {
		return errors.New("write it like 1..4, 10s..60s/10s or 1h..1000h/log7")
	}
	unit, count, step := match[2], match[5], match[6]+match[7]
	texts := []string{match[1] + unit, match[3] + match[4]}
	if step != "" {
		texts = append(texts, step)
	}
	amounts, err := inUnit(unit, texts)
	if err != nil {
		return err
	}
	var points []float64
	from, to := amounts[0], amounts[1]
	switch {
	case count != "":
		s.Log = true
		points, err = logarithmic(from, to, count)
	case step != "":
		points, err = linear(from, to, amounts[2])
	case unit == match[4] && from == math.Round(from) && to == math.Round(to):
		points, err = linear(from, to, 1)
	default:
		err = errors.New("it needs a step, as in 10s..1min/10s, or a number of points, as in 1h..1000h/log7")
	}
	for _, point := range points {
		// A sum such as -0.3 + 3×0.1 misses zero by its rounding.
		if count == "" && math.Abs(point) < 1e-14*math.Abs(from) {
			point = 0
		}
		s.Texts = append(s.Texts, strconv.FormatFloat(point, 'g', 12, 64)+unit)
	}
	return err
}

func inUnit(unit string, texts []string) ([]float64, error) {
	one, err := quantity("1" + unit)
	if err != nil {
		return nil, err
	}
	amounts := make([]float64, len(texts))
	for i, text := range texts {
		q, err := quantity(text)
		if err != nil {
			return nil, err
		}
		if q.Dimension != one.Dimension {
			return nil, fmt.Errorf("%s is %v, but %s is %v; give every part a unit, or none", texts[0], one.Dimension, text, q.Dimension)
		}
		amounts[i] = q.Value / one.Value
	}
	return amounts, nil
}

// logarithmic returns both ends and, between them, points in a constant ratio, rounded to six digits.
func logarithmic(from, to float64, countText string) ([]float64, error) {
	count, err := strconv.Atoi(countText)
	if err != nil || count < 2 || count > maxPoints {
		return nil, fmt.Errorf("a logarithmic range has from 2 to %d points", maxPoints)
	}
	if from <= 0 || to <= from {
		return nil, errors.New("a logarithmic range must run upwards, from above zero")
	}
	points := make([]float64, count)
	for i := range points {
		share := float64(i) / float64(count-1)
		points[i], _ = strconv.ParseFloat(fmt.Sprintf("%.6g", math.Pow(from, 1-share)*math.Pow(to, share)), 64)
	}
	points[0], points[count-1] = from, to
	return points, nil
}
