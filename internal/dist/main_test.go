package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func packed(t *testing.T) fs.FS {
	t.Helper()
	dist := t.TempDir()
	programs := fstest.MapFS{"c_linux_amd64/cebam": {Data: []byte("ELF")}, "c_windows_arm64/cebam.exe": {Data: []byte("MZ")}}
	source := fstest.MapFS{"LICENSE": {Data: []byte("free")}, "docs/a.md": {Data: []byte("read")}, "docs/a_test.go": {}}
	if err := errors.Join(os.CopyFS(dist, programs), pack(dist, source, []string{"LICENSE", "docs"})); err != nil {
		t.Fatal(err)
	}
	return os.DirFS(dist)
}

func TestArchivesHoldProgramAndManual(t *testing.T) {
	dist := packed(t)
	var got []string
	tarred := tar.NewReader(must(gzip.NewReader(bytes.NewReader(must(fs.ReadFile(dist, "c_linux_amd64.tar.gz"))))))
	for header, err := tarred.Next(); err == nil; header, err = tarred.Next() {
		got = append(got, fmt.Sprintf("%s %o %s", header.Name, header.Mode, must(io.ReadAll(tarred))))
	}
	zipped := must(fs.ReadFile(dist, "c_windows_arm64.zip"))
	for _, file := range must(zip.NewReader(bytes.NewReader(zipped), int64(len(zipped)))).File {
		got = append(got, fmt.Sprintf("%s %o %s", file.Name, file.Mode(), must(io.ReadAll(must(file.Open())))))
	}
	want := []string{
		"c_linux_amd64/cebam 755 ELF", "c_linux_amd64/LICENSE 644 free", "c_linux_amd64/docs/a.md 644 read",
		"c_windows_arm64/cebam.exe 755 MZ", "c_windows_arm64/LICENSE 644 free", "c_windows_arm64/docs/a.md 644 read",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestChecksumsHoldForASecondPacking(t *testing.T) {
	first, second := packed(t), packed(t)
	var want bytes.Buffer
	for _, name := range must(fs.Glob(second, "c_*")) {
		fmt.Fprintf(&want, "%x  %s\n", sha256.Sum256(must(fs.ReadFile(second, name))), name)
	}
	if diff := cmp.Diff(want.String(), string(must(fs.ReadFile(first, "SHA256SUMS")))); diff != "" {
		t.Error(diff)
	}
}
