package sharp

import "github.com/cebam/cebam/diag"

func (r *reader) parallel(s *scenario, t parallelText) parallel {
	p := parallel{linear: t.Timing.Value == "linear", maxRunning: r.count(t.MaxRunning, 1, maxInstances*maxBranches, 0)}
	if written(t.Truncate) {
		p.truncate = r.Probability(t.Truncate)
	}
	index := map[string]int{}
	for i, b := range t.Of {
		child, _ := lookUp(r, r.scenarios, "scenario", b.Key)
		instances := r.count(b.Value.Instances, 1, maxInstances, maxInstances)
		p.branches = append(p.branches, branch{instances, r.count(b.Value.FailsAt, 1, instances, 1)})
		s.children, index[b.Key.Value] = append(s.children, child), i
	}
	for _, f := range t.Forbid {
		p.forbidden = append(p.forbidden, r.combination(s, f, p.branches, index))
	}
	if len(t.Of) == 0 {
		r.missing(s.pos, s.name+" runs nothing", "name at least one scenario under of")
	}
	if len(t.Of) > maxBranches {
		r.tooMany(s.pos, "scenarios in "+s.name, maxBranches)
	}
	if len(t.Forbid) > maxForbidden {
		r.tooMany(s.pos, "forbidden combinations in "+s.name, maxForbidden)
	}
	return p
}

// combination returns the running instances of each branch that is named.
func (r *reader) combination(s *scenario, t forbidText, branches []branch, index map[string]int) map[int]int {
	running := map[int]int{}
	read := func(counts numbers, toRunning func(count, instances int) int) {
		for _, c := range counts {
			i, known := lookUp(r, index, "scenario that "+s.name+" runs", c.Key)
			if !known {
				continue
			}
			if _, twice := running[i]; twice {
				r.Report(diag.Error, "input.ambiguous", c.Key.Pos, c.Key.Value+" is counted both as running and as completed", "keep one of the two")
			}
			running[i] = toRunning(r.count(c.Value, 0, branches[i].instances, 0), branches[i].instances)
		}
	}
	read(t.Running, func(count, _ int) int { return count })
	read(t.Completed, func(count, instances int) int { return instances - count })
	if len(t.Running)+len(t.Completed) == 0 {
		r.missing(t.Pos, "a forbidden combination counts nothing", "give counts under running or under completed")
	}
	return running
}
