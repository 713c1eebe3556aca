package pipeline

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/picture"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/dot"
	"github.com/cebam/cebam/srn/pnml"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/text"
)

// Product writes a result out.
type Product func(io.Writer) error

// FormatName is the format that was asked for or, failing that, the suffix of the path to write.
func FormatName(format, path string) string {
	return strings.ToLower(cmp.Or(format, strings.TrimPrefix(filepath.Ext(path), ".")))
}

// IsModelFormat reports whether a model can be written in the format.
func IsModelFormat(format string) bool {
	return slices.Contains([]string{"uml", "xmi", "xml", "yaml", "yml", "svg"}, format)
}

var netWriters = map[string]func(io.Writer, *srn.Net) error{
	"": text.Write, "srn": text.Write, "txt": text.Write,
	"pnml": pnml.Write, "xml": pnml.Write, "pnpro": pnpro.Write, "dot": dot.Write, "gv": dot.Write, "svg": picture.WriteNet,
}

// ConvertNet reads or derives a net and prepares it for writing, with a warning for what the format changes.
func ConvertNet(read func() (*srn.Net, diag.List), format string) (Product, diag.List) {
	write, known := netWriters[format]
	if !known {
		return nil, inputError("input.command", "", fmt.Sprintf("a net cannot be written as %q", format), "use the suffix or --format srn, pnml, pnpro, dot or svg")
	}
	net, found := read()
	if net == nil {
		return nil, found
	}
	if i := slices.IndexFunc(found, isUntimed); i >= 0 {
		found[i].Severity, found[i].Cure = diag.Warning, "each transition is written with the rate 1; give it its own before you solve the result"
	}
	if format == "pnpro" && len(net.Rewards) > 0 {
		found = append(found, diag.Diagnostic{
			Code: "input.ignored", Severity: diag.Warning, Message: "the net's rewards are written to PNPRO only as a text box",
			Cure: "give them again with --measure when you solve it",
		})
	}
	return func(w io.Writer) error { return write(w, net) }, found
}
