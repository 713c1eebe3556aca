package xmi

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/uml"
)

type keptApplication struct {
	was  *node
	tags []uml.Tag
}

var xmlName = regexp.MustCompile(`^[\pL_][\pL\pM\p{Nd}_.·-]*$`)

func (w *writer) writeStereotypes(e *uml.Element, base *etree.Element) {
	var els []*etree.Element
	for _, s := range e.Stereotypes {
		els = append(els, w.writeStereotype(s, base))
	}
	arrange(els)
}

func (w *writer) writeStereotype(s *uml.Stereotype, base *etree.Element) *etree.Element {
	w.checkName(s.Name)
	was := w.claim(origin{s.Pos.File, s.ID})
	old := w.before.stereotypes[was]
	if old == nil {
		el := w.root.CreateElement(w.profilePrefix(s) + ":" + s.Name)
		w.ensureID(el, s.ID)
		setReferences(el, baseFeature(s), base)
		w.writeTags(el, s.Tags)
		return el
	}
	el := w.copyOf(was)
	el.Tag = s.Name
	if el.Parent() != w.root {
		// The element that it stood in may be pruned.
		w.root.AddChild(el)
	}
	features := baseFeatures(was)
	for _, feature := range features {
		if slices.Contains(referredIDs(el, feature), attr(base, idAttr)) || feature == features[0] {
			setReferences(el, feature, base)
		} else {
			setValue(el, feature, "")
		}
	}
	if slices.EqualFunc(s.Tags, old.Tags, func(a, b uml.Tag) bool { return a.Name == b.Name && a.Value == b.Value }) {
		w.applications = append(w.applications, keptApplication{was, s.Tags})
	} else {
		w.writeTags(el, s.Tags)
	}
	return el
}

// writeTags replaces all tags. Attributes are read before children, so only leading tags can be attributes.
func (w *writer) writeTags(el *etree.Element, tags []uml.Tag) {
	el.Attr = slices.DeleteFunc(el.Attr, func(a etree.Attr) bool {
		return a.Space == "" && a.Key != "xmlns" && !strings.HasPrefix(a.Key, basePrefix)
	})
	for _, child := range el.ChildElements() {
		if child.Space != "xmi" && !strings.HasPrefix(child.Tag, basePrefix) {
			detach(child)
		}
	}
	count := map[string]int{}
	for _, tag := range tags {
		count[tag.Name]++
	}
	leading := true
	for _, tag := range tags {
		w.checkName(tag.Name)
		// MARTE's and DAM's tuples are many-valued, which editors expect as children.
		if leading = leading && count[tag.Name] == 1 && !strings.HasPrefix(tag.Value, "("); leading {
			el.CreateAttr(tag.Name, tag.Value)
		} else {
			el.CreateElement(tag.Name).SetText(tag.Value)
		}
	}
}

func (w *writer) checkName(name string) {
	if !xmlName.MatchString(name) || name == "xmlns" || strings.HasPrefix(name, basePrefix) {
		w.problems = append(w.problems, fmt.Errorf("%q cannot be the name of a stereotype or a tag in XMI", name))
	}
}

// profilePrefix declares the profile of a stereotype, unless the source has done so under its usual prefix.
func (w *writer) profilePrefix(s *uml.Stereotype) string {
	prefix, namespace := profileOf(s)
	if attr(w.root, "xmlns:"+prefix) != "" {
		return prefix
	}
	return w.declare(prefix, namespace)
}

const otherProfile = "Other"

func profileOf(s *uml.Stereotype) (prefix, namespace string) {
	switch {
	case s.Is(uml.ErrorState, uml.ErroneousState, uml.FailureMode, uml.LocalFaultActivation,
		uml.ExternalFailurePropagation, uml.Propagation, uml.Recovery, uml.FailoverManager):
		prefix = "ErroneousBehavior"
	case s.Is(uml.Operational, uml.PortTransition):
		prefix = "ExtendedPSM"
	case s.Is(uml.Aspect, uml.PointCut, uml.Add, uml.Refactor):
		prefix = "AspectBSM"
	case strings.HasPrefix(s.Name, "Ga"):
		return "GQAM", "http://www.eclipse.org/papyrus/GQAM/1"
	case strings.HasPrefix(s.Name, "Da"):
		return "Core", "http://com.masdes.dam/profiles/Core/1.0"
	default:
		prefix = otherProfile
	}
	return prefix, "http:///cebam/" + prefix + "/1"
}

// baseFeature names the metaclass that a stereotype extends.
func baseFeature(s *uml.Stereotype) string {
	switch {
	case s.Is(uml.ErrorState, uml.ErroneousState, uml.FailureMode, uml.Operational):
		return "base_State"
	case s.Is(uml.LocalFaultActivation, uml.ExternalFailurePropagation, uml.Propagation, uml.Recovery, uml.PortTransition):
		return "base_Transition"
	case s.Is(uml.FailoverManager):
		return "base_Component"
	case s.Is(uml.Aspect):
		return "base_StateMachine"
	case s.Is("DaComponent", "GaCommHost", "GaExecHost"):
		return "base_Classifier"
	case s.Is("DaConnector"):
		return "base_Association"
	}
	return "base_NamedElement"
}
