package uml

import "slices"

// Model is everything that was read, from one file or several. Packages are not kept.
type Model struct {
	Element
	// Components lists nested ones too.
	Components []*Component
	Interfaces []*Interface
	// Machines lists every state machine, whatever owns it: behaviours, protocols and aspects.
	Machines []*StateMachine
	// Nodes lists nested ones too.
	Nodes []*Node
	Paths []*Path
	// Others are elements of any other kind that carry a stereotype, such as a package with a GaAnalysisContext.
	Others []*Element
}

// Component is a component or, if Class is set, another classifier that has a state machine, ports or parts.
type Component struct {
	Element
	Class      bool
	Behavior   *StateMachine
	Ports      []*Port
	Parts      []*Part
	Connectors []*Connector
}

// Manager returns the type of the component's part that is a FailoverManager, or nil.
func (c *Component) Manager() *Component {
	for _, part := range c.Parts {
		if part.Type != nil && part.Type.Has(FailoverManager) {
			return part.Type
		}
	}
	return nil
}

// Replicas returns the parts between which a FailoverManager switches, if the component has one.
func (c *Component) Replicas() []*Part {
	var replicas []*Part
	for _, part := range c.Parts {
		if manager := c.Manager(); manager != nil && part.Type != nil && part.Type != manager {
			replicas = append(replicas, part)
		}
	}
	return replicas
}

// Port is a point where a component meets others. Conjugation is already applied to its interfaces.
type Port struct {
	Element
	Provided, Required []*Interface
	Protocol           *StateMachine
}

// Part is a role that a component plays inside another.
type Part struct {
	Element
	Type *Component
	// Multiplicity is the upper bound as written, such as "3" or "*". Empty means one.
	Multiplicity string
}

// Connector joins parts and ports inside a component.
type Connector struct {
	Element
	Ends []ConnectorEnd
}

// ConnectorEnd is a port of a part, a part itself (Port is nil) or a port of the enclosing component (Part is nil).
type ConnectorEnd struct {
	Part *Part
	Port *Port
}

// Interface is a named set of operations.
type Interface struct {
	Element
	// Generals are the interfaces whose operations this one inherits.
	Generals   []*Interface
	Operations []*Operation
}

// Operation is an operation of an interface, or its reception of a signal.
type Operation struct {
	Element
	Interface *Interface
	// Returns is set when there is a return parameter, which makes a call synchronous.
	Returns bool
}

// FullName is Interface.operation.
func (o *Operation) FullName() string { return o.Interface.Name + "." + o.Name }

// Node is a computer, a device or an execution environment.
type Node struct {
	Element
	// Parent is the node that this one runs on, if it is nested.
	Parent *Node
	// Components and Parts are what is deployed here, directly or through artifacts.
	Components []*Component
	Parts      []*Part
}

// Path is a communication path between two nodes.
type Path struct {
	Element
	Ends [2]*Node
}

// WithGenerals lists the interfaces, then all that they inherit from.
func WithGenerals(interfaces ...*Interface) []*Interface {
	all := slices.Clone(interfaces)
	for i := 0; i < len(all); i++ {
		for _, general := range all[i].Generals {
			if !slices.Contains(all, general) {
				all = append(all, general)
			}
		}
	}
	return all
}
