package docs

import (
	. "github.com/cebam/cebam/internal/modeltest"
	"github.com/cebam/cebam/uml"
)

// examples make the change that findings.md describes for each code.
var examples = map[string]func(d *design){
	"guideline.initial-state": func(d *design) { d.server.Then("Initial", "Serving") },
	"guideline.transition": func(d *design) {
		d.answered.Target = d.client.State("Which")
		d.answered.Target.Kind = uml.Choice
	},
	"guideline.probability": func(d *design) {
		d.answered.Target = d.client.State("Which")
		d.answered.Target.Kind = uml.Choice
		d.client.Then("Which", "Idle", Apply("GaStep", "prob", "0.5"))
		d.client.Then("Which", "Asking", Apply("GaStep", "prob", "0.4"))
	},
	"guideline.missing-demand": func(d *design) { d.server.State("Serving").Do.Stereotypes = nil },
	"guideline.missing-rate": func(d *design) {
		d.failing()
		d.server.Then("Down", "Idle", Apply(uml.Recovery))
	},
	"guideline.unhandled-fault": func(d *design) { giveFaultRate(d.server) },
	"guideline.fault-source":    func(d *design) { d.failing().Stereotypes[0].Tags[0].Value = "self.sreve" },
	"guideline.erroneous-state": func(d *design) {
		d.failing()
		d.server.State("Down").Do = d.server.Activity("self.log", Demand(1))
	},
	"guideline.erroneous-transition": func(d *design) {
		d.failing()
		d.server.Then("Down", "Idle")
	},
	"guideline.unknown-operation": func(d *design) { d.client.State("Asking").Do.Name = "IServer.aks" },
	"guideline.remote-entry-exit": func(d *design) { d.client.State("Asking").Entry = d.client.Activity(ask) },
	"guideline.unsent-event":      func(d *design) { d.client.On("Idle", "poke", "Asking") },
	"guideline.protocol": func(d *design) {
		d.protocol(d.server).On("Up", ask, "Up", Apply(uml.PortTransition, "eventType", "shout"))
	},
	"guideline.missing-behavior": func(d *design) {
		d.server.Behavior, d.Model.Machines = nil, []*uml.StateMachine{d.client.Behavior}
	},
	"guideline.connector": func(d *design) {
		d.Connect(d.clientPart, &uml.Part{Type: d.server.Component}, "IServer")
	},
	"guideline.several-providers": func(d *design) { d.Connect(d.clientPart, d.server.Instance("Spare"), "IServer") },
	"guideline.left-out":          func(d *design) { d.Component("Clock") },
	"guideline.deployment": func(d *design) {
		d.Node("A", nil, d.clientPart, d.serverPart)
		d.Node("B", nil, d.serverPart)
	},

	"aspect.bad-query":          func(d *design) { d.aspect("self.allOwnedElements(") },
	"aspect.empty-pointcut":     func(d *design) { d.aspect(named("Servng")) },
	"aspect.wrong-join-point":   func(d *design) { d.aspect(named("self.serve")) },
	"aspect.no-base":            func(d *design) { d.aspect(named("Serving")).fault.Source.Name = "Servre" },
	"aspect.missing-stereotype": func(d *design) { d.aspect(named("Serving")).fault.Stereotypes = nil },
	"aspect.malformed":          func(d *design) { d.aspect(named("Serving")).State("Lost", Apply("Add"), Apply(uml.FailureMode)) },
	"aspect.conflict":           func(d *design) { d.aspect(named("Serving")).fault.Target.Name = "Idle" },
	"aspect.ignored": func(d *design) {
		d.aspect(named("Serving"))
		d.served.Effect, d.served.Stereotypes = d.server.Activity("self.log", Demand(1)), []*uml.Stereotype{Demand(2)}
	},

	"conformance.unhandled-request": func(d *design) {
		d.alsoCall(tell)
		port := d.protocol(d.server)
		port.On("Up", ask, "Up")
		port.On("Up", tell, "Up")
	},
	"conformance.unsent-call": func(d *design) { d.alsoCall(add) },
	"conformance.unpropagated-failure": func(d *design) {
		fail(d.server, ask)
		d.protocol(d.server).On("Up", ask, "Up")
	},
	"conformance.unhandled-failure": func(d *design) {
		fail(d.server, ask)
		port := d.protocol(d.client)
		port.On("Up", ask, "Up")
		port.Notice("Up", ask, "Failed")
	},
	"conformance.implied-protocol": func(*design) {},

	"compatibility.unprovided-service": func(d *design) { d.Assembly.Connectors = nil },
	"compatibility.unused-service":     func(d *design) { d.server.On("Idle", tell, "Serving") },
	"compatibility.unreceived-failure": func(d *design) { fail(d.server, ask) },
	"compatibility.unraised-failure":   func(d *design) { d.client.Notice("Asking", ask, "Idle") },
	"compatibility.stray-failure": func(d *design) {
		d.failing()
		d.server.Propagate("Bad", 1, "Down", add)
		log := d.Component("Log")
		log.On("Idle", add, "Serving")
		log.Then("Serving", "Idle")
		fail(log, add)
		d.alsoCall(add)
		d.client.Notice("Idle", add, "Idle")
		d.Connect(d.clientPart, log.Instance("Log"), "ILog")
	},

	"behavior.deadlock": func(d *design) { d.served.Target = d.server.State("Deaf") },
	"behavior.blocked-after-failure": func(d *design) {
		d.failing()
		d.server.Recover("Down", 1, "Idle")
		d.alsoCall(ask)
	},
	"behavior.protocol-order": func(d *design) { d.protocol(d.server).On("Up", ask, "Done") },
	"behavior.timeless-trap": func(d *design) {
		d.served.Target = d.server.State("Ping")
		d.server.Then("Ping", "Pong")
		d.server.Then("Pong", "Ping")
	},
	"behavior.unbounded": func(d *design) {
		d.client.State("Asking").Do.Name, d.request.Triggers[0].Event.Name = tell, tell
		d.client.State("Idle").Do = d.client.Activity("self.read", Demand(1))
		d.tick.Triggers, d.tick.Stereotypes = nil, nil
	},
	"behavior.dead-transition": func(d *design) { d.server.Then("Unused", "Idle") },
	"behavior.incomplete":      func(d *design) { d.maxStates = 3 },
	"behavior.overflow": func(d *design) {
		d.failing()
		d.tick.Stereotypes[0].Tags[0].Value = "open=(interArrivalTime=" + Seconds(0.1) + ")"
		d.analyze = true
	},
	"behavior.never-down": func(d *design) { d.analyze = true },
}
