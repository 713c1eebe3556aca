package annotation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

// The codes of the diagnostics.
const (
	codeBadValue         = "input.bad-value"
	codeAmbiguous        = "input.ambiguous"
	codeMissingUnit      = "input.missing-unit"
	codeIgnored          = "input.ignored-annotation"
	codeUnsupported      = "input.unsupported"
	codeUnsetParameter   = "input.unset-parameter"
	codeUnknownParameter = "input.unknown-parameter"
)

// Reader reads the annotations of one model, and remembers what it has read.
type Reader struct {
	parameters  map[string]*parameter
	resolving   int
	consumed    map[tagKey]bool
	takingPart  []namedElement
	diagnostics diag.List
}

type tagKey struct {
	stereotype *uml.Stereotype
	lowerName  string
}

// NewReader returns a reader that takes each $name from set or else from a GaAnalysisContext of the model.
func NewReader(m *uml.Model, set map[string]string) *Reader {
	r := &Reader{parameters: map[string]*parameter{}, consumed: map[tagKey]bool{}}
	elements := m.Elements()
	for _, e := range elements {
		r.declareContext(e)
	}
	r.override(set, vsl.Parameters(strings.Join(m.Values(), " ")))
	return r
}

// Diagnostics returns all that the reader has found so far.
func (r *Reader) Diagnostics() diag.List {
	list := slices.Clone(r.diagnostics)
	for _, e := range r.takingPart {
		list = append(list, r.unread(e)...)
	}
	return list.Sorted()
}

// site is where a value stands: a tag of an element, or a field within one.
type site struct {
	element string
	tag     string
	pos     diag.Position
	source  *uml.Stereotype
}

// entry is one value and its site. The value is nil if it did not parse, which has been reported.
type entry struct {
	site
	value *vsl.Value
}

func (s site) diagnostic(severity diag.Severity, code, predicate, cure string) diag.Diagnostic {
	return diag.Diagnostic{
		Code: code, Severity: severity, Element: s.element, Position: s.pos, Cure: cure,
		Message: fmt.Sprintf("the %s of %s %s", s.tag, s.element, predicate),
	}
}

func (r *Reader) fail(at site, code, predicate, cure string) {
	r.diagnostics = append(r.diagnostics, at.diagnostic(diag.Error, code, predicate, cure))
}

func (r *Reader) warn(at site, code, predicate, cure string) {
	r.diagnostics = append(r.diagnostics, at.diagnostic(diag.Warning, code, predicate, cure))
}

func (r *Reader) unreadable(at site, text string, err error) {
	d := at.diagnostic(diag.Error, codeBadValue, "cannot be read: "+err.Error(),
		"write a value such as 0.5, 15 s, 2*$name or (value=15,unit=ms)")
	d.Cause = fmt.Sprintf("it is written %.120q", text)
	r.diagnostics = append(r.diagnostics, d)
}

func siteOf(s *uml.Stereotype, tag uml.Tag, name string) site {
	at := site{element: name, tag: tag.Name, pos: tag.Pos, source: s}
	if at.pos.Line == 0 {
		at.pos = s.Pos
	}
	return at
}

// tags consumes a tag of the given stereotypes, or of any if none is given, and returns its values.
func (r *Reader) tags(e *uml.Element, name, tag string, stereotypes ...string) []entry {
	if e == nil {
		return nil
	}
	var entries []entry
	for _, s := range e.Stereotypes {
		if len(stereotypes) > 0 && !s.Is(stereotypes...) {
			continue
		}
		r.consumed[tagKey{s, strings.ToLower(tag)}] = true
		for _, t := range s.Values(tag) {
			entries = append(entries, r.parse(siteOf(s, t, name), t.Value)...)
		}
	}
	return entries
}

func (r *Reader) parse(at site, text string) []entry {
	value, err := vsl.Parse(text)
	if err != nil {
		r.unreadable(at, text, err)
		return []entry{{site: at}}
	}
	return spread(at, value)
}

// spread makes an entry of each item of a list, or else of the value itself.
func spread(at site, value *vsl.Value) []entry {
	if len(value.Items) == 0 {
		return []entry{{at, value}}
	}
	var entries []entry
	for _, item := range value.Items {
		entries = append(entries, entry{at, item})
	}
	return entries
}

// fields returns the values of a field of a tuple.
func (e entry) fields(name string) []entry {
	at := e.site
	at.tag = name
	var entries []entry
	for _, value := range e.value.Get(name) {
		entries = append(entries, spread(at, value)...)
	}
	return entries
}

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}
