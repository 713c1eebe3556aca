package xmi

// A dialect is one editor's departures from the standard. Each has a file of its own and an entry in dialects.
type dialect struct {
	recognises func(*file) bool
	// normalise rewrites the file's tree into the standard form that the general reader expects. If it cannot,
	// it reports why and returns false.
	normalise func(*file, *reporter) bool
}

var dialects = []dialect{xmi1, enterpriseArchitect, visualParadigm, starUML, realTime}

func normalise(f *file, r *reporter) bool {
	for _, d := range dialects {
		if d.recognises(f) {
			f.rewritten = true
			return d.normalise(f, r)
		}
	}
	return true
}
