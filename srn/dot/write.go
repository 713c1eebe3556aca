package dot

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/cebam/cebam/srn"
)

// longestLine keeps a label readable, and within the length that Graphviz allows a string.
const longestLine = 200

// Write writes a net as a Graphviz graph. It writes nothing if the net is not valid.
func Write(w io.Writer, net *srn.Net) error {
	if err := net.Validate().Err(); err != nil {
		return err
	}
	out := writer{Writer: bufio.NewWriter(w), net: net}
	var root cluster
	for i, p := range net.Places {
		root.add(p.Subnet, out.place(i, p))
	}
	for i, t := range net.Transitions {
		root.add(t.Subnet, out.transition(i, t))
	}
	fmt.Fprintf(out, "digraph net {\n  label=%s;\n  labelloc=t;\n", quote(net.Name))
	for _, part := range []string{"graph", "node", "edge"} {
		fmt.Fprintf(out, "  %s [fontname=Helvetica, fontsize=10];\n", part)
	}
	out.cluster(&root, "  ")
	for i, t := range net.Transitions {
		out.arcs(i, t)
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

type writer struct {
	*bufio.Writer
	net      *srn.Net
	clusters int
}

func (w *writer) cluster(c *cluster, indent string) {
	for _, node := range c.nodes {
		fmt.Fprintf(w, "%s%s;\n", indent, node)
	}
	for _, child := range c.children {
		w.clusters++
		fmt.Fprintf(w, "%[1]ssubgraph cluster_%[2]d {\n%[1]s  label=%[3]s;\n", indent, w.clusters, quote(child.name))
		w.cluster(child, indent+"  ")
		fmt.Fprintf(w, "%s}\n", indent)
	}
}

// note is a line of a label, or empty if there is no expression.
func (w *writer) note(prefix string, e *srn.Expr) string {
	if e == nil {
		return ""
	}
	return prefix + w.net.Format(e)
}

func (w *writer) place(i int, p srn.Place) string {
	return fmt.Sprintf("p%d [shape=ellipse, label=%s%s]", i, quote(p.Name, w.note("● ", p.Tokens)), tooltip(p.Origin))
}

func (w *writer) transition(i int, t srn.Transition) string {
	guard := w.note("if ", t.Guard)
	if !t.Immediate {
		return fmt.Sprintf("t%d [shape=box, label=%s%s]", i, quote(t.Name, w.note("rate ", t.Rate), guard), tooltip(t.Origin))
	}
	priority := ""
	if t.Priority != 0 {
		priority = fmt.Sprint("priority ", t.Priority)
	}
	return fmt.Sprintf(`t%d [shape=box, style=filled, fillcolor=black, width=0.5, height=0.06, fixedsize=true, label="", xlabel=%s%s]`,
		i, quote(t.Name, w.note("weight ", t.Rate), priority, guard), tooltip(t.Origin))
}

func tooltip(o srn.Origin) string {
	if o.Element == "" {
		return ""
	}
	return ", tooltip=" + quote(o.Element)
}

func (w *writer) arcs(i int, t srn.Transition) {
	for _, arc := range t.Inputs {
		fmt.Fprintf(w, "  p%d -> t%d%s;\n", arc.Place, i, w.attributes(arc))
	}
	for _, arc := range t.Outputs {
		fmt.Fprintf(w, "  t%d -> p%d%s;\n", i, arc.Place, w.attributes(arc))
	}
	for _, arc := range t.Inhibitors {
		fmt.Fprintf(w, "  p%d -> t%d%s;\n", arc.Place, i, w.attributes(arc, "arrowhead=odot"))
	}
}

func (w *writer) attributes(arc srn.Arc, attributes ...string) string {
	if arc.Multiplicity != nil {
		attributes = append(attributes, "label="+quote(w.net.Format(arc.Multiplicity)))
	}
	if len(attributes) == 0 {
		return ""
	}
	return " [" + strings.Join(attributes, ", ") + "]"
}

// Graphviz reads both backslash sequences and HTML entities in a plain string.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// quote makes one string of the lines that are not empty.
func quote(lines ...string) string {
	var escaped []string
	for _, line := range lines {
		if runes := []rune(line); len(runes) > longestLine {
			line = string(runes[:longestLine]) + "…"
		}
		if line != "" {
			escaped = append(escaped, escaper.Replace(strings.Map(visible, line)))
		}
	}
	return `"` + strings.Join(escaped, `\n`) + `"`
}

func visible(r rune) rune {
	if unicode.IsGraphic(r) {
		return r
	}
	return ' '
}
