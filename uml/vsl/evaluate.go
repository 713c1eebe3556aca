package vsl

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// Lookup gives the value of a parameter, named without its dollar sign. A nil Lookup knows none.
type Lookup func(name string) (Quantity, error)

var (
	// describing are the fields of a MARTE quantity that do not bear on its amount.
	describing = []string{"statq", "source", "precision", "dir", "mode", "best", "worst", "min", "max", "clock"}
	statistics = []string{"mean", "min", "max", "variance", "range", "percent", "distrib", "determ", "other"}
	sources    = []string{"est", "meas", "calc", "req", "assm", "pred"}

	anyParameter = regexp.MustCompile(parameterPattern)
)

// Evaluate gives the finite amount that an expression, or a tuple such as (expr=2*$t,unit=ms), stands for.
// An error from lookup is returned as it is.
func (v *Value) Evaluate(lookup Lookup) (Quantity, error) {
	switch {
	case len(v.Items) == 1:
		return v.Items[0].Evaluate(lookup)
	case len(v.Items) > 1:
		return Quantity{}, errors.New("it is a list, where one value is needed")
	case len(v.Fields) == 0:
		return calculate(unquote(v.Text), lookup)
	}
	var amounts, units []*Value
	for i, f := range v.Fields {
		switch role := f.role(i); {
		case role == "value" || role == "expr":
			amounts = append(amounts, f.Value)
		case role == "unit":
			units = append(units, f.Value)
		case !slices.Contains(describing, role):
			return Quantity{}, fmt.Errorf("%q is not a field of a quantity, such as value, expr, unit or statQ", f.Name)
		}
	}
	return combine(amounts, units, lookup)
}

// Statistic is the statQ of a quantity in lower case, such as "mean" or "max", or "" if it has none.
func (v *Value) Statistic() string {
	for i, f := range v.Fields {
		if f.role(i) == "statq" {
			return strings.ToLower(literal(f.Value.Text))
		}
	}
	return ""
}

// role is the field's name in lower case or, if it has none, the name that its place and content imply.
func (f Field) role(position int) string {
	switch {
	case f.Name != "":
		return strings.ToLower(f.Name)
	case position == 0:
		return "value"
	case slices.Contains(sources, f.Value.Text):
		return "source"
	case position > 1 && slices.Contains(statistics, f.Value.Text):
		return "statq"
	}
	return "unit"
}

func combine(amounts, units []*Value, lookup Lookup) (Quantity, error) {
	if len(amounts) == 0 {
		return Quantity{}, errors.New("it has neither a value nor an expr")
	}
	if len(units) > 1 {
		return Quantity{}, fmt.Errorf("it has two units, %s and %s", units[0].Text, units[1].Text)
	}
	var result Quantity
	for i, amount := range amounts {
		q, err := amount.Evaluate(lookup)
		if err == nil && len(units) == 1 {
			q, err = q.in(literal(units[0].Text))
		}
		switch {
		case err != nil:
			return Quantity{}, err
		case math.IsInf(q.Value, 0):
			return Quantity{}, errRange
		case i > 0 && q != result:
			return Quantity{}, fmt.Errorf("it has two values, %s and %s", amounts[0].Text, amount.Text)
		}
		result = q
	}
	return result, nil
}

func unquote(text string) string {
	if len(text) >= 2 && (text[0] == '\'' || text[0] == '"') && text[len(text)-1] == text[0] {
		return text[1 : len(text)-1]
	}
	return text
}

// literal is an enumeration literal without quotes or a qualifier such as TimeUnitKind::.
func literal(text string) string {
	text = unquote(text)
	return text[strings.LastIndexAny(text, ":.")+1:]
}

// Parameters lists the $names in a text, without their dollar signs.
func Parameters(text string) []string {
	var names []string
	for _, match := range anyParameter.FindAllStringSubmatch(text, -1) {
		names = append(names, match[1])
	}
	return names
}

// Seconds reads a time that is not negative, such as 1h or 90 min. A plain number is in seconds.
func Seconds(text string) (float64, error) {
	q, err := calculate(text, nil)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%q is not a time: %w", text, err)
	case !q.plain() && q.Dimension != Dimension{Time: 1}:
		return 0, fmt.Errorf("%q is %s, not a time", text, q.Dimension)
	case q.Value < 0:
		return 0, fmt.Errorf("%q is a negative time", text)
	}
	return q.Value, nil
}
