package cspl

import (
	"strings"

	"github.com/magiconair/properties"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/plaintext"
)

// ReadSettings reads and checks options from the content of a Java properties file, whose name is for messages.
func ReadSettings(file string, content []byte) (Settings, diag.List) {
	settings := Settings{}
	var list diag.List
	// The library keeps no positions, so it is given one entry at a time.
	entry, start := "", 1
	lines := strings.Split(plaintext.Decode(content), "\n")
	for i, line := range lines {
		entry += line + "\n"
		if continues(entry) && i+1 < len(lines) {
			continue
		}
		if err := settings.load(entry); err != nil {
			list = append(list, diag.Diagnostic{
				Code: "input.spnp-option", Severity: diag.Error, Message: err.Error(),
				Position: diag.Position{File: file, Line: start},
			})
		}
		entry, start = "", i+2
	}
	return settings, list
}

// continues reports whether an entry goes on in the next line, as a comment never does.
func continues(entry string) bool {
	return strings.HasSuffix(entry, "\\\n") && strings.IndexAny(strings.TrimSpace(entry), "#!") != 0
}

func (s Settings) load(entry string) error {
	loader := properties.Loader{Encoding: properties.UTF8, DisableExpansion: true}
	loaded, err := loader.LoadBytes([]byte(entry))
	if err != nil {
		return err
	}
	for name, value := range loaded.Map() {
		if err := s.set(name, value); err != nil {
			return err
		}
	}
	return nil
}
