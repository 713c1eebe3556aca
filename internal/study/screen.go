package study

import (
	"context"
	"slices"
	"sync"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/sm2srn"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/srn/reach"
)

// mostScreenings bounds the nets that a new one is compared with.
const mostScreenings = 16

// screenings remembers what [pipeline.Screen] found in the nets of one design. That search costs as much as
// building the chain, and its findings do not depend on rates.
type screenings struct {
	mutex  sync.Mutex
	recent []screening
}

type screening struct {
	net   *srn.Net
	found diag.List
}

// screen remembers nothing if s is nil.
func (s *screenings) screen(ctx context.Context, d *sm2srn.Derivation, limits measure.Limits) (diag.List, error) {
	if s == nil {
		return pipeline.Screen(ctx, d, limits)
	}
	s.mutex.Lock()
	recent := s.recent
	s.mutex.Unlock()
	for _, earlier := range slices.Backward(recent) {
		if reach.Alike(earlier.net, d.Net) {
			return earlier.found, nil
		}
	}
	found, err := pipeline.Screen(ctx, d, limits)
	if err == nil {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.recent = append(s.recent[max(0, len(s.recent)+1-mostScreenings):], screening{d.Net, found})
	}
	return found, err
}
