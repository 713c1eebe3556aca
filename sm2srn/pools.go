package sm2srn

import (
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
)

// poolKey identifies a place of a component's pool.
type poolKey struct {
	kind    system.Kind
	message system.Message
	// caller is set for a synchronous request, whose reply must find its way back.
	caller *system.Instance
}

func (c *component) addPools() {
	for _, use := range c.Machine.Takes() {
		if !use.Message.Sync || c.system.Driven(c.Instance, use.Message) || len(c.system.LinksTo(c.Instance, system.Request, use.Message)) == 0 {
			c.pool(poolKey{kind: system.Request, message: use.Message}, nil)
		}
	}
	for _, use := range c.Machine.Handles() {
		c.pool(poolKey{kind: system.Notice, message: use.Message}, nil)
	}
}

// pool returns a place of the pool, which it adds when first asked.
func (c *component) pool(key poolKey, link *system.Link) int {
	place, ok := c.pools[key]
	if !ok {
		meaning := legend.Place{Role: legend.Pool, Instance: c.Instance, Kind: key.kind, Message: key.message}
		if key.caller != nil {
			meaning.Link = link
		}
		place = c.place(legend.PoolPlace(key.kind, key.message), c.site(c.Element, key.message.Name), meaning)
		c.pools[key] = place
	}
	return place
}

// sharedPool returns the places that count against the pool's capacity. A synchronous request does not: each caller
// has only one, and to drop it would block that caller for ever.
func (c *component) sharedPool() []int {
	return c.own(func(p legend.Place) bool { return p.Role == legend.Pool && p.Kind == system.Request && p.Link == nil })
}

func (c *component) poolHasRoom() *srn.Expr {
	return below(c.capacity.pool(c.Instance), c.sharedPool()...)
}

// isOn is nil for an instance that is never off.
func (c *component) isOn() *srn.Expr {
	if len(c.Nodes) == 0 {
		return nil
	}
	return empty(c.off)
}
