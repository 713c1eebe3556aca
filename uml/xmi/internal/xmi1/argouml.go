package xmi1

import "strings"

// isArgoUMLStandard tells a reference into the profiles that come with ArgoUML, none of which bears on a number.
func isArgoUMLStandard(href string) bool { return strings.Contains(href, "argouml.org/profiles/") }
