//go:build !purego

package ctmc

func (p *pass) run() (dropped float64) { return runPass(p) }

// runPass gives the same bits as runPortably, without checking bounds.
//
//go:noescape
func runPass(p *pass) float64
