package xmi1

import "bytes"

// warnOfUmbrelloDiagrams tells of states that exist only as shapes, which is how Umbrello stores them.
func (t *translator) warnOfUmbrelloDiagrams(text []byte) {
	if before, _, found := bytes.Cut(text, []byte("<statewidget")); found {
		t.ignore(1+bytes.Count(before, []byte("\n")), "draw the machine in an editor that exports it as part of the model",
			"the export holds no state machine outside diagram data, where Umbrello keeps its states")
	}
}
