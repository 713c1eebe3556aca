package sm2srn

import (
	"maps"
	"slices"
	"strings"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/spell"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// outage is a way of being down, with the names by which a user may choose it.
type outage struct {
	names  []string
	places []int
}

func (b *builder) addRewards(narrowed []string) diag.List {
	var outages []outage
	for _, instance := range b.system.Instances {
		c := b.components[instance]
		outages = append(outages, c.addFailureModes()...)
		if c.Spare != nil && len(c.Nodes) > 0 {
			outages = append(outages, outage{names: []string{c.Name + "::No Replica", c.Name}, places: []int{c.off}})
		}
		if pool := c.sharedPool(); len(pool) > 0 {
			open := slices.ContainsFunc(b.system.Workloads, func(w *system.Workload) bool { return w.Instance == instance && !w.Closed })
			b.addQueue("pool of "+instance.Name, b.capacity.pool(instance), atLeast(b.capacity.pool(instance), pool...), open)
		}
	}
	for _, node := range b.system.Nodes {
		// The node of a replica counts only through its instance being off.
		if slices.ContainsFunc(b.system.Instances, func(i *system.Instance) bool { return i.Spare == nil && slices.Contains(i.Nodes, node) }) {
			outages = append(outages, outage{[]string{node.Element.Name}, []int{b.nodes[node].down}})
		}
	}
	chosen, found := chooseOutages(outages, narrowed)
	var down []int
	placesOf := map[string][]int{}
	for _, o := range chosen {
		down, placesOf[o.names[0]] = append(down, o.places...), append(placesOf[o.names[0]], o.places...)
	}
	for _, name := range slices.Sorted(maps.Keys(placesOf)) {
		b.derivation.Causes = append(b.derivation.Causes, srn.Reward{Name: name, Value: marked(placesOf[name]...)})
	}
	b.derivation.Down = marked(down...)
	b.net.Rewards = append([]srn.Reward{{Name: DownReward, Value: b.derivation.Down}}, b.derivation.FailureModes...)
	return found
}

// addFailureModes counts failure modes of the same name as one.
func (c *component) addFailureModes() []outage {
	var outages []outage
	for _, s := range c.Machine.States {
		name := c.Name + "::" + s.Name
		if s.Kind != system.Failure || slices.ContainsFunc(outages, func(o outage) bool { return o.names[0] == name }) {
			continue
		}
		places := c.own(func(p legend.Place) bool { return p.Role == legend.Failed && p.State.Name == s.Name })
		outages = append(outages, outage{[]string{name, s.Name, c.Name}, places})
		c.derivation.FailureModes = append(c.derivation.FailureModes, srn.Reward{Name: name, Value: marked(places...)})
	}
	return outages
}

func chooseOutages(outages []outage, narrowed []string) ([]outage, diag.List) {
	var chosen []outage
	var fullNames, names []string
	for _, o := range outages {
		fullNames, names = append(fullNames, o.names[0]), append(names, o.names...)
		if len(narrowed) == 0 || slices.ContainsFunc(o.names, func(name string) bool { return slices.Contains(narrowed, name) }) {
			chosen = append(chosen, o)
		}
	}
	var found diag.List
	for _, name := range narrowed {
		if !slices.Contains(names, name) {
			found = append(found, diag.Diagnostic{
				Code: "input.unknown-name", Severity: diag.Error, Message: "the model has no failure mode or failing node " + name,
				Cure: spell.Cure(name, names, "choose among: "+strings.Join(fullNames, ", ")),
			})
		}
	}
	return chosen, found
}
