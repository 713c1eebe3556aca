package srn_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/srn"
)

func openNet() *srn.Net {
	return &srn.Net{
		Parameters: []srn.Parameter{
			{Name: "lambda", Value: srn.Apply(srn.OpDiv, srn.Number(1), srn.Param(1))}, {Name: "mttf"}, {Name: "spare"},
		},
		Places:      []srn.Place{{Name: "Up"}},
		Transitions: []srn.Transition{{Name: "fail", Rate: srn.Param(0), Guard: srn.Param(1)}},
	}
}

func TestOnlyNeededParametersMustBeSet(t *testing.T) {
	_, err := openNet().Values()
	wantError(t, err, "--set mttf=")
	if list, _ := errors.AsType[diag.List](err); len(list) != 1 || list[0].Code != "input.unset-parameter" {
		t.Errorf("got %v, want one unset parameter", err)
	}
}

func TestWithSetsACopy(t *testing.T) {
	net := openNet()
	set, err := net.With(map[string]string{"mttf": "2 * 4"})
	if err != nil {
		t.Fatal(err)
	}
	values, err := set.Values()
	if err != nil || !slices.EqualFunc(values, []float64{0.125, 8, math.NaN()}, same) {
		t.Errorf("got %v, %v", values, err)
	}
	if net.Parameters[1].Value != nil {
		t.Error("the original was changed")
	}
}

func TestWithReportsEveryError(t *testing.T) {
	_, err := openNet().With(map[string]string{"mtf": "1", "lambda": "#Up", "spare": "1 +"})
	wantError(t, err, "did you mean mttf?", "lambda counts the tokens in Up", "spare cannot be set")
}

func TestValuesThatDoNotExist(t *testing.T) {
	for mttf, want := range map[string]string{"lambda": "depends on itself", "0": "lambda is +Inf", "spare > 0": "--set spare="} {
		net, err := openNet().With(map[string]string{"mttf": mttf})
		if err != nil {
			t.Fatal(err)
		}
		_, err = net.Values()
		wantError(t, err, want)
	}
}
