package yaml

import (
	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
)

type text = yamltext.Text

type document struct {
	details
	Parameters yamltext.Map[text]          `yaml:"parameters,blanks" doc:"The value of each $name."`
	Interfaces yamltext.Map[interfaceSpec] `yaml:"interfaces" doc:"The sets of operations."`
	Components yamltext.Map[component]     `yaml:"components" doc:"The software. With no parts anywhere, each component is one instance."`
	Machines   yamltext.Map[machine]       `yaml:"machines" doc:"State machines that serve as submachines."`
	Nodes      yamltext.Map[node]          `yaml:"nodes" doc:"The computers."`
	Paths      []path                      `yaml:"paths" doc:"The communication paths between nodes."`
	Others     yamltext.Map[details]       `yaml:"others" doc:"Any other elements that carry stereotypes."`
	Annotate   yamltext.Map[annotation]    `yaml:"annotate,blanks" doc:"Annotations for the elements of a model, by qualified name."`
}

// stereotypes holds, by name, the applications of each stereotype, and in each the values of its tags.
type stereotypes = yamltext.Map[[]yamltext.Map[[]text]]

// details is what any element may have.
type details struct {
	Pos         diag.Position
	Name        *text       `yaml:"name" doc:"The name in UML, where it is not the key."`
	Stereotypes stereotypes `yaml:"stereotypes" doc:"Further stereotypes, each with its tagged values."`
}

type interfaceSpec struct {
	Async   []operation `yaml:"async,short" doc:"Operations whose caller goes on at once."`
	Sync    []operation `yaml:"sync" doc:"Operations whose caller waits for the reply."`
	Extends []text      `yaml:"extends" doc:"Interfaces whose operations this one inherits."`
	details
}

type operation struct {
	Name        text        `yaml:"name,short,required" doc:"The name of the operation."`
	Stereotypes stereotypes `yaml:"stereotypes" doc:"Stereotypes, each with its tagged values."`
}

type sides struct {
	Provides []text `yaml:"provides" doc:"The interfaces that others may call."`
	Requires []text `yaml:"requires" doc:"The interfaces that are called."`
}

type component struct {
	sides
	Ports yamltext.Map[port] `yaml:"ports" doc:"Ports with names or protocols of their own."`
	body
	Behavior   *details           `yaml:"behavior" doc:"The name and stereotypes of the state machine."`
	Parts      yamltext.Map[part] `yaml:"parts" doc:"The instances inside an assembly or a composite."`
	Connectors []connector        `yaml:"connectors" doc:"What joins the parts."`
	Class      bool               `yaml:"class" doc:"Whether this is a UML class."`
	details
}

type port struct {
	sides
	Protocol *machine `yaml:"protocol" doc:"The order in which messages may pass. Without one, the behaviour implies it."`
	details
}

type part struct {
	Type  text `yaml:"type,short,required" doc:"The component."`
	Count text `yaml:"count" doc:"The number of instances."`
	details
}

type channel struct {
	Delay text `yaml:"delay" doc:"The mean time of a message."`
	Loss  text `yaml:"loss" doc:"The rate at which messages in transit are lost."`
	details
}

type connector struct {
	Between []text `yaml:"between,short,required" doc:"The ends: part or part::port, where self is the enclosing component."`
	channel
}

type path struct {
	Between []text `yaml:"between,short,required" doc:"The two nodes."`
	channel
}

type failing struct {
	MTTF text `yaml:"mttf" doc:"The mean time to failure."`
	Rate text `yaml:"rate" doc:"The rate of failure, in place of mttf."`
}

type node struct {
	Hosts []text `yaml:"hosts,short" doc:"The components or parts that run here."`
	In    text   `yaml:"in" doc:"The node that this one is nested in."`
	failing
	MTTR text `yaml:"mttr" doc:"The mean time to repair."`
	details
}
