package shard

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/srn/text"
)

// Run is all that decides a result, and so what its shards must agree on.
type Run struct {
	Version string `json:"version"`
	// Args is the command line without the flags that only direct the output.
	Args []string `json:"args"`
	Inputs
}

// Inputs are the digests of what a run reads.
type Inputs struct {
	// Files covers the bytes of the files that the command names.
	Files string `json:"files"`
	// Model covers the net or woven model that they give, and so what they only refer to: the targets of hrefs, the
	// files of tactics and the .def file of a GreatSPN net. It may differ between versions of the program.
	Model string `json:"model"`
}

// Difference completes "it was made ..." with how r departs from the other run. It is empty if they are the same.
func (r Run) Difference(other Run) string {
	switch {
	case !slices.Equal(r.Args, other.Args):
		return fmt.Sprintf("by the command %s, not %s", Quote(r.Args...), Quote(other.Args...))
	case r.Version != other.Version:
		return fmt.Sprintf("by cebam %s, not %s", r.Version, other.Version)
	case r.Inputs != other.Inputs:
		return "from input files with other contents"
	}
	return ""
}

// DigestInputs reads the files as the command will.
func DigestInputs(files, tactics []string) (Inputs, error) {
	named, model := sha256.New(), sha256.New()
	if err := writeModel(model, files, tactics); err != nil {
		return Inputs{}, err
	}
	for _, file := range files {
		sum, err := DigestFile(file)
		if err != nil {
			return Inputs{}, err
		}
		named.Write([]byte(sum))
	}
	return Inputs{hex.EncodeToString(named.Sum(nil)), hex.EncodeToString(model.Sum(nil))}, nil
}

func writeModel(w io.Writer, files, tactics []string) error {
	if pipeline.IsPrediction(files[0]) {
		// It refers to no other file.
		return nil
	}
	if pipeline.IsNet(files) {
		net, found := pipeline.ReadTimedNet(files, pipeline.Options{})
		if found.HasErrors() {
			return found
		}
		return text.Write(w, net)
	}
	design, found := pipeline.Read(files)
	if design == nil {
		return found
	}
	woven, found := design.Weave(tactics...)
	if found.HasErrors() {
		return found
	}
	return design.Write(woven, "uml")(w)
}

// DigestFile gives the SHA-256 of a file in hexadecimal.
func DigestFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	digest := sha256.New()
	_, err = io.Copy(digest, file)
	return hex.EncodeToString(digest.Sum(nil)), err
}
