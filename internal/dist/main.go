package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"strings"
)

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: dist FOLDER [FILE or FOLDER to add]...")
	}
	if err := pack(os.Args[1], os.DirFS("."), os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

// pack replaces each folder in dist by its archive.
func pack(dist string, source fs.FS, additions []string) error {
	manual, err := gather(source, 0o644, additions...)
	if err != nil {
		return err
	}
	folders, err := os.ReadDir(dist)
	if err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, entry := range folders {
		folder := filepath.Join(dist, entry.Name())
		programs, err := gather(os.DirFS(folder), 0o755, ".")
		if err != nil {
			return err
		}
		suffix, write := ".tar.gz", writeTar
		if strings.Contains(entry.Name(), "_windows_") {
			suffix, write = ".zip", writeZip
		}
		var archive bytes.Buffer
		if err := write(&archive, entry.Name(), append(programs, manual...)); err != nil {
			return err
		}
		if err := os.WriteFile(folder+suffix, archive.Bytes(), 0o644); err != nil {
			return err
		}
		if err := os.RemoveAll(folder); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), entry.Name()+suffix)
	}
	return os.WriteFile(filepath.Join(dist, "SHA256SUMS"), sums.Bytes(), 0o644)
}

// gather reads the roots and the files below them, leaving out the Go tests that lie in the manual's folder.
func gather(source fs.FS, mode fs.FileMode, roots ...string) ([]member, error) {
	var members []member
	for _, root := range roots {
		err := fs.WalkDir(source, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || name != root && path.Ext(name) == ".go" {
				return err
			}
			data, err := fs.ReadFile(source, name)
			members = append(members, member{name, mode, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}
