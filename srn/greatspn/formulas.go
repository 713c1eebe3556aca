package greatspn

import (
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn/internal/assemble"
)

var notation = assemble.Notation{Operators: map[string]string{
	"[": "(", "]": ")", "=": "==", "<>": "!=", "/=": "!=", "&": "&&", "o": "||", "~": "!", "when": "when", "ever": "ever",
}}

// formulas finds the rates in a .def file. Each follows a bar with the number of its transition. They end at
// "|256 %", after which come measures and colours.
func formulas(file string, def []byte) map[int]assemble.Source {
	found := map[int]assemble.Source{}
	at := diag.Position{File: file}
	for section := range strings.SplitSeq("\n"+strings.Join(splitLines(def), "\n"), "\n|") {
		text := strings.TrimLeft(section, "0123456789")
		number, err := strconv.Atoi(strings.TrimSuffix(section, text))
		if text = strings.Join(strings.Fields(text), " "); strings.HasPrefix(text, "%") {
			break
		}
		if err == nil {
			found[number] = assemble.Source{Text: strings.TrimSuffix(text, ";"), At: at}
		}
		at.Line += strings.Count(section, "\n") + 1
	}
	return found
}
