package weave

import (
	"cmp"
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

const (
	codeBadQuery          = "aspect.bad-query"
	codeEmptyPointcut     = "aspect.empty-pointcut"
	codeWrongJoinPoint    = "aspect.wrong-join-point"
	codeNoBase            = "aspect.no-base"
	codeMissingStereotype = "aspect.missing-stereotype"
	codeMalformed         = "aspect.malformed"
	codeConflict          = "aspect.conflict"
	codeIgnored           = "aspect.ignored"
)

// finding is an error about an element of a machine.
func finding(code string, m *uml.StateMachine, at *uml.Element, cure, message string) diag.Diagnostic {
	element := m.Name
	if at != &m.Element && at.Name != "" {
		element += "::" + at.Name
	}
	return diag.Diagnostic{
		Code: code, Severity: diag.Error, Message: message, Element: element, Position: cmp.Or(at.Pos, m.Pos), Cure: cure,
	}
}

// ignored warns of something that was drawn but is not woven.
func ignored(m *uml.StateMachine, at *uml.Element, cure, format string, args ...any) diag.Diagnostic {
	d := finding(codeIgnored, m, at, cure, fmt.Sprintf(format, args...))
	d.Severity = diag.Warning
	return d
}

func (a *aspect) fail(code string, at *uml.Element, cure, format string, args ...any) {
	a.findings = append(a.findings, finding(code, a.machine, at, cure, fmt.Sprintf(format, args...)))
	if a.base != nil {
		markIncomplete(a.base)
	}
}

func (a *aspect) failed() bool { return a.findings.HasErrors() }

func markIncomplete(m *uml.StateMachine) {
	if !m.Has(reserved.Incomplete) {
		m.Stereotypes = append(m.Stereotypes, &uml.Stereotype{Name: reserved.Incomplete, Pos: m.Pos})
	}
}

func vertexName(v *uml.Vertex) string { return cmp.Or(v.Name, "an unnamed "+string(v.Kind)) }

func describe(t *uml.Transition) string {
	return "the transition from " + vertexName(t.Source) + " to " + vertexName(t.Target)
}
