package html

import (
	"cmp"
	"html/template"

	"github.com/cebam/cebam/internal/picture"
)

// figure is a named picture. Package picture escapes its text, and puts a note in place of one that is too large.
type figure struct {
	Name string
	SVG  template.HTML
}

func (p Page) architecture() *figure {
	if p.Legend == nil || len(p.Legend.System.Instances) == 0 {
		return nil
	}
	return &figure{p.Legend.System.Name, template.HTML(picture.Architecture(p.Legend.System))}
}

func (p Page) machines() []figure {
	if p.Legend == nil {
		return nil
	}
	var figures []figure
	for _, instance := range p.Legend.System.Instances {
		figures = append(figures, figure{instance.Name, template.HTML(picture.Machine(instance))})
	}
	return figures
}

func (p Page) subnets() []figure {
	if p.Net == nil {
		return nil
	}
	var figures []figure
	for _, name := range picture.Subnets(p.Net) {
		figures = append(figures, figure{cmp.Or(name, p.Net.Name), template.HTML(picture.Subnet(p.Net, p.Legend, name))})
	}
	return figures
}
