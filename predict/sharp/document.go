package sharp

import (
	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

const (
	methodName = "sharp"
	endName    = "end"
)

type (
	text    = yamltext.Text
	numbers = yamltext.Map[text]
)

type document struct {
	input.Header
	System     text                        `yaml:"system,required" doc:"The scenario at the root of the tree."`
	Events     numbers                     `yaml:"events" doc:"The rate of each event."`
	Components yamltext.Map[componentText] `yaml:"components" doc:"The state machines, by name."`
	Scenarios  yamltext.Map[scenarioText]  `yaml:"scenarios,required" doc:"The scenarios, by name."`
}

type componentText struct {
	Initial     text             `yaml:"initial,required" doc:"The state in which a scenario finds the component."`
	Transitions []transitionText `yaml:"transitions,required" doc:"The transitions, each of which sends or receives one event."`
	Failures    []failureText    `yaml:"failures" doc:"The ways in which the component fails."`
}

type transitionText struct {
	Pos     diag.Position
	From    text `yaml:"from,required" doc:"The state before."`
	Send    text `yaml:"send" doc:"The event that is sent."`
	Receive text `yaml:"receive" doc:"The event that is received."`
	To      text `yaml:"to,required" doc:"The state after."`
}

type failureText struct {
	In       []text `yaml:"in,required" doc:"The states in which the defect can fire."`
	Rate     text   `yaml:"rate,required" doc:"The failure rate."`
	Recovery text   `yaml:"recovery,required" doc:"The recovery rate."`
	To       text   `yaml:"to" doc:"The state after recovery; the one that failed if left out."`
}

type scenarioText struct {
	Messages      []messageText `yaml:"messages" doc:"A basic scenario as messages between components, in order."`
	StartIn       numbers       `yaml:"startIn" doc:"With messages, the states of components that do not begin in their initial one."`
	Chain         *chainText    `yaml:"chain" doc:"A basic scenario as a Markov chain."`
	Reliability   text          `yaml:"reliability" doc:"The share of time outside failure, of a scenario that is given by numbers."`
	Unreliability text          `yaml:"unreliability" doc:"In place of reliability, the share of time in failure."`
	Time          text          `yaml:"time" doc:"The mean time of a scenario that is given by numbers."`
	Sequence      *sequenceText `yaml:"sequence" doc:"Scenarios that run one after another."`
	Parallel      *parallelText `yaml:"parallel" doc:"Scenarios that run at the same time."`
}

type messageText struct {
	Pos        diag.Position
	Event      text            `yaml:"event,required" doc:"The event."`
	From       text            `yaml:"from,required" doc:"The component that sends it."`
	To         text            `yaml:"to,required" doc:"The component that receives it."`
	Wait       text            `yaml:"wait" doc:"The mean time in the receiver's queue, without the service."`
	Contention *contentionText `yaml:"contention" doc:"The callers that compete for the receiver, from which the wait is computed."`
}

type contentionText struct {
	callersText
	Service text          `yaml:"service,required" doc:"The mean time to serve any one request."`
	Others  []callersText `yaml:"others" doc:"Further classes of callers."`
}

type callersText struct {
	Callers text `yaml:"callers,required" doc:"How many callers the class has."`
	Think   text `yaml:"think,required" doc:"The mean time from a reply to the caller's next request."`
}

type chainText struct {
	Start  text                  `yaml:"start,required" doc:"The first state."`
	Rates  yamltext.Map[numbers] `yaml:"rates,required" doc:"For each state, the rate to other states or to end."`
	Failed []text                `yaml:"failed" doc:"The failure states."`
}

type sequenceText struct {
	Start text                  `yaml:"start,required" doc:"The first scenario."`
	Next  yamltext.Map[numbers] `yaml:"next,required" doc:"For each scenario, the probability of each that follows, or of end."`
}

type parallelText struct {
	Of         yamltext.Map[branchText] `yaml:"of,required" doc:"The scenarios that run."`
	Forbid     []forbidText             `yaml:"forbid" doc:"Combinations that cannot occur."`
	MaxRunning text                     `yaml:"maxRunning" doc:"Forbids the combinations with more running instances in all."`
	Truncate   text                     `yaml:"truncate" doc:"Drops each count of instances whose probability is no more than this."`
	Timing     text                     `yaml:"timing" enum:"harmonic,linear" doc:"Whether n instances take 1 + 1/2 + … + 1/n times as long as one (the default) or n times."`
}

type branchText struct {
	Instances text `yaml:"instances,required,short" doc:"How many instances start."`
	FailsAt   text `yaml:"failsAt" doc:"How many must be failed at once for the whole to be failed; 1 if left out."`
}

type forbidText struct {
	Pos       diag.Position
	Running   numbers `yaml:"running" doc:"The exact number of running instances of each scenario named."`
	Completed numbers `yaml:"completed" doc:"The exact number of completed instances of each scenario named."`
}

// Schema returns the JSON Schema of the files that [Read] reads.
func Schema() []byte { return yamltext.Schema[document]() }
