package cspl

import (
	"bytes"
	_ "embed"
	"fmt"
	"io"
	"sync"
	"text/template"

	"github.com/Masterminds/sprig/v3"

	"github.com/cebam/cebam/srn"
)

// Options says what SPNP is to solve, and how. The zero value asks for the steady state.
type Options struct {
	// Times are the moments of transient solutions.
	Times []float64
	// Steady asks for the steady state as well. Without Times it is implied.
	Steady bool
	// SPNP holds SPNP's own options, which replace the defaults.
	SPNP Settings
	// FirstPassage names a reward. The tangible markings where it is not zero absorb, so that the expectation of
	// a condition is the probability that it has held by then. The mean time to absorption is printed too.
	FirstPassage string
}

//go:embed program.c.tmpl
var layoutText string

// layout is parsed on first use, so that other commands do not pay for it.
var layout = sync.OnceValue(func() *template.Template {
	functions := sprig.HermeticTxtFuncMap()
	functions["comment"] = comment
	return template.Must(template.New("cspl").Funcs(functions).Parse(layoutText))
})

// Write writes a CSPL file that builds the net and prints the expectation of each of its rewards.
// If the net or the options are at fault it writes nothing.
func Write(w io.Writer, net *srn.Net, opts Options) error {
	p, err := translate(net, opts)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	if err := layout().Execute(&text, p); err != nil {
		return fmt.Errorf("laying out CSPL: %w", err)
	}
	_, err = text.WriteTo(w)
	return err
}
