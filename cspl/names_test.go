package cspl

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestShortNamesStillTell(t *testing.T) {
	got := identifiers([]string{"P_mailBox_TrackingService_report", "état prêt", "a.b", "a_b", "2nd"}, maxNodeName)
	want := []string{"P_maiBox_TraSer_repo", "etat_pret", "a_b_2", "a_b", "n2nd"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestNamesAreSafeAndUnique(t *testing.T) {
	valid := regexp.MustCompile(`^[A-Za-z]\w{0,19}$`)
	name := rapid.OneOf(rapid.String(), rapid.StringMatching(`(P_|Service|service|_2|1234567){0,12}`))
	rapid.Check(t, func(t *rapid.T) {
		seen := map[string]bool{}
		for _, id := range identifiers(rapid.SliceOfN(name, 100, 200).Draw(t, "names"), maxNodeName) {
			if !valid.MatchString(id) || seen[strings.ToLower(id)] {
				t.Fatalf("%q is unsafe or repeated", id)
			}
			seen[strings.ToLower(id)] = true
		}
	})
}
