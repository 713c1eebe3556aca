package main

// builtInExample is a set of files with one line on what they show.
type builtInExample struct {
	Name    string
	Summary string
	Files   []string
	// Try is a command to run once the files are written, if there is one.
	Try string
}

func builtInExamples() []builtInExample {
	return []builtInExample{
		{"vts", "vehicle tracking: two components, a fault and its propagation", []string{"vts.uml"}, "cebam analyze vts.uml --at 1h..24h/1h"},
		{"vts-yaml", "the same design in the YAML notation, to start a model of your own from", []string{"vts.yaml"}, "cebam analyze vts.yaml --at 1h,8h,24h"},
		{"tactics", "retry and restart as generic aspects, to write a tactic of your own from", []string{"retry.uml", "restart.uml"}, ""},
		{"pipeline", "twelve components on failing nodes, too large to solve whole", []string{"pipeline.yaml"}, "cebam analyze pipeline.yaml --at 1h --method simulate --only unreliability,unavailability"},
		{"fms", "field monitoring: three components, with the parameters requests and think", []string{"fms.uml"}, "cebam analyze fms.uml --at 1h,8h,24h --set requests=3"},
		{"atm", "a cash machine whose components may mask each other's errors", []string{"atm.yaml"}, "cebam predict atm.yaml"},
		{"webscan", "the reliability of one request, with errors that travel unnoticed (RMPI)", []string{"webscan.yaml"}, "cebam predict webscan.yaml"},
		{"datacapture", "the same method, with nested components, voting, retry and a fallback", []string{"datacapture.yaml"}, "cebam predict datacapture.yaml --set retries=1"},
		{"midas-control-ac", "scenarios in sequence, and their share of time outside failure (SHARP)", []string{"midas-control-ac.yaml"}, "cebam predict midas-control-ac.yaml"},
		{"midas", "the whole sensor network, with parallel scenarios and a queue", []string{"midas.yaml"}, "cebam predict midas.yaml"},
		{"bookstore", "load tests of a third-party service (the first point is inferred)", []string{"bookstore.csv"}, "cebam estimate service bookstore.csv --load 1.8"},
		{"scrover", "a robot's controller, with two classes of defects and their recovery", []string{"scrover.yaml"}, "cebam predict scrover.yaml"},
		{"rover", "a design and a generated event log to learn its branch probabilities from", []string{"rover.yaml", "events.csv"}, "cebam estimate profile rover.yaml events.csv -o profile.yaml"},
		{
			Name: "profiles", Summary: "the three CeBAM profiles, for a UML editor",
			Files: []string{"ErroneousBehavior.profile.uml", "ExtendedPSM.profile.uml", "AspectBSM.profile.uml"},
		},
	}
}
