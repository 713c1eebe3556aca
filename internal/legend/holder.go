package legend

// Holder lets a public type carry a legend without showing it. That type embeds it under an unexported alias.
type Holder struct{ legend *Legend }

func (h *Holder) holder() *Holder { return h }

// carrier is a type that embeds a Holder: a *sm2srn.Derivation, which this package cannot import.
type carrier interface{ holder() *Holder }

// Of returns the legend of a derivation.
func Of(derivation carrier) *Legend { return derivation.holder().legend }

// Attach gives a derivation its legend.
func Attach(derivation carrier, l *Legend) { derivation.holder().legend = l }
