package weave_test

import (
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Whatever is added to a sound aspect, the result is a closed machine, and no transition is woven twice.
func TestDamagedAspects(t *testing.T) {
	states := rapid.SampledFrom(lines{"Base", "E", "F", "I", "S", "T", "A"})
	marks := rapid.SampledFrom(lines{
		"", " @Add", " @?A", " @?A|B", " @Add @ErrorState", " @FailureMode @?B", " @Recovery", " @Propagation",
		" @LocalFaultActivation", " @Refactor @!self.g", " @Recovery / self.r",
	})
	line := rapid.Custom(func(t *rapid.T) string {
		head := states.Draw(t, "state")
		if rapid.Bool().Draw(t, "transition") {
			head += " > " + states.Draw(t, "target")
		}
		return head + marks.Draw(t, "marks")
	})
	rapid.Check(t, func(t *rapid.T) {
		damage := rapid.SliceOfN(line, 0, 3)
		s := scenario{port: rapid.Bool().Draw(t, "port"), base: twoEffects, aspects: aspects{
			append(refactorAspect("self.f", "I"), damage.Draw(t, "refactor")...),
			append(faultAspect("A|B"), damage.Draw(t, "fault")...),
		}}
		woven, _ := weaveChecked(t, s.model())
		if drawn := draw(woven.Machines[0]); len(slices.Compact(slices.Clone(drawn))) != len(drawn) {
			t.Errorf("something was woven twice: %q", drawn)
		}
	})
}
