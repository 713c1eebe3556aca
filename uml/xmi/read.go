package xmi

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/uml"
)

// Read reads one model from the files and from the local files that they refer to. Even after an error it returns a
// model, of what could be understood.
func Read(paths ...string) (*uml.Model, *Source, diag.List) {
	var r reporter
	if len(paths) == 0 {
		r.fail(diag.Position{}, codeFile, "name at least one XMI file", "there is no file to read")
	}
	source := load(paths, &r)
	b := build(source)
	return b.model, source, append(r.found, b.found...).Sorted()
}

// builder makes a model from the trees of a source, which it leaves unchanged.
type builder struct {
	reporter
	source *Source
	model  *uml.Model
	// defined lists the elements outside profiles in the order written, and applied the stereotype applications.
	defined, applied []*node
	// byMetaclass has the positions in defined of the elements of each metaclass.
	byMetaclass map[string][]int
	// principal leads from a stub to the element that it stands for, and stubs back.
	principal map[*node]*node
	stubs     map[*node][]*node
	// supplies leads from the client of a realization, usage or manifestation to the relationship.
	supplies map[*node][]*node

	elements    map[*node]*uml.Element
	components  map[*node]*uml.Component
	interfaces  map[*node]*uml.Interface
	operations  map[*node]*uml.Operation
	ports       map[*node]*uml.Port
	parts       map[*node]*uml.Part
	machines    map[*node]*uml.StateMachine
	vertices    map[*node]*uml.Vertex
	transitions map[*node]*uml.Transition
	events      map[*node]*uml.Event
	behaviors   map[*node]*uml.Behavior
	hosts       map[*node]*uml.Node
	paths       map[*node]*uml.Path
	stereotypes map[*node]*uml.Stereotype
	// mentions lists the elements that the tags of an application refer to.
	mentions map[*node][]*node
	// placements lists what deploys something on a node: deployments and nested elements.
	placements map[*uml.Node][]*node
}

func build(source *Source) *builder {
	b := &builder{
		source: source, model: &uml.Model{}, byMetaclass: map[string][]int{},
		principal: map[*node]*node{}, stubs: map[*node][]*node{}, supplies: map[*node][]*node{},
		components: map[*node]*uml.Component{},
		interfaces: map[*node]*uml.Interface{}, operations: map[*node]*uml.Operation{},
		ports: map[*node]*uml.Port{}, parts: map[*node]*uml.Part{}, machines: map[*node]*uml.StateMachine{},
		events: map[*node]*uml.Event{},
		hosts:  map[*node]*uml.Node{}, paths: map[*node]*uml.Path{},
		stereotypes: map[*node]*uml.Stereotype{}, mentions: map[*node][]*node{}, placements: map[*uml.Node][]*node{},
	}
	for _, f := range source.files {
		b.collect(f.root)
	}
	// Growing these step by step would take much of the time for a large model.
	b.elements = make(map[*node]*uml.Element, len(b.defined))
	b.vertices = make(map[*node]*uml.Vertex, b.count(vertexKinds...))
	b.transitions = make(map[*node]*uml.Transition, b.count("Transition"))
	b.behaviors = make(map[*node]*uml.Behavior, b.count(behaviorKinds...))
	b.readRoots()
	b.joinStubs()
	b.readInterfaces()
	b.readComponents()
	b.readMachines()
	b.checkSubmachines()
	b.readDeployment()
	b.readStereotypes()
	b.assignMachines()
	return b
}

func (b *builder) collect(n *node) {
	switch {
	case is(n, "Profile"):
		return
	case isApplication(n):
		b.applied = append(b.applied, n)
		return
	case isReference(n):
		b.checkSubmodel(n)
	default:
		if kind := metaclass(n); kind != "" {
			b.byMetaclass[kind] = append(b.byMetaclass[kind], len(b.defined))
			b.defined = append(b.defined, n)
		}
	}
	for _, c := range n.Children {
		b.collect(c)
	}
}

// checkSubmodel warns of a part of the model that is stored in a file which is not at hand.
func (b *builder) checkSubmodel(n *node) {
	if l := childLink(n); n.Name.Local == "packagedElement" && l.path != "" && b.find(l) == nil {
		reason, cure := b.whyBroken(l)
		b.ignore(n.Pos, cure, "a member of %s is left out: it %s", describe(n.Parent), reason)
	}
}

// readRoots names the model after its first package, and lets the outermost packages of all files stand for it.
func (b *builder) readRoots() {
	for _, f := range b.source.files {
		for _, n := range f.packages {
			if !is(n, packageKinds...) {
				continue
			}
			if len(b.elements) == 0 {
				b.identify(&b.model.Element, n)
			}
			b.elements[n] = &b.model.Element
		}
	}
}

// identify fills in what every element has.
func (b *builder) identify(e *uml.Element, n *node) {
	*e = uml.Element{ID: idOf(n), Name: nameOf(n), Pos: n.Pos}
	b.elements[n] = e
	b.checkUnique(b.source.byPath[n.Pos.File], e.ID)
}

// every lists the elements of the metaclasses, without stubs.
func (b *builder) every(metaclasses ...string) []*node {
	positions := make([]int, 0, b.count(metaclasses...))
	for _, kind := range metaclasses {
		positions = append(positions, b.byMetaclass[kind]...)
	}
	slices.Sort(positions)
	found := make([]*node, 0, len(positions))
	for _, i := range positions {
		if n := b.defined[i]; b.principal[n] == nil {
			found = append(found, n)
		}
	}
	return found
}

func (b *builder) count(metaclasses ...string) (total int) {
	for _, kind := range metaclasses {
		total += len(b.byMetaclass[kind])
	}
	return total
}

// members lists the children of the metaclasses, with those that only a stub of n has.
func (b *builder) members(n *node, metaclasses ...string) []*node {
	found := b.among(n.Children, metaclasses)
	for _, stub := range b.stubs[n] {
		found = slices.Concat(found, b.among(stub.Children, metaclasses))
	}
	return found
}

func (b *builder) among(nodes []*node, metaclasses []string) []*node {
	var found []*node
	for _, n := range nodes {
		if is(n, metaclasses...) && b.principal[n] == nil {
			found = append(found, n)
		}
	}
	return found
}

// owner is the element's parent or, if that is a stub, what it stands for.
func (b *builder) owner(n *node) *node {
	if principal := b.principal[n.Parent]; principal != nil {
		return principal
	}
	return n.Parent
}
