package xmi

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/internal/xmltext"
)

// document is all the files of a source as one XML tree that can be edited.
type document struct {
	// before is the model as the files have it.
	before *builder
	root   *etree.Element
	// model is the package that takes new elements.
	model *etree.Element
	// copies has the elements of each file in the order written.
	copies map[string][]*etree.Element
	// ids has every id that is or was in use.
	ids  map[string]bool
	made int
}

func merge(source *Source) (*document, error) {
	d := &document{before: build(source), root: etree.NewElement("xmi:XMI"), copies: map[string][]*etree.Element{}, ids: map[string]bool{}}
	renamed := map[string]map[string]string{}
	for _, f := range source.files {
		if err := d.add(f); err != nil {
			return nil, fmt.Errorf("cannot copy %s: %w", f.path, err)
		}
		renamed[f.path] = d.renameCollisions(f)
	}
	d.declare("xmi", xmiNamespace)
	d.declare("uml", umlNamespace)
	if len(source.files) == 0 {
		d.root.CreateAttr("xmi:version", "20131001")
	}
	for _, n := range d.before.defined {
		if principal := d.before.principal[n]; principal != nil {
			renamed[n.Pos.File][idOf(n)] = d.ensureID(d.copyOf(principal), idOf(principal))
		}
	}
	for _, f := range source.files {
		d.redirect(f, renamed[f.path])
	}
	for _, f := range source.files {
		d.localise(f)
	}
	d.absorbStubs()
	d.nestPackages()
	return d, nil
}

func (d *document) copyOf(n *node) *etree.Element { return d.copies[n.Pos.File][n.Index] }

func (d *document) add(f *file) error {
	doc := etree.NewDocument()
	doc.ReadSettings.CharsetReader = xmltext.AlreadyDecoded
	if err := doc.ReadFromBytes(f.text); err != nil {
		return err
	}
	top := doc.Root()
	walk(top, func(el *etree.Element) { d.copies[f.path] = append(d.copies[f.path], el) })
	d.hoistNamespaces(top, map[string]string{})
	if version := top.RemoveAttr("xmi:version"); version != nil && attr(d.root, "xmi:version") == "" {
		d.root.CreateAttr("xmi:version", version.Value)
	}
	for _, token := range doc.Child {
		if comment, ok := token.(*etree.Comment); ok {
			d.root.CreateComment(comment.Data)
		}
	}
	if top.Tag != "XMI" {
		d.root.AddChild(top)
		return nil
	}
	for _, a := range top.Attr {
		if attr(d.root, a.FullKey()) == "" {
			d.root.CreateAttr(a.FullKey(), a.Value)
		}
	}
	// Taking children from the end saves renumbering the rest each time.
	tokens := slices.Clone(top.Child)
	for i := range slices.Backward(tokens) {
		top.RemoveChildAt(i)
	}
	for _, token := range tokens {
		d.root.AddChild(token)
	}
	return nil
}

// renameCollisions gives new ids to those elements of a file whose ids an earlier file uses.
func (d *document) renameCollisions(f *file) map[string]string {
	var colliding []*etree.Element
	own := map[string]bool{}
	for _, el := range d.copies[f.path] {
		if id := attr(el, idAttr); id != "" && (own[id] || !d.ids[id]) {
			own[id], d.ids[id] = true, true
		} else if id != "" {
			colliding = append(colliding, el)
		}
	}
	renamed := map[string]string{}
	for _, el := range colliding {
		id := attr(el, idAttr)
		renamed[id] = d.newID("")
		el.CreateAttr(idAttr, renamed[id])
	}
	return renamed
}

// newID takes the wanted id if it can, and otherwise the next free one.
func (d *document) newID(wanted string) string {
	for d.ids[wanted] || wanted == "" || strings.ContainsAny(wanted, " \t\r\n#") {
		d.made++
		wanted = "_cebam." + strconv.Itoa(d.made)
	}
	d.ids[wanted] = true
	return wanted
}

func (d *document) ensureID(el *etree.Element, wanted string) string {
	if attr(el, idAttr) == "" {
		el.CreateAttr(idAttr, d.newID(wanted))
	}
	return attr(el, idAttr)
}

// redirect makes the references within a file follow renamed ids.
func (d *document) redirect(f *file, renamed map[string]string) {
	if len(renamed) == 0 {
		return
	}
	for _, el := range d.copies[f.path] {
		for i, a := range el.Attr {
			if mayRefer(a) {
				el.Attr[i].Value = f.renameIn(a.Value, renamed, isTag(el, a))
			}
		}
		if text := el.Text(); inApplication(el) && text != "" {
			el.SetText(f.renameIn(text, renamed, true))
		}
	}
}

// renameIn changes a text that is a list of ids. In a tag, a number is no id.
func (f *file) renameIn(text string, renamed map[string]string, tag bool) string {
	ids := strings.Fields(text)
	changed := false
	for i, id := range ids {
		id = strings.TrimPrefix(id, "#")
		if f.ids[id] == nil && !f.hidden[id] || tag && isNumber(id) {
			return text
		}
		if to, found := renamed[id]; found {
			ids[i], changed = to, true
		}
	}
	if !changed {
		return text
	}
	return strings.Join(ids, " ")
}

// localise turns the hrefs that lead into the merged files into local references.
func (d *document) localise(f *file) {
	for _, n := range f.hrefs {
		target := d.before.find(childLink(n))
		if target == nil || d.copies[target.Pos.File] == nil {
			continue
		}
		el, id, feature := d.copyOf(n), attr(d.copyOf(target), idAttr), n.Name.Local
		switch parent := el.Parent(); {
		case feature == "packagedElement":
			detach(el)
		case inApplication(parent) && !strings.HasPrefix(feature, basePrefix):
			el.RemoveAttr("href")
			el.CreateAttr(idrefAttr, id)
		default:
			parent.CreateAttr(feature, strings.TrimSpace(attr(parent, feature)+" "+id))
			detach(el)
		}
	}
}

// absorbStubs moves what only a stub has into its principal. In one file, the two would be different elements.
func (d *document) absorbStubs() {
	for _, n := range d.before.defined {
		if d.before.principal[n] != nil {
			detach(d.copyOf(n))
		}
	}
	for _, n := range d.before.defined {
		for _, stub := range d.before.stubs[n] {
			absorb(d.copyOf(stub), d.copyOf(n), d.before.typed(n) == stub)
		}
	}
}

func absorb(stub, principal *etree.Element, givesType bool) {
	if givesType {
		setValue(principal, "isConjugated", "")
	}
	lacks := func(feature string) bool {
		return attr(principal, feature) == "" && principal.SelectElement(feature) == nil && (givesType || feature != "isConjugated")
	}
	for _, a := range stub.Attr {
		if a.Space == "" && lacks(a.Key) {
			principal.CreateAttr(a.Key, a.Value)
		}
	}
	children := slices.DeleteFunc(stub.ChildElements(), func(child *etree.Element) bool {
		repeats := len(child.Attr) == 0 || slices.Contains([]string{"ownedParameter", "lowerValue", "upperValue"}, child.Tag)
		return repeats && !lacks(child.Tag)
	})
	for _, child := range children {
		principal.AddChild(child)
	}
}

// nestPackages makes the first package the model, and the other files' packages its members.
func (d *document) nestPackages() {
	var members []*node
	for _, f := range d.before.source.files {
		for _, n := range f.packages {
			if d.model == nil && is(n, packageKinds...) {
				d.model = d.copyOf(n)
			} else if d.before.principal[n] == nil {
				members = append(members, n)
			}
		}
	}
	if d.model == nil {
		d.model = d.root.CreateElement("uml:Model")
	}
	for _, n := range members {
		setMetaclass(d.copyOf(n), metaclass(n))
		moveAs(d.copyOf(n), d.model, "packagedElement")
	}
}

// inApplication reports whether el is a stereotype application or lies in one.
func inApplication(el *etree.Element) bool {
	for ; el != nil; el = el.Parent() {
		if el.Space != "" && el.Space != "xmi" && el.Space != "uml" {
			return true
		}
	}
	return false
}

func isTag(el *etree.Element, a etree.Attr) bool {
	return a.Space == "" && !strings.HasPrefix(a.Key, basePrefix) && inApplication(el)
}
