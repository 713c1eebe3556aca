package xmi

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/xmltext"
)

type node = xmltext.Node

// isXMI and isUML match namespaces by family, and also the usual prefix where it was left undeclared.
func isXMI(space string) bool {
	return space == "xmi" || strings.Contains(space, "omg.org/spec/XMI") || strings.HasSuffix(space, "omg.org/XMI")
}

func isUML(space string) bool {
	if strings.Contains(space, "eclipse.org/uml2/") {
		return strings.HasSuffix(space, "/UML")
	}
	_, version, found := strings.Cut(space, "omg.org/spec/UML/")
	version = strings.TrimSuffix(strings.TrimSuffix(version, "/"), "/uml.xml")
	return space == "uml" || found && !strings.Contains(version, "/")
}

func isSchemaInstance(space string) bool {
	return space == "xsi" || strings.HasSuffix(space, "/XMLSchema-instance")
}

// xmiAttr returns an attribute such as xmi:id.
func xmiAttr(attrs []xml.Attr, name string) string {
	for _, a := range attrs {
		if a.Name.Local == name && (isXMI(a.Name.Space) || name == "type" && isSchemaInstance(a.Name.Space)) {
			return a.Value
		}
	}
	return ""
}

// isNotModel tells the editors' own data and diagrams, which make up most of a large export.
func isNotModel(t xml.StartElement) bool {
	switch t.Name.Local {
	case "Extension", "Documentation", "extension", "documentation":
		return isXMI(t.Name.Space)
	case "eAnnotations", "XMI.extension", "XMI.extensions":
		return true
	}
	return t.Name.Local == "Diagram" && t.Name.Space != ""
}

// impliedMetaclass is the type of a feature, which writers may leave out.
var impliedMetaclass = map[string]string{
	"region": "Region", "transition": "Transition", "trigger": "Trigger", "deferrableTrigger": "Trigger",
	"connectionPoint": "Pseudostate", "connection": "ConnectionPointReference", "ownedConnector": "Connector",
	"end": "ConnectorEnd", "ownedAttribute": "Property", "ownedEnd": "Property", "ownedPort": "Port",
	"ownedOperation": "Operation", "ownedReception": "Reception", "ownedParameter": "Parameter",
	"generalization": "Generalization", "interfaceRealization": "InterfaceRealization", "nestedNode": "Node",
	"deployment": "Deployment", "manifestation": "Manifestation", "nestedArtifact": "Artifact",
	"ownedRule": "Constraint", "guard": "Constraint", "nestedPackage": "Package",
}

// metaclass is the UML type of the element that n defines, or "" if n is a reference or a value.
func metaclass(n *node) string {
	if isReference(n) {
		return ""
	}
	if written := xmiAttr(n.Attrs, "type"); written != "" {
		return written[strings.IndexByte(written, ':')+1:]
	}
	implied := impliedMetaclass[n.Name.Local]
	if implied == "" && isUML(n.Name.Space) {
		return n.Name.Local
	}
	return implied
}

func is(n *node, metaclasses ...string) bool {
	return n != nil && slices.Contains(metaclasses, metaclass(n))
}

// Families of metaclasses.
var (
	machineKinds  = []string{"StateMachine", "ProtocolStateMachine"}
	behaviorKinds = append([]string{"FunctionBehavior", "OpaqueBehavior", "Activity", "Interaction", "Behavior"}, machineKinds...)
	vertexKinds   = []string{"State", "FinalState", "Pseudostate", "ConnectionPointReference"}
	nodeKinds     = []string{"Node", "Device", "ExecutionEnvironment"}
	classKinds    = []string{"Component", "Class", "Actor", "Collaboration", "AssociationClass"}
	packageKinds  = []string{"Model", "Package"}
	serviceKinds  = []string{"Operation", "Reception"}
)

func isReference(n *node) bool {
	_, isHref := n.Attr("href")
	return isHref || xmiAttr(n.Attrs, "idref") != ""
}

// isApplication tells a stereotype application, by its base_ feature.
func isApplication(n *node) bool { return n.Name.Space != "" && len(baseFeatures(n)) > 0 }

const basePrefix = "base_"

func baseFeatures(n *node) []string {
	var features []string
	for _, a := range n.Attrs {
		if strings.HasPrefix(a.Name.Local, basePrefix) {
			features = append(features, a.Name.Local)
		}
	}
	for _, c := range n.Children {
		if strings.HasPrefix(c.Name.Local, basePrefix) {
			features = append(features, c.Name.Local)
		}
	}
	return features
}

// values returns a feature that holds text, whether it is written as an attribute or as children.
func values(n *node, feature string) []string {
	if text, found := n.Attr(feature); found {
		return []string{text}
	}
	var texts []string
	for _, c := range n.Children {
		if c.Name.Local == feature {
			texts = append(texts, c.Text)
		}
	}
	return texts
}

func value(n *node, feature string) string {
	return strings.TrimSpace(strings.Join(values(n, feature), "\n"))
}

func flag(n *node, feature string) bool {
	text := value(n, feature)
	return strings.EqualFold(text, "true") || text == "1"
}

func nameOf(n *node) string { return value(n, "name") }

// enclosing returns the nearest ancestor that has one of the metaclasses, or nil.
func enclosing(n *node, metaclasses ...string) *node {
	for n = n.Parent; n != nil && !is(n, metaclasses...); {
		n = n.Parent
	}
	return n
}
