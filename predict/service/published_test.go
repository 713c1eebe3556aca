package service

import (
	"math"
	"slices"
	"testing"
)

// bookstore is table 4.2 of Cheung's dissertation. Its first point is inferred.
var bookstore = []Point{
	{0.5, 1.1032}, {0.7, 1.1370}, {0.9, 1.2228}, {1.1, 1.3567}, {1.3, 1.5503},
	{1.5, 1.7411}, {1.7, 2.2000}, {1.9, 2.9488}, {2.1, 5.0562}, {2.3, 21.1794},
}

var unstable = math.Inf(1)

func mustFit(t *testing.T, kind Kind, points []Point, opts Options) *Model {
	t.Helper()
	model, err := Fit(t.Context(), kind, points, opts)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func values(m *Model) (all []float64) {
	for _, p := range m.Parameters {
		all = append(all, p.Value)
	}
	return all
}

// near takes the tolerance as relative for values above 1.
func near(t *testing.T, what string, got []float64, tolerance float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(g, w float64) bool {
		return g == w || !math.IsInf(w, 0) && math.Abs(g-w) <= tolerance*max(1, math.Abs(w))
	}) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestInterpolationOfTheBookstore(t *testing.T) {
	split := Interpolation(bookstore)
	for _, c := range []struct {
		kind               Kind
		parameters, errors []float64
		mean               float64
	}{
		{Network, []float64{2.350439, 3.03906}, []float64{-.10358, -.04127, .08451, .14917}, .09463},
		{MM1, []float64{1, 2.347122}, []float64{-.52988, -.55485, -.56063, -.71227}, .58941},
		{MMm, []float64{2, 1.173813}, []float64{-.20194, -.26512, -.30143, -.47936}, .31196},
		{MG1, []float64{2.36876, .723684 * .723684}, []float64{-.45465, -.39676, -.24796, -.01248}, .27797},
		{Spline, []float64{6}, []float64{.16458, -.16070, .55890, -1.77780}, .66549},
	} {
		model := mustFit(t, c.kind, split.Train, Options{})
		errs := model.Errors(split.Test)
		near(t, string(c.kind)+" parameters", values(model), 2e-5, c.parameters...)
		near(t, string(c.kind)+" errors and their mean", append(errs.Each, errs.MeanAbsolute), 2e-5, append(c.errors, c.mean)...)
	}
	near(t, "RMS", []float64{mustFit(t, Network, split.Train, Options{}).Errors(split.Test).RMS}, 1e-5, .10226)
}

func TestExtrapolationOfTheBookstore(t *testing.T) {
	split := Extrapolation(bookstore)
	for kind, want := range map[Kind][]float64{
		Network: {.04464, -.05450, -.98299, -14.30685},
		MMm:     {.39426, 1.67350, 30.121, unstable},
		MM1:     {1.21651, 7.83908, unstable, unstable},
		MG1:     {-.02617, -.51923, -2.37089, -18.23834},
	} {
		near(t, string(kind), mustFit(t, kind, split.Train, Options{}).Errors(split.Test).Each, 1e-4, want...)
	}
	network := mustFit(t, Network, split.Train, Options{})
	near(t, "capacities", values(network), 1e-4, 2.591013, 2.591013)
	near(t, "training errors", network.Errors(split.Train[1:]).Each, 2e-5, -.07937, -.04008, -.01533, -.00113, .09206)
	if network.Flaw != "" || network.Remark == "" {
		t.Errorf("queues that coincide have the flaw %q and the remark %q", network.Flaw, network.Remark)
	}
	near(t, "without the inferred point", values(mustFit(t, Network, split.Train[1:], Options{})), 1e-4, 2.602395, 2.602395)
}

func TestACapacityThatRunsAwayIsFlagged(t *testing.T) {
	model := mustFit(t, MG1, Extrapolation(bookstore).Train, Options{})
	near(t, "s", []float64{math.Sqrt(values(model)[1])}, 1e-4, 1.5992)
	if model.Flaw == "" {
		t.Errorf("mu = %g counts as sound", model.Saturation)
	}
}

func TestThePublishedPolynomialIsOneOfMany(t *testing.T) {
	split := Interpolation(bookstore)
	if _, err := Fit(t.Context(), Polynomial, split.Train, Options{Degree: 8}); err == nil {
		t.Error("degree 8 was fitted to six points")
	}
	model, err := sample(split.Train).fitPowers([]float64{0, 2, 4, 6, 7, 8})
	if err != nil {
		t.Fatal(err)
	}
	errs := model.Errors(split.Test)
	near(t, "errors and their mean", append(errs.Each, errs.MeanAbsolute), 2e-5, .10844, -.10039, .26089, -.70997, .29492)
}

func TestTheExponentialIsCloserThanThePublishedOne(t *testing.T) {
	split := Interpolation(bookstore)
	model := mustFit(t, Exponential, split.Train, Options{})
	rms := model.Errors(split.Train).RMS
	near(t, "a2 and the sum of squares, published as 12.69", []float64{values(model)[1], 6 * rms * rms}, 1e-4, 6.7596, 8.570)
	near(t, "errors", model.Errors(split.Test).Each, 1e-4, -1.13658, -1.35037, -1.64649, -1.53566)
}

func TestTheFormulasGiveTheErrorsOfTheOtherServices(t *testing.T) {
	weather := []Point{{1 / .325, .6066}, {1 / .275, .9627}, {1 / .225, 1.6864}, {5, 4.0969}}
	geocoding := []Point{{1 / .35, .973}, {1 / .325, 1.1712}, {1 / .275, 2.7436}, {1 / .225, 6.7281}}
	network := func(a ...float64) *Model {
		return &Model{Saturation: a[0], curve: func(rate float64) float64 { return networkTime(a, rate) }}
	}
	twoServers := func(mu float64) *Model {
		return &Model{Saturation: 2 * mu, curve: func(rate float64) float64 { return serversTime(2, mu, rate) }}
	}
	near(t, "weather, network", network(5.787479, 5.787479).Errors(weather).Each, 5e-4, .13125, -.03293, -.19728, -1.55715)
	near(t, "weather, M/M/2", twoServers(2.399782).Errors(weather).Each, 5e-4, .10086, .01556, 1.23738, unstable)
	near(t, "geocoding, network", network(4.06272, 4919).Errors(geocoding).Each, 5e-4, -.14335, -.15661, -.39774, unstable)
	near(t, "geocoding, M/M/2", twoServers(2.431311).Errors(geocoding).Each, 5e-4, -.34484, -.48525, -1.81043, -4.22958)
}
