package picture

import (
	"fmt"

	"github.com/cebam/cebam/internal/picture/layout"
)

const padding = 10

// figure is markup that is drawn from the origin.
type figure struct {
	layout.Size
	markup string
}

func (f figure) at(x, y float64) string {
	return fmt.Sprintf(`<g transform="translate(%.1f %.1f)">%s</g>`, x, y, f.markup)
}

// shape is the outline and the text of a node.
type shape struct {
	layout.Node
	markup string
}

func rectangle(size layout.Size, radius float64) shape {
	return shape{layout.Node{Size: size}, fmt.Sprintf(`<rect class="shape" width="%.1f" height="%.1f" rx="%g"/>`, size.Width, size.Height, radius)}
}

// box has a centred head and, under a rule, any body and regions.
func box(head, body text, radius float64, regions ...figure) shape {
	const leastWidth = 70
	inner := sideBySide(regions)
	width := max(head.size().Width, body.size().Width, inner.Width, leastWidth) + 2*padding
	markup, y := head.draw(width/2, padding*0.7, "middle"), head.size().Height+padding*1.4
	if len(body)+len(regions) > 0 {
		markup += fmt.Sprintf(`<path class="rule" d="M0 %.1fH%.1f"/>`, y, width) + body.draw(padding, y+padding/2, "start")
		y += body.size().Height + padding
	}
	if len(regions) > 0 {
		markup += inner.at((width-inner.Width)/2, y)
		y += inner.Height + padding
	}
	s := rectangle(layout.Size{Width: width, Height: y}, radius)
	s.markup += markup
	return s
}

// sideBySide parts regions by dashed lines.
func sideBySide(regions []figure) figure {
	var all figure
	for _, r := range regions {
		all.Height = max(all.Height, r.Height)
	}
	for i, r := range regions {
		if i > 0 {
			all.markup += fmt.Sprintf(`<path class="divider" d="M%.1f 0V%.1f"/>`, all.Width, all.Height)
		}
		all.markup += r.at(all.Width+padding, 0)
		all.Width += r.Width + 2*padding
	}
	return all
}

// circle may have a short mark inside.
func circle(radius float64, mark string) shape {
	markup := fmt.Sprintf(`<circle class="shape" cx="%g" cy="%[1]g" r="%[1]g"/>`, radius)
	if mark != "" {
		markup += text{{"name", mark}}.draw(radius, radius-lineHeight/2.0, "middle")
	}
	return shape{layout.Node{Size: layout.Size{Width: 2 * radius, Height: 2 * radius}, Round: true}, markup}
}

// dotted is a circle with a solid centre.
func dotted(radius, centre float64) shape {
	s := circle(radius, "")
	s.markup += fmt.Sprintf(`<circle class="solid" cx="%g" cy="%[1]g" r="%g"/>`, radius, centre)
	return s
}

func initialDot() shape {
	s := dotted(7, 7)
	s.Start = true
	return s
}

func finalDot() shape { return dotted(11, 6) }

func diamond() shape {
	return shape{layout.Node{Size: layout.Size{Width: 28, Height: 22}, Round: true}, `<path class="shape" d="M14 -2L31 11L14 24L-3 11Z"/>`}
}

func bar() shape { return rectangle(layout.Size{Width: 34, Height: 5}, 0) }

// captioned writes beside the shape.
func (s shape) captioned(caption text) shape {
	const gap = 7
	if len(caption) > 0 {
		s.Caption = caption.size()
		s.Caption.Width += gap
		s.markup += caption.draw(s.Width+gap, (s.Height-s.Caption.Height)/2, "start")
	}
	return s
}
