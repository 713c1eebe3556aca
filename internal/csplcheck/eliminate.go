package csplcheck

import (
	"errors"
	"fmt"
)

// facts describes a chain without numbering its states: each rate, reward and initial probability by name.
type facts map[string]float64

func stateFact(tokens []int32) string   { return fmt.Sprint("the marking ", tokens) }
func initialFact(tokens []int32) string { return fmt.Sprint("the initial probability of ", tokens) }
func rateFact(from, to []int32) string  { return fmt.Sprint("the rate from ", from, " to ", to) }
func rewardFact(reward int, tokens []int32) string {
	return fmt.Sprint("reward ", reward, " in ", tokens)
}

// graph holds rates and weights without self-loops, which change neither a chain nor where a choice ends.
type graph struct {
	successors   []map[int]float64
	predecessors []map[int]bool
}

func newGraph(nodes int) *graph {
	g := &graph{make([]map[int]float64, nodes), make([]map[int]bool, nodes)}
	for i := range nodes {
		g.successors[i], g.predecessors[i] = map[int]float64{}, map[int]bool{}
	}
	return g
}

func (g *graph) add(from, to int, rate float64) {
	if from != to {
		g.successors[from][to] += rate
		g.predecessors[to][from] = true
	}
}

// bypass shares what enters a node among its successors, and takes the node out.
func (g *graph) bypass(node int) error {
	total := 0.0
	for to, weight := range g.successors[node] {
		total += weight
		delete(g.predecessors[to], node)
	}
	if total == 0 {
		return errors.New("the CSPL net has a timeless trap")
	}
	for from := range g.predecessors[node] {
		for to, weight := range g.successors[node] {
			g.add(from, to, g.successors[from][node]*weight/total)
		}
		delete(g.successors[from], node)
	}
	return nil
}

// eliminate gives the chain of the tangible markings.
func eliminate(markings []marking) (facts, error) {
	start := len(markings)
	g := newGraph(start + 1)
	g.add(start, 0, 1)
	for i, m := range markings {
		for _, firing := range m.Firings {
			g.add(i, firing.To, firing.Rate)
		}
	}
	for i, m := range markings {
		if m.Vanishing {
			if err := g.bypass(i); err != nil {
				return nil, err
			}
		}
	}
	found := facts{}
	for to, probability := range g.successors[start] {
		found[initialFact(markings[to].Tokens)] = probability
	}
	for i, m := range markings {
		if m.Vanishing {
			continue
		}
		found[stateFact(m.Tokens)] = 1
		for reward, value := range m.Rewards {
			found[rewardFact(reward, m.Tokens)] = value
		}
		for to, rate := range g.successors[i] {
			found[rateFact(m.Tokens, markings[to].Tokens)] = rate
		}
	}
	return found, nil
}
