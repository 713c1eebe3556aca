package html

import (
	"math"
	"slices"
	"testing"

	"github.com/cebam/cebam/internal/report"
)

func labels(a axis) []string {
	var texts []string
	for _, t := range a.Ticks {
		texts = append(texts, t.Label)
	}
	return texts
}

func TestPlotChoosesUnitsAndScales(t *testing.T) {
	p, _ := newPlot(report.Chart{XLabel: "time", YLabel: "p", Time: true, Series: []report.Series{
		{X: []float64{36000, 0, 18000, 7200}, Y: []float64{1e-2, 0, 1e-4, 1e-6}},
	}})
	if p.XLabel != "time (h)" || p.YLabel != "p, log scale" {
		t.Errorf("the axes are %q and %q", p.XLabel, p.YLabel)
	}
	if got := labels(p.Y); !slices.Equal(got, []string{"1e-06", "1e-05", "0.0001", "0.001", "0.01"}) {
		t.Errorf("the ticks are %q", got)
	}
	if middle := p.Curves[0].Points[1]; middle.X != (left+right)/2 || middle.Y != (top+bottom)/2 {
		t.Errorf("1e-4 at 5 h is at %v, not in the middle", middle)
	}
}

func TestPointsStayInTheFrame(t *testing.T) {
	for _, ys := range [][]float64{{0, 0}, {1, 1}, {-3, -3}, {-1, 5}, {1e-300, 1}, {0.99999, 0.999991}, {2, math.Inf(1)}, {math.NaN(), 1}} {
		for _, logX := range []bool{false, true} {
			p, ok := newPlot(report.Chart{LogX: logX, Series: []report.Series{{X: []float64{1, 10}, Y: ys}}})
			if !ok {
				t.Fatalf("%v is not drawn", ys)
			}
			for _, at := range p.Curves[0].Points {
				if !(at.X >= left && at.X <= right && at.Y >= top && at.Y <= bottom) {
					t.Errorf("%v has a point at %v", ys, at)
				}
			}
		}
	}
}

func TestBarsGrowBothWaysFromZero(t *testing.T) {
	r := newRanking(report.Chart{Bars: []report.Bar{{Value: 3}, {Value: -1}}})
	got := []float64{r.Zero, r.Bars[0].Start, r.Bars[0].Width, r.Bars[1].Start, r.Bars[1].Width}
	if want := []float64{25, 25, 75, 0, 25}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
