package vsl

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

const parameterPattern = `\$([\pL_][\pL\pM\d_]*)`

var (
	numberToken    = regexp.MustCompile(`^(?:\d+,\d+|\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	parameterToken = regexp.MustCompile(`^` + parameterPattern)
	unitToken      = regexp.MustCompile(`(?i)^(?:(?:/\s*|per\s+)\pL+|[\pL_]+(?:(?:\s*/\s*|\s+per\s+)\pL+)?)`)
	thousands      = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

	// typography turns the signs that word processors write into those of a keyboard, and drops invisible ones.
	typography = strings.NewReplacer("−", "-", "–", "-", "‑", "-", "×", "*", "÷", "/", "⁄", "/", "∕", "/", "\u200b", "", "\ufeff", "")

	errRange = errors.New("the number is out of range")
)

// calculator evaluates an expression while it parses it. After the first error it reads no further.
type calculator struct {
	rest   string
	lookup Lookup
	depth  int
	err    error
}

func calculate(text string, lookup Lookup) (Quantity, error) {
	c := &calculator{rest: strings.Map(plainSpace, typography.Replace(text)), lookup: lookup}
	q := c.sum()
	if rest := strings.TrimSpace(c.rest); rest != "" {
		c.fail(fmt.Errorf("%.20q is not expected there", rest))
	}
	return q, c.err
}

func plainSpace(r rune) rune {
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

func (c *calculator) fail(err error) {
	if c.err == nil {
		c.err = err
	}
	c.rest = ""
}

// checked passes a result on, and records its error or its overflow.
func (c *calculator) checked(q Quantity, err error) Quantity {
	if err != nil {
		c.fail(err)
	} else if math.IsNaN(q.Value) || math.IsInf(q.Value, 0) {
		c.fail(errRange)
	}
	return q
}

func (c *calculator) accept(symbol string) (found bool) {
	c.rest, found = strings.CutPrefix(strings.TrimSpace(c.rest), symbol)
	return found
}

func (c *calculator) token(pattern *regexp.Regexp) string {
	c.rest = strings.TrimSpace(c.rest)
	token := pattern.FindString(c.rest)
	c.rest = c.rest[len(token):]
	return token
}

func (c *calculator) sum() Quantity {
	total := c.product()
	for {
		sign := 1.0
		if c.accept("-") {
			sign = -1
		} else if !c.accept("+") {
			return c.checked(total, nil)
		}
		term := c.product()
		if term.Dimension != total.Dimension {
			c.fail(fmt.Errorf("%s and %s cannot be added", total.Dimension, term.Dimension))
		}
		total.Value += sign * term.Value
	}
}

func (c *calculator) product() Quantity {
	q := c.factor()
	for {
		switch {
		case c.accept("*"):
			q = q.times(c.factor())
		case c.accept("/"):
			q = c.divide(q)
		default:
			return q
		}
	}
}

// divide reads a divisor. In 1/2700 Hz the unit is that of the quotient and in 8 Mb/2 s that of the divisor,
// but 1/2700 s could be either.
func (c *calculator) divide(dividend Quantity) Quantity {
	divisor := c.power()
	if divisor.Value == 0 {
		c.fail(errors.New("it divides by zero"))
	}
	unit := c.token(unitToken)
	if unit == "" {
		return dividend.over(divisor)
	}
	scaled := c.checked(divisor.in(unit))
	switch {
	case !dividend.plain() || !divisor.plain():
		return dividend.over(scaled)
	case scaled.Dimension.Time >= 0:
		c.fail(fmt.Errorf("a/b %[1]s is ambiguous: write (a/b) %[1]s or a/(b %[1]s)", unit))
	}
	return c.checked(dividend.over(divisor).in(unit))
}

func (c *calculator) factor() Quantity {
	q := c.power()
	if unit := c.token(unitToken); unit != "" {
		return c.checked(q.in(unit))
	}
	return q
}

func (c *calculator) power() Quantity {
	c.depth++
	defer func() { c.depth-- }()
	if c.depth > maxDepth {
		c.fail(errTooDeep)
	}
	if c.accept("-") {
		return c.power().times(Quantity{Value: -1})
	}
	if c.accept("+") {
		return c.power()
	}
	base := c.operand()
	if !c.accept("^") {
		return base
	}
	exponent := c.power()
	if !base.plain() || !exponent.plain() {
		c.fail(errors.New("a power takes plain numbers only"))
	}
	return c.checked(Quantity{Value: math.Pow(base.Value, exponent.Value)}, nil)
}

func (c *calculator) operand() Quantity {
	if c.accept("(") {
		q := c.sum()
		if !c.accept(")") {
			c.fail(fmt.Errorf("a closing bracket is expected before %.20q", c.rest))
		}
		return q
	}
	if digits := c.token(numberToken); digits != "" {
		return c.checked(number(digits))
	}
	switch parameter := c.token(parameterToken); {
	case parameter != "" && c.lookup != nil:
		return c.checked(c.lookup(parameter[1:]))
	case parameter != "":
		c.fail(fmt.Errorf("%s has no value here", parameter))
	case c.rest == "":
		c.fail(errors.New("a number is missing"))
	default:
		c.fail(fmt.Errorf("%.20q is neither a number nor a $parameter", c.rest))
	}
	return Quantity{}
}

func number(digits string) (Quantity, error) {
	decimal := strings.Replace(digits, ",", ".", 1)
	if thousands.MatchString(digits) {
		return Quantity{}, fmt.Errorf("%s is ambiguous: write %s or %s", digits, strings.Replace(digits, ",", "", 1), decimal)
	}
	value, err := strconv.ParseFloat(decimal, 64)
	mantissa, _, _ := strings.Cut(strings.ToLower(decimal), "e")
	if err != nil || value == 0 && strings.ContainsAny(mantissa, "123456789") {
		return Quantity{}, errRange
	}
	return Quantity{Value: value}, nil
}
