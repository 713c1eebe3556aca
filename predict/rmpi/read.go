package rmpi

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

const (
	maxPropagating = 8
	maxStopping    = 256
	maxVersions    = 64
	maxRetries     = 10_000
	maxRounds      = 1 << 30
	maxNodes       = 200_000
	// maxCells bounds the numbers in the matrices of the activities, and in those of one part of the usage profile.
	maxCells = 1 << 25
	// slack is how far rounding may take a sum of probabilities from 1.
	slack = 1e-12
)

// ReadOptions adjusts reading. The zero value works.
type ReadOptions struct {
	// Set overrides parameters of the file, by name.
	Set map[string]string
}

type reader struct {
	*input.Reader
	types      failureTypes
	activities map[string]*activity
	components map[string]*component
	// errors counts those reported through fail.
	errors int
	nodes  int
}

// Read checks a file and assembles its system. The model is nil if the diagnostics hold an error.
func Read(file string, content []byte, opts ReadOptions) (*Model, diag.List) {
	doc, found := yamltext.Decode[document](file, content)
	if found.HasErrors() {
		return nil, found
	}
	r := &reader{
		Reader:     input.NewReader(file, doc.Header, opts.Set),
		activities: map[string]*activity{}, components: map[string]*component{},
	}
	model := r.model(doc)
	if found = append(found, r.Diagnostics()...); found.HasErrors() {
		return nil, found
	}
	return model, found
}

func (r *reader) model(doc document) *Model {
	if doc.Method.Value != "rmpi" {
		r.fail("input.bad-value", doc.Method.Pos, `write "method: rmpi"`, "the file is for the method %q", doc.Method.Value)
	}
	if !r.failureTypes(doc.Failures) {
		return nil
	}
	if r.tooMany(len(doc.Activities)) {
		r.fail("input.limit", doc.Pos, "merge failure types", "the activities need more than %d probabilities", maxCells)
		return nil
	}
	m := &Model{name: doc.Name.Value, types: r.types}
	for _, a := range doc.Activities {
		r.activities[a.Key.Value] = r.activity(a.Key, a.Value)
		m.activities = append(m.activities, r.activities[a.Key.Value])
	}
	m.usage = r.profile(doc, r.system(doc))
	return m
}

func (r *reader) tooMany(matrices int) bool {
	return matrices > maxCells/(r.types.states()*r.types.outcomes())
}

func (r *reader) fail(code string, pos diag.Position, cure, format string, args ...any) {
	r.errors++
	r.Report(diag.Error, code, pos, fmt.Sprintf(format, args...), cure)
}

// find gives the index of a name. If there is none it reports "<lack> <name>", and gives -1.
func (r *reader) find(name text, among []string, lack string) int {
	i := slices.Index(among, name.Value)
	if i < 0 {
		cure := "declare it"
		if len(among) > 0 {
			cure += ", or choose among " + strings.Join(among[:min(len(among), 12)], ", ")
		}
		r.fail("input.reference", name.Pos, spell.Cure(name.Value, among, cure), "%s %q", lack, name.Value)
	}
	return i
}

// distinct gives the names without repeats, which it reports.
func (r *reader) distinct(names []text) []string {
	var kept []string
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name.Value] {
			r.fail("input.duplicate-id", name.Pos, "remove or rename one", "%s is declared twice", name.Value)
			continue
		}
		seen[name.Value], kept = true, append(kept, name.Value)
	}
	return kept
}

// rest is what some probabilities leave of 1. A remainder no larger than their rounding is none.
func (r *reader) rest(shares []float64, pos diag.Position, what string) float64 {
	total := sum(shares)
	if total > 1+slack {
		r.fail("input.bad-value", pos, "lower them to 1 or less in all", "%s add up to %.12g", what, total)
	}
	if total > 1-0x1p-52 {
		return 0
	}
	return 1 - total
}

func (r *reader) requireWhole(shares []float64, pos diag.Position, what string) {
	if total := sum(shares); math.Abs(total-1) > slack {
		r.fail("input.bad-value", pos, "make them add up to 1; a value may be a fraction, such as 1/3", "%s add up to %.12g", what, total)
	}
}
