package srn

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
)

// With returns a copy of the net in which the named parameters have the given expressions as their values.
// The copy shares all but its parameters with the net. The error is a [diag.List].
func (n *Net) With(set map[string]string) (*Net, error) {
	changed := *n
	changed.Parameters = slices.Clone(n.Parameters)
	names, parse := n.parameterNames(), n.Parser()
	var problems diag.List
	for _, name := range slices.Sorted(maps.Keys(set)) {
		i := slices.Index(names, name)
		if i < 0 {
			problems = append(problems, unknownParameter(name, names))
			continue
		}
		value, err := parse(set[name])
		if faults, failed := errors.AsType[diag.List](err); failed {
			for _, d := range faults {
				d.Message = "parameter " + name + " cannot be set: " + d.Message
				problems = append(problems, d)
			}
		} else if fault := n.fault(value, ofParameters); fault != "" {
			problems = append(problems, Origin{}.problem("input.expression", "parameter "+name+" "+fault, ""))
		}
		changed.Parameters[i].Value = value
	}
	if problems != nil {
		return nil, problems
	}
	return &changed, nil
}

func unknownParameter(name string, names []string) diag.Diagnostic {
	cure := "leave it out, since there is nothing to set"
	if len(names) > 0 {
		cure = spell.Cure(name, names, "set one of "+strings.Join(names, ", "))
	}
	return Origin{}.problem("input.unknown-parameter", "there is no parameter "+name, cure)
}

// Values gives the value of each parameter. One that no place, transition or reward needs may lack a value, and is
// then NaN. The error is a [diag.List] of what [Net.Validate] finds, or else of the parameters that are needed but
// unset or not finite, and of those that depend on themselves.
func (n *Net) Values() ([]float64, error) {
	if err := n.Validate().Err(); err != nil {
		return nil, err
	}
	v := valuation{net: n, values: make([]float64, len(n.Parameters)), progress: make([]progress, len(n.Parameters))}
	for _, s := range n.slots() {
		for _, parameter := range s.expr.indices(OpParameter) {
			v.evaluate(parameter, true)
		}
	}
	for parameter := range n.Parameters {
		v.evaluate(parameter, false)
	}
	if v.errors != nil {
		return nil, v.errors.Sorted()
	}
	return v.values, nil
}

type progress uint8

const (
	unvisited progress = iota
	visiting
	known
	unknown
)

// valuation evaluates each parameter after those that it uses.
type valuation struct {
	net      *Net
	values   []float64
	progress []progress
	errors   diag.List
}

// evaluate reports whether a parameter has a value.
func (v *valuation) evaluate(i int, needed bool) bool {
	switch p := v.net.Parameters[i]; v.progress[i] {
	case visiting:
		v.fail(p, "input.parameter-cycle", "depends on itself")
	case unvisited:
		v.progress[i] = visiting
		v.values[i], v.progress[i] = v.compute(p, needed)
	}
	return v.progress[i] == known
}

func (v *valuation) compute(p Parameter, needed bool) (float64, progress) {
	if p.Value == nil && needed {
		v.fail(p, "input.unset-parameter", "has no value")
	}
	computable := p.Value != nil
	for _, used := range p.Value.indices(OpParameter) {
		computable = v.evaluate(used, needed) && computable
	}
	if !computable {
		return math.NaN(), unknown
	}
	value := p.Value.Eval(nil, v.values)
	if !finite(value) && needed {
		v.fail(p, "input.invalid-parameter", fmt.Sprintf("is %v, which is not a finite number", value))
		return value, unknown
	}
	return value, known
}

func (v *valuation) fail(p Parameter, code, fault string) {
	v.errors = append(v.errors, p.Origin.problem(code, "parameter "+p.Name+" "+fault, "give it a value with --set "+p.Name+"=VALUE"))
}
