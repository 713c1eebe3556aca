package yaml

import "github.com/cebam/cebam/internal/yamltext"

type machine struct {
	body
	Protocol bool `yaml:"isProtocol" doc:"Whether a machine outside a port is a protocol."`
	details
}

// body is the inside of a machine or of a composite state.
type body struct {
	vertices
	Regions yamltext.Map[region] `yaml:"regions" doc:"Regions that run side by side."`
	Points  yamltext.Map[state]  `yaml:"points" doc:"Entry and exit points, or references to those of the submachine."`
}

type region struct {
	vertices
	details
}

type vertices struct {
	Initial   text                `yaml:"initial" doc:"The state to start in, if not the first."`
	NoInitial bool                `yaml:"noInitial" doc:"Whether there is no state to start in, because each way in names its own."`
	States    yamltext.Map[state] `yaml:"states" doc:"The normal states and the pseudostates."`
	Errors    yamltext.Map[state] `yaml:"errors" doc:"The error states."`
	Failures  yamltext.Map[state] `yaml:"failures" doc:"The failure modes."`
}

type state struct {
	Kind        text         `yaml:"kind" enum:"state,final,initial,choice,junction,fork,join,shallowHistory,deepHistory,entryPoint,exitPoint,terminate,connectionPointReference" doc:"What this is, if not a state."`
	Operational bool         `yaml:"operational" doc:"Whether this is the working mode of a port."`
	Entry       *activity    `yaml:"entry" doc:"Local work on entering."`
	Do          *activity    `yaml:"do" doc:"Local work, or a call of Interface.operation."`
	Exit        *activity    `yaml:"exit" doc:"Local work on leaving."`
	Next        text         `yaml:"next" doc:"The state to go to when this one is complete."`
	Transitions []transition `yaml:"transitions" doc:"The ways out."`
	Propagation []passing    `yaml:"propagation" doc:"How an error gets worse."`
	Recovery    []passing    `yaml:"recovery" doc:"How an error or a failure ends."`
	Submachine  text         `yaml:"submachine" doc:"The entry of machines that runs inside this state."`
	Refers      text         `yaml:"refers" doc:"The point of the submachine that this one stands for."`
	body
	details
}

type activity struct {
	Run    text       `yaml:"run,short" doc:"A local operation, or Interface.operation for a call."`
	Demand text       `yaml:"demand" doc:"The mean time that it takes."`
	Fault  *faultSpec `yaml:"fault" doc:"The fault that can strike while it runs."`
	Body   text       `yaml:"body" doc:"The body of an opaque behaviour."`
	details
}

type faultSpec struct {
	failing
	To text `yaml:"to" doc:"The error state or failure mode that it leads to."`
}

// passing is a Propagation or a Recovery.
type passing struct {
	To      text `yaml:"to,required" doc:"The target state."`
	After   text `yaml:"after" doc:"The mean time until it happens."`
	Rate    text `yaml:"rate" doc:"Its rate, in place of after."`
	Affects text `yaml:"affects" doc:"The operation whose failure notice a propagation sends."`
	details
}

type transition struct {
	On        []trigger     `yaml:"on" doc:"The events that fire it. With none it is a completion."`
	After     text          `yaml:"after" doc:"The mean time of a timeout."`
	Notice    text          `yaml:"notice" doc:"The operation whose failure notice fires it."`
	To        text          `yaml:"to,short,required" doc:"The target state."`
	Prob      text          `yaml:"prob" doc:"The probability of this branch."`
	Guard     text          `yaml:"guard" doc:"The text of the guard."`
	Workload  *workloadSpec `yaml:"workload" doc:"How its event arrives from outside."`
	Effect    *activity     `yaml:"effect" doc:"What is done on the way."`
	Kind      text          `yaml:"kind" enum:"external,internal,local" doc:"Which states it leaves and enters."`
	Direction text          `yaml:"direction" enum:"incoming,outgoing" doc:"In a protocol, the way in which the message passes."`
	Message   text          `yaml:"message" enum:"call,return,signal,failure" doc:"In a protocol, the kind of message."`
	details
}

type trigger struct {
	Call   text   `yaml:"call,short" doc:"An operation of an interface, or the event of a workload."`
	Event  *text  `yaml:"event" doc:"A call event that no interface declares."`
	Signal *text  `yaml:"signal" doc:"A signal."`
	After  *text  `yaml:"after" doc:"A relative time."`
	At     *text  `yaml:"at" doc:"An absolute time."`
	When   *text  `yaml:"when" doc:"The condition of a change event."`
	Any    bool   `yaml:"any" doc:"Any message."`
	Ports  []text `yaml:"ports" doc:"The only ports through which the event counts."`
	details
}

type workloadSpec struct {
	Population text `yaml:"population" doc:"The number of users of a closed workload."`
	Think      text `yaml:"think" doc:"Their mean think time."`
	Rate       text `yaml:"rate" doc:"The arrival rate of an open workload."`
	Every      text `yaml:"every" doc:"The mean time between the arrivals of an open workload."`
}
