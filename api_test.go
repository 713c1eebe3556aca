package cebam_test

import (
	"fmt"
	"go/ast"
	"go/doc"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/promise"
)

const module = "github.com/cebam/cebam"

func TestPromisedAPI(t *testing.T) {
	compiled := compiledPackages(t)
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	var lines []string
	for path := range compiled {
		if !strings.HasPrefix(path, module) || isInternal(path) {
			continue
		}
		pkg, err := load.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		checkComments(t, "."+strings.TrimPrefix(path, module))
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				for _, line := range (describer{t}).object(pkg.Scope().Lookup(name)) {
					lines = append(lines, strings.TrimPrefix(path, module+"/")+": "+line)
				}
			}
		}
	}
	promise.Check(t, "testdata/api.txt", lines)
}

func isInternal(path string) bool { return slices.Contains(strings.Split(path, "/"), "internal") }

// compiledPackages gives the file of export data for each package that could be imported.
func compiledPackages(t *testing.T) map[string]string {
	t.Helper()
	const format = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}} {{.Export}}{{end}}`
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", format, "./...")
	list.Stderr = t.Output()
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for line := range strings.Lines(string(out)) {
		if path, file, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			files[path] = file
		}
	}
	return files
}

// describer writes declarations as lines, and fails the test for a type in them that users cannot name.
type describer struct{ t *testing.T }

func (d describer) object(o types.Object) []string {
	switch o := o.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", o.Name(), d.text(o.Type()), o.Val().ExactString())}
	case *types.Func:
		return []string{"func " + o.Name() + strings.TrimPrefix(d.text(o.Type()), "func")}
	case *types.TypeName:
		return append(d.structure(o), d.methods(o)...)
	}
	return []string{"var " + o.Name() + " " + d.text(o.Type())}
}

func (d describer) structure(o *types.TypeName) []string {
	s, isStruct := o.Type().Underlying().(*types.Struct)
	if !isStruct {
		return []string{"type " + o.Name() + " " + d.text(o.Type().Underlying())}
	}
	lines := []string{"type " + o.Name() + " struct"}
	for i := range s.NumFields() {
		if f := s.Field(i); f.Exported() {
			kind := "field"
			if f.Embedded() {
				kind = "embedded"
			}
			lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s %s.%s %s %s", kind, o.Name(), f.Name(), d.text(f.Type()), s.Tag(i))))
		}
	}
	return lines
}

func (d describer) methods(o *types.TypeName) (lines []string) {
	for m := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		if !m.Obj().Exported() {
			continue
		}
		receiver := o.Name()
		if types.NewMethodSet(o.Type()).Lookup(nil, m.Obj().Name()) == nil {
			receiver = "*" + receiver
		}
		lines = append(lines, fmt.Sprintf("method (%s) %s%s", receiver, m.Obj().Name(), strings.TrimPrefix(d.text(m.Type()), "func")))
	}
	return lines
}

func (d describer) text(typ types.Type) string {
	if s, ok := typ.(*types.Signature); ok {
		typ = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	text := types.TypeString(typ, func(p *types.Package) string {
		if isInternal(p.Path()) {
			d.t.Errorf("the exported API mentions %s", typ)
		}
		return p.Name()
	})
	if unexportedType.MatchString(text) {
		d.t.Errorf("the exported API mentions an unexported type in %s", text)
	}
	return text
}

var unexportedType = regexp.MustCompile(`\w\.[a-z]`)

// unnamed drops the names of parameters, which are no promise.
func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range tuple.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", v.Type()))
	}
	return types.NewTuple(variables...)
}

// checkComments wants a comment on the package and on each exported declaration. Reading the sources also keeps go test
// from reusing a result after they have changed.
func checkComments(t *testing.T, dir string) {
	t.Helper()
	pkg := readDocumentation(t, dir)
	comments := map[string]string{"the package": pkg.Doc}
	values, funcs := slices.Concat(pkg.Consts, pkg.Vars), pkg.Funcs
	for _, typ := range pkg.Types {
		comments[typ.Name] = typ.Doc
		values, funcs = slices.Concat(values, typ.Consts, typ.Vars), slices.Concat(funcs, typ.Funcs, typ.Methods)
	}
	for _, v := range values {
		comments[v.Names[0]] = v.Doc
	}
	for _, f := range funcs {
		comments[strings.TrimSpace(f.Recv+" "+f.Name)] = f.Doc
	}
	for name, comment := range comments {
		if comment == "" {
			t.Errorf("%s: %s has no doc comment", dir, name)
		}
	}
}

func readDocumentation(t *testing.T, dir string) *doc.Package {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go"))
	positions := token.NewFileSet()
	var files []*ast.File
	for _, path := range paths {
		file, err := parser.ParseFile(positions, path, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	pkg, err := doc.NewFromFiles(positions, files, dir)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}
