package yaml

import (
	"io"
	"strconv"

	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/uml"
)

// WriteProbabilities writes an annotation file that gives transitions of a woven model their probabilities.
func WriteProbabilities(w io.Writer, woven *uml.Model, probabilities map[*uml.Transition]float64) error {
	var doc document
	for _, t := range newDirectory(woven).targets {
		if p, given := probabilities[t.transition]; given && t.behavior == nil {
			doc.Annotate.Add(t.name, annotation{Prob: text{Value: strconv.FormatFloat(p, 'g', 9, 64)}})
		}
	}
	_, err := w.Write(yamltext.Encode(doc))
	return err
}
