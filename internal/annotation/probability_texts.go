package annotation

import "github.com/cebam/cebam/uml"

// ProbabilityTexts lists the probabilities of an element as they are written, without evaluating them.
func ProbabilityTexts(e *uml.Element) []string {
	var texts []string
	for _, s := range e.Stereotypes {
		for _, tag := range s.Values("prob") {
			if s.Is(steps...) {
				texts = append(texts, tag.Value)
			}
		}
	}
	return texts
}
