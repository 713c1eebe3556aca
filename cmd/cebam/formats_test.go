package main

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// storedFormats holds a file of each of our formats as the first release had them. Users have such files, so never
// edit these: a new version of a format gets a folder of its own.
const storedFormats = "../../testdata/formats/v1"

// The oven heats 91 times on average, for 2700 s in all, and burns 10 s after the last.
const ovenLife = 91*60 + 2700 + 10

func TestStoredFormatsKeepTheirValues(t *testing.T) {
	t.Chdir(storedFormats)
	for _, c := range []struct {
		command, key string
		want         float64
	}{
		// The states with 2, 1 and 0 units up are as likely as 4 to 4 to 3.
		{"solve net.srn --steady", "steady.down", 3.0 / 11},
		{"solve net.pnml --steady", "steady.down", 3.0 / 11},
		// The store writes 18001 times on average, for 10 h in all, and fails 5 s after the last.
		{"analyze model.yaml", "mttf", 18001*120 + 36000 + 5},
		{"analyze bare.yaml annotations.yaml", "mttf", ovenLife},
		{"analyze spare.uml", "mttf", 2 * ovenLife},
		// For each step in Work there is one in Idle, and a quarter of a failure that lasts two.
		{"predict component.yaml", "reliability", 2 / 2.5},
		// These are the values of the first release. The methods' own tests check them independently.
		{"predict propagation.yaml", "reliability", 0.9683180948330853},
		{"predict rmpi.yaml", "reliability", 0.9992744983783154},
		{"predict sharp.yaml", "reliability", 0.971759687241063},
	} {
		got, _ := answerOf(t, c.command)[c.key].(float64)
		if math.Abs(got/c.want-1) > 1e-8 {
			t.Errorf("%s: %s is %v, want %v", c.command, c.key, got, c.want)
		}
	}
}

func TestStoredShardsStillMerge(t *testing.T) {
	t.Chdir(storedFormats)
	var table, messages strings.Builder
	status := newSession(&table, &messages).run(t.Context(), []string{"merge", "sweep.shard", "--csv"})
	var idle, mttf float64
	lines := strings.Split(strings.TrimSpace(table.String()), "\n")
	_, _ = fmt.Sscanf(lines[len(lines)-1], "%g,%g", &idle, &mttf)
	if want := 91*100 + 2700 + 10.0; status != 0 || idle != 100 || math.Abs(mttf/want-1) > 1e-8 {
		t.Errorf("the sweep ends with %d, and its last MTTF should be %v:\n%s%s", status, want, &table, &messages)
	}
	if !strings.Contains(messages.String(), "made by cebam first") {
		t.Errorf("merge should name the version of the shard:\n%s", &messages)
	}
	if got, _ := answerOf(t, "merge simulation.shard")["mttf"].(float64); math.Abs(got/ovenLife-1) > 0.05 {
		t.Errorf("the simulated MTTF is %v, want about %v", got, ovenLife)
	}
}
