//go:build !amd64 || purego

package ctmc

func (p *pass) run() (dropped float64) { return p.runPortably() }
