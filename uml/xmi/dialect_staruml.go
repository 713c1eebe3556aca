package xmi

// starUML writes each event a second time as a trigger, and lets a state have several behaviours in one role.
var starUML = dialect{
	recognises: exportedBy("StarUML"),
	normalise: func(f *file, _ *reporter) bool {
		for _, t := range descendants(f.root, "Transition") {
			removeChildren(t, func(c *node) bool { return c.Name.Local == "trigger" && eventKinds[metaclass(c)] != "" })
		}
		nameEvents(f.root)
		joinBehaviors(f.root)
		liftPoints(f.root)
		return true
	},
}
