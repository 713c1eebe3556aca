package layers

import (
	"go/build"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/cebam/cebam"
	root   = "../.."
)

// A layer owns the packages at and below its folders. They may import each other and those of the layers it knows.
type layer struct{ name, folders, knows string }

// Each layer knows only layers above it in this list.
var layers = []layer{
	{"basics", "diag internal/atomicfile internal/memory internal/plaintext internal/reserved internal/spell " +
		"internal/spreadsheet internal/xmltext internal/yamltext", ""},
	{"values", "uml/vsl internal/series", ""},
	{"chains", "srn/ctmc", ""},
	{"nets", "srn", "basics chains"},
	{"cspl", "cspl", "basics nets"},
	{"companions", "predict", "basics values chains nets"},
	{"models", "uml internal/annotation internal/flatten", "basics values"},
	{"weaving", "weave", "basics values models"},
	{"derivation", "sm2srn internal/system internal/legend", "basics values models nets"},
	{"verification", "verify", "basics models derivation nets"},
	{"reduction", "reduce", "basics derivation nets chains"},
	{"measures", "internal/measure", "basics values derivation reduction nets chains"},
	{"product", ". internal examples", "basics values chains nets cspl companions models weaving derivation " +
		"verification reduction measures"},
	{"program", "cmd", "basics values nets cspl companions models derivation measures product"},
	{"testing", "docs internal/bench internal/crosscheck internal/csplcheck internal/dist internal/layers " +
		"internal/modeltest internal/nettest internal/promise internal/systemgen", "basics nets cspl models"},
}

// layerOf goes by the nearest folder that is listed. The root is no one's parent, so a new top folder must be placed.
func layerOf(t *testing.T, folder string) layer {
	t.Helper()
	for at := folder; at != "." || folder == "."; at = path.Dir(at) {
		if i := slices.IndexFunc(layers, func(l layer) bool { return slices.Contains(strings.Fields(l.folders), at) }); i >= 0 {
			return layers[i]
		}
	}
	t.Fatalf("%s is in no layer", folder)
	return layer{}
}

func packages(t *testing.T) map[string]*build.Package {
	t.Helper()
	context := build.Default
	context.UseAllFiles = true
	found := map[string]*build.Package{}
	err := filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if name != root && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")) {
			return fs.SkipDir
		}
		if sources, _ := filepath.Glob(filepath.Join(name, "*.go")); len(sources) == 0 {
			return nil
		}
		folder, err := filepath.Rel(root, name)
		if err == nil {
			found[filepath.ToSlash(folder)], err = context.ImportDir(name, 0)
		}
		return err
	})
	if err != nil || found["srn"] == nil {
		t.Fatalf("cannot list the packages: %v", err)
	}
	return found
}

func TestLayersKnowOnlyEarlierOnes(t *testing.T) {
	for i, l := range layers {
		for known := range strings.FieldsSeq(l.knows) {
			if !slices.ContainsFunc(layers[:i], func(earlier layer) bool { return earlier.name == known }) {
				t.Errorf("%s knows %s, which is not before it", l.name, known)
			}
		}
	}
}

func TestImportsPointOneWay(t *testing.T) {
	for folder, p := range packages(t) {
		from := layerOf(t, folder)
		for _, imported := range p.Imports {
			if imported == "C" {
				t.Errorf("%s uses cgo", folder)
			}
			rest, ours := strings.CutPrefix(imported, module)
			if !ours {
				continue
			}
			if to := layerOf(t, path.Join(".", rest)); to != from && !slices.Contains(strings.Fields(from.knows), to.name) {
				t.Errorf("%s (%s) imports %s (%s)", folder, from.name, imported, to.name)
			}
		}
	}
}

func TestEachPackageSaysItsJob(t *testing.T) {
	for folder, p := range packages(t) {
		if !slices.Contains(p.GoFiles, "doc.go") || p.Doc == "" {
			t.Errorf("%s has no doc.go with a package comment", folder)
		}
	}
}
