package system

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/uml"
)

var (
	qualifiedName = regexp.MustCompile(`^[\pL\pN_ ]+\.[\pL_][\pL\pN_]*$`)
	mention       = regexp.MustCompile(`[\pL_][\pL\pN_]*(?:\.|::)[\pL_][\pL\pN_]*`)
	sending       = regexp.MustCompile(`^(?:send\s+|\^\s*)([\pL_][\pL\pN_.]*)$`)
	embeddedSend  = regexp.MustCompile(`(?:\bsend\s+|\^\s*)([\pL_][\pL\pN_]*)`)
	assignment    = regexp.MustCompile(`^[\pL\pN_. ]+:?=\s*`)
	comment       = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|"[^"\n]*"`)
	controlFlow   = regexp.MustCompile(`(?m)(?:^|[;{}])\s*(?:if|else|for|while|switch|case|try|loop)\b`)
	nextOperation = regexp.MustCompile(`^\s*,?\s*[\pL_][\pL\pN_]*(?:\.|::|\()`)
)

// statement is one operation of a behaviour.
type statement struct {
	name string
	// remote is set for all that is meant to leave the component; call is nil if it is not known what.
	remote bool
	call   *Message
	// obscure says why the statement cannot be derived, if it cannot.
	obscure string
}

// localName gives the name of a local operation, with or without "self." before it.
func localName(text string) string { return strings.TrimPrefix(operationName(text), "self.") }

// splitStatements cuts at semicolons, line ends and between calls, but not within parentheses.
func splitStatements(text string) []string {
	var parts []string
	depth, start := 0, 0
	cut := func(end, next int) {
		if part := strings.Trim(text[start:end], " \t\r\n,"); part != "" {
			parts = append(parts, part)
		}
		start = next
	}
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			if depth = max(0, depth-1); depth == 0 && nextOperation.MatchString(text[i+1:]) {
				cut(i+1, i+1)
			}
		case depth == 0 && (c == ';' || c == '\n'):
			cut(i, i+1)
		}
	}
	cut(len(text), len(text))
	return parts
}

// statements reads the name of a behaviour, unless only its body names an operation.
func (r *machineReader) statements(b *uml.Behavior) []statement {
	named, body := r.parse(b.Text()), r.parse(b.Body)
	isRemote := func(s statement) bool { return s.remote }
	isOwn := func(text string) bool { return strings.HasPrefix(operationName(text), "self.") }
	calls := slices.ContainsFunc(named, isRemote)
	if slices.ContainsFunc(body, isRemote) && (!calls || len(body) > len(named)) || !calls && isOwn(b.Body) && !isOwn(b.Text()) {
		return body
	}
	return named
}

func (r *machineReader) parse(text string) []statement {
	text = comment.ReplaceAllString(text, "")
	conditional := controlFlow.MatchString(text)
	var statements []statement
	for _, part := range splitStatements(text) {
		s := r.classify(operationName(assignment.ReplaceAllString(part, "")))
		calls := 0
		for _, name := range mention.FindAllString(part, -1) {
			if r.classify(operationName(name)).call != nil {
				calls++
			}
		}
		sends := slices.ContainsFunc(embeddedSend.FindAllStringSubmatch(part, -1), func(m []string) bool { return r.messages.isSignal(m[1]) })
		switch {
		case conditional && s.remote:
			s.obscure = "it makes a call under a condition or in a loop"
		case calls > 1 || !s.remote && (calls > 0 || sends):
			s.remote, s.obscure = true, "it makes a call inside other code"
		case !s.remote:
			s.name = strings.Join(strings.Fields(localName(part)), " ")
		}
		statements = append(statements, s)
	}
	return statements
}

func (r *machineReader) classify(name string) statement {
	sent := sending.FindStringSubmatch(name)
	if sent != nil && name[0] != '^' && !strings.Contains(name, ".") && !r.messages.isSignal(sent[1]) {
		// "send report" is plain English.
		sent = nil
	}
	if sent != nil {
		name = strings.TrimPrefix(sent[1], "self.")
	} else if strings.HasPrefix(name, "self.") || !qualifiedName.MatchString(name) {
		return statement{name: name}
	}
	message, known := r.messages.operation(name)
	qualifier, operation, qualified := strings.Cut(name, ".")
	port := slices.IndexFunc(r.ports, func(p *uml.Port) bool { return p.Name == qualifier })
	switch {
	case known || !qualified:
		return statement{name: name, remote: true, call: &message}
	case port >= 0:
		return r.throughPort(r.ports[port], operation)
	}
	isInterface := slices.ContainsFunc(r.model.Interfaces, func(i *uml.Interface) bool { return strings.EqualFold(i.Name, qualifier) })
	return statement{name: name, remote: sent != nil || isInterface || spell.Cure(name, r.messages.names, "") != ""}
}

// throughPort reads port.operation. An untyped port sends any operation or signal.
func (r *machineReader) throughPort(port *uml.Port, operation string) statement {
	s := statement{name: port.Name + "." + operation, remote: true}
	untyped := func(p *uml.Port) bool { return len(p.Required)+len(p.Provided) == 0 }
	for _, i := range slices.Concat(port.Required, port.Provided) {
		if message, known := r.messages.operation(i.Name + "." + operation); known && s.call == nil {
			s.call = &message
		}
	}
	if message, _ := r.messages.operation(operation); untyped(port) {
		s.call = &message
	}
	if s.call != nil && slices.ContainsFunc(r.ports, func(p *uml.Port) bool {
		return p != port && slices.Contains(uml.WithGenerals(p.Required...), s.call.Interface)
	}) {
		s.obscure = "another port requires " + s.call.Interface.Name + " too, and a call leaves through all that do"
	}
	return s
}
