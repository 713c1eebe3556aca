package xmi

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/xmltext"
)

// Source is the files that a model was read from, which [Write] needs to keep what the model does not hold.
type Source struct {
	// files are those that hold a model, the named ones first.
	files []*file
	// byPath has every file that was tried, under each path that led to it.
	byPath map[string]*file
	// byRealPath makes two paths to one file the same.
	byRealPath map[string]*file
}

type file struct {
	path string
	text []byte
	root *node
	// packages are the outermost ones.
	packages []*node
	ids      map[string]*node
	// repeated has the second element to use an id, and hidden the ids within editors' own data.
	repeated map[string]*node
	hidden   map[string]bool
	hrefs    []*node
	// problems say why the file could not be used.
	problems diag.List
}

// load reads the named files and all that they refer to. Trouble with the latter is reported where it matters.
func load(paths []string, r *reporter) *Source {
	s := &Source{byPath: map[string]*file{}, byRealPath: map[string]*file{}}
	for _, path := range paths {
		f := s.open(path)
		r.found = append(r.found, f.problems...)
		if f.problems == nil && len(f.packages) == 0 {
			r.ignore(f.root.Pos, "name only the files that hold the design", "the file holds a profile and no model")
		}
	}
	for i := 0; i < len(s.files); i++ {
		for _, n := range s.files[i].hrefs {
			if link := childLink(n); link.path != "" && n.Name.Local != "appliedProfile" {
				s.open(link.path)
			}
		}
	}
	return s
}

func (s *Source) open(path string) *file {
	if f := s.byPath[path]; f != nil {
		return f
	}
	resolved := realPath(path)
	f := s.byRealPath[resolved]
	if f == nil {
		f = parseFile(path)
		s.byRealPath[resolved] = f
		if f.problems == nil && len(f.packages) > 0 {
			s.files = append(s.files, f)
		}
	}
	s.byPath[path] = f
	return f
}

func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	return path
}

func parseFile(path string) *file {
	f := &file{path: path, ids: map[string]*node{}, repeated: map[string]*node{}, hidden: map[string]bool{}}
	var r reporter
	if f.parse(&r) && normalise(f, &r) {
		f.index(f.root)
		f.findPackages(&r)
	}
	f.problems = r.found
	return f
}

func (f *file) parse(r *reporter) bool {
	data, err := content(f.path)
	if err == nil {
		f.text, err = xmltext.Decode(data)
	}
	if err == nil {
		f.root, err = xmltext.Parse(f.path, f.text, xmltext.Options{Skip: isNotModel, Skipped: f.hide})
	}
	var malformed *xmltext.Error
	var limit xmltext.Limit
	switch pos := (diag.Position{File: f.path}); {
	case errors.As(err, &limit):
		r.fail(pos, codeLimit, "export only the packages that hold the design", "the file is past a limit: %v", limit)
	case errors.As(err, &malformed):
		pos.Line = malformed.Line
		r.fail(pos, codeXML, "export the model again as XMI", "the file is not well-formed XML: %s", malformed.Reason)
	case err != nil:
		r.fail(pos, codeFile, "check the name of the file, or export the model again as XMI", "the file cannot be read: %v", err)
	}
	return err == nil
}

func (f *file) hide(t xml.StartElement) {
	if id := xmiAttr(t.Attr, "id"); id != "" {
		f.hidden[id] = true
	}
}

func (f *file) index(n *node) {
	if _, isHref := n.Attr("href"); isHref {
		f.hrefs = append(f.hrefs, n)
	} else if id := xmiAttr(n.Attrs, "id"); f.ids[id] != nil {
		f.repeated[id] = n
	} else if id != "" {
		f.ids[id] = n
	}
	for _, c := range n.Children {
		f.index(c)
	}
}

func (f *file) findPackages(r *reporter) {
	tops := []*node{f.root}
	if f.root.Name.Local == "XMI" {
		tops = f.root.Children
	}
	holdsUML := false
	for _, n := range tops {
		if isUML(n.Name.Space) {
			holdsUML = true
			if !is(n, "Profile") {
				f.packages = append(f.packages, n)
			}
		}
	}
	if !holdsUML {
		r.fail(f.root.Pos, codeNotUML, "export the model as UML 2 in XMI",
			"the file is XML with the root <%s>, but holds no UML 2 model", f.root.Name.Local)
	}
}

// idOf is the element's id. One that has none is given one, so that Write can find it again.
func idOf(n *node) string {
	if id := xmiAttr(n.Attrs, "id"); id != "" {
		return id
	}
	return fmt.Sprintf("_element.%d", n.Index)
}
