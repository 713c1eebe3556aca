package xmltext_test

import (
	"encoding/xml"
	"errors"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/xmltext"
)

func TestDecodesToUTF8(t *testing.T) {
	declare := func(encoding string) string { return `<?xml version="1.0" encoding="` + encoding + `"?>` }
	for data, want := range map[string]string{
		"\xef\xbb\xbf<a>é</a>":                     "<a>é</a>",
		"\xff\xfe<\x00\xe9\x00":                    "<é",
		"\x00<\x00\xe9":                            "<é",
		"<a>é\r\n\r</a>":                           "<a>é\n\n</a>",
		declare("ISO-8859-2") + "<a>\xb3</a>":      "<a>ł</a>",
		declare("Shift_JIS") + "<a>\x96\xd8</a>":   "<a>木</a>",
		declare("windows-1252") + "<a>«utf-8»</a>": "<a>«utf-8»</a>",
	} {
		if got, err := xmltext.Decode([]byte(data)); err != nil || !strings.HasSuffix(string(got), want) || got[0] != '<' {
			t.Errorf("%q gives %q, %v", data, got, err)
		}
	}
}

func TestDoesNotGuessAnEncoding(t *testing.T) {
	var malformed *xmltext.Error
	if _, err := xmltext.Decode([]byte("<a>\n\xe9</a>")); !errors.As(err, &malformed) || malformed.Line != 2 {
		t.Errorf("got %v", err)
	}
}

func TestKeepsLinesAndCountsSkippedElements(t *testing.T) {
	root, err := xmltext.Parse("f", []byte("<a>\n<skip><b/></skip>\n<c\nx='1'>one<!-- -->two</c></a>"), xmltext.Options{
		Skip: func(t xml.StartElement) bool { return t.Name.Local == "skip" },
	})
	if err != nil {
		t.Fatal(err)
	}
	if c := root.Children[0]; len(root.Children) != 1 || c.Pos.String() != "f:3" || c.Index != 3 || c.Text != "onetwo" {
		t.Errorf("got %+v", c)
	}
}

func TestRefusesWhatIsNotOneDocument(t *testing.T) {
	for _, text := range []string{
		"text", "<a>", "<a/><b/>", "<a x='1' x='2'/>", `<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`,
	} {
		var malformed *xmltext.Error
		if _, err := xmltext.Parse("f", []byte(text), xmltext.Options{}); !errors.As(err, &malformed) || malformed.Line != 1 {
			t.Errorf("%.30s gives %v", text, err)
		}
	}
}

func TestRefusesDeepNesting(t *testing.T) {
	var limit xmltext.Limit
	if _, err := xmltext.Parse("f", []byte(strings.Repeat("<a>", xmltext.MaxDepth+1)), xmltext.Options{}); !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
}

func TestDecodesRareEncodings(t *testing.T) {
	for data, want := range map[string]string{
		"\xff\xfe\x00\x00\xe9\x00\x00\x00":              "é",
		"\x00\x00\xfe\xff\x00\x00\x00\xe9":              "é",
		"<?xml encoding='IBM850'?>\x82":                 "<?xml encoding='IBM850'?>é",
		"<?xml encoding='ISO-2022-JP'?>\x1b$B$\"\x1b(B": "<?xml encoding='ISO-2022-JP'?>あ",
	} {
		if got, err := xmltext.Decode([]byte(data)); string(got) != want {
			t.Errorf("%q gives %q, %v", data, got, err)
		}
	}
}
