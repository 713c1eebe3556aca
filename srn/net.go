package srn

import "github.com/cebam/cebam/diag"

// Net is a stochastic reward net. Arcs and expressions refer to its places, transitions and parameters by index.
type Net struct {
	Name        string
	Parameters  []Parameter
	Places      []Place
	Transitions []Transition
	Rewards     []Reward
}

// Origin links a part of a net to what it was derived or read from.
type Origin struct {
	// Element is the qualified name of the model element, and ID its identifier in the file.
	Element string
	ID      string
	Pos     diag.Position
}

// Parameter is a named number.
type Parameter struct {
	Name string
	// Value may use other parameters but not the marking. It is nil until the parameter is set.
	Value  *Expr
	Origin Origin
}

// Place holds tokens.
type Place struct {
	Name string
	// Subnet groups places and transitions. A slash nests one subnet in another, as in "Server/PFile".
	Subnet string
	// Tokens is the initial marking, which may use parameters. Nil means none.
	Tokens *Expr
	Origin Origin
}

// Transition moves tokens, after an exponential delay or at once.
type Transition struct {
	Name      string
	Subnet    string
	Immediate bool
	// Rate is the rate of a timed transition, as a single server, or the weight of an immediate one. Nil means 1.
	Rate *Expr
	// Priority orders immediate transitions, the highest first. Any of them goes before any timed transition.
	Priority int
	// Guard must be non-zero for the transition to fire. Nil means true.
	Guard                       *Expr
	Inputs, Outputs, Inhibitors []Arc
	Origin                      Origin
}

// Arc joins a transition to a place.
type Arc struct {
	Place int
	// Multiplicity may depend on the marking. Nil means 1.
	Multiplicity *Expr
}

// Reward is a named function of the tangible marking, whose expectation is a measure.
type Reward struct {
	Name  string
	Value *Expr
}

// Flushes reports whether the arc's multiplicity is all the tokens of its own place.
func (a Arc) Flushes() bool {
	return a.Multiplicity != nil && a.Multiplicity.Op == OpTokens && a.Multiplicity.Index == a.Place
}
