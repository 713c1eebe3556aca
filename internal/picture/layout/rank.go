package layout

import "slices"

// rank gives each node a level, such that only loops join nodes of one level.
func rank(nodes []Node, edges []Edge) []int {
	sorted := flowOrder(nodes, edges)
	position := make([]int, len(nodes))
	for i, n := range sorted {
		position[n] = i
	}
	above, below := make([][]int, len(nodes)), make([][]int, len(nodes))
	for _, e := range edges {
		top, bottom := e.From, e.To
		if position[top] > position[bottom] {
			top, bottom = bottom, top
		}
		if top != bottom {
			above[bottom], below[top] = append(above[bottom], top), append(below[top], bottom)
		}
	}
	ranks := make([]int, len(nodes))
	for _, n := range sorted {
		for _, top := range above[n] {
			ranks[n] = max(ranks[n], ranks[top]+1)
		}
	}
	// A node sinks towards its successors where that makes the edges no longer in all.
	for _, n := range slices.Backward(sorted) {
		if len(below[n]) > 0 && len(below[n]) >= len(above[n]) {
			ranks[n] = ranks[slices.MinFunc(below[n], func(a, b int) int { return ranks[a] - ranks[b] })] - 1
		}
	}
	return ranks
}

// flowOrder is the reverse postorder of a depth-first search, in which only edges that close a cycle point back.
func flowOrder(nodes []Node, edges []Edge) []int {
	next := make([][]int, len(nodes))
	for _, e := range edges {
		next[e.From] = append(next[e.From], e.To)
	}
	var finished []int
	seen := make([]bool, len(nodes))
	var visit func(int)
	visit = func(n int) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, to := range next[n] {
			visit(to)
		}
		finished = append(finished, n)
	}
	for i, n := range nodes {
		if n.Start {
			visit(i)
		}
	}
	for i := range nodes {
		visit(i)
	}
	slices.Reverse(finished)
	return finished
}
