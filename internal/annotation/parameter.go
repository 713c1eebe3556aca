package annotation

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// maxChain bounds a chain of parameters that are defined by one another.
const maxChain = 64

// errReported stands for a fault of a parameter, which is reported once and not at each use.
var errReported = errors.New("a parameter has no usable value")

type parameter struct {
	// texts are the different values given; exactly one is needed.
	texts []string
	pos   diag.Position

	used, resolved bool
	amount         vsl.Quantity
	err            error
}

var (
	// declaration matches "in$name=value" and its shorter and typed forms.
	declaration = regexp.MustCompile(`(?s)^\s*(?:(?:in|out|inout)?\s*\$)?([\pL_][\pL\pM\d_]*)\s*(?::[^=]*)?(?:=(.*))?$`)
	// nextDeclaration matches the separator before a further declaration in the same tag.
	nextDeclaration = regexp.MustCompile(`[,;\n]\s*((?:in|out|inout)?\s*\$[\pL\pM\d_]+\s*(?:[=:,;]|$))`)
)

// Parameters returns the $names that were used, with their values as written.
func (r *Reader) Parameters() map[string]string {
	used := map[string]string{}
	for name, p := range r.parameters {
		if p.used && len(p.texts) == 1 {
			used[name] = p.texts[0]
		}
	}
	return used
}

func (r *Reader) parameter(name string) *parameter {
	if r.parameters[name] == nil {
		r.parameters[name] = &parameter{}
	}
	return r.parameters[name]
}

func (r *Reader) declareContext(e *uml.Element) {
	for _, s := range e.Stereotypes {
		if !s.Is("GaAnalysisContext", "SaAnalysisContext") {
			continue
		}
		for _, tag := range append(s.Values("context"), s.Values("contextParams")...) {
			for _, text := range declarations(tag.Value) {
				r.declare(siteOf(s, tag, cmp.Or(e.Name, s.Name)), text)
			}
		}
	}
}

// declarations cuts a tag such as {$a=1, $b=2} into its declarations.
func declarations(text string) []string {
	text = strings.TrimSpace(text)
	if strings.IndexAny(text, "({[") == 0 && strings.LastIndexAny(text, ")}]") == len(text)-1 {
		text = text[1 : len(text)-1]
	}
	var parts []string
	for {
		match := nextDeclaration.FindStringSubmatchIndex(text)
		if match == nil {
			return append(parts, text)
		}
		parts, text = append(parts, text[:match[0]]), text[match[2]:]
	}
}

func (r *Reader) declare(at site, text string) {
	match := declaration.FindStringSubmatch(text)
	if match == nil {
		if strings.TrimSpace(text) != "" {
			r.warn(at, codeIgnored, fmt.Sprintf("holds %.60q, which declares no parameter", text), "write $name=value")
		}
		return
	}
	p := r.parameter(match[1])
	if value := strings.TrimSpace(match[2]); value != "" && !slices.Contains(p.texts, value) {
		p.texts, p.pos = append(p.texts, value), at.pos
	}
}

// override puts the user's values in place of the model's, and refuses names that the model does not have.
func (r *Reader) override(set map[string]string, mentioned []string) {
	mentioned = slices.AppendSeq(mentioned, maps.Keys(r.parameters))
	for _, text := range set {
		mentioned = append(mentioned, vsl.Parameters(text)...)
	}
	slices.Sort(mentioned)
	mentioned = slices.Compact(mentioned)
	for _, key := range slices.Sorted(maps.Keys(set)) {
		name := strings.TrimPrefix(key, "$")
		r.parameters[name] = &parameter{texts: []string{strings.TrimSpace(set[key])}}
		if slices.Contains(mentioned, name) {
			continue
		}
		d := diag.Diagnostic{
			Code: codeUnknownParameter, Severity: diag.Error, Cause: "it has no parameters",
			Message: fmt.Sprintf("a value is given for %s, but the model has no $%[1]s", name),
			Cure:    spell.Cure(name, mentioned, "leave it out"),
		}
		if len(mentioned) > 0 {
			d.Cause = "its parameters are " + strings.Join(mentioned, ", ")
		}
		r.diagnostics = append(r.diagnostics, d)
	}
}

// evaluate goes on after a bad parameter, so that one run names all that are unset.
func (r *Reader) evaluate(at site, value *vsl.Value) (vsl.Quantity, error) {
	q, err := value.Evaluate(func(name string) (vsl.Quantity, error) { return r.resolve(at, name) })
	if errors.Is(err, errReported) {
		for _, name := range vsl.Parameters(value.Text) {
			_, _ = r.resolve(at, name)
		}
	}
	return q, err
}

func (r *Reader) resolve(use site, name string) (vsl.Quantity, error) {
	p := r.parameter(name)
	switch {
	case p.resolved:
	case p.used:
		p.err = r.refuse(use, name, codeBadValue, "is defined by itself")
	case r.resolving > maxChain:
		p.err = r.refuse(use, name, codeBadValue, fmt.Sprintf("ends a chain of more than %d parameters", maxChain))
	default:
		p.used = true
		r.resolving++
		p.amount, p.err = r.define(use, name)
		r.resolving--
	}
	p.resolved = true
	return p.amount, p.err
}

func (r *Reader) define(use site, name string) (q vsl.Quantity, err error) {
	texts := r.parameters[name].texts
	if len(texts) == 0 {
		return q, r.refuse(use, name, codeUnsetParameter, "has no value")
	}
	value, err := vsl.Parse(texts[0])
	if len(texts) > 1 || err == nil && len(value.Items) > 1 {
		return q, r.refuse(use, name, codeUnsetParameter, fmt.Sprintf("has several values: %.80s", strings.Join(texts, " and ")))
	}
	if err == nil {
		q, err = r.evaluate(use, value)
	}
	if err != nil && !errors.Is(err, errReported) {
		err = r.refuse(use, name, codeBadValue, fmt.Sprintf("is %.80q, which cannot be read: %v", texts[0], err))
	}
	return q, err
}

func (r *Reader) refuse(use site, name, code, predicate string) error {
	r.diagnostics = append(r.diagnostics, diag.Diagnostic{
		Code: code, Severity: diag.Error, Element: use.element, Position: cmp.Or(r.parameters[name].pos, use.pos),
		Message: fmt.Sprintf("the parameter $%s %s", name, predicate),
		Cause:   fmt.Sprintf("the %s of %s needs it", use.tag, use.element),
		Cure:    fmt.Sprintf("give it one value with --set %s=…, or in a GaAnalysisContext", name),
	})
	return errReported
}
