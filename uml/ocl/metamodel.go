package ocl

import (
	"slices"
	"strings"
)

// metaclass lists its direct superclasses and its own properties. A star marks a property with many values.
type metaclass struct{ supers, properties string }

var metaclasses = map[string]metaclass{
	"OclAny":  {},
	"Boolean": {"OclAny", ""},
	"String":  {"OclAny", ""},
	"Real":    {"OclAny", ""},
	"Integer": {"Real", ""},

	"Element":      {"OclAny", "owner ownedElement*"},
	"NamedElement": {"Element", "name namespace"},
	"Namespace":    {"NamedElement", "ownedMember*"},
	"Classifier":   {"Namespace", ""},
	"Class":        {"Classifier", ""},
	"Component":    {"Class", ""},
	"Stereotype":   {"Class", ""},
	"Interface":    {"Classifier", ""},
	"Signal":       {"Classifier", ""},
	"Operation":    {"Namespace", "interface"},
	"Port":         {"NamedElement", ""},

	"Behavior":             {"Class", ""},
	"Activity":             {"Behavior", ""},
	"Interaction":          {"Behavior", ""},
	"OpaqueBehavior":       {"Behavior", "body*"},
	"FunctionBehavior":     {"OpaqueBehavior", ""},
	"StateMachine":         {"Behavior", "region* connectionPoint*"},
	"ProtocolStateMachine": {"StateMachine", ""},

	"Region":      {"Namespace", "subvertex* transition* state stateMachine"},
	"Vertex":      {"NamedElement", "container incoming* outgoing*"},
	"Pseudostate": {"Vertex", "kind"},
	"State": {"Vertex Namespace", "entry doActivity exit region* submachine connectionPoint* connection* " +
		"isSimple isComposite isOrthogonal isSubmachineState"},
	"FinalState":               {"State", ""},
	"ConnectionPointReference": {"Vertex", "state"},
	"Transition":               {"Namespace", "container kind source target trigger* guard effect"},
	"ProtocolTransition":       {"Transition", ""},
	"Constraint":               {"NamedElement", "specification"},
	"ValueSpecification":       {"NamedElement", ""},
	"OpaqueExpression":         {"ValueSpecification", "body*"},

	"Trigger":         {"NamedElement", "event port*"},
	"Event":           {"NamedElement", ""},
	"MessageEvent":    {"Event", ""},
	"CallEvent":       {"MessageEvent", "operation"},
	"SignalEvent":     {"MessageEvent", "signal"},
	"AnyReceiveEvent": {"MessageEvent", ""},
	"TimeEvent":       {"Event", "isRelative"},
	"ChangeEvent":     {"Event", ""},
}

// enumerations has TransitionKind in the order of [uml.TransitionKind].
var enumerations = map[string][]string{
	"TransitionKind": {"external", "internal", "local"},
	"PseudostateKind": {
		"initial", "deepHistory", "shallowHistory", "join", "fork", "junction", "choice",
		"entryPoint", "exitPoint", "terminate",
	},
}

var (
	// ancestors holds each metaclass itself and all above it.
	ancestors = map[string][]string{}
	// isMany has an entry for each property, own or inherited, of each metaclass.
	isMany        = map[string]map[string]bool{}
	propertyNames []string
)

func init() {
	all := map[string]bool{}
	for class := range metaclasses {
		ancestors[class], isMany[class] = lineage(class), map[string]bool{}
		for _, ancestor := range ancestors[class] {
			for property := range strings.FieldsSeq(metaclasses[ancestor].properties) {
				name, many := strings.CutSuffix(property, "*")
				isMany[class][name], all[name] = many, true
			}
		}
	}
	propertyNames = sortedKeys(all)
}

func lineage(class string) []string {
	classes := []string{class}
	for super := range strings.FieldsSeq(metaclasses[class].supers) {
		classes = append(classes, lineage(super)...)
	}
	return classes
}

func isKindOf(class, super string) bool { return slices.Contains(ancestors[class], super) }

func hasProperty(class, name string) bool {
	_, has := isMany[class][name]
	return has
}
