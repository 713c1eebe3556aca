package xmi_test

import (
	"archive/zip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cebam/cebam/uml/xmi"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipped gives every member the same text.
func zipped(t *testing.T, text string, names ...string) string {
	t.Helper()
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for _, name := range names {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		must(t, err)
		_, err = io.WriteString(member, text)
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

func wantError(t *testing.T, path, code, words string) {
	t.Helper()
	_, _, found := xmi.Read(path)
	for _, d := range found {
		if d.Code == code && strings.Contains(d.Message, words) && found.HasErrors() {
			return
		}
	}
	t.Errorf("want %s with %q, got %v", code, words, found)
}

func TestReadsZippedProjects(t *testing.T) {
	for _, names := range [][]string{
		{"Shop.mdxml"}, {"Shop.argo", "Shop.xmi", "__MACOSX/._Shop.xmi", "options.xml"},
		{"a.xmi", "b.xmi", "com.nomagic.magicdraw.uml_model.model"},
	} {
		m, source := read(t, save(t, t.TempDir(), zipped(t, inModel(withStates("")), names...)))
		wantLines(t, m, "state A")
		roundTrip(t, t.TempDir(), m, source)
	}
}

func TestRefusesHostileInput(t *testing.T) {
	var bomb strings.Builder
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "a.xmi", Method: zip.Deflate, UncompressedSize64: 1 << 30})
	must(t, err)
	must(t, archive.Close())
	for _, c := range []struct{ text, code, words string }{
		{bomb.String(), "input.limit", "unzipped model is larger"},
		{zipped(t, "", make([]string, 20_001)...), "input.limit", "members"},
		{zipped(t, "", "a.xmi", "b.xmi"), "input.file", "holds 2 models"},
		{strings.Replace(zipped(t, inModel(""), "a.xmi"), "uml:Model", "uml:Modem", 1), "input.file", "damaged"},
		{strings.Repeat("<a>", 501), "input.limit", "nested"},
		{strings.Repeat("<", 10_000_001), "input.limit", "elements"},
		{`<!DOCTYPE a [<!ENTITY e SYSTEM "model.uml">]>` + inModel("&e;"), "input.xml", "&e;"},
		{`<!DOCTYPE a [<!ENTITY d "x"><!ENTITY e "&d;&d;">]>` + inModel("&e;"), "input.xml", "&e;"},
		{inModel(withStates(`<subvertex xmi:type="uml:State"><submachine href=".#m"/></subvertex>`)), "input.reference", "not a regular file"},
		{inModel(`<packagedElement xmi:id="p" href="model.uml#q"/><packagedElement xmi:id="q" href="#p"/>`), "input.reference", "cycle of hrefs"},
		{inModel(calls("m", "#n") + calls("n", "#m")), "input.reference", `"m" contains "n" contains "m"`},
		{inModel(`<p:GaStep xmlns:p="urn:p"><base_State href="gone.uml#s"/></p:GaStep>`), "input.reference", "gone.uml"},
	} {
		wantError(t, save(t, t.TempDir(), c.text), c.code, c.words)
	}
}

// calls is a machine with one submachine state.
func calls(name, href string) string {
	return fmt.Sprintf(`<packagedElement xmi:type="uml:StateMachine" xmi:id="%s" name="%[1]s"><region>
		<subvertex xmi:type="uml:State"><submachine href="%s"/></subvertex></region></packagedElement>`, name, href)
}

func TestRefusesALargeFile(t *testing.T) {
	path := save(t, t.TempDir(), "")
	must(t, os.Truncate(path, 512<<20+1))
	wantError(t, path, "input.limit", "larger than 512 MiB")
}

func TestRefusesTooManyFiles(t *testing.T) {
	dir := t.TempDir()
	for i := range 1001 {
		text := inModel(fmt.Sprintf(`<packagedElement href="%d#p"/>`, i+1))
		must(t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), []byte(text), 0o600))
	}
	wantError(t, filepath.Join(dir, "0"), "input.limit", "more than 1000 files")
}

func TestFilesMayReferToEachOther(t *testing.T) {
	dir := t.TempDir()
	other := inModel(calls("n", "model.uml#leaf") + `<packagedElement xmi:id="alias" href="#n"/>`)
	must(t, os.WriteFile(filepath.Join(dir, "other.uml"), []byte(other), 0o600))
	m, source := read(t, save(t, dir, inModel(calls("m", "other.uml#alias")+
		`<packagedElement xmi:type="uml:StateMachine" xmi:id="leaf" name="leaf"><submachineState href="user.uml#s"/></packagedElement>`)))
	wantLines(t, m, "state  - - - n", "state  - - - leaf")
	roundTrip(t, dir, m, source)
}
