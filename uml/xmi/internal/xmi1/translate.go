package xmi1

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
)

type translator struct {
	source
	file     string
	root     *etree.Element
	made     map[*element]*etree.Element
	lines    map[*etree.Element]int
	warnings diag.List
}

// Translate takes the root of a file in XMI 1.x, and its text, which still has the diagrams. It returns the same
// in XMI 2, and warnings. The new tree has the lines of the old one.
func Translate(root *xmltext.Node, text []byte) (*xmltext.Node, []byte, diag.List, error) {
	t := &translator{
		source: source{byID: map[string]*element{}}, file: root.Pos.File, root: etree.NewElement("xmi:XMI"),
		made: map[*element]*etree.Element{}, lines: map[*etree.Element]int{},
	}
	set(t.root, "xmlns:xmi", "http://www.omg.org/spec/XMI/20131001", "xmlns:uml", "http://www.eclipse.org/uml2/5.0.0/UML",
		"xmlns:"+profilePrefix, "http:///cebam/UML1/1")
	top := t.read(root, nil)
	if len(top.children("content")) == 0 {
		return nil, nil, nil, errors.New("it has no XMI.content")
	}
	t.repairEnterpriseArchitect()
	t.warnOfUmbrelloDiagrams(text)
	t.model(top)
	t.machines()
	t.relations()
	t.stereotypes()

	var out bytes.Buffer
	document := etree.NewDocumentWithRoot(t.root)
	document.WriteSettings = etree.WriteSettings{CanonicalAttrVal: true, CanonicalText: true}
	if _, err := document.WriteTo(&out); err != nil {
		return nil, nil, nil, err
	}
	translated, err := xmltext.Parse(t.file, out.Bytes(), xmltext.Options{})
	if err != nil {
		return nil, nil, nil, err
	}
	t.restoreLines(translated, t.root, root.Pos.Line)
	return translated, out.Bytes(), t.warnings, nil
}

func (t *translator) restoreLines(n *xmltext.Node, el *etree.Element, outerLine int) {
	n.Pos.Line = cmp.Or(t.lines[el], outerLine)
	for i, child := range el.ChildElements() {
		t.restoreLines(n.Children[i], child, n.Pos.Line)
	}
}

// define adds the counterpart of e, with its id and name.
func (t *translator) define(owner *etree.Element, feature, metaclass string, e *element) *etree.Element {
	if e.id == "" {
		e.id = fmt.Sprintf("_uml1.%d", len(t.lines))
	}
	el := set(add(owner, feature, metaclass), "xmi:id", e.id, "name", e.name())
	t.made[e], t.lines[el] = el, e.line
	return el
}

func add(owner *etree.Element, feature, metaclass string) *etree.Element {
	return set(owner.CreateElement(feature), "xmi:type", "uml:"+metaclass)
}

// set takes names and values in turn, and leaves out empty values.
func set(el *etree.Element, pairs ...string) *etree.Element {
	for i := 0; i+1 < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			el.CreateAttr(pairs[i], pairs[i+1])
		}
	}
	return el
}

// refer copies references, broken ones too, which the reader of UML 2 reports.
func refer(el *etree.Element, feature string, ids []string) { set(el, feature, strings.Join(ids, " ")) }

func (t *translator) ignore(line int, cure, format string, args ...any) {
	t.warnings = append(t.warnings, diag.Diagnostic{
		Code: "input.ignored", Severity: diag.Warning, Position: diag.Position{File: t.file, Line: line},
		Message: fmt.Sprintf(format, args...), Cure: cure,
	})
}
