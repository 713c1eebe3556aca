package yaml

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// remainder is the stereotypes of an element that no key of the notation has taken yet.
type remainder struct {
	name    string
	applied []*uml.Stereotype
}

func remainderOf(e *uml.Element) *remainder {
	r := &remainder{name: e.Name}
	for _, s := range e.Stereotypes {
		r.applied = append(r.applied, &uml.Stereotype{Name: s.Name, Tags: slices.Clone(s.Tags)})
	}
	return r
}

// only returns the application of a stereotype if there is exactly one.
func (r *remainder) only(name string) *uml.Stereotype {
	found := slices.DeleteFunc(slices.Clone(r.applied), func(s *uml.Stereotype) bool { return !s.Is(name) })
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// takeMark removes a stereotype that has no tags, and reports whether it was there.
func (r *remainder) takeMark(name string) bool {
	s := r.only(name)
	if s == nil || len(s.Tags) > 0 {
		return false
	}
	r.applied = slices.DeleteFunc(r.applied, func(other *uml.Stereotype) bool { return other == s })
	return true
}

// take removes a value that has the form, if there is no other for its tag and it is one of those allowed, if any.
func (r *remainder) take(f form, allowed ...string) text {
	s, values := r.only(f.stereotype), 0
	for _, other := range r.applied {
		values += len(other.Values(f.tag))
	}
	if values != 1 || s.Value(f.tag) == "" {
		return text{}
	}
	value, starts := strings.CutPrefix(s.Value(f.tag), f.before)
	value, ends := strings.CutSuffix(value, f.after)
	if !starts || !ends || value == "" || f.before != "" && !isOneValue(value) || allowed != nil && !slices.Contains(allowed, value) {
		return text{}
	}
	s.Tags = slices.DeleteFunc(s.Tags, func(tag uml.Tag) bool { return strings.EqualFold(tag.Name, f.tag) })
	r.takeMark(f.stereotype)
	return text{Value: plainAmount().ReplaceAllString(value, "$1 $2")}
}

// plainAmount matches a tuple that says no more than a number and a unit, as far as any result goes.
var plainAmount = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\((?:expr|value)=(\d+(?:\.\d+)?),unit=(us|ms|s|min|h|hr|Hz|fail_hr)(?:,statQ=mean)?(?:,source=\w+)?\)$`)
})

// isOneValue reports whether the text has no comma outside parentheses, which would start another field.
func isOneValue(value string) bool {
	depth := 0
	for _, c := range value {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 || depth == 0 && c == ',' {
			return false
		}
	}
	return depth == 0
}

func (r *remainder) takeFailing(stereotype string) failing {
	return failing{MTTF: r.take(mttfForm(stereotype)), Rate: r.take(rateForm(stereotype))}
}

// takePath removes the stereotype of an erroneous transition, if it says no more than its operation and the
// direction that it has anyway.
func (r *remainder) takePath(stereotype, direction string) (operation text, taken bool) {
	s, tag := r.only(stereotype), operationForm(stereotype).tag
	if s == nil || len(s.Values(tag)) > 1 || slices.ContainsFunc(s.Tags, func(t uml.Tag) bool {
		return t.Name != tag && (t.Name != "direction" || t.Value != direction)
	}) {
		return text{}, false
	}
	operation, s.Tags = text{Value: s.Value(tag)}, nil
	return operation, r.takeMark(stereotype)
}

func (r *remainder) takeWorkload() *workloadSpec {
	w := workloadSpec{Rate: r.take(arrivalForm()), Every: r.take(everyForm())}
	pattern := strings.TrimPrefix(r.only("GaWorkloadEvent").Value("pattern"), "closed=(population=")
	if population, _, _ := strings.Cut(pattern, ","); population != "" && isOneValue(population) {
		if w.Think = r.take(closedForm(population)); w.Think.Given() {
			w.Population.Value = population
		}
	}
	if w == (workloadSpec{}) {
		return nil
	}
	return &w
}

// takeParameters removes a GaAnalysisContext that holds nothing but one declaration of each name, one to a tag.
func (r *remainder) takeParameters() yamltext.Map[text] {
	s := r.only("GaAnalysisContext")
	if s == nil {
		return nil
	}
	declaration := regexp.MustCompile(`^(?:in)?\$([\pL_][\pL\d_]*)=([^;\n]*[^;\s])$`)
	var parameters yamltext.Map[text]
	for _, tag := range s.Tags {
		match := declaration.FindStringSubmatch(tag.Value)
		if !slices.Contains([]string{"context", "contextParams"}, tag.Name) || match == nil || !isOneValue(match[2]) || slices.Contains(parameters.Keys(), match[1]) {
			return nil
		}
		parameters.Add(match[1], text{Value: match[2]})
	}
	s.Tags = nil
	r.takeMark(s.Name)
	return parameters
}

// details gives what remains, with the name unless the reader would assume it.
func (r *remainder) details(assumed string) details {
	var d details
	if r.name != assumed {
		d.Name = &text{Value: r.name}
	}
	for _, s := range r.applied {
		var tags yamltext.Map[[]text]
		for _, tag := range s.Tags {
			appendUnder(&tags, tag.Name, text{Value: tag.Value})
		}
		appendUnder(&d.Stereotypes, s.Name, tags)
	}
	return d
}

func appendUnder[T any](m *yamltext.Map[[]T], key string, item T) {
	if i := slices.Index(m.Keys(), key); i >= 0 {
		(*m)[i].Value = append((*m)[i].Value, item)
	} else {
		m.Add(key, []T{item})
	}
}

func (d details) isEmpty() bool { return d.Name == nil && len(d.Stereotypes) == 0 }
