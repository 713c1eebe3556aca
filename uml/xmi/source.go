package xmi

import (
	"encoding/xml"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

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
	// opened counts the files that were parsed.
	opened int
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
	// proxies are the hrefs that have an id, and so can be referred to.
	proxies map[string]*node
	editor  editorData
	// rewritten is set if the tree no longer matches the text.
	rewritten bool
	warnings  diag.List
	// problems say why the file could not be used.
	problems diag.List
}

// unfollowed are the features whose targets add nothing: profiles, and the users of an element.
var unfollowed = []string{"appliedProfile", "submachineState"}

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
		r.found = append(r.found, s.files[i].warnings...)
		for _, n := range s.files[i].hrefs {
			if link := childLink(n); link.path != "" && !slices.Contains(unfollowed, n.Name.Local) {
				s.openReferred(link.path, r)
			}
		}
	}
	s.checkHrefs(r)
	return s
}

// openReferred reports a limit at once, or part of the model would pass for merely absent.
func (s *Source) openReferred(path string, r *reporter) {
	if s.byPath[path] != nil {
		return
	}
	if problems := s.open(path).problems; problems != nil && problems[0].Code == codeLimit {
		r.found = append(r.found, problems...)
	}
}

func (s *Source) open(path string) *file {
	if f := s.byPath[path]; f != nil {
		return f
	}
	resolved := realPath(path)
	f := s.byRealPath[resolved]
	if f == nil {
		f = s.parseFile(path)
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

func (s *Source) parseFile(path string) *file {
	f := &file{path: path, repeated: map[string]*node{}, hidden: map[string]bool{}, proxies: map[string]*node{}}
	var r reporter
	if s.opened >= maxFiles {
		r.fail(diag.Position{File: path}, codeLimit, "export the model as one file", "the model has more than %d files", maxFiles)
	} else if f.parse(&r) && normalise(f, &r) {
		s.opened++
		f.ids = make(map[string]*node, size(f.root))
		f.index(f.root)
		f.findPackages(&r)
		f.checkDiagrams(&r)
	}
	if r.found.HasErrors() {
		f.problems = slices.DeleteFunc(r.found, func(d diag.Diagnostic) bool { return d.Severity != diag.Error })
	} else {
		f.warnings = r.found
	}
	return f
}

func (f *file) parse(r *reporter) bool {
	data, err := content(f.path)
	if err == nil {
		err = f.decode(data, r)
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

// decode falls back on the encoding in which Windows saves a file again without changing its declaration.
func (f *file) decode(data []byte, r *reporter) (err error) {
	f.text, err = xmltext.Decode(data)
	var malformed *xmltext.Error
	if errors.As(err, &malformed) && malformed.Reason == xmltext.NotUTF8 && !xmltext.HasMultibyte(data) {
		r.ignore(diag.Position{File: f.path, Line: malformed.Line}, "save the file as UTF-8 if names look wrong",
			"%s, so the file is read as Windows-1252", malformed.Reason)
		f.text, err = xmltext.DecodeAs(data, "windows-1252")
	}
	return err
}

func (f *file) hide(t xml.StartElement) {
	f.editor.note(t)
	if id := xmiAttr(t.Attr, "id"); id != "" {
		f.hidden[id] = true
	}
}

func size(n *node) int {
	total := 1
	for _, c := range n.Children {
		total += size(c)
	}
	return total
}

func (f *file) index(n *node) {
	if _, isHref := n.Attr("href"); isHref {
		f.hrefs = append(f.hrefs, n)
		if id := xmiAttr(n.Attrs, "id"); id != "" {
			f.proxies[id] = n
		}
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
