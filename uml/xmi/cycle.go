package xmi

import (
	"slices"
	"strconv"
	"strings"

	"github.com/cebam/cebam/uml"
)

// maxHops is how many hrefs may lie between a reference and its element.
const maxHops = 100

// resolve follows a link through the hrefs that it leads to, and returns the last link.
func (s *Source) resolve(l link) (last link, ends bool) {
	for range maxHops {
		f := s.fileOf(l)
		if f == nil || f.proxies[l.id] == nil || f.ids[l.id] != nil {
			return l, true
		}
		l = childLink(f.proxies[l.id])
	}
	return l, false
}

// checkHrefs reports the first href of each file that never comes to an element.
func (s *Source) checkHrefs(r *reporter) {
	for _, f := range s.files {
		for _, n := range f.hrefs {
			if _, ends := s.resolve(childLink(n)); !ends {
				r.fail(n.Pos, codeReference, "let one of them refer to the element itself",
					"this href leads into a cycle of hrefs, or through more than %d of them", maxHops)
				break
			}
		}
	}
}

// checkSubmachines reports and cuts each cycle, so that the model stays safe to expand.
func (b *builder) checkSubmachines() {
	const onPath, finished = 1, 2
	status := map[*uml.StateMachine]int{}
	var path []*uml.StateMachine
	var visit func(*uml.StateMachine)
	visit = func(m *uml.StateMachine) {
		if m == nil || status[m] != 0 {
			return
		}
		status[m], path = onPath, append(path, m)
		for _, v := range m.Vertices() {
			if status[v.Submachine] == onPath {
				b.fail(v.Pos, codeReference, "remove one submachine state of the cycle",
					"State %q closes a cycle of submachines: %s", v.Name, describeCycle(path[slices.Index(path, v.Submachine):]))
				v.Submachine = nil
			}
			visit(v.Submachine)
		}
		status[m], path = finished, path[:len(path)-1]
	}
	for _, m := range b.model.Machines {
		visit(m)
	}
}

func describeCycle(machines []*uml.StateMachine) string {
	var text strings.Builder
	for _, m := range machines {
		text.WriteString(strconv.Quote(m.Name) + " contains ")
	}
	return text.String() + strconv.Quote(machines[0].Name)
}
