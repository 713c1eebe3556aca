package main

import (
	"errors"
	"slices"

	"github.com/cebam/cebam/internal/measure"
)

// method is the flag --method.
type method measure.Method

func (m *method) Type() string { return "METHOD" }

func (m *method) String() string { return string(*m) }

func (m *method) Set(text string) error {
	if !slices.Contains([]measure.Method{measure.Exact, measure.Reduce, measure.Simulate}, measure.Method(text)) {
		return errors.New("choose exact, reduce or simulate")
	}
	*m = method(text)
	return nil
}
