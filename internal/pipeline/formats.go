package pipeline

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/dot"
	"github.com/cebam/cebam/srn/pnml"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/text"
)

// NetWriter chooses how to write a net: by the name of a format or, if that is empty, by the suffix of a path.
func NetWriter(format, path string) (func(io.Writer, *srn.Net) error, error) {
	switch format = strings.ToLower(cmp.Or(format, strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case "", "srn", "txt":
		return text.Write, nil
	case "pnml", "xml":
		return pnml.Write, nil
	case "pnpro":
		return pnpro.Write, nil
	case "dot", "gv":
		return dot.Write, nil
	}
	return nil, fmt.Errorf("a net cannot be written as %q; use the suffix or --format srn, pnml, pnpro or dot", format)
}
