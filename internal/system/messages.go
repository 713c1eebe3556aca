package system

import (
	"regexp"
	"strings"

	"github.com/cebam/cebam/internal/reserved"
	"github.com/cebam/cebam/uml"
)

// catalogue finds the message that a piece of text or an event names.
type catalogue struct {
	byFullName map[string]Message
	byOwnName  map[string][]Message
	names      []string
	// awaited are the names of the events that trigger a transition.
	awaited map[string]bool
}

func newCatalogue(model *uml.Model) *catalogue {
	c := &catalogue{byFullName: map[string]Message{}, byOwnName: map[string][]Message{}, awaited: map[string]bool{}}
	for _, i := range model.Interfaces {
		for _, op := range i.Operations {
			if _, known := c.byFullName[op.FullName()]; !known {
				message := Message{Name: op.FullName(), Sync: op.Returns, Interface: i}
				c.byFullName[message.Name] = message
				c.byOwnName[op.Name] = append(c.byOwnName[op.Name], message)
				c.names = append(c.names, message.Name)
			}
		}
	}
	for _, i := range model.Interfaces {
		for _, general := range uml.WithGenerals(i)[1:] {
			for _, op := range general.Operations {
				if _, overridden := c.byFullName[i.Name+"."+op.Name]; !overridden {
					c.byFullName[i.Name+"."+op.Name] = c.byFullName[op.FullName()]
				}
			}
		}
	}
	for _, machine := range model.Machines {
		for _, t := range machine.Transitions() {
			for _, trigger := range t.Triggers {
				c.awaited[c.event(trigger).Name] = true
			}
		}
	}
	return c
}

// isSignal reports whether an interface declares the name, or a transition waits for it.
func (c *catalogue) isSignal(name string) bool { return c.awaited[name] || len(c.byOwnName[name]) > 0 }

// isNamed reports whether a trigger waits for a call or a signal that something could send.
func (c *catalogue) isNamed(trigger *uml.Trigger) bool {
	kind, name := trigger.Event.Kind, c.event(trigger).Name
	return (kind == uml.CallEvent || kind == uml.SignalEvent) && name != "" && name != reserved.UnnamedEvent
}

var arguments = regexp.MustCompile(`(?s)\s*\(.*\)\s*(:\s*\w+)?$`)

// operationName drops what surrounds the name in "IFile::open(path): File;".
func operationName(text string) string {
	text = strings.TrimSpace(strings.TrimRight(strings.TrimSpace(text), ";"))
	return strings.ReplaceAll(arguments.ReplaceAllString(text, ""), "::", ".")
}

// operation finds Interface.operation, or an operation whose own name only one interface has.
func (c *catalogue) operation(text string) (Message, bool) {
	name := operationName(text)
	if message, ok := c.byFullName[name]; ok {
		return message, true
	}
	if same := c.byOwnName[name]; len(same) == 1 {
		return same[0], true
	}
	return Message{Name: name}, false
}

// event gives the message of a call or signal event. One that no interface declares can come only from a workload.
func (c *catalogue) event(trigger *uml.Trigger) Message {
	name := trigger.Event.Name
	if op := trigger.Event.Operation; op != nil {
		name = op.FullName()
	} else if strings.TrimSpace(name) == "" {
		name = trigger.Name
	}
	message, _ := c.operation(name)
	return message
}

// isDone reports whether a trigger is the signal that marks a completion.
func (c *catalogue) isDone(trigger *uml.Trigger) bool {
	return trigger.Event.Operation == nil && trigger.Event.Kind != uml.TimeEvent &&
		strings.EqualFold(operationName(trigger.Event.Name), "done")
}
