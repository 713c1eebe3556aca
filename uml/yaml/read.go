package yaml

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// File is what one YAML file says.
type File struct {
	doc   document
	model *uml.Model
}

// Read reads a file, whose name serves for positions. The result is nil if there are errors.
func Read(file string, data []byte) (*File, diag.List) {
	doc, found := yamltext.Decode[document](file, data)
	// What could not be decoded would be reported again as missing. Unknown keys leave the rest intact.
	if slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Code != "input.unknown-key" }) {
		return nil, found
	}
	b := &builder{findings: found}
	model := b.build(file, &doc)
	if b.findings.HasErrors() {
		return nil, b.findings.Sorted()
	}
	return &File{doc, model}, b.findings
}

// Model returns the model, or nil if the file holds no component and no machine.
func (f *File) Model() *uml.Model { return f.model }

// Schema returns the JSON Schema of the notation.
func Schema() []byte { return yamltext.Schema[document]() }

// builder turns a document into a model.
type builder struct {
	model      *uml.Model
	findings   diag.List
	interfaces scope[*uml.Interface]
	operations scope[*uml.Operation]
	components scope[*uml.Component]
	machines   scope[*uml.StateMachine]
	// parts are known as part and as Component::part.
	parts  scope[*uml.Part]
	ports  map[*uml.Component]scope[*uml.Port]
	points map[*uml.StateMachine]scope[*uml.Vertex]
	// deferred resolves names once everything is declared.
	deferred []func()
}

func (b *builder) fail(code string, pos diag.Position, cure, format string, args ...any) {
	b.findings = append(b.findings, diag.Diagnostic{Code: code, Severity: diag.Error, Position: pos,
		Message: fmt.Sprintf(format, args...), Cure: cure})
}

func (b *builder) later(resolve func()) { b.deferred = append(b.deferred, resolve) }

func (b *builder) build(file string, doc *document) *uml.Model {
	b.checkParameters(doc.Parameters)
	if len(doc.Components)+len(doc.Machines) == 0 {
		if len(doc.Interfaces)+len(doc.Nodes)+len(doc.Paths)+len(doc.Others)+len(doc.Stereotypes) > 0 {
			b.fail("input.incomplete", doc.Pos, "add components, or keep only parameters and annotate", "the file holds parts of a model, but no component")
		}
		return nil
	}
	b.model = &uml.Model{Element: doc.element(text{Value: strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))})}
	b.ports, b.points = map[*uml.Component]scope[*uml.Port]{}, map[*uml.StateMachine]scope[*uml.Vertex]{}
	doc.putParameters(&b.model.Element)
	b.addInterfaces(doc.Interfaces)
	for _, entry := range doc.Components {
		b.addComponent(entry.Key, entry.Value)
	}
	for _, entry := range doc.Machines {
		b.machines.add(entry.Key.Value, b.addMachine(entry.Key, entry.Value, nil))
	}
	b.addDeployment(doc)
	for _, entry := range doc.Others {
		b.model.Others = append(b.model.Others, new(entry.Value.element(entry.Key)))
	}
	for i := 0; i < len(b.deferred); i++ { // A step may defer another.
		b.deferred[i]()
	}
	return b.model
}

func (b *builder) checkParameters(parameters yamltext.Map[text]) {
	identifier := regexp.MustCompile(`^\$?[\pL_][\pL\pM\d_]*$`)
	for _, p := range parameters {
		if !identifier.MatchString(p.Key.Value) {
			b.fail("input.bad-value", p.Key.Pos, "use letters, digits and underscores", "%q cannot be the name of a parameter", p.Key.Value)
		}
	}
}

// scope holds the elements of one kind under each name that they may be called by.
type scope[T comparable] map[string][]T

func (s *scope[T]) add(name string, element T) {
	if *s == nil {
		*s = scope[T]{}
	}
	(*s)[name] = append((*s)[name], element)
}

// maxSuggestions bounds the names compared, for each error, with a misspelt one.
const maxSuggestions = 2000

// find reports a name that fits no element or several, and then gives nil.
func (s scope[T]) find(b *builder, name text, kind string) (element T) {
	switch found := s[name.Value]; len(found) {
	case 0:
		cure := "declare it"
		if kind == "operation" {
			cure += " in an interface; an event from outside needs a workload"
		}
		if len(s) <= maxSuggestions {
			cure = spell.Cure(name.Value, slices.Sorted(maps.Keys(s)), cure)
		}
		b.fail("input.reference", name.Pos, cure, "there is no %s %q", kind, name.Value)
	case 1:
		return found[0]
	default:
		b.fail("input.ambiguous", name.Pos, "say which, as in Outer::Inner or Interface.operation", "more than one %s is called %q", kind, name.Value)
	}
	return element
}

// findAll leaves out the names that it reports.
func (s scope[T]) findAll(b *builder, names []text, kind string) []T {
	var elements []T
	var none T
	for _, name := range names {
		if element := s.find(b, name, kind); element != none {
			elements = append(elements, element)
		}
	}
	return elements
}

// either refuses two keys that say the same thing.
func (b *builder) either(first, second text, keys string) {
	if first.Given() && second.Given() {
		b.fail("input.ambiguous", second.Pos, "keep one", "both %s are given", keys)
	}
}

func (b *builder) putFailing(e *uml.Element, stereotype string, f failing) {
	b.either(f.MTTF, f.Rate, "a mean time and a rate")
	mttfForm(stereotype).put(e, f.MTTF)
	rateForm(stereotype).put(e, f.Rate)
}
