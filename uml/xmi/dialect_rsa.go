package xmi

import (
	"encoding/xml"
	"slices"
)

// realTime is the real-time editions of Rational Software Architect, which name a behaviour after its role.
var realTime = dialect{
	recognises: func(f *file) bool {
		return slices.ContainsFunc(f.root.Attrs, func(a xml.Attr) bool { return a.Name == xml.Name{Space: "xmlns", Local: "UMLRealTime"} })
	},
	normalise: func(f *file, _ *reporter) bool {
		for _, n := range descendants(f.root, "OpaqueBehavior") {
			if slices.Contains([]string{"Entry", "Exit", "Effect", "Do"}, nameOf(n)) && value(n, "body") != "" {
				setFeature(n, "name", "")
			}
		}
		return true
	},
}
