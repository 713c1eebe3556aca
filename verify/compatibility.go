package verify

import (
	"fmt"
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/system"
)

var unprovidedService = structureCheck{
	code: "compatibility.unprovided-service",
	doc:  "a call that no connected port lets in",
	run: func(p *structurePass) {
		reported := map[system.Message]bool{}
		p.passages(system.Out, system.Request, func(port *system.Port, out system.Passage) {
			if isProvided(p.Instance, out.Message) || reported[out.Message] || !p.neighboursUnderstood() {
				return
			}
			reported[out.Message] = true
			place := legend.TransitPlace(system.Request, out.Message)
			d := diag.Diagnostic{
				Message: fmt.Sprintf("nothing connected to %s provides %s", p.Name, out.Message.Name), Element: port.QualifiedName(),
				Cause: fmt.Sprintf("port %s lets the call out, so place %s dangles", port.Name, place), Place: place,
				Cure: cureForUnprovided(p.system, port, out.Message),
			}
			if !p.Machine.Calls().Has(out.Message) {
				d.Severity, d.Cure = diag.Warning, "the behaviour never makes this call, so remove it from the port's protocol"
			}
			p.report(out.Element, d)
		})
	},
}

func isProvided(caller *system.Instance, message system.Message) bool {
	return slices.ContainsFunc(caller.Ports, func(port *system.Port) bool {
		return port.Passes(system.Out, system.Request, message) != nil &&
			hasPeer(port, func(peer *system.Port) bool { return peer.Passes(system.In, system.Request, message) != nil })
	})
}

func cureForUnprovided(sys *system.System, port *system.Port, message system.Message) string {
	if len(port.Peers) > 0 {
		peer := port.Peers[0].Port
		cure := fmt.Sprintf("let port %s take it in and %s handle it, or remove the call", peer.QualifiedName(), peer.Owner.Name)
		return spell.Cure(message.Name, peer.Owner.Machine.Takes().Names(), cure)
	}
	for _, instance := range sys.Instances {
		for _, candidate := range instance.Ports {
			if instance != port.Owner && candidate.Passes(system.In, system.Request, message) != nil {
				return fmt.Sprintf("add a connector from %s to %s", port.QualifiedName(), candidate.QualifiedName())
			}
		}
	}
	return "add a part that provides it, and connect the two"
}

var unusedService = structureCheck{
	code: "compatibility.unused-service",
	doc:  "a provided operation that nobody calls",
	run: func(p *structurePass) {
		p.passages(system.In, system.Request, func(port *system.Port, in system.Passage) {
			// A call that finds no provider is reported at the caller.
			wanted := slices.ContainsFunc(p.system.Instances, func(i *system.Instance) bool {
				return i.Machine.Calls().Has(in.Message) && !isProvided(i, in.Message)
			})
			called := len(p.system.LinksTo(p.Instance, system.Request, in.Message)) > 0 || p.system.Driven(p.Instance, in.Message)
			if called || wanted || !p.neighboursUnderstood() {
				return
			}
			place := legend.MailboxPlace(system.Request, in.Message)
			p.report(in.Element, diag.Diagnostic{
				Severity: diag.Warning, Message: fmt.Sprintf("nobody calls %s of %s", in.Message.Name, p.Name), Element: port.QualifiedName(),
				Cause: fmt.Sprintf("port %s lets it in, but place %s never gets a token", port.Name, place), Place: place,
				Cure: "connect a caller or give it a workload, if it belongs to the scenario",
			})
		})
	},
}

var unreceivedFailure = structureCheck{
	code: "compatibility.unreceived-failure",
	doc:  "a failure passed on that a connected caller's port does not let in",
	run: func(p *structurePass) {
		p.passages(system.Out, system.Notice, func(port *system.Port, out system.Passage) {
			for _, peer := range port.Peers {
				caller := peer.Port
				if !understood(caller.Owner) || caller.Passes(system.Out, system.Request, out.Message) == nil ||
					caller.Passes(system.In, system.Notice, out.Message) != nil {
					continue
				}
				cure := fmt.Sprintf("add an ExternalFailurePropagation with affectedOperation %s to ", out.Message.Name)
				switch {
				case caller.Protocol == nil:
					cure += "the behaviour of " + caller.Owner.Name
				case caller.Owner.Machine.Handles().Has(out.Message):
					cure += "the protocol of that port"
				default:
					cure += "the protocol of that port and to the behaviour of " + caller.Owner.Name
				}
				place := legend.TransitPlace(system.Notice, out.Message)
				p.report(caller.Element, diag.Diagnostic{
					Message: fmt.Sprintf("port %s does not let in the failure of %s", caller.QualifiedName(), out.Message.Name), Element: caller.QualifiedName(),
					Cause: fmt.Sprintf("port %s passes it on, so place %s dangles", port.QualifiedName(), place), Place: place, Cure: cure,
				})
			}
		})
	},
}

var unraisedFailure = structureCheck{
	code: "compatibility.unraised-failure",
	doc:  "a port expects a failure that no connected port passes on",
	run: func(p *structurePass) {
		reported := map[system.Message]bool{}
		p.passages(system.In, system.Notice, func(port *system.Port, in system.Passage) {
			raises := func(peer *system.Port) bool { return peer.Passes(system.Out, system.Notice, in.Message) != nil }
			raised := hasPeer(port, raises) || port.Protocol == nil && p.anyPeer(raises)
			unprovided := p.Machine.Calls().Has(in.Message) && !isProvided(p.Instance, in.Message)
			if raised || unprovided || reported[in.Message] || !p.neighboursUnderstood() {
				return
			}
			reported[in.Message] = true
			place := legend.MailboxPlace(system.Notice, in.Message)
			p.report(in.Element, diag.Diagnostic{
				Message: fmt.Sprintf("%s expects a failure of %s that no connected port passes on", p.Name, in.Message.Name), Element: port.QualifiedName(),
				Cause: fmt.Sprintf("port %s lets it in, but place %s never gets a token", port.Name, place), Place: place,
				Cure: "give the provider, and its port's protocol if it has one, a Propagation with this affectedOperation; or stop expecting it",
			})
		})
	},
}
