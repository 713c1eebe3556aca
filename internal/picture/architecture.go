package picture

import (
	"fmt"

	"github.com/cebam/cebam/internal/system"
)

// Architecture draws the instances with the failing nodes that they need, their links and their workloads.
func Architecture(sys *system.System) string {
	var g graph
	index := map[*system.Instance]int{}
	for _, instance := range sys.Instances {
		index[instance] = g.add(instanceNode(instance))
	}
	for _, w := range sys.Workloads {
		g.arrows = append(g.arrows, arrow{from: g.add(workloadNode(w)), to: index[w.Instance], head: openHead, label: text{}.label(w.Message.Name)})
	}
	// Requests come first, so that callers stand above providers. A reply is implied by its synchronous request.
	for _, kind := range []system.Kind{system.Request, system.Notice} {
		for _, links := range bundles(sys.Links, kind) {
			a := linkArrow(links)
			a.from, a.to = index[links[0].From.Owner], index[links[0].To.Owner]
			g.arrows = append(g.arrows, a)
		}
	}
	return g.inline("Architecture of " + sys.Name)
}

func instanceNode(instance *system.Instance) node {
	head := text{}.with("name", instance.Name, labelWidth)
	if c := instance.Component; c != nil && c.Name != instance.Name {
		head = head.with("note", ": "+c.Name, labelWidth)
	}
	if instance.Spare != nil {
		head = head.with("note", "a primary and its spare", labelWidth)
	}
	class, body := "instance", text{}
	if instance.Host != nil && len(instance.Nodes) == 0 {
		body = body.with("note", "on node "+instance.Host.Name, labelWidth)
	}
	for _, n := range instance.Nodes {
		class = "instance failing"
		repair := "never repaired"
		if n.Repair != nil {
			repair = timed("MTTR ", n.Repair)
		}
		body = body.with("warning", "on failing node "+n.Element.Name, labelWidth).with("note", timed("MTTF ", n.Failure)+", "+repair, labelWidth)
	}
	return node{shape: box(head, body, 2), class: class, attributes: attribute("data-name", instance.Name)}
}

func workloadNode(w *system.Workload) node {
	words := text{}.with("name", w.Pattern+" workload", labelWidth)
	if w.Closed {
		words = words.label(fmt.Sprintf("population %d%s", w.Population, timed(", think ", w.Delay)))
	} else {
		words = words.label(timed("one every ", w.Delay))
	}
	s := box(words, nil, 14)
	s.Start = true
	return node{shape: s, class: "workload"}
}

// bundles groups the links of one kind that one arrow can stand for.
func bundles(links []*system.Link, kind system.Kind) [][]*system.Link {
	type key struct {
		from, to *system.Instance
		sync     bool
	}
	var groups [][]*system.Link
	index := map[key]int{}
	for _, link := range links {
		if link.Kind != kind {
			continue
		}
		k := key{link.From.Owner, link.To.Owner, link.Message.Sync && kind == system.Request}
		if _, known := index[k]; !known {
			index[k], groups = len(groups), append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], link)
	}
	return groups
}

func linkArrow(links []*system.Link) arrow {
	a := arrow{head: openHead}
	if links[0].Kind == system.Notice {
		a.class = "erroneous"
		for _, link := range links {
			a.label = a.label.label("failure of " + link.Message.Name)
		}
		return a
	}
	for _, link := range links {
		a.label = a.label.label(link.Message.Name).label(timed("delay ", link.Delay))
		if link.Loss != nil {
			a.label = a.label.label("loss rate " + number(link.Loss.Rate()*hour) + " per hour")
		}
	}
	if links[0].Message.Sync {
		a.class, a.head, a.label = "synchronous", filledHead, a.label.label("(waits for the reply)")
	}
	return a
}
