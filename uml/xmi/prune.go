package xmi

import (
	"maps"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/uml"
)

// vitalFeatures are those without which their owner, a relationship or a diagram's note of one, means nothing.
var vitalFeatures = []string{
	idrefAttr, "client", "supplier", "general", "contract", "utilizedElement", "deployedArtifact", "memberEnd",
	"importedElement", "generalMachine",
}

// prune removes what the model no longer has, and then whatever referred to it.
func (w *writer) prune() {
	others := map[*uml.Element]bool{}
	for _, other := range w.before.model.Others {
		others[other] = true
	}
	var events []*etree.Element
	for _, n := range w.unclaimed {
		switch {
		case w.before.events[n] != nil:
			events = append(events, w.copyOf(n))
		case !others[w.before.elements[n]]:
			detach(w.copyOf(n))
		}
	}
	w.rescue()
	w.dropUnreferenced(events)
	for _, kept := range w.applications {
		if slices.ContainsFunc(w.before.mentions[kept.was], w.changed) {
			w.writeTags(w.copyOf(kept.was), kept.tags)
		}
	}
	for again := true; again; {
		again = w.dropDangling()
	}
}

func (w *writer) attached(el *etree.Element) bool {
	for el != nil && el != w.root {
		el = el.Parent()
	}
	return el != nil
}

// rescue moves into the model's package what the model still has, but lay within something that is gone.
// Owners come before what they own, which is thus saved with them.
func (w *writer) rescue() {
	kept := map[*node]bool{}
	for _, b := range w.bound {
		kept[b.was] = true
	}
	for _, kinds := range [][]string{classKinds, nodeKinds, {"Interface", "CommunicationPath"}, machineKinds, slices.Sorted(maps.Keys(eventKinds))} {
		for _, n := range w.before.every(kinds...) {
			if el := w.copyOf(n); kept[n] && !w.attached(el) {
				moveAs(el, w.model, "packagedElement")
			}
		}
	}
}

// changed reports whether a tag that refers to n would no longer read as it did.
func (w *writer) changed(n *node) bool {
	el := w.copyOf(n)
	name := attr(el, "name")
	if child := el.SelectElement("name"); child != nil {
		name = child.Text()
	}
	return !w.attached(el) || strings.TrimSpace(name) != nameOf(n) || w.before.operations[n] != nil && w.changed(w.before.owner(n))
}

// dropUnreferenced removes the events that nothing else, such as an activity, still waits for.
func (w *writer) dropUnreferenced(events []*etree.Element) {
	awaited := map[string]bool{}
	walk(w.root, func(el *etree.Element) {
		for _, id := range referredIDs(el, "event") {
			awaited[id] = true
		}
	})
	for _, el := range events {
		if !awaited[attr(el, idAttr)] {
			detach(el)
		}
	}
}

// dropDangling removes references to ids that are gone, and reports whether elements went with them.
func (w *writer) dropDangling() (removed bool) {
	present := map[string]bool{}
	walk(w.root, func(el *etree.Element) { present[attr(el, idAttr)] = true })
	gone := func(id string) bool { return w.ids[id] && !present[id] }
	walk(w.root, func(el *etree.Element) {
		for _, a := range slices.Clone(el.Attr) {
			ids := strings.Fields(a.Value)
			if !mayRefer(a) || !slices.ContainsFunc(ids, gone) || isTag(el, a) {
				continue
			}
			if left := slices.DeleteFunc(ids, gone); len(left) > 0 {
				el.CreateAttr(a.FullKey(), strings.Join(left, " "))
				continue
			}
			el.RemoveAttr(a.FullKey())
			if parent := el.Parent(); a.FullKey() == idrefAttr && isVital(el.Tag) && len(referredIDs(parent, el.Tag)) == 0 {
				detach(parent)
			}
			if isVital(a.FullKey()) {
				detach(el)
				removed = true
			}
		}
	})
	return removed
}

func isVital(feature string) bool {
	return slices.Contains(vitalFeatures, feature) || strings.HasPrefix(feature, basePrefix)
}
