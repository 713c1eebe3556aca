package xmi

import (
	"slices"

	"github.com/cebam/cebam/uml"
)

func (w *writer) writeNode(n *uml.Node) {
	el, was := w.write(&n.Element, "Node")
	old := w.before.hosts[was]
	if n.Parent != nil {
		move(el, w.xml(&n.Parent.Element), "nestedNode")
	} else if old != nil && old.Parent != nil {
		detach(el)
	}
	w.keepInModel(el)

	now, before := deployedOn(n), deployedOn(old)
	lacks := func(list []*uml.Element, e *uml.Element) bool {
		return !slices.ContainsFunc(list, func(other *uml.Element) bool { return same(e, other) })
	}
	if slices.ContainsFunc(before, func(e *uml.Element) bool { return lacks(now, e) }) {
		w.undeploy(old)
		before = nil
	}
	for _, e := range now {
		if lacks(before, e) {
			artifact := w.create(w.model, "packagedElement", "Artifact")
			setValue(artifact, "name", e.Name)
			relate(w.create(artifact, "manifestation", "Manifestation"), artifact, w.xml(e), "utilizedElement")
			relate(w.create(el, "deployment", "Deployment"), el, artifact, "deployedArtifact")
		}
	}
}

func deployedOn(n *uml.Node) []*uml.Element {
	if n == nil {
		return nil
	}
	var deployed []*uml.Element
	for _, c := range n.Components {
		deployed = append(deployed, &c.Element)
	}
	for _, p := range n.Parts {
		deployed = append(deployed, &p.Element)
	}
	return deployed
}

// undeploy empties a node of the source.
func (w *writer) undeploy(old *uml.Node) {
	for _, placement := range w.before.placements[old] {
		detach(w.copyOf(placement))
		if !is(placement, "Deployment", "Property") {
			w.keepInModel(w.copyOf(placement))
		}
	}
}

func (w *writer) writePath(p *uml.Path) {
	el, was := w.write(&p.Element, "CommunicationPath")
	w.keepInModel(el)
	if old := w.before.paths[was]; old != nil && same(&p.Ends[0].Element, &old.Ends[0].Element) && same(&p.Ends[1].Element, &old.Ends[1].Element) {
		return
	}
	setMetaclass(el, "CommunicationPath")
	setValue(el, "classifier", "")
	setValue(el, "slot", "")
	ends := w.resize(el, "ownedEnd", "Property", len(p.Ends))
	for i, end := range ends {
		w.ensureID(end, "")
		setReferences(end, "type", w.xml(&p.Ends[i].Element))
		setReferences(end, "association", el)
	}
	setReferences(el, "memberEnd", ends...)
}
