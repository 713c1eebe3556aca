package shard

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/atomicfile"
)

const (
	magic     = "cebam shard "
	firstLine = magic + "1\n"
	suffix    = ".shard"
)

var (
	errForeign = errors.New("the file is not a shard")
	errFormat  = errors.New("the shard is in another version of the format")
	errDamaged = errors.New("the shard is cut short or damaged")
)

// Header says which part of which run a file holds.
type Header struct {
	Run
	Part
}

// File is one shard.
type File struct {
	Path string
	Header
	Result json.RawMessage
}

// Locate gives the path of a shard. An output that is a folder, or ends in a slash, gets a file named for the part.
// The folder is made now, so that a wrong path shows before the work and not after it.
func Locate(output string, part Part) (string, error) {
	if isFolder(output) || strings.HasSuffix(filepath.ToSlash(output), "/") {
		output = filepath.Join(output, fmt.Sprintf("%d-of-%d%s", part.Number, part.Count, suffix))
	}
	return output, os.MkdirAll(filepath.Dir(output), 0o777)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Write writes the file whole or not at all.
func (f File) Write() error {
	header, err := json.Marshal(f.Header)
	if err != nil {
		return err
	}
	body := fmt.Appendf(nil, "%s%s\n%s\n", firstLine, header, f.Result)
	return atomicfile.Write(f.Path, func(w io.Writer) error {
		_, err := w.Write(append(body, checksum(body)...))
		return err
	})
}

func checksum(body []byte) []byte { return fmt.Appendf(nil, "%x\n", sha256.Sum256(body)) }

// Finished reports whether the shard is at its path already. One that is damaged, or older than the inputs or the
// program, may be replaced. Anything else there is an error, since it may have taken hours.
func (f File) Finished() (bool, error) {
	earlier, err := read(f.Path)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, errDamaged), errors.Is(err, errFormat):
		return false, nil
	case err == nil && earlier.Part != f.Part:
		err = fmt.Errorf("the file holds shard %s, not %s", earlier.Part, f.Part)
	case err == nil && !slices.Equal(earlier.Args, f.Args):
		err = errors.New("the file holds a shard that was made " + earlier.Difference(f.Run))
	}
	if err != nil {
		return false, diag.List{fault(f.Path, err.Error(), "write to another place, or remove the file")}
	}
	return earlier.Difference(f.Run) == "", nil
}

func read(path string) (File, error) {
	f := File{Path: path}
	content, err := readIfShard(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return f, fmt.Errorf("the file cannot be read: %w", cause.Err)
	} else if err != nil {
		return f, err
	}
	lines := bytes.SplitAfterN(content, []byte("\n"), 4)
	switch {
	case len(lines) > 1 && string(lines[0]) != firstLine:
		return f, errFormat
	case len(lines) < 4, !bytes.Equal(lines[3], checksum(content[:len(content)-len(lines[3])])):
		return f, errDamaged
	case json.Unmarshal(lines[1], &f.Header) != nil, !f.valid():
		return f, errDamaged
	}
	f.Result = lines[2]
	return f, nil
}

// readIfShard looks at the start first, so that a large file of another kind is refused at once.
func readIfShard(path string) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errForeign
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, int64(len(magic))))
	if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(magic, string(start)) {
		return nil, errForeign
	}
	rest, err := io.ReadAll(file)
	return append(start, rest...), err
}

func fault(path, message, cure string) diag.Diagnostic {
	return diag.Diagnostic{Code: "input.shard", Severity: diag.Error, Position: diag.Position{File: path}, Message: message, Cure: cure}
}
