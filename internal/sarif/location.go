package sarif

import (
	"net/url"
	"path/filepath"
	"strings"

	"github.com/cebam/cebam/diag"
)

func locate(at diag.Position, element string) location {
	var l location
	if at.File != "" {
		l.Physical.Artifact.URI = uriOf(at.File)
		if at.Line > 0 {
			l.Physical.Region = region{at.Line, at.Column}
		}
	}
	if element != "" {
		l.Logical = []logicalLocation{{element}}
	}
	return l
}

// uriOf keeps a relative path relative, which lets a service find the file in its own copy of the sources.
func uriOf(path string) string {
	uri := url.URL{Path: filepath.ToSlash(filepath.Clean(path))}
	if filepath.IsAbs(path) {
		// A path that starts with a drive letter has no slash yet.
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return uri.String()
}
