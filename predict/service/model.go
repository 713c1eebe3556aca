package service

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// Point is one load test: an arrival rate and the mean response time at it.
type Point struct {
	Rate float64 `json:"rate"`
	Time float64 `json:"time"`
}

// Kind is a family of curves.
type Kind string

// The queueing models, the plain regressors, and the hybrid of Network and Neural.
const (
	MM1             Kind = "mm1"
	MMm             Kind = "mmm"
	MG1             Kind = "mg1"
	Network         Kind = "network"
	Polynomial      Kind = "polynomial"
	Exponential     Kind = "exponential"
	Spline          Kind = "spline"
	GaussianProcess Kind = "gaussian"
	Neural          Kind = "neural"
	Hybrid          Kind = "hybrid"
)

// Kinds lists the families.
func Kinds() []Kind {
	return []Kind{MM1, MMm, MG1, Network, Hybrid, Polynomial, Exponential, Spline, GaussianProcess, Neural}
}

// Options are what the modeller chooses. A size of 0 stands for its default.
type Options struct {
	// Servers is the m of M/M/m, 2 by default and 1000 at most.
	Servers int
	// Queues is the size of the open network, 2 by default and 10 at most.
	Queues int
	// Degree is that of the polynomial, 3 by default and 10 at most.
	Degree int
	// Seed chooses the starting weights of the neural networks.
	Seed uint64
}

const (
	maxServers = 1000
	maxQueues  = 10
	maxDegree  = 10
)

// Check returns an error if a size is out of range.
func (o Options) Check() error {
	if min(o.Servers, o.Queues, o.Degree) < 0 || o.Servers > maxServers || o.Queues > maxQueues || o.Degree > maxDegree {
		return fmt.Errorf("give 1 to %d servers, 1 to %d queues and a degree of 1 to %d", maxServers, maxQueues, maxDegree)
	}
	return nil
}

// Parameter is a number that defines a fitted curve.
type Parameter struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// Model is a fitted curve.
type Model struct {
	Parameters []Parameter
	// Saturation is the rate from which the service is unstable. It is +Inf for a plain regressor.
	Saturation float64
	// Flaw says why a degenerate fit should not be trusted. It is empty if the fit is sound.
	Flaw string
	// Remark says that the parameters of a sound fit are not all determined by the data.
	Remark string
	curve  func(rate float64) float64
}

// Time is the mean response time at a rate, or +Inf from saturation on.
// That of a polynomial or a spline may be negative.
func (m *Model) Time(rate float64) float64 {
	if rate >= m.Saturation {
		return math.Inf(1)
	}
	return m.curve(rate)
}

// Fit fits one kind of curve to points, whose rates must differ and whose values must be positive.
// It refuses a curve that has more unknowns than there are points.
func Fit(ctx context.Context, kind Kind, points []Point, opts Options) (*Model, error) {
	if !slices.Contains(Kinds(), kind) {
		return nil, fmt.Errorf("there is no kind of model %q", kind)
	}
	if err := opts.Check(); err != nil {
		return nil, err
	}
	opts.Servers, opts.Queues, opts.Degree = cmp.Or(opts.Servers, 2), cmp.Or(opts.Queues, 2), cmp.Or(opts.Degree, 3)
	data := sorted(points)
	if err := data.check(fewestPoints(kind, opts)); err != nil {
		return nil, err
	}
	model, err := data.fit(ctx, kind, opts)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	model.Flaw = cmp.Or(model.Flaw, data.flawOf(model))
	return model, nil
}

func fewestPoints(kind Kind, opts Options) int {
	switch kind {
	case Network, Hybrid:
		return max(2, opts.Queues)
	case Polynomial:
		return opts.Degree + 1
	case Spline:
		return 4
	default:
		return 2
	}
}

func (s sample) fit(ctx context.Context, kind Kind, opts Options) (*Model, error) {
	switch kind {
	case MM1:
		return s.fitServers(ctx, 1), nil
	case MMm:
		return s.fitServers(ctx, opts.Servers), nil
	case MG1:
		return s.fitGeneral(ctx), nil
	case Network:
		return s.fitNetwork(ctx, opts.Queues), nil
	case Polynomial:
		return s.fitPolynomial(opts.Degree)
	case Exponential:
		return s.fitExponential(ctx), nil
	case Spline:
		return s.fitSpline()
	case GaussianProcess:
		return s.fitGaussian(ctx)
	case Neural:
		return s.fitNeural(ctx, opts.Seed), nil
	default:
		return s.fitHybrid(ctx, opts, generatedPoints), nil
	}
}
