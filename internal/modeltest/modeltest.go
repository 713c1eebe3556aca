package modeltest

import (
	"fmt"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// Design is a model under construction, with one assembly.
type Design struct {
	Model    *uml.Model
	Assembly *uml.Component
	lines    int
}

// New returns a design with an empty assembly.
func New() *Design {
	d := &Design{}
	d.Model = &uml.Model{Element: d.element("Test")}
	d.Assembly = d.Composite("System")
	return d
}

// element gives each element a line of its own, as a file would.
func (d *Design) element(name string, stereotypes ...*uml.Stereotype) uml.Element {
	d.lines++
	pos := diag.Position{File: "test.uml", Line: d.lines}
	for _, s := range stereotypes {
		s.Pos = pos
		for i := range s.Tags {
			s.Tags[i].Pos = pos
		}
	}
	return uml.Element{ID: fmt.Sprintf("_%d", d.lines), Name: name, Pos: pos, Stereotypes: stereotypes}
}

// Apply makes a stereotype application from pairs of a tag and its value.
func Apply(name string, tags ...string) *uml.Stereotype {
	s := &uml.Stereotype{Name: name}
	for i := 0; i < len(tags); i += 2 {
		s.Tags = append(s.Tags, uml.Tag{Name: tags[i], Value: tags[i+1]})
	}
	return s
}

// Seconds is a time in VSL.
func Seconds(value float64) string { return fmt.Sprintf("(value=%v,unit=s)", value) }

// Demand is the mean time of an activity.
func Demand(seconds float64) *uml.Stereotype { return Apply("GaStep", "hostDemand", Seconds(seconds)) }

// After is the mean time to a fault, or that of a Propagation or Recovery.
func After(seconds float64) *uml.Stereotype {
	return Apply("DaStep", "failure", "(occurrenceRate="+Seconds(seconds)+")")
}

// Closed is a closed workload.
func Closed(population int, think float64) *uml.Stereotype {
	return Apply("GaWorkloadEvent", "pattern", fmt.Sprintf("closed=(population=%d,extDelay=%s)", population, Seconds(think)))
}

// Fails makes a node fail and be repaired.
func Fails(mttf, mttr float64) *uml.Stereotype {
	return Apply("DaComponent", "failure", "(MTTF="+Seconds(mttf)+")", "repair", "(MTTR="+Seconds(mttr)+")")
}

// Delay is the time that a message takes on a path.
func Delay(seconds float64) *uml.Stereotype { return Apply("GaCommHost", "packetT", Seconds(seconds)) }

// Operation declares Interface.operation.
func (d *Design) Operation(fullName string, returns bool) *uml.Operation {
	owner, name, _ := strings.Cut(fullName, ".")
	i := d.Interface(owner)
	op := &uml.Operation{Element: d.element(name), Interface: i, Returns: returns}
	i.Operations = append(i.Operations, op)
	return op
}

// Interface returns the interface of that name, which it adds if need be.
func (d *Design) Interface(name string) *uml.Interface {
	for _, i := range d.Model.Interfaces {
		if i.Name == name {
			return i
		}
	}
	i := &uml.Interface{Element: d.element(name)}
	d.Model.Interfaces = append(d.Model.Interfaces, i)
	return i
}

// Composite adds a component with no behaviour.
func (d *Design) Composite(name string) *uml.Component {
	c := &uml.Component{Element: d.element(name)}
	d.Model.Components = append(d.Model.Components, c)
	return c
}

// Part adds a part to a composite.
func (d *Design) Part(owner *uml.Component, name string, of *uml.Component) *uml.Part {
	part := &uml.Part{Element: d.element(name), Type: of}
	owner.Parts = append(owner.Parts, part)
	return part
}

// Provides returns the component's port for a provided interface, which it adds if need be.
func (d *Design) Provides(c *uml.Component, name string) *uml.Port {
	port := d.port(c, "P"+name)
	port.Provided = []*uml.Interface{d.Interface(name)}
	return port
}

// Requires returns the component's port for a required interface, which it adds if need be.
func (d *Design) Requires(c *uml.Component, name string) *uml.Port {
	port := d.port(c, "R"+name)
	port.Required = []*uml.Interface{d.Interface(name)}
	return port
}

func (d *Design) port(c *uml.Component, name string) *uml.Port {
	for _, port := range c.Ports {
		if port.Name == name {
			return port
		}
	}
	port := &uml.Port{Element: d.element(name)}
	c.Ports = append(c.Ports, port)
	return port
}

// Join adds a connector to a composite.
func (d *Design) Join(owner *uml.Component, a, b uml.ConnectorEnd, stereotypes ...*uml.Stereotype) *uml.Connector {
	connector := &uml.Connector{Element: d.element(fmt.Sprint("connector ", len(owner.Connectors)+1), stereotypes...), Ends: []uml.ConnectorEnd{a, b}}
	owner.Connectors = append(owner.Connectors, connector)
	return connector
}

// Connect joins two parts of the assembly through their ports for an interface.
func (d *Design) Connect(caller, provider *uml.Part, name string, stereotypes ...*uml.Stereotype) *uml.Connector {
	return d.Join(d.Assembly, uml.ConnectorEnd{Part: caller, Port: d.Requires(caller.Type, name)},
		uml.ConnectorEnd{Part: provider, Port: d.Provides(provider.Type, name)}, stereotypes...)
}

// Node adds a node that hosts parts. The stereotype may be nil.
func (d *Design) Node(name string, failure *uml.Stereotype, parts ...*uml.Part) *uml.Node {
	node := &uml.Node{Element: d.element(name), Parts: parts}
	if failure != nil {
		node.Element = d.element(name, failure)
	}
	d.Model.Nodes = append(d.Model.Nodes, node)
	return node
}

// Path joins two nodes.
func (d *Design) Path(a, b *uml.Node, stereotypes ...*uml.Stereotype) {
	d.Model.Paths = append(d.Model.Paths, &uml.Path{Element: d.element(a.Name+" - "+b.Name, stereotypes...), Ends: [2]*uml.Node{a, b}})
}
