package xmltext

import (
	"reflect"
	"testing"
)

const sample = `<?xml version="1.0"?><!-- note -->
<a xmlns="urn:d" xmlns:p='urn:p' p:x = "1 &lt; &#x32;&#10;é" xml:lang="en">
	<p:b xmlns:p="urn:q" xmlns="" p:y=''><c>one &amp; <![CDATA[<two>]]></c></p:b >
	<p:b u:z="3"/><d xmlns:u="urn:u"/><u:e/>
</a>`

// Whichever byte is dropped or replaced, the scanner gives up or agrees with encoding/xml.
func TestScannerAgreesWithTheLibrary(t *testing.T) {
	if scan("f", []byte(sample), Options{}) == nil {
		t.Fatal("the scanner gives up on plain XML")
	}
	for i := len(`<?xml version="1.0"?>`); i < len(sample); i++ {
		for _, other := range []string{sample[i : i+1], "", "<", ">", "&", `"`, "/", ":", " ", "\n", "-", "0", "\x01"} {
			text, err := Decode([]byte(sample[:i] + other + sample[i+1:]))
			if err != nil {
				continue
			}
			got := scan("f", text, Options{})
			if want, err := parseFully("f", text, Options{}); got != nil && !reflect.DeepEqual(got, want) {
				t.Errorf("the trees differ (%v) for %s", err, text)
			}
		}
	}
}
