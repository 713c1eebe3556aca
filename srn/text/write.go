package text

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/internal/syntax"
)

// Write writes a net so that [Read] gives it back. It writes nothing if the net is not valid.
func Write(w io.Writer, net *srn.Net) error {
	if err := net.Validate().Err(); err != nil {
		return err
	}
	out := writer{Writer: bufio.NewWriter(w), net: net}
	out.line(header)
	if net.Name != "" {
		out.line("name", syntax.Quote(net.Name))
	}
	out.gapIf(len(net.Parameters) > 0)
	for _, p := range net.Parameters {
		out.definition("parameter", p.Name, p.Value)
		out.origin(p.Origin)
	}
	for i, p := range net.Places {
		out.enter(p.Subnet, i == 0)
		out.definition("place", p.Name, p.Tokens)
		out.origin(p.Origin)
	}
	for _, t := range net.Transitions {
		out.enter(t.Subnet, true)
		out.transition(t)
	}
	out.gapIf(len(net.Rewards) > 0)
	for _, r := range net.Rewards {
		out.definition("reward", r.Name, r.Value)
	}
	return out.Flush()
}

type writer struct {
	*bufio.Writer
	net    *srn.Net
	subnet string
}

func (w *writer) line(words ...string) { fmt.Fprintln(w, strings.Join(words, " ")) }

func (w *writer) detail(keyword, value string) {
	if value != "" {
		w.line("  "+keyword, value)
	}
}

func (w *writer) gapIf(wanted bool) {
	if wanted {
		w.line()
	}
}

func (w *writer) enter(subnet string, gap bool) {
	w.gapIf(gap || subnet != w.subnet)
	if subnet != w.subnet {
		w.line("subnet", syntax.Quote(subnet))
		w.subnet = subnet
	}
}

func (w *writer) definition(keyword, name string, value *srn.Expr) {
	if value == nil {
		w.line(keyword, syntax.Quote(name))
		return
	}
	w.line(keyword, syntax.Quote(name), "=", w.net.Format(value))
}

func (w *writer) transition(t srn.Transition) {
	kind, speed := "timed", "rate"
	if t.Immediate {
		kind, speed = "immediate", "weight"
	}
	w.line(kind, syntax.Quote(t.Name))
	w.detail(speed, w.net.Format(t.Rate))
	if t.Priority != 0 {
		w.detail("priority", strconv.Itoa(t.Priority))
	}
	w.detail("guard", w.net.Format(t.Guard))
	w.arcs("in", t.Inputs)
	w.arcs("out", t.Outputs)
	w.arcs("inhibit", t.Inhibitors)
	w.origin(t.Origin)
}

func (w *writer) arcs(keyword string, arcs []srn.Arc) {
	items := make([]string, len(arcs))
	for i, arc := range arcs {
		items[i] = syntax.Quote(w.net.Places[arc.Place].Name)
		if arc.Multiplicity != nil {
			items[i] += ": " + w.net.Format(arc.Multiplicity)
		}
	}
	w.detail(keyword, strings.Join(items, ", "))
}

func (w *writer) origin(o srn.Origin) {
	var fields []string
	for _, field := range [][2]string{{"element", o.Element}, {"id", o.ID}, {"file", o.Pos.File}} {
		if field[1] != "" {
			fields = append(fields, field[0], syntax.InQuotes(field[1]))
		}
	}
	if o.Pos.Line != 0 {
		fields = append(fields, "line", strconv.Itoa(o.Pos.Line))
	}
	if o.Pos.Column != 0 {
		fields = append(fields, "column", strconv.Itoa(o.Pos.Column))
	}
	w.detail("origin", strings.Join(fields, " "))
}
