package xmi1

import (
	"slices"

	"github.com/beevik/etree"
)

// metaclasses gives the counterparts of the elements that are translated where they stand.
var metaclasses = map[string]string{
	"Model": "Package", "Package": "Package", "Subsystem": "Package", "Class": "Class", "Actor": "Actor",
	"Component": "Component", "Interface": "Interface", "Signal": "Signal", "Exception": "Signal", "Node": "Node",
	"Artifact": "Artifact", "Port": "Port", "Operation": "Operation", "Reception": "Reception",
	"NodeInstance": "InstanceSpecification", "ComponentInstance": "InstanceSpecification",
}

// memberFeatures names the features that hold members, where it is not packagedElement.
var memberFeatures = map[string]string{"Port": "ownedAttribute", "Operation": "ownedOperation", "Reception": "ownedReception"}

func (t *translator) model(top *element) {
	content := top.children("content")
	for _, e := range content {
		if e.kind == "Model" || e.kind == "Package" {
			el := t.define(t.root, "uml:Model", "Model", e)
			t.members(el, e.children("ownedElement"))
		}
	}
	if len(t.root.ChildElements()) == 0 {
		t.define(t.root, "uml:Model", "Model", top)
	}
	t.made[top] = t.root.ChildElements()[0]
	t.members(t.made[top], slices.DeleteFunc(content, func(e *element) bool { return t.made[e] != nil }))
}

func (t *translator) members(owner *etree.Element, members []*element) {
	for _, e := range members {
		metaclass, feature := metaclasses[e.kind], "packagedElement"
		if metaclass == "" {
			t.members(owner, e.children("ownedElement"))
			continue
		}
		if special := memberFeatures[metaclass]; special != "" {
			feature = special
		} else if metaclass != "Package" && !holdsPackaged(owner) {
			feature = "nestedClassifier"
		}
		el := t.define(owner, feature, metaclass, e)
		refer(el, "classifier", e.references("classifier"))
		refer(el, "signal", e.references("signal"))
		if e.texts["isActive"] == "true" {
			set(el, "isActive", "true")
		}
		if slices.ContainsFunc(e.children("parameter"), t.isResult) {
			set(add(el, "ownedParameter", "Parameter"), "direction", "return")
		}
		t.members(el, e.children("ownedElement", "feature"))
	}
}

func holdsPackaged(el *etree.Element) bool { return is(el, "Model", "Package", "Component") }

func is(el *etree.Element, kinds ...string) bool {
	return el != nil && slices.ContainsFunc(kinds, func(kind string) bool { return el.SelectAttrValue("xmi:type", "") == "uml:"+kind })
}

// isResult rules out the return parameter that editors give to every operation, with no type or with void.
func (t *translator) isResult(parameter *element) bool {
	resultType := t.target(parameter, "type")
	typed := resultType == nil && len(parameter.references("type")) > 0 || resultType != nil && resultType.name() != "void"
	return parameter.texts["kind"] == "return" && typed
}

// home is the counterpart of the nearest owner that has one of the metaclasses.
func (t *translator) home(e *element, kinds ...string) *etree.Element {
	for e.parent != nil && !is(t.made[e], kinds...) {
		e = e.parent
	}
	return t.made[e]
}

func (t *translator) packageOf(e *element) *etree.Element { return t.home(e, "Model", "Package") }

// translated returns the ids of those targets that have a counterpart.
func (t *translator) translated(e *element, features ...string) []string {
	var ids []string
	for _, target := range t.targets(e, features...) {
		if t.made[target] != nil {
			ids = append(ids, target.id)
		}
	}
	return ids
}

func (t *translator) relations() {
	for _, e := range t.all {
		switch e.kind {
		case "Abstraction":
			t.dependency(e, "Realization")
		case "Usage", "Dependency":
			t.dependency(e, e.kind)
		case "Generalization":
			special, general := t.made[t.target(e, "child", "subtype")], t.translated(e, "parent", "supertype")
			if special != nil && len(general) > 0 {
				refer(t.define(special, "generalization", "Generalization", e), "general", general)
			}
		case "Association":
			t.path(e)
		case "Node", "NodeInstance":
			for _, resident := range t.targets(e, "deployedComponent", "resident") {
				t.deploy(resident, e)
			}
		case "Component", "ComponentInstance":
			for _, host := range t.targets(e, "deploymentLocation", "nodeInstance") {
				t.deploy(e, host)
			}
		}
	}
}

func (t *translator) dependency(e *element, metaclass string) {
	if clients, suppliers := t.translated(e, "client"), t.translated(e, "supplier"); len(clients) > 0 && len(suppliers) > 0 {
		el := t.define(t.packageOf(e), "packagedElement", metaclass, e)
		refer(el, "client", clients)
		refer(el, "supplier", suppliers)
	}
}

func (t *translator) deploy(resident, host *element) {
	if t.made[resident] != nil && t.made[host] != nil {
		set(add(t.made[host], "deployment", "Deployment"), "deployedArtifact", resident.id)
	}
}

// path translates an association between nodes.
func (t *translator) path(association *element) {
	ends := association.children("connection")
	isOnNode := func(end *element) bool { return is(t.made[t.target(end, "participant", "type")], "Node") }
	if len(ends) != 2 || !isOnNode(ends[0]) || !isOnNode(ends[1]) {
		return
	}
	el := t.define(t.packageOf(association), "packagedElement", "CommunicationPath", association)
	for _, end := range ends {
		refer(t.define(el, "ownedEnd", "Property", end), "type", t.translated(end, "participant", "type"))
	}
}
