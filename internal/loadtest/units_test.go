package loadtest

import "testing"

func TestRatesInTheirUsualSpellings(t *testing.T) {
	perMinute := Data{rateSize: 1.0 / 60}
	for _, text := range []string{"120", "1.2e2", "2/s", "2 1/s", "2 req/s", "2 requests/sec", "2 per second", "2 Hz", "2 RPS", "120/min", "120 rpm", "7200/h"} {
		if rate, err := perMinute.Rate(text); err != nil || !same(rate, 2) {
			t.Errorf("%q is %g/s (%v), want 2/s", text, rate, err)
		}
	}
	for _, text := range []string{"", "0", "-1", "NaN", "Inf", "1e99", "2 s", "1,5", "1.2.3", "2 users", "2 3/s"} {
		if rate, err := perMinute.Rate(text); err == nil {
			t.Errorf("%q is taken for %g/s", text, rate)
		}
	}
}
