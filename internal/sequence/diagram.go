package sequence

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
)

// notation holds the formats of a diagram's lines.
type notation struct {
	begin, end  string
	title       string // text
	participant string // identifier, name
	call, reply string // sender, receiver, text
	note        string // identifiers, text
	character   string // code point
}

var mermaid = notation{
	begin:       "sequenceDiagram\n",
	title:       "    title %s\n",
	participant: "    participant %s as %s\n",
	call:        "    %s->>%s: %s\n",
	reply:       "    %s-->>%s: %s\n",
	note:        "    Note over %s: %s\n",
	character:   "#%d;",
}

var plantUML = notation{
	begin:       "@startuml\n",
	end:         "@enduml\n",
	title:       "title %s\n",
	participant: "participant \"%[2]s\" as %[1]s\n",
	call:        "%s -> %s : %s\n",
	reply:       "%s --> %s : %s\n",
	note:        "note over %s : %s\n",
	character:   "<U+%04X>",
}

// Mermaid writes the trace as a Mermaid sequence diagram. The title may be empty.
func Mermaid(w io.Writer, title string, trace []diag.Step) error {
	return mermaid.write(w, title, trace)
}

// PlantUML writes the trace as a PlantUML sequence diagram. The title may be empty.
func PlantUML(w io.Writer, title string, trace []diag.Step) error {
	return plantUML.write(w, title, trace)
}

func (n notation) write(w io.Writer, title string, trace []diag.Step) error {
	var b strings.Builder
	b.WriteString(n.begin)
	if title != "" {
		fmt.Fprintf(&b, n.title, n.escape(title))
	}
	cast := participantsOf(trace)
	for _, name := range cast {
		fmt.Fprintf(&b, n.participant, cast.id(name), n.escape(name))
	}
	for _, step := range trace {
		b.WriteString(n.line(cast, step))
	}
	b.WriteString(n.end)
	_, err := io.WriteString(w, b.String())
	return err
}

func (n notation) line(cast participants, step diag.Step) string {
	switch {
	case step.From == "":
		return fmt.Sprintf(n.note, cast.span(), n.escape(step.Text))
	case step.To == "":
		return fmt.Sprintf(n.note, cast.id(step.From), n.escape(step.Text))
	}
	arrow := n.call
	if step.Reply {
		arrow = n.reply
	}
	return fmt.Sprintf(arrow, cast.id(step.From), cast.id(step.To), n.escape(cmp.Or(step.Message, step.Text)))
}

// participants are names in order of appearance.
type participants []string

func participantsOf(trace []diag.Step) participants {
	var cast participants
	for _, step := range trace {
		for _, name := range []string{step.From, step.To} {
			if name != "" && !slices.Contains(cast, name) {
				cast = append(cast, name)
			}
		}
	}
	if len(cast) == 0 {
		// A note needs a lifeline to stand on.
		return participants{"System"}
	}
	return cast
}

func (p participants) id(name string) string {
	return fmt.Sprint("P", slices.Index(p, name)+1)
}

// span places a note across all lifelines.
func (p participants) span() string {
	if len(p) == 1 {
		return p.id(p[0])
	}
	return p.id(p[0]) + "," + p.id(p[len(p)-1])
}
