package spreadsheet

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/cebam/cebam/diag"
)

func numbers(text string) (values []float64, unit string, found diag.List) {
	table, found := Read("t.csv", []byte(text), Column{Names: []string{"arrival rate", "rate"}}, Column{Names: []string{"time"}}, Column{Names: []string{"note"}, Optional: true})
	if table == nil {
		return nil, "", found
	}
	for _, row := range table.Rows {
		for column := range 2 {
			value, more := table.Number(row, column)
			values, found = append(values, value), append(found, more...)
		}
	}
	return values, table.Unit(1), found
}

func TestEveryWayOfSavingGivesTheSameNumbers(t *testing.T) {
	const clean = "rate,time (ms)\n0.5,1.125\n2,1250.5\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
	for name, text := range map[string]string{
		"clean":                clean,
		"mark and CRLF":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                   strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16 with tabs":     utf16,
		"semicolons":           "sep=;\nArrival_Rate;TIME [ms]\n0,5;1,125\n2;1.250,5\n",
		"quoted commas":        "rate,time (ms)\n\"0,5\",\"1,125\"\n2,\"1 250,5\"\n",
		"title and empty rows": "Load test, 3 May\n,,\n\n,Time (ms), Rate ,\n,1.125,0.5,\n,,,\n,\"1,250.5\",2e0,\n",
	} {
		if got, unit, found := numbers(text); found != nil || unit != "ms" || !slices.Equal(got, []float64{0.5, 1.125, 2, 1250.5}) {
			t.Errorf("%s: %v %q\n%v", name, got, unit, found)
		}
	}
}

func TestWhatCannotBeSureNamesItsLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "t.csv: error: the file is empty",
		"load,time\n1,2\n":          "t.csv:1: error: the file has no header",
		"rate,time,Time\n1,2,3\n":   "t.csv:1: error: two columns",
		"rate,time\n0,5,1,2\n":      "t.csv:2: error: the row has 4 cells",
		"rate;time\n1;1.250\n":      "t.csv:2: error: 1.250 may have",
		"rate,time\n1,\"1,250\"\n":  "t.csv:2: error: 1,250 may have",
		"rate,time\n1,2\nTotal,2\n": `t.csv:3: error: "Total" is not a number`,
		"rate,time\n1,NaN\n":        `t.csv:2: error: "NaN" is not a number`,
		"rate,time\n1\n":            `t.csv:2: error: "" is not a number`,
		"rate,time\n1,\"2\n3,4\n":   "t.csv:2: error: the row cannot be read",
		"rate,time,note\n1,2,\xe9":  "t.csv:2: error: the file is not UTF-8",
		"PK\x03\x04":                "t.csv: error: the file is a workbook",
	} {
		if _, _, found := numbers(text); !strings.HasPrefix(found.Error(), want) {
			t.Errorf("%q gives %q, want %q", text, found.Error(), want)
		}
	}
}
