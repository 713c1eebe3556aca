package xmi

// xmi1 is XMI 1.x, which holds the metamodel of UML 1.
var xmi1 = dialect{
	recognises: func(f *file) bool {
		_, found := f.root.Attr("xmi.version")
		return found
	},
	normalise: func(f *file, r *reporter) bool {
		r.fail(f.root.Pos, codeUnsupported, "export the model as UML 2 in XMI 2.1 or later",
			"the file is XMI %s, which holds UML 1 and is not supported", value(f.root, "xmi.version"))
		return false
	},
}
