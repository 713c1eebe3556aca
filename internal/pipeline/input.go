package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// format is a kind of input file.
type format int

const (
	xmiModel format = iota
	yamlFile
	textNet
	pnmlNet
	pnproNet
	greatSPNNet
	greatSPNDefinitions
)

func (f format) isNet() bool { return f >= textNet }

// headLength is how much of a file is looked at to tell its format.
const headLength = 64 << 10

var (
	textNetStart     = regexp.MustCompile(`(?i)\A(\s*//[^\n\r]*)*[\s\x{a0}]*cebam[\s\x{a0}]+net\b`)
	greatSPNStart    = regexp.MustCompile(`\A\s*\|0\|`)
	definitionsStart = regexp.MustCompile(`\A\s*\|256\b`)
	yamlHeader       = regexp.MustCompile(`(?m)^[\s{]*"?cebam"?\s*:`)
	xmlRoot          = regexp.MustCompile(`(?s)\A(?:\s+|<\?.*?\?>|<!--.*?-->|<![^>]*>)*<(?:[\w.-]+:)?([\w.-]+)`)
)

// formatOf tells a format from the content. What is not recognised is left to a reader to complain of.
func formatOf(path string) format {
	head := readHead(path)
	var root string
	if match := xmlRoot.FindSubmatch(head); match != nil {
		root = string(match[1])
	}
	switch {
	case strings.EqualFold(root, "pnml"):
		return pnmlNet
	case root == "project":
		return pnproNet
	case greatSPNStart.Match(head):
		return greatSPNNet
	case definitionsStart.Match(head):
		return greatSPNDefinitions
	case textNetStart.Match(head), root == "" && slices.Contains([]string{".srn", ".pnml", ".pnpro", ".net"}, strings.ToLower(filepath.Ext(path))):
		return textNet
	case root == "" && (yamlHeader.Match(head) || slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(path)))):
		return yamlFile
	}
	return xmiModel
}

func readHead(path string) []byte {
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headLength))
	return asASCII(head)
}

// asASCII drops byte-order marks and the zero bytes of UTF-16 and UTF-32, which leaves any ASCII text readable, and
// ends every line alike.
func asASCII(text []byte) []byte {
	text = bytes.ReplaceAll(text, []byte{0}, nil)
	for _, mark := range []string{"\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"} {
		text = bytes.TrimPrefix(text, []byte(mark))
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}

func isYAML(path string) bool { return formatOf(path) == yamlFile }

var methodKey = regexp.MustCompile(`(?m)^"?method"?[ \t]*:[ \t]*["']?([\w-]*)`)

// MethodOf gives the value and the line of a YAML file's key "method", which marks a file for cebam predict.
func MethodOf(content []byte) (name string, line int) {
	content = asASCII(content)
	match := methodKey.FindSubmatchIndex(content)
	if match == nil {
		return "", 0
	}
	return string(content[match[2]:match[3]]), 1 + bytes.Count(content[:match[0]], []byte("\n"))
}

// IsPrediction reports whether a file is for cebam predict.
func IsPrediction(path string) bool {
	_, line := MethodOf(readHead(path))
	return line > 0 && isYAML(path)
}

// IsNet reports whether the files hold a bare net rather than a design.
func IsNet(files []string) bool {
	return slices.ContainsFunc(files, func(file string) bool { return formatOf(file).isNet() })
}

// maxFileSize is the most that ReadFile takes.
const maxFileSize = 256 << 20

// ReadFile returns the content of a file, or says why not.
func ReadFile(path string) ([]byte, diag.List) {
	file, err := os.Open(path)
	var content []byte
	if err == nil {
		defer file.Close()
		if info, _ := file.Stat(); info != nil && info.Size() > maxFileSize {
			return nil, inputError("input.limit", path, fmt.Sprintf("the file is larger than %d MB", maxFileSize>>20), "check that it is the right file")
		}
		content, err = io.ReadAll(io.LimitReader(file, maxFileSize))
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, inputError("input.file", path, "the file cannot be read: "+cause.Err.Error(), "check its name and permissions")
	}
	return content, nil
}

func inputError(code, file, message, cure string) diag.List {
	return diag.List{{Code: code, Severity: diag.Error, Position: diag.Position{File: file}, Message: message, Cure: cure}}
}
