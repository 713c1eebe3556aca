package main

import (
	"math"
	"strings"
	"testing"

	"github.com/cebam/cebam/internal/shard"
)

// storedFormats holds a file of each of our formats as the first release had them. Users have such files, so never
// edit these: a new version of a format gets a folder of its own.
const storedFormats = "../../testdata/formats/v1"

func TestStoredFormatsKeepTheirValues(t *testing.T) {
	t.Chdir(storedFormats)
	// The oven heats 91 times on average, for 2700 s in all, and burns 10 s after the last.
	const ovenLife = 91*60 + 2700 + 10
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

// A shard is tied to the version of the program that wrote it, so no later one merges it. What is promised is that it
// is still known for a sound shard, and refused for that reason alone.
func TestStoredShardIsReadButNotMerged(t *testing.T) {
	t.Chdir(storedFormats)
	set, err := shard.Gather([]string{"sweep.shard"})
	if err != nil {
		t.Fatal(err)
	}
	points, err := shard.Results[shard.Points](set)
	if err != nil || len(points[0]) != 2 {
		t.Fatalf("got %v and %v, want two points", points, err)
	}
	if got, want := math.Float64frombits(points[0][1].Values[0].Amount), 91*100+2700+10.0; math.Abs(got/want-1) > 1e-8 {
		t.Errorf("the second MTTF is %v, want %v", got, want)
	}
	var output strings.Builder
	status := newSession(&output, &output).run(t.Context(), []string{"merge", "sweep.shard"})
	if status != exitCannotRun || !strings.Contains(output.String(), set[0].Version) {
		t.Errorf("merge ends with %d, and should name the version of the shard:\n%s", status, &output)
	}
}
