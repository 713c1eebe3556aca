package xmi

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/xmltext"
)

const (
	// maxBytes holds for a file, and again for the model within a zipped project.
	maxBytes   = 512 << 20
	maxMembers = 20_000
	maxFiles   = 1000
)

// magicDrawMember is where newer versions of MagicDraw keep the model.
const magicDrawMember = "com.nomagic.magicdraw.uml_model.model"

var modelSuffixes = []string{".mdxml", ".xmi", ".uml", ".emx"}

// content returns the XML of a file, which it unpacks from a zipped project.
// It refuses devices and pipes, on which an href could make the reader wait for ever.
func content(name string) (data []byte, err error) {
	defer func() {
		var withPath *fs.PathError
		if errors.As(err, &withPath) {
			err = withPath.Err
		}
	}()
	info, err := os.Stat(name)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > maxBytes:
		return nil, tooLarge("it")
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	data = make([]byte, info.Size())
	if _, err = io.ReadFull(f, data); err != nil || !bytes.HasPrefix(data, []byte(memberSignature)) {
		return data, err
	}
	return unzip(data)
}

func tooLarge(what string) error {
	return xmltext.Limit(fmt.Sprintf("%s is larger than %d MiB", what, maxBytes>>20))
}

// A zip archive has one of each for every member.
const (
	memberSignature    = "PK\x03\x04"
	directorySignature = "PK\x01\x02"
)

func unzip(data []byte) ([]byte, error) {
	// Counting first saves building the directory of a hostile archive.
	if bytes.Count(data, []byte(directorySignature)) > maxMembers {
		return nil, xmltext.Limit(fmt.Sprintf("the archive has more than %d members", maxMembers))
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the archive is damaged (%w)", err)
	}
	member, err := modelMember(archive)
	if err != nil {
		return nil, err
	}
	if member.UncompressedSize64 > maxBytes {
		return nil, tooLarge("the unzipped model")
	}
	// The zip reader fails as soon as a member outgrows its stated size.
	text, err := member.Open()
	unzipped := bytes.NewBuffer(make([]byte, 0, member.UncompressedSize64+bytes.MinRead))
	if err == nil {
		_, err = unzipped.ReadFrom(text)
	}
	if err != nil {
		return nil, fmt.Errorf("the archive is damaged (%w)", err)
	}
	return unzipped.Bytes(), nil
}

func modelMember(archive *zip.Reader) (*zip.File, error) {
	var models, others []*zip.File
	for _, member := range archive.File {
		switch name := path.Base(member.Name); {
		case name == magicDrawMember:
			return member, nil
		case strings.HasPrefix(name, "."):
		case slices.Contains(modelSuffixes, strings.ToLower(path.Ext(name))):
			models = append(models, member)
		case strings.EqualFold(path.Ext(name), ".xml"):
			others = append(others, member)
		}
	}
	if len(models) == 0 {
		models = others
	}
	if len(models) != 1 {
		return nil, fmt.Errorf("the archive holds %d models, where one is needed", len(models))
	}
	return models[0], nil
}
