package xmi

import (
	uml1 "github.com/cebam/cebam/uml/xmi/internal/xmi1"
)

// xmi1 is XMI 1.x, which holds the metamodel of UML 1.
var xmi1 = dialect{
	recognises: func(f *file) bool {
		_, found := f.root.Attr("xmi.version")
		return found
	},
	normalise: func(f *file, r *reporter) bool {
		root, text, warnings, err := uml1.Translate(f.root, f.text)
		if err != nil {
			r.fail(f.root.Pos, codeUnsupported, "export the model as UML 2 in XMI 2.1 or later", "the file cannot be read as UML 1: %v", err)
			return false
		}
		f.root, f.text, r.found = root, text, append(r.found, warnings...)
		return true
	},
}
