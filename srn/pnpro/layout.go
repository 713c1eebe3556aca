package pnpro

import (
	"math"
	"strconv"

	"github.com/beevik/etree"

	"github.com/cebam/cebam/srn"
)

// Distances are in the editor's units, in which a place is two wide.
const (
	margin     = 4
	columnStep = 12
	rowStep    = 7
	lineStep   = 2
)

func position(element *etree.Element, x, y int) {
	element.CreateAttr("x", strconv.Itoa(x)+".0")
	element.CreateAttr("y", strconv.Itoa(y)+".0")
}

// layOut winds the nodes over a square grid to the right of the parameters, each transition between its places.
func layOut(net *srn.Net, places, transitions []*etree.Element) {
	columns := int(math.Ceil(math.Sqrt(float64(len(places) + len(transitions)))))
	placed := map[*etree.Element]bool{}
	put := func(element *etree.Element) {
		if placed[element] {
			return
		}
		row, column := len(placed)/columns, len(placed)%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		// Staggering keeps a long arc from running through the nodes between its ends.
		position(element, margin+(column+2)*columnStep, margin+row*rowStep+column%2*lineStep)
		placed[element] = true
	}
	for i, t := range net.Transitions {
		for _, arc := range t.Inputs {
			put(places[arc.Place])
		}
		put(transitions[i])
		for _, arc := range t.Outputs {
			put(places[arc.Place])
		}
	}
	for _, place := range places {
		put(place)
	}
}
