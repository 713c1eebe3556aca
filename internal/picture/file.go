package picture

import (
	"cmp"
	_ "embed" // for Style
	"fmt"
	"io"

	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
)

// Style is the CSS that the pictures need. The class "selected" highlights a state, a place or a transition.
//
//go:embed style.css
var Style string

// maxFileNodes bounds the places and transitions, or the vertices, of one file.
const maxFileNodes = 5000

// sheet is a file of figures, one under another.
type sheet struct{ figure }

func (s *sheet) add(heading string, f figure) {
	const headingScale, headingHeight, gap = 1.5, 34, 40
	if s.Height > 0 {
		s.Height += gap
	}
	words := text{{"heading", clip(heading, longestText)}}
	s.markup += words.draw(0, s.Height, "start") + f.at(0, s.Height+headingHeight)
	s.Width, s.Height = max(s.Width, f.Width, headingScale*words.size().Width), s.Height+headingHeight+f.Height
}

func (s *sheet) write(w io.Writer, name string) error {
	s.markup = "<style>\n" + Style + "</style>\n" + s.markup
	_, err := fmt.Fprintln(w, s.element(name))
	return err
}

// WriteNet writes a net as an SVG file, subnet by subnet. It writes nothing if the net is not valid or too large.
func WriteNet(w io.Writer, net *srn.Net) error {
	const cure = "write it as dot and draw that with Graphviz"
	if n := len(net.Places) + len(net.Transitions); n > maxFileNodes {
		return fmt.Errorf("the net has %d places and transitions, and at most %d are drawn; %s", n, maxFileNodes, cure)
	}
	if err := net.Validate().Err(); err != nil {
		return err
	}
	var s sheet
	for _, subnet := range Subnets(net) {
		heading := cmp.Or(subnet, net.Name, "Net")
		f, err := subnetGraph(net, nil, subnet).draw()
		if err != nil {
			return fmt.Errorf("%q is %w; %s", heading, err, cure)
		}
		s.add(heading, f)
	}
	return s.write(w, net.Name)
}

// WriteMachines writes the behaviours and protocols of a model as an SVG file, with their annotations as written.
// It writes nothing if they are too large.
func WriteMachines(w io.Writer, model *uml.Model) error {
	const cure = "read the model with cebam inspect instead"
	vertices := 0
	for _, m := range model.Machines {
		vertices += len(m.Vertices())
	}
	if vertices > maxFileNodes {
		return fmt.Errorf("the model has %d states and pseudostates, and at most %d are drawn; %s", vertices, maxFileNodes, cure)
	}
	var s sheet
	for _, m := range model.Machines {
		heading := machineHeading(model, m)
		f, err := drawChart(m)
		if err != nil {
			return fmt.Errorf("%q is %w; %s", heading, err, cure)
		}
		s.add(heading, f)
	}
	if len(model.Machines) == 0 {
		s.figure = sentence("The model has no state machines.")
	}
	return s.write(w, model.Name)
}

func machineHeading(model *uml.Model, m *uml.StateMachine) string {
	for _, c := range model.Components {
		if c.Behavior == m {
			return c.Name
		}
		for _, port := range c.Ports {
			if port.Protocol == m {
				return "Protocol of " + c.Name + "::" + port.Name
			}
		}
	}
	return cmp.Or(m.Name, "State machine")
}
