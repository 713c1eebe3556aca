package measure

import "github.com/cebam/cebam/srn"

// Names lists the rewards that [Solve] gives for the query when it is asked for times or, without Until, the long run.
func (q Query) Names(net *srn.Net) (names []string) {
	for _, text := range q.Measures {
		name, _ := splitMeasure(text)
		names = append(names, name)
	}
	if len(names) == 0 && q.Until == "" {
		for _, reward := range defaultMeasures(net) {
			names = append(names, reward.Name)
		}
	}
	return names
}
