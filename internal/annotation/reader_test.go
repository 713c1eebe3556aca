package annotation_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/annotation"
	"github.com/cebam/cebam/uml"
)

// element builds an element from a text such as "GaStep; prob: 1; rep: 2 | DaStep; …".
func element(text string) *uml.Element {
	e := &uml.Element{Name: "x"}
	for application := range strings.SplitSeq(text, " | ") {
		parts := strings.Split(application, "; ")
		s := &uml.Stereotype{Name: parts[0], Pos: diag.Position{File: "m.uml", Line: 7}}
		for _, part := range parts[1:] {
			name, value, _ := strings.Cut(part, ": ")
			s.Tags = append(s.Tags, uml.Tag{Name: name, Value: value})
		}
		e.Stereotypes = append(e.Stereotypes, s)
	}
	return e
}

func readerOf(set map[string]string, elements ...*uml.Element) *annotation.Reader {
	return annotation.NewReader(&uml.Model{Others: elements}, set)
}

// expect checks the diagnostics, in order, each against a part of its text.
func expect(t *testing.T, r *annotation.Reader, wanted ...string) {
	t.Helper()
	got := r.Diagnostics()
	if len(got) != len(wanted) {
		t.Fatalf("got the diagnostics\n%v\nwant %q", got, wanted)
	}
	for i, d := range got {
		if !strings.Contains(d.String(), wanted[i]) {
			t.Errorf("got\n%v\nwant %q", d, wanted[i])
		}
	}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-14*b }

type method func(*annotation.Reader, *uml.Element, string) (*annotation.Quantity, bool)

func transfer(r *annotation.Reader, e *uml.Element, name string) (*annotation.Quantity, bool) {
	return r.Transfer(e, name)
}

func arrivals(r *annotation.Reader, e *uml.Element, name string) (*annotation.Quantity, bool) {
	w, ok := r.Workload(e, name)
	if !ok {
		return nil, false
	}
	return w.Delay, true
}

func TestDelays(t *testing.T) {
	const absent = -1
	demand, failure, repair := (*annotation.Reader).Demand, (*annotation.Reader).Failure, (*annotation.Reader).Repair
	for _, c := range []struct {
		read        method
		text        string
		rate        float64
		diagnostics []string
	}{
		{demand, "GaStep; hostDemand: (expr=4,unit=ms,statQ=mean)", 250, nil},
		{demand, "sastep; EXECTIME: 2 s", 0.5, nil},
		{demand, "GaStep; execTime: 4", 0.25, []string{"m.uml:7: warning: the execTime of X has no unit, and is taken as 4 s"}},
		{demand, "GaStep; hostDemand: 2 s; execTime: 3 s", 0.5, []string{"execTime of X is ignored"}},
		{demand, "GaStep; hostDemand: (value=1,unit=s,statQ=min); hostDemand: (value=2,unit=s,statq=mean)", 0.5, nil},
		{demand, "GaStep; hostDemand: {(value=1,unit=s,statQ=min),(value=2,unit=s,statQ=max)}", 1, []string{"2 values"}},
		{demand, "GaStep; hostDemand: (value=2,unit=s,statQ=max)", 0.5, []string{"taken as the mean"}},
		{demand, "GaStep; hostDemand: (value=2,unit=s,statQ=variance)", 1, []string{"does not tell its mean"}},
		{demand, "GaStep; hostDemand: 0 s", 1, []string{"error: the hostDemand of X is zero"}},
		{demand, "GaStep; hostDemand: -1 s", 1, []string{"is negative"}},
		{demand, "GaStep; hostDemand: 1e-320 s", 1, []string{"too small"}},
		{demand, "GaStep; hostDemand: 3 KB", 1, []string{"is a data size, not a time"}},
		{demand, "GaStep; hostDemand: (value=3", 1, []string{"never closed"}},
		{demand, "GaStep; hostDemand: ; prob: 1.0; rep: 1; priority: 3; blockT: (value=0,unit=ms)", absent, nil},
		{demand, "GaStep; hostDemnd: 2 s", absent, []string{"did you mean hostDemand?"}},
		{demand, "GaStp; hostDemand: 2 s", absent, []string{"did you mean GaStep?"}},
		{demand, "GaStep; hostDemand: 2 s; rep: 3", 0.5, []string{"rep of X is ignored"}},
		{demand, "HwProcessor; speedFactor: 2 | Recovery; sourceOperation: op1", absent, []string{"speedFactor of X is ignored"}},
		{demand, "DaStep; failure: (MTTF=1 h)", absent, []string{"failure of X is ignored"}},

		{failure, "DaStep; failure: (occurrenceRate=(value=2,unit=min))", 1.0 / 120, nil},
		{failure, "DaStep; failure: (occurrenceRate=(value=36,unit=fail_hr),domain=it's erratic)", 0.01, nil},
		{failure, "DaStep; failure: (occurrenceRate=0)", 0, nil},
		{failure, "DaStep; failure: (MTTF=0 h)", 1, []string{"is zero"}},
		{failure, "DaStep; failure: (occurrenceRate=0.5)", 0.5, []string{"taken as 0.5 Hz"}},
		{failure, "DaComponent; failure: (MTTF=2 s); failure: (occurrenceRate=3 Hz)", 3.5, nil},
		{failure, "DaComponent; failure: (MTTF=2 s,occurrenceRate=0.5 Hz)", 0.5, nil},
		{failure, "DaComponent; failure: (MTTF=2 s,occurrenceRate=3 Hz)", 3, []string{"disagrees"}},
		{failure, "DaComponent; MTTF: 4 s; resMult: 3", 0.25, []string{"resMult of X is ignored"}},
		{failure, "DaStep; fault: (occurrenceRate=2 Hz)", 2, nil},
		{failure, "DaStep; fault: (occurrenceRate=2 Hz); failure: (MTTF=4 s)", 0.25, []string{"fault of X is ignored"}},
		{failure, "DaConnector; failure: 4 s", 0.25, nil},
		{failure, "DaConnector; failure: 0.35", 1, []string{"could be a rate, a time or a probability"}},
		{failure, "DaConnector; failure: (occurrenceProb=0.02)", 1, []string{"[input.unsupported]"}},
		{failure, "DaStep; failure: (domain=erratic); failure: (); failure: (MTTF=null)", absent, nil},
		{failure, "DaStep; failure: (occurenceRate=2 Hz)", absent, []string{"did you mean occurrenceRate?"}},
		{failure, "DaStep; failure: (MTTF=4 s,MTTR=1 s)", 0.25, []string{"MTTR in the failure of X is ignored"}},

		{repair, "DaComponent; repair: (MTTR=(expr=0.1,unit=h),distribution=exponential)", 1.0 / 360, nil},
		{repair, "DaComponent; repair: (rate=6 repair_min,distribution=weibull)", 0.1, []string{"taken as exponential"}},
		{repair, "DaComponent; repair: (rate=0 Hz)", 1, []string{"is zero"}},
		{repair, "DaComponent; repair: (MTTR=2 s); repair: (MTTR=3 s)", 0.5, []string{"second repair"}},

		{transfer, "GaCommHost; packetT: 5 ms", 200, nil},
		{transfer, "GaCommHost; capacity: 100 Mb/s | GaCommStep; msgSize: 5 MB", 2.5, nil},
		{transfer, "GaCommHost; capacity: 100 Mb/s", 1, []string{"has no size"}},
		{transfer, "GaCommHost", absent, nil},

		{arrivals, "GaWorkloadEvent; pattern: open=(arrivalRate=(expr=3,unit=Hz))", 3, nil},
		{arrivals, "GaWorkloadEvent; pattern: open(interarrivaltime = \n5000 requests/second)", 5000, nil},
		{arrivals, "GaWorkloadEvent; pattern: periodic(period=(value=250,unit=ms),jitter=1 ms)", 4, []string{"jitter in the pattern"}},
		{arrivals, "GaWorkloadEvent; pattern: sporadic(minInterarrival=(value=125,unit=ms))", 8, nil},
		{arrivals, "GaWorkloadEvent; pattern: closed(population=1.5,extDelay=2 s)", 0.5, []string{"whole number"}},
		{arrivals, "GaWorkloadEvent; pattern: closed()", 1, []string{"not one arrival pattern"}},
		{arrivals, "GaWorkloadEvent; pattern: closed(population=2)", 1, []string{"has no extDelay"}},
		{arrivals, "GaWorkloadEvent; pattern: closd(population=2)", 1, []string{"did you mean closed?"}},
		{arrivals, "GaWorkloadEvent", 1, []string{"is missing"}},
	} {
		t.Run(c.text, func(t *testing.T) {
			e := element(c.text)
			r := readerOf(nil, e)
			q, ok := c.read(r, e, "X")
			r.Unread(e, "X")
			if ok != (c.rate != absent) || ok && !near(q.Rate(), c.rate) {
				t.Errorf("got %+v, %v; want the rate %v", q, ok, c.rate)
			}
			expect(t, r, c.diagnostics...)
		})
	}
}

func TestProbability(t *testing.T) {
	good, bad := element("GaStep; prob: (expr=1-$p)"), element("GaStep; prob: 1.5")
	r := readerOf(map[string]string{"p": "0.25"}, good, bad)
	if p, ok := r.Probability(good, "X"); !ok || p != 0.75 {
		t.Errorf("got %v, %v", p, ok)
	}
	r.Probability(bad, "Y")
	expect(t, r, "the prob of Y is 1.5")
}

func TestTheMessageSizeGoesBeforeTheChannels(t *testing.T) {
	channel := element("GaCommHost; capacity: 8 b/s; msgSize: 100 B")
	q, _ := readerOf(nil).Transfer(channel, "X", nil, element("Other"), element("GaCommStep; msgSize: 3 B"))
	if q.Value != 3 || q.IsRate {
		t.Errorf("got %+v; want 3 s", q)
	}
}

func TestTime(t *testing.T) {
	r := readerOf(nil)
	for _, text := range []string{"2 min", "after 120 s", "after(2min)", "(value=2,unit=min)"} {
		if q := r.Time(text, diag.Position{}, "X"); q.Value != 120 {
			t.Errorf("%q is %+v", text, q)
		}
	}
	r.Time("", diag.Position{}, "X")
	expect(t, r, "a number is missing")
}

func TestACopyConsumesTheSharedStereotype(t *testing.T) {
	original := element("GaStep; hostDemand: 1 s")
	woven := *original
	r := readerOf(nil)
	r.Unread(original, "X")
	if q, _ := r.Demand(&woven, "X"); q.Source != original.Stereotypes[0] {
		t.Errorf("the source is %v", q.Source)
	}
	expect(t, r)
}

const closed = "GaWorkloadEvent; pattern: closed=(population=$n,extDelay=(value=$think,unit=s))"

func TestParameters(t *testing.T) {
	e := element(closed)
	context := element("GaAnalysisContext; context: in$think={1, 2}; context: out$RT; contextParams: {$n=2*$k, in $k : Integer = 3}")
	r := readerOf(map[string]string{"think": "2min"}, e, context)
	if w, _ := r.Workload(e, "X"); !w.Closed || w.Population != 6 || w.Delay.Value != 120 {
		t.Errorf("got %+v with %+v", w, w.Delay)
	}
	if diff := cmp.Diff(map[string]string{"think": "2min", "n": "2*$k", "k": "3"}, r.Parameters()); diff != "" {
		t.Error(diff)
	}
	expect(t, r)
}

func TestBadParameters(t *testing.T) {
	for context, wanted := range map[string][]string{
		"$other=1":                {"--set n=…", "--set think=…"},
		"$n=$a+$b, $think=$a":     {"$a has no value", "$b has no value"},
		"$n=1, $think={1, 2}":     {"$think has several values"},
		"$n=1, $n=2, $think=1":    {"$n has several values"},
		"$n=$think, $think=$n":    {"$think is defined by itself"},
		"$n=1, $think=a long one": {"cannot be read"},
	} {
		t.Run(context, func(t *testing.T) {
			e := element(closed)
			r := readerOf(nil, e, element("GaAnalysisContext; context: "+context))
			r.Workload(e, "X")
			r.Workload(e, "Y")
			expect(t, r, wanted...)
		})
	}
}

func TestSettingAnUnknownParameter(t *testing.T) {
	expect(t, readerOf(map[string]string{"n": "1", "thnk": "2"}, element(closed)), "did you mean think?")
}
