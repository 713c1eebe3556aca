package html

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cebam/cebam/internal/report"
)

// The frame of a plot, within the view box of page.html.
const (
	left, right = 72, 462
	top, bottom = 12, 250
)

const (
	// logRange is the ratio of largest to smallest value from which a logarithmic scale reads better.
	logRange = 1000
	// maxMarks is the most points of a curve that each get a dot.
	maxMarks = 15
	// pens is how many looks page.css has for curves.
	pens = 12
)

type plot struct {
	Title, XLabel, YLabel string
	X, Y                  axis
	Curves                []curve
}

type curve struct {
	Name   string
	Pen    int
	Points []point
	Marked bool
	Joined bool
}

type point struct {
	X, Y  float64
	Label string
}

// newPlot reports false if there is no point to draw.
func newPlot(chart report.Chart) (plot, bool) {
	all := make([][]point, len(chart.Series))
	for i, series := range chart.Series {
		all[i] = finitePoints(series, chart.LogX)
	}
	logY := needsLog(slices.Concat(all...))
	var xs, ys []float64
	for i := range all {
		all[i] = slices.DeleteFunc(all[i], func(p point) bool { return logY && p.Y == 0 })
		for _, p := range all[i] {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(xs) == 0 {
		return plot{}, false
	}
	xUnit, xSize := rescale(xs, chart.Time)
	yUnit, ySize := rescale(ys, chart.TimeY)
	p := plot{
		Title: chart.Title, XLabel: axisLabel(chart.XLabel, xUnit, chart.LogX), YLabel: axisLabel(chart.YLabel, yUnit, logY),
		X: newAxis(xs, chart.LogX, left, right), Y: newAxis(ys, logY, bottom, top),
	}
	for i, points := range all {
		series := chart.Series[i]
		c := curve{Name: series.Name, Pen: i % pens, Marked: series.Scatter || len(points) <= maxMarks, Joined: !series.Scatter}
		for _, at := range points {
			x, y := at.X/xSize, at.Y/ySize
			label := fmt.Sprintf("%s %s: %s %s", report.Number(x), xUnit, report.Number(y), yUnit)
			c.Points = append(c.Points, point{p.X.position(x), p.Y.position(y), label})
		}
		p.Curves = append(p.Curves, c)
	}
	return p, true
}

// rescale turns seconds into the unit that suits them, and leaves other values as they are.
func rescale(values []float64, isTime bool) (unit string, size float64) {
	if !isTime {
		return "", 1
	}
	unit, size = report.TimeUnit(slices.Max(values))
	for i := range values {
		values[i] /= size
	}
	return unit, size
}

// finitePoints lists the points that have a place on the axes, from left to right.
func finitePoints(series report.Series, logX bool) []point {
	var points []point
	for i, x := range series.X {
		if y := series.Y[i]; isFinite(x) && isFinite(y) && (x > 0 || !logX) {
			points = append(points, point{X: x, Y: y})
		}
	}
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.X, b.X) })
	return points
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// needsLog is false if a logarithmic scale would hide any point but the origin.
func needsLog(points []point) bool {
	low, high := math.Inf(1), 0.0
	for _, p := range points {
		if p.X != 0 || p.Y != 0 {
			low, high = min(low, p.Y), max(high, p.Y)
		}
	}
	return low > 0 && high >= logRange*low
}

func axisLabel(name, unit string, log bool) string {
	if unit != "" {
		name += " (" + unit + ")"
	}
	if log {
		name += ", log scale"
	}
	return name
}

type ranking struct {
	Title, Label string
	// Zero and the bars' Start and Width are percentages of the track.
	Zero float64
	Bars []bar
}

type bar struct {
	report.Bar
	Start, Width float64
}

func newRanking(chart report.Chart) ranking {
	var low, high float64
	for _, b := range chart.Bars {
		if isFinite(b.Value) {
			low, high = min(low, b.Value), max(high, b.Value)
		}
	}
	percent := func(value float64) float64 { return math.Round(1000*(value-low)/cmp.Or(high-low, 1)) / 10 }
	r := ranking{Title: chart.Title, Zero: percent(0)}
	if !strings.Contains(chart.Title, chart.XLabel) {
		r.Label = chart.XLabel
	}
	for _, b := range chart.Bars {
		b.Label = cmp.Or(b.Label, report.Number(b.Value))
		drawn := bar{Bar: b}
		if isFinite(b.Value) {
			drawn.Start, drawn.Width = percent(min(b.Value, 0)), percent(low+math.Abs(b.Value))
		}
		r.Bars = append(r.Bars, drawn)
	}
	return r
}
