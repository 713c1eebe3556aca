package pipeline

import (
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// yamlSpellings gives the YAML for the terms of UML in which the stages word their cures. The first that fits is used.
var yamlSpellings = []struct{ term, spelling string }{
	{"ExternalFailurePropagation", "a transition {notice: INTERFACE.OPERATION, to: STATE}"},
	{"affectedOperation", "a propagation with affects: INTERFACE.OPERATION, out of an error state"},
	{"LocalFaultActivation", "an activity with fault: {mttf: 100 h, to: STATE}"},
	{"GaWorkloadEvent", "workload: {population: 1, think: 10 s}"},
	{"GaAnalysisContext", "an entry of parameters"},
	{"hostDemand", "{run: NAME, demand: 5 ms}"},
	{"deploy an artifact", "the hosts of a node"},
}

// annotatableCodes are the findings on an export that a skeleton has a blank for.
var annotatableCodes = map[string]bool{"guideline.missing-demand": true, "guideline.unsent-event": true}

// inOwnNotation adds to the cures what they mean in the kind of file that each finding points to.
func inOwnNotation(found diag.List) diag.List {
	yamlFiles := map[string]bool{}
	found = slices.Clone(found)
	for i, d := range found {
		if _, known := yamlFiles[d.File]; !known {
			yamlFiles[d.File] = isYAML(d.File)
		}
		if yamlFiles[d.File] {
			found[i].Cure += yamlSpelling(d.Cure)
		} else if annotatableCodes[d.Code] {
			found[i].Cure += "; or fill in the file that cebam inspect --skeleton writes"
		}
	}
	return found
}

func yamlSpelling(cure string) string {
	for _, s := range yamlSpellings {
		if strings.Contains(cure, s.term) {
			return "; in YAML, that is " + s.spelling
		}
	}
	return ""
}
