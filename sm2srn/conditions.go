package sm2srn

import "github.com/cebam/cebam/srn"

func marked(places ...int) *srn.Expr {
	return srn.Apply(srn.OpGt, srn.Tokens(places...), srn.Number(0))
}

func empty(places ...int) *srn.Expr { return srn.Apply(srn.OpEq, srn.Tokens(places...), srn.Number(0)) }

func below(capacity int, places ...int) *srn.Expr {
	return srn.Apply(srn.OpLt, srn.Tokens(places...), srn.Number(float64(capacity)))
}

func atLeast(capacity int, places ...int) *srn.Expr {
	return srn.Apply(srn.OpGe, srn.Tokens(places...), srn.Number(float64(capacity)))
}

// all joins conditions, of which nil ones always hold. It is nil if they all are.
func all(conditions ...*srn.Expr) *srn.Expr {
	var terms []*srn.Expr
	for _, c := range conditions {
		if c != nil && c.Op == srn.OpAnd {
			terms = append(terms, c.Args...)
		} else if c != nil {
			terms = append(terms, c)
		}
	}
	if len(terms) == 0 {
		return nil
	}
	return srn.Apply(srn.OpAnd, terms...)
}
