package nettest

import (
	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/srn"
)

// SameExpressions compares a net's expressions up to what parsing changes: signs fold into numbers, and sums flatten.
func SameExpressions(net *srn.Net) cmp.Option {
	return cmp.Transformer("reparsed", func(e *srn.Expr) string {
		text := net.Format(e)
		if parsed, err := net.Parse(text); err == nil {
			return net.Format(parsed)
		}
		return text
	})
}
