package dot

import "strings"

// deepest bounds the nesting of clusters; the rest of a longer path becomes one label.
const deepest = 32

// cluster is a subnet, with its nodes as statements and its own subnets in order of first use.
type cluster struct {
	name     string
	nodes    []string
	children []*cluster
	named    map[string]*cluster
}

func (c *cluster) add(subnet, node string) {
	if subnet != "" {
		for _, name := range strings.SplitN(subnet, "/", deepest) {
			c = c.child(name)
		}
	}
	c.nodes = append(c.nodes, node)
}

func (c *cluster) child(name string) *cluster {
	if c.named == nil {
		c.named = map[string]*cluster{}
	}
	if c.named[name] == nil {
		c.named[name] = &cluster{name: name}
		c.children = append(c.children, c.named[name])
	}
	return c.named[name]
}
