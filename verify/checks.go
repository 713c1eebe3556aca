package verify

// Check describes one of the checks of this package.
type Check struct {
	Code string
	// Doc says in a phrase what the check finds.
	Doc string
}

// Checks lists the checks on designs. Those on bare nets have the same codes.
func Checks() []Check {
	var checks []Check
	for _, c := range structureChecks {
		checks = append(checks, Check{c.code, c.doc})
	}
	for _, c := range behaviorChecks {
		if c.code != timelessTrap.code || !c.withFaults {
			checks = append(checks, Check{c.code, c.doc})
		}
	}
	return checks
}
