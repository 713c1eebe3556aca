package rmpi_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/cebam/cebam/predict/rmpi"
)

func refusal(t *testing.T, content string) string {
	t.Helper()
	m, found := rmpi.Read("f.yaml", []byte(content), rmpi.ReadOptions{})
	if m != nil {
		t.Fatalf("the file is accepted, with %v", found)
	}
	for _, d := range found {
		if d.Line == 0 || d.Cure == "" {
			t.Errorf("no line or no cure: %v", d)
		}
	}
	return found.Error()
}

func TestEachFaultIsNamed(t *testing.T) {
	for _, c := range [][3]string{
		{"method: rmpi", "method: other", `for the method "other"`},
		{"[Content]", "[Content, OCR]", "OCR is declared twice"},
		{"[Content]", "[Content, same]", `cannot be called "same"`},
		{"[Content]", "[Content, a, b, c, d, e, f, g, h]", "more than 8 propagating"},
		{"handle: {correct: {}, Content: {}}", "handle: {correct: {}}", `activity handle has no entry for "Content"`},
		{"handle: {correct: {}, Content: {}}", "handle: {otherwise: {}}", `activity handle has no entry for "correct"`},
		{"handle: {correct: {}", "handle: {corect: {}", "did you mean correct"},
		{"handle: {correct: {}", "handle: {correct: {correct: 1}", "only failing outcomes"},
		{"handle: {correct: {}", "handle: {correct: {Content: .6, OCR: .6}", "add up to 1.2"},
		{"handle: {correct: {}", "handle: {correct: {Content: -1}", "not a probability"},
		{"handle: {correct: {}", "handle: {correct: {Contnet: .1}", "did you mean"},
		{"handle: {correct: {}", "handle: {correct: {Content+OCR: .1}", `no propagating failure type "OCR"`},
		{"- extract", "- extrct", `no activity "extrct"`},
		{"- call: store", "- call: stor", `does not require the service "stor"`},
		{"- call: store", "- {call: store, activity: extract}", "this has 2"},
		{"- call: store", "- parallel: [extract]", "at least 2 parts"},
		{"- call: store", "- try: [extract, prepare]", "does not say what it handles"},
		{"- call: store", "- try: [{on: OCR, do: extract}, {on: OCR, do: extract}]", "first part"},
		{", else: []}", "}", "has no else"},
		{"else: []}", "fallback: [], large2: [], else: []}", "no probability for large2"},
		{"on: StoringData", "on: Content", "Content is a propagating failure"},
		{", do: {call: doOCR3}]", "]", "at least 3 parts"},
		{"majority: 2", "majority: 1", "from 2 to 3"},
		{"maxIncomplete: 1", "maxIncomplete: 4", "from 0 to 3"},
		{", 3: 0.3014", "", "no entry for 3 wrong"},
		{"output: Content", "output: correct", "cannot be correct"},
		{"third: Engine3", "third: OCREngineManager", "contains itself"},
		{"engines: OCREngineManager", "engines: OCREngineManger", "did you mean"},
		{", store: access", "", "nothing provides store to control"},
		{"store: access", "store: engines", `engines does not provide the service "store"`},
		{"store: access", "store: outside", "the system does not require"},
		{"call: ui.handleRequest", "call: ui", "instance.service"},
		{"call: ui.handleRequest", "call: ui.handleRequest\n    weight: .9", "add up to 0.9"},
		{"documents: 10", "documents: 2.5", "whole number"},
		{"{documents: $documents}", "{}", "no count for documents"},
		{"{documents: $documents}", "{documents: {distribution: {1: .5, 2: .4}}}", "add up to 0.9"},
	} {
		t.Run(c[2], func(t *testing.T) {
			if got := refusal(t, example(t, "datacapture", c[0], c[1])); !strings.Contains(got, c[2]) {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestFaultsComeInOneRun(t *testing.T) {
	got := refusal(t, example(t, "webscan", "0.000225", "2", "- serve", "- serv", "singlePage: 0.31", "singlepage: 0.31"))
	for _, want := range []string{"not a probability", `no activity "serv"`, "no probability for singlePage"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in %s", want, got)
		}
	}
}

func TestRecursionIsRefused(t *testing.T) {
	recursive := example(t, "webscan", "requires: [createDocument,", "requires: [scan, createDocument,", "do: configure", "do: {call: scan}",
		"- call: saveDocument", "- call: scan", "connect: {createDocument", "connect: {scan: control, createDocument")
	if got := refusal(t, recursive); !strings.Contains(got, "calls itself") {
		t.Errorf("got %s", got)
	}
}

func TestAnExponentialAssemblyIsRefused(t *testing.T) {
	content := "cebam: 1\nmethod: rmpi\nfailures: {}\nsystem: {c: C60}\nusage: {all: {call: c.s}}\ncomponents:\n  C0: {provides: {s: [], t: []}}\n" +
		"  Both: {requires: [s, t], provides: {s: [call: s, call: t], t: [call: s, call: t]}}\n"
	for i := range 60 {
		content += fmt.Sprintf("  C%d: {instances: {a: C%d, b: C%[2]d, both: {component: Both, connect: {s: a, t: b}}}, exports: {s: both, t: both}}\n", i+1, i)
	}
	if got := refusal(t, content); !strings.Contains(got, "more than 200000 steps") {
		t.Errorf("got %s", got)
	}
}

func TestANumberWithoutEffectIsPointedOut(t *testing.T) {
	m, found := rmpi.Read("f.yaml", []byte(example(t, "webscan", "singlePage: 0.31", "singlePage: 0.31, colour: 0.5")), rmpi.ReadOptions{})
	if m == nil || len(found) != 1 || found[0].Code != "input.ignored" {
		t.Errorf("got %v", found)
	}
}
