package pipeline

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/greatspn"
	"github.com/cebam/cebam/srn/pnml"
	"github.com/cebam/cebam/srn/pnpro"
	"github.com/cebam/cebam/srn/text"
)

func isUntimed(d diag.Diagnostic) bool { return d.Code == "input.untimed" }

// ReadNet reads a bare net and sets its parameters, or derives the net of a design. It is nil if there are errors.
func ReadNet(files []string, opts Options) (*srn.Net, diag.List) {
	if !IsNet(files) {
		derivation, found := ReadDerivation(files, opts)
		if derivation == nil {
			return nil, found
		}
		return derivation.Net, found
	}
	net, found := readBareNet(files)
	if opts.System != "" || opts.Capacity != 0 || len(opts.Down)+len(opts.Tactics) > 0 {
		found = append(found, inputError("input.command", files[0], "--system, --capacity, --down and --tactic mean nothing for a bare net", "leave them out")...)
	}
	if found.HasErrors() {
		return nil, found
	}
	net, err := net.With(opts.Set)
	more, _ := errors.AsType[diag.List](err)
	return net, append(found, more...)
}

// ReadTimedNet is ReadNet for those who need rates. It refuses a place/transition net that has none.
func ReadTimedNet(files []string, opts Options) (*srn.Net, diag.List) {
	net, found := ReadNet(files, opts)
	if i := slices.IndexFunc(found, isUntimed); i >= 0 {
		found[i].Severity, found[i].Cure = diag.Error, "check it with cebam verify, or convert it to .srn and give its transitions rates"
		return nil, found
	}
	return net, found
}

func readBareNet(files []string) (*srn.Net, diag.List) {
	var definitions string
	if i := slices.IndexFunc(files, func(file string) bool { return formatOf(file) == greatSPNDefinitions }); i >= 0 {
		definitions, files = files[i], slices.Delete(slices.Clone(files), i, i+1)
		if len(files) == 0 {
			files = []string{withSuffix(definitions, ".net")}
		}
	}
	if len(files) > 1 {
		return nil, inputError("input.command", files[1], "a net is read from one file, and not together with a design", "give one net at a time")
	}
	file := files[0]
	content, found := ReadFile(file)
	if found != nil {
		return nil, found
	}
	if len(bytes.TrimSpace(content)) == 0 {
		return nil, inputError("input.file", file, "the file is empty", "save the net again")
	}
	switch formatOf(file) {
	case pnmlNet:
		return pnml.Read(file, content)
	case pnproNet:
		return pnpro.Read(file, content)
	case greatSPNNet:
		return readGreatSPN(file, content, definitions)
	}
	return text.Read(file, content)
}

// readGreatSPN looks for the .def file beside the .net file, unless one was given.
func readGreatSPN(file string, content []byte, definitions string) (*srn.Net, diag.List) {
	if definitions == "" {
		definitions = withSuffix(file, ".def")
		if _, err := os.Stat(definitions); err != nil {
			return greatspn.Read(file, content, nil)
		}
	}
	more, found := ReadFile(definitions)
	if found != nil {
		return nil, found
	}
	return greatspn.Read(file, content, more)
}

func withSuffix(path, suffix string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + suffix
}
