package annotation

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
	"github.com/cebam/cebam/uml/vsl"
)

var (
	readStereotypes = slices.Concat(steps, commHosts, dependable, []string{"GaWorkloadEvent", "GaAnalysisContext"})
	// profileName matches the stereotypes of MARTE's analysis profiles and of DAM.
	profileName = regexp.MustCompile(`^(?:Ga|Da|Pa|Sa)[A-Z]`)
	blankTuple  = regexp.MustCompile(`^\(?(?:\s*\w+\s*=\s*(?:null|\(\s*\))?\s*,?)+\)?$`)

	// readTags gives, for each tag that has a meaning, where it has one.
	readTags = map[string]string{
		"hostDemand": onActivity, "execTime": onActivity + " that has no hostDemand",
		"prob":    "a GaStep on a branch out of a choice",
		"pattern": "a GaWorkloadEvent on a transition with a trigger",
		"packetT": onChannel, "capacity": onChannel + ", if it has no packetT",
		"msgSize": "a message that crosses a GaCommHost with a capacity and no packetT",
		"failure": onFailing, "occurrenceRate": onFailing, "MTTF": onFailing, "fault": onFailing + ", if it has no failure",
		"repair": onNode, "MTTR": onNode, "rate": onNode,
	}
	// unsupportedTags could change a number, unless they have the value given here.
	unsupportedTags = map[string]string{
		"resMult": "1", "rep": "1", "speedFactor": "1", "blockT": "0", "selfDelay": "0", "jitter": "0", "phase": "0",
		"latency": "0", "commTxOvh": "0", "commRcvOvh": "0", "cntxtSwT": "0", "clockOvh": "0", "extOpCount": "0",
		"occurrences": "", "maxInterarrival": "", "interOccT": "", "servCount": "", "hostDemandOps": "",
		"occurrenceProb": "", "MTBF": "", "errorProp": "", "error": "", "recovery": "", "coverageFactor": "1",
		"percPermFault": "", "ftLevel": "", "duration": "", "generator": "", "trace": "", "timedEvent": "",
	}
	distributionTags = []string{"distribution", "occurrenceDist", "arrivalProcess"}
	exponential      = regexp.MustCompile(`(?i)^['"]?(?:exp|exponential|poisson)['"]?$`)
	// describingTags are tags and fields that are near a read one in spelling, and change no number.
	describingTags = []string{"name", "date", "root", "host", "cause", "state", "type", "kind", "cost", "faulty", "path"}
)

const (
	onActivity = "a GaStep or DaStep on a local activity"
	onChannel  = "a GaCommHost on a path or connector between two nodes"
	onFailing  = "a local activity, a Propagation, a Recovery, a hosting node, or a path or connector between nodes"
	onNode     = "a DaComponent on a hosting node that can fail"
)

type namedElement struct {
	*uml.Element
	name string
}

// Unread marks an element as taking part in the analysis. The diagnostics then warn of each of its annotations
// that could change a number and that no method has consumed, on it or on a copy that shares the stereotype.
func (r *Reader) Unread(e *uml.Element, name string) {
	if e != nil {
		r.takingPart = append(r.takingPart, namedElement{e, name})
	}
}

func (r *Reader) unread(e namedElement) diag.List {
	var list diag.List
	known := sortedKeys(readTags)
	for _, s := range e.Stereotypes {
		if !s.Is(readStereotypes...) {
			if meant := misspelt(s, known); meant != "" {
				at := site{element: e.name, tag: "stereotype " + s.Name, pos: s.Pos}
				list = append(list, at.ignored("did you mean "+meant+"?"))
				continue
			}
			if !profileName.MatchString(s.Name) && !slices.ContainsFunc(s.Tags, isResourceTag) {
				continue
			}
		}
		for _, tag := range s.Tags {
			if r.consumed[tagKey{s, strings.ToLower(tag.Name)}] {
				continue
			}
			if cure := whyIgnored(tag.Name, tag.Value, known); cure != "" {
				list = append(list, siteOf(s, tag, e.name).ignored(cure))
			}
		}
	}
	return list
}

// isResourceTag recognises the many stereotypes of MARTE's resource profiles by what they inherit.
func isResourceTag(tag uml.Tag) bool {
	return containsFold([]string{"resMult", "speedFactor", "execTime", "hostDemand", "packetT"}, tag.Name)
}

// misspelt returns the stereotype that s was meant to be. A near name alone may well be that of another
// stereotype, so s must also hold a tag that is read.
func misspelt(s *uml.Stereotype, known []string) string {
	meant := spell.Nearest(s.Name, readStereotypes)
	holdsReadTag := slices.ContainsFunc(s.Tags, func(tag uml.Tag) bool { return containsFold(known, tag.Name) })
	if !holdsReadTag {
		return ""
	}
	return meant
}

func (s site) ignored(cure string) diag.Diagnostic {
	return s.diagnostic(diag.Warning, codeIgnored, "is ignored", cure)
}

// warnOfFields warns of the fields of a tuple that were not read and could change a number.
func (r *Reader) warnOfFields(tuple entry, read []string) {
	for _, f := range tuple.value.Fields {
		if containsFold(read, f.Name) {
			continue
		}
		at := tuple.site
		at.tag = cmp.Or(f.Name, f.Value.Text) + " in the " + at.tag
		cure := whyIgnored(f.Name, f.Value.Text, read)
		if f.Name == "" || containsFold(sortedKeys(readTags), f.Name) {
			cure = "only " + strings.Join(read, " and ") + " count there"
		}
		if cure != "" {
			r.diagnostics = append(r.diagnostics, at.ignored(cure))
		}
	}
}

// whyIgnored gives the cure for a tag or field that was not read, or "" if it could not change a number.
func whyIgnored(name, text string, candidates []string) string {
	if text = strings.TrimSpace(text); text == "" {
		return ""
	}
	if where, ok := getFold(readTags, name); ok {
		if strings.EqualFold(name, "prob") && amountsTo(text, "1") || !strings.ContainsAny(text, "$0123456789") {
			return ""
		}
		return "it counts only for " + where + "; move it there, or remove it"
	}
	if neutral, ok := getFold(unsupportedTags, name); ok {
		if amountsTo(text, neutral) || !strings.ContainsAny(text, "$0123456789") {
			return ""
		}
		return "the results are those of the model without it; model its effect explicitly, or remove it"
	}
	if containsFold(distributionTags, name) && !exponential.MatchString(text) {
		return "every delay is taken as exponential with the given mean; remove it to accept that"
	}
	if meant := spell.Nearest(name, candidates); meant != "" && !containsFold(describingTags, name) {
		return "did you mean " + meant + "?"
	}
	return ""
}

// amountsTo reports whether a text is the given whole number, in any unit.
func amountsTo(text, number string) bool {
	value, err := vsl.Parse(text)
	if err != nil {
		return false
	}
	q, err := value.Evaluate(nil)
	return err == nil && strconv.FormatFloat(q.Value, 'g', -1, 64) == number
}

func getFold(table map[string]string, name string) (string, bool) {
	for key, value := range table {
		if strings.EqualFold(key, name) {
			return value, true
		}
	}
	return "", false
}

func sortedKeys(table map[string]string) []string { return slices.Sorted(maps.Keys(table)) }
