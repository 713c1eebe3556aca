package examples_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/examples"
)

// profileElements lists the elements of the three profiles, and checks that their references lead somewhere.
func profileElements(t *testing.T) (all []*etree.Element) {
	t.Helper()
	for _, name := range []string{"ErroneousBehavior", "ExtendedPSM", "AspectBSM"} {
		data, err := examples.Read(name + ".profile.uml")
		document := etree.NewDocument()
		if err != nil || document.ReadFromBytes(data) != nil {
			t.Fatalf("%s cannot be read: %v", name, err)
		}
		for _, el := range document.FindElements("//*") {
			all = append(all, el)
			for _, a := range el.Attr {
				if a.Space != "" || !slices.Contains([]string{"type", "association", "memberEnd", "metaclassReference"}, a.Key) {
					continue
				}
				for id := range strings.FieldsSeq(a.Value) {
					if len(document.FindElements("//*[@xmi:id='"+id+"']")) != 1 {
						t.Errorf("%s does not define %s once", name, id)
					}
				}
			}
		}
	}
	return all
}

// The names are taken from the source, so that a new stereotype or tag cannot be forgotten.
func TestProfilesDefineAllThatIsRead(t *testing.T) {
	defined := map[string]bool{}
	for _, el := range profileElements(t) {
		defined[el.SelectAttrValue("xmi:type", "")+el.SelectAttrValue("name", "")] = true
	}
	tagRead := regexp.MustCompile(`\.Values?\("(\w+)"\)`)
	for _, c := range []struct {
		files, metaclass string
		name             *regexp.Regexp
	}{
		{"uml/profile.go", "uml:Stereotype", regexp.MustCompile(`= "(\w+)"`)},
		{"weave/*.go", "uml:Property", tagRead},
		{"internal/system/*.go", "uml:Property", tagRead},
	} {
		names := c.name.FindAllStringSubmatch(sourceOf(t, c.files), -1)
		if len(names) == 0 {
			t.Errorf("%s names nothing", c.files)
		}
		for _, name := range names {
			if !defined[c.metaclass+name[1]] {
				t.Errorf("no profile has the %s %s", c.metaclass, name[1])
			}
		}
	}
}

func sourceOf(t *testing.T, pattern string) string {
	t.Helper()
	var text []byte
	files, _ := fs.Glob(os.DirFS(".."), pattern)
	for _, file := range files {
		data, err := os.ReadFile(filepath.Join("..", file))
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasSuffix(file, "_test.go") {
			text = append(text, data...)
		}
	}
	return string(text)
}
