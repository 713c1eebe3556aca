package prediction

import (
	"bytes"
	"flag"
	"os"
	"testing"
)

var updateSchemas = flag.Bool("update-schemas", false, "write the schemas under docs again")

func TestThePublishedSchemasAreCurrent(t *testing.T) {
	for name, build := range Schemas() {
		schema := build()
		file := "../../docs/" + name + ".schema.json"
		if *updateSchemas {
			if err := os.WriteFile(file, schema, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if published, _ := os.ReadFile(file); !bytes.Equal(published, schema) {
			t.Errorf("%s is out of date; run this test with -update-schemas", file)
		}
	}
}
