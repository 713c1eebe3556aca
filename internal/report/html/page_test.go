package html_test

import (
	"context"
	"fmt"
	stdhtml "html"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/internal/report/html"
	"github.com/cebam/cebam/srn"
)

const markup = `<b>"x"&</script>`

// awkwardPage shows the vehicle tracking system, with markup in a component's name, a state's name and every text.
func awkwardPage(t *testing.T) html.Page {
	t.Helper()
	content, err := os.ReadFile("../../../examples/vts.uml")
	if err != nil {
		t.Fatal(err)
	}
	escaped := stdhtml.EscapeString(markup)
	model := strings.NewReplacer("Log New Location", escaped, "Vehicle Location Tracker", "Tracker "+escaped).Replace(string(content))
	path := filepath.Join(t.TempDir(), "vts.uml")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	design, found := pipeline.Read([]string{path})
	if design == nil {
		t.Fatal(found)
	}
	d, found := design.Derive(pipeline.Options{})
	if d.Net == nil {
		t.Fatal(found)
	}
	return html.Page{
		Document: report.Document{
			Title: markup, Answer: markup,
			Charts: []report.Chart{
				{Title: markup, XLabel: markup, Series: []report.Series{{Name: markup, X: []float64{1, 2}, Y: []float64{1e-9, 1}}}},
				{Title: markup, Bars: []report.Bar{{Name: markup, Value: -1, Label: markup}}},
			},
			Tables: []report.Table{{Caption: markup, Header: []string{markup}, Rows: [][]string{{markup}}}},
		},
		Findings: diag.List{{Severity: diag.Warning, Message: markup, Cure: markup, Trace: []diag.Step{{Text: markup}}}},
		Legend:   legend.Of(d), Net: d.Net, Tactics: []string{markup}, Command: markup,
	}
}

func render(t *testing.T, page html.Page) string {
	t.Helper()
	var out strings.Builder
	if err := html.Write(&out, page); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestInBrowser(t *testing.T) {
	page := awkwardPage(t)
	ctx := open(t, render(t, page))
	var places []string
	for i, place := range page.Legend.Places {
		if place.State != nil && place.State.Name == markup {
			places = append(places, page.Net.Places[i].Name)
		}
	}
	slices.Sort(places)
	const state, place = `[data-test="state"]`, `[data-test="place"]`
	evaluate[string](ctx, t, fmt.Sprintf(`{
		const state = [...document.querySelectorAll("g.state")].find((g) => g.querySelector("title").textContent === %q);
		state.dataset.test = "state";
		[...document.querySelectorAll("g.place")].find((g) => g.dataset.state === state.dataset.state).querySelector("circle").dataset.test = "place";
	}`, markup))
	expectSelection := func(t *testing.T) {
		t.Helper()
		if got := texts(ctx, t, ".selected-place button"); len(got) == 0 || !slices.Equal(got, places) {
			t.Errorf("the places listed are %q, want %q", got, places)
		}
		if got := texts(ctx, t, ".selected-state button"); len(got) != 1 || !strings.Contains(got[0], markup) {
			t.Errorf("the states listed are %q", got)
		}
		if count(ctx, t, "g.place.selected") != len(places) || count(ctx, t, "g.transition.selected") == 0 || count(ctx, t, state+".selected") != 1 {
			t.Error("the state, its places and its transitions are not all highlighted")
		}
		run(ctx, t, chromedp.KeyEvent(kb.Escape))
		if count(ctx, t, ".selected, #selection:not([hidden])") != 0 {
			t.Error("Escape leaves the selection")
		}
	}
	for name, action := range map[string]chromedp.Action[chromedp.Void]{
		"click on a state": chromedp.Click(chromedp.CSS(state)),
		"click on a place": chromedp.Click(chromedp.CSS(place)),
		"key on a state":   chromedp.Steps(chromedp.Focus(chromedp.CSS(state)), chromedp.KeyEvent(kb.Enter)),
		"key on a place":   chromedp.Steps(chromedp.Focus(chromedp.CSS("g:has(> "+place+")")), chromedp.KeyEvent(kb.Enter)),
	} {
		t.Run(name, func(t *testing.T) {
			run(ctx, t, action)
			expectSelection(t)
		})
	}
	t.Run("names stay text", func(t *testing.T) {
		for _, selector := range []string{"h1", ".rank span", ".plot li", "#results td", ".finding li", "pre"} {
			if got := texts(ctx, t, selector); !slices.Equal(got, []string{markup}) {
				t.Errorf("%s reads %q", selector, got)
			}
		}
	})
	t.Run("fits a phone", func(t *testing.T) {
		run(ctx, t, chromedp.EmulateViewport(360, 700))
		if width := evaluate[int](ctx, t, "document.documentElement.scrollWidth"); width > 360 {
			t.Errorf("the page is %d px wide", width)
		}
	})
}

func texts(ctx context.Context, t *testing.T, selector string) []string {
	t.Helper()
	return evaluate[[]string](ctx, t, fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => e.textContent).sort()", selector))
}

func count(ctx context.Context, t *testing.T, selector string) int {
	t.Helper()
	return len(texts(ctx, t, selector))
}

func TestPageIsDeterministicAndEscaped(t *testing.T) {
	page := awkwardPage(t)
	out := render(t, page)
	if out != render(t, page) {
		t.Error("two pages of one result differ")
	}
	if strings.Contains(out, `<b>"`) || strings.Contains(out, "<b>&#34;") || strings.Contains(out, "<b>&quot;") || strings.Count(out, "</script>") != 1 {
		t.Error("a name became markup")
	}
}

func TestLargeNetGetsANote(t *testing.T) {
	out := render(t, html.Page{Net: &srn.Net{Places: make([]srn.Place, 5000)}})
	if !strings.Contains(out, "too large") || strings.Contains(out, `<g class="place`) {
		t.Error("the net is drawn, or the note is missing")
	}
}
