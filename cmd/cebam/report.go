package main

import (
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/atomicfile"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/report/html"
	"github.com/cebam/cebam/internal/shard"
	"github.com/cebam/cebam/internal/study"
	"github.com/cebam/cebam/sm2srn"
)

// reportFlag is the flag --report, with what the command has gathered for the page.
type reportFlag struct {
	path string
	html.Page
}

func (r *reportFlag) Type() string { return "FILE" }

func (r *reportFlag) String() string { return r.path }

// Set insists on the suffix, or "--report a.uml b.uml" would replace a model.
func (r *reportFlag) Set(path string) error {
	if !slices.Contains([]string{".html", ".htm"}, strings.ToLower(filepath.Ext(path))) {
		return errors.New("give a file name that ends in .html")
	}
	r.path = path
	return nil
}

func (r *reportFlag) wanted() bool { return r.path != "" }

// registerReport makes [answer] write a page too.
func registerReport(cmd *cobra.Command, s *session) {
	cmd.Flags().Var(&s.report, "report", "also write a self-contained HTML report to `FILE`")
	protectInputs(cmd, &s.report.path)
}

// depict chooses the design that the page draws.
func (r *reportFlag) depict(d *sm2srn.Derivation, tactics []string) {
	r.Legend, r.Net, r.Placeholders, r.Tactics = legend.Of(d), legend.Of(d).Net, d.Net == nil, tactics
}

// depictFiles draws what it can of a design or a net whose faults have been reported already.
func (r *reportFlag) depictFiles(files []string, opts pipeline.Options) {
	if !r.wanted() {
		return
	}
	if pipeline.IsNet(files) {
		r.Net, _ = pipeline.ReadNet(files, opts)
	} else if design, _ := pipeline.Read(files); design != nil {
		derivation, _ := design.Derive(opts)
		r.depict(derivation, opts.Tactics)
	}
}

// depictSweep draws the first point, since a model may have no net until its parameters are set.
func (r *reportFlag) depictSweep(files []string, opts pipeline.Options, sweep *study.Sweep) {
	first, set := sweep.Points[0], map[string]string{}
	maps.Copy(set, opts.Set)
	maps.Copy(set, first.Set)
	opts.Set, r.Depicted = set, "the first point, "+strings.Join(sweep.Grid.Assignments(first.Index), ", ")
	r.depictFiles(files, opts)
	for _, point := range sweep.Points {
		r.WorstError = max(r.WorstError, point.WorstError())
	}
}

func (s *session) writeReport(document report.Document) error {
	if !s.report.wanted() {
		return nil
	}
	page := s.report.Page
	page.Document, page.Findings, page.Command, page.Version = document, s.found.Sorted(), "cebam "+shard.Quote(s.args...), version()
	return atomicfile.Write(s.report.path, func(w io.Writer) error { return html.Write(w, page) })
}
