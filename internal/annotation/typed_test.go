package annotation_test

import (
	"testing"

	"github.com/cebam/cebam/internal/annotation"
)

func TestValuesAsTyped(t *testing.T) {
	const (
		year     = 8760 * 3600
		noUnit   = "has no unit"
		doubtful = "count by 1024, not 1000"
	)
	demand, failure := (*annotation.Reader).Demand, (*annotation.Reader).Failure
	for _, c := range []struct {
		read    method
		text    string
		mean    float64
		message string
	}{
		{demand, "GaStep; hostDemand: 15\u202fSECONDS\r\n", 15, ""},
		{demand, "gastep; HOSTDEMAND: (\u00a0Value\u00a0= 1,5 ,\tUNIT = s, statq=Mean)", 1.5, ""},
		{demand, "GaStep; hostDemand: 250 µs", 250e-6, ""},
		{demand, "GaStep; hostDemand: 250 μs", 250e-6, ""},
		{demand, "GaStep; hostDemand: 2 × 1e−3 s", 2e-3, ""},
		{demand, "GaStep; hostDemand: (expr=$durée,unit=ms,statQ=mean,source=est)", 0.59, ""},
		{demand, "SaStep; execTime: (worst=3.0,value=2.0,best=0.0,unit=ms,mode='a b')", 2e-3, ""},
		{demand, "GaStep; execTime: 0.423", 0.423, "taken as 0.423 s"},
		{demand, "GaStep; hostDemand: −2 s", 1, "is negative"},
		{demand, "GaStep; hostDemand: 1 500 s", 1, "cannot be read"},
		{demand, "GaStep; hostDemand: 1,500 s", 1, "ambiguous"},
		{demand, "GaStep; hostDemand: 1/2700 s", 1, "ambiguous"},
		{failure, "DaStep; failure: (occurrenceRate=1/2700)", 2700, noUnit},
		{failure, "DaStep; failure: (occurrenceRate=1000 FIT)", 3.6e9, ""},
		{failure, "DaStep; failure: (occurrenceRate=2 fail/yr)", year / 2, ""},
		{failure, "DaStep; failure: (occurrenceRate=2 Failures\u00a0Per\u00a0Year)", year / 2, ""},
		{failure, "DaComponent; failure: (MTTF=(expr=1.5,unit=h,source=est))", 5400, ""},
		{arrivals, "GaWorkloadEvent; pattern: open=(arrivalRate=(expr=0.02,unit=Hz,statQ=mean,source=est))", 50, ""},
		{arrivals, "GaWorkloadEvent; pattern: closed=(population=2, extDelay=2)", 2, noUnit},
		{arrivals, "GaWorkloadEvent; pattern: periodic(period=(value=350,unit=ms))", 0.35, ""},
		{arrivals, "GaWorkloadEvent; pattern: sporadic(minInterarrival=(value=125,unit=ms))", 0.125, ""},
		{arrivals, "GaWorkloadEvent; pattern: closed(population = 150,\nextDelay = 15 seconds)", 15, ""},
		{arrivals, "GaWorkloadEvent; pattern: open(interarrivaltime = \n5000 requests/second)", 2e-4, ""},
		{transfer, "GaCommHost; capacity: 100 Mb/s; msgSize: 1.5 KB", 0.12 / 1024, doubtful},
		{transfer, "GaCommHost; capacity: 8 Mbps; msgSize: $size", 1024e-6, doubtful},
		{transfer, "GaCommHost; capacity: (value=100,unit=Mb_per_s); msgSize: (value=40,unit=Mb)", 0.4, ""},
		{transfer, "GaCommHost; capacity: 8 Mbit/s; msgSize: 1 KiB", 1024e-6, ""},
	} {
		t.Run(c.text, func(t *testing.T) {
			r := readerOf(nil, element("GaAnalysisContext; context: in$durée=590; context: $size=1KB"))
			if q, ok := c.read(r, element(c.text), "x"); !ok || !near(1/q.Rate(), c.mean) {
				t.Errorf("got %+v, want a mean of %g s", q, c.mean)
			}
			if c.message == "" {
				expect(t, r)
			} else {
				expect(t, r, c.message)
			}
		})
	}
}
