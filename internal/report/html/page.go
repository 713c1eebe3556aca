package html

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/picture"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/srn"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Page is all that a report can show. Only the document is needed.
type Page struct {
	report.Document
	Findings diag.List
	// Legend is nil for a bare net. Net is nil where errors left none.
	Legend  *legend.Legend
	Net     *srn.Net
	Tactics []string
	// Placeholders is set if errors may have left stand-ins among the annotated values.
	Placeholders bool
	// Depicted says which design is drawn, where the result covers several.
	Depicted string
	Solvers  []measure.Solver
	// WorstError is the largest estimated relative error, where the solutions are too many to list.
	WorstError float64
	// Command is the command line, and Version that of cebam.
	Command, Version string
}

// view is a page laid out for the template.
type view struct {
	Page
	Plots             []plot
	Rankings          []ranking
	Results           []report.Table
	Architecture      *figure
	Machines, Subnets []figure
	Inputs            []report.Table
	Methods           report.Table
	Style             template.CSS
	Script            template.JS
}

// Write writes the page. The template is parsed here, so that commands without a report do not pay for it.
func Write(w io.Writer, p Page) error {
	page, err := template.New("page").Funcs(template.FuncMap{"isNumber": isNumber}).Parse(layout)
	if err != nil {
		return err
	}
	v := view{
		Page: p, Results: withRows(p.Tables), Inputs: withRows(p.inputs()), Methods: p.methods(),
		Architecture: p.architecture(), Machines: p.machines(), Subnets: p.subnets(),
		Style: template.CSS(picture.Style + style), Script: template.JS(script),
	}
	for _, chart := range p.Charts {
		if len(chart.Bars) > 0 {
			v.Rankings = append(v.Rankings, newRanking(chart))
		} else if drawn, ok := newPlot(chart); ok {
			v.Plots = append(v.Plots, drawn)
		}
	}
	return page.Execute(w, v)
}

func withRows(tables []report.Table) []report.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t report.Table) bool { return len(t.Rows) == 0 })
}

// isNumber tells the cells that must not be broken across lines.
func isNumber(cell string) bool {
	const longest = 16
	first, _ := utf8.DecodeRuneInString(cell)
	return len(cell) <= longest && (unicode.IsDigit(first) || first == '-' || first == '+')
}
