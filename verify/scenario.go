package verify

import (
	"fmt"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
)

// A longer trace is cut in the middle: it is then one that fills a queue, by the same steps over and over.
const (
	longestTrace = 200
	traceEnds    = 20
)

func shorten(steps []diag.Step) []diag.Step {
	if len(steps) <= longestTrace {
		return steps
	}
	gap := diag.Step{Text: fmt.Sprintf("(%d more steps)", len(steps)-2*traceEnds)}
	return append(append(steps[:traceEnds:traceEnds], gap), steps[len(steps)-traceEnds:]...)
}

// scenario tells a sequence of firings in the model's own names.
func (p *behaviorPass) scenario(firings []int) []diag.Step {
	var steps []diag.Step
	for _, transition := range firings {
		e := p.legend.Events[transition]
		steps = append(steps, tell(p.legend.System, e)...)
		switch {
		case e.Action == legend.Start:
			steps = append(steps, acts(e.Instance, "starts in %s", e.Enters.Name))
		case e.Enters != nil && e.Enters.Kind != system.Choice:
			steps = append(steps, acts(e.Instance, "enters %s", e.Enters.Name))
		}
		if e.Action == legend.Take && e.Transition.Notifies() {
			for _, link := range p.legend.System.LinksFrom(e.Instance, system.Notice, e.Message) {
				label := "failure of " + e.Message.Name
				steps = append(steps, sends(link, label, fmt.Sprintf("%s reports the %s to %s", e.Instance.Name, label, link.To.Owner.Name)))
			}
		}
	}
	return shorten(steps)
}

func acts(instance *system.Instance, format, object string) diag.Step {
	return diag.Step{Text: instance.Name + " " + fmt.Sprintf(format, object), From: instance.Name}
}

func sends(link *system.Link, label, text string) diag.Step {
	return diag.Step{Text: text, From: link.From.Owner.Name, To: link.To.Owner.Name, Message: label, Reply: link.Kind == system.Reply}
}

func tell(sys *system.System, e legend.Event) []diag.Step {
	name := e.Message.Name
	switch e.Action {
	case legend.Arrive:
		return []diag.Step{acts(e.Instance, "gets %s from its workload", name)}
	case legend.Finish:
		return []diag.Step{acts(e.Instance, "finishes %s", e.Activity.Name)}
	case legend.Call:
		var steps []diag.Step
		for _, link := range sys.LinksFrom(e.Instance, system.Request, e.Message) {
			steps = append(steps, sends(link, name, e.Instance.Name+" calls "+name))
		}
		return steps
	case legend.Answer:
		return []diag.Step{sends(e.Link, name, e.Instance.Name+" replies to "+name)}
	case legend.Resume:
		return []diag.Step{acts(e.Instance, "gets the reply to %s", name)}
	case legend.Overflow:
		return []diag.Step{acts(e.Instance, "drops %s, for lack of room", name)}
	case legend.TakeOver:
		return []diag.Step{acts(e.Instance, "switches to %s", "its other replica")}
	case legend.NodeFails:
		return []diag.Step{{Text: "node " + e.Node.Element.Name + " fails"}}
	case legend.NodeReturns:
		return []diag.Step{{Text: "node " + e.Node.Element.Name + " is repaired"}}
	case legend.Take:
		return tellCause(e)
	}
	return nil
}

func tellCause(e legend.Event) []diag.Step {
	switch t := e.Transition; t.Cause {
	case system.OnRequest:
		return []diag.Step{acts(e.Instance, "takes %s", t.Message.Name)}
	case system.OnNotice:
		return []diag.Step{acts(e.Instance, "learns that %s has failed", t.Message.Name)}
	case system.Timeout:
		return []diag.Step{acts(e.Instance, "times out in %s", t.Source.Name)}
	case system.LocalFault:
		return []diag.Step{acts(e.Instance, "has a fault in %s", e.Activity.Name)}
	case system.Recovery:
		return []diag.Step{acts(e.Instance, "recovers from %s", t.Source.Name)}
	}
	return nil
}
