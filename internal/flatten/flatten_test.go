package flatten_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/verify"
)

// store serves the other component of a case, and fails now and then.
const store = `Idle > Put on=IStore.put, Idle > Put on=IStore.get, Idle > Put on=Ping, Put do=w:1:4, Put > Idle, Put > Down fault=w, Down > Idle recover=2`

var equivalents = []struct{ name, drawn, flat, peer string }{
	{name: "exits, effect and entries across levels, each with a fault",
		drawn: `Idle exit=b:2:7, A exit=a:1:5, P entry=d:4:9, B entry=e:5:3, A > B after=1 effect=c:3:8, B > Down after=1, Idle > Down fault=a,
			Idle > Down fault=b, A > Down fault=c, P > Down fault=d, P > Down fault=e, Down > Idle recover=2, Idle { A }, P { - B }`,
		flat: `Idle > 1 after=1, 1 do=a:1:5, 2 do=b:2:7, 3 do=c:3:8, 4 do=d:4:9, 5 do=e:5:3, 1 > 2, 2 > 3, 3 > 4, 4 > 5, 5 > B, B > Down after=1,
			1 > Down fault=a, 2 > Down fault=b, 3 > Down fault=c, 4 > Down fault=d, 5 > Down fault=e, Down > Idle recover=2`},
	{name: "an outer time event leaves every inner state",
		drawn: `A > B after=1, B > Down after=2, Idle > Idle after=3, Idle { A B }`,
		flat:  `Idle > B after=1, B > Down after=2, B > Idle after=3`},
	{name: "an inner transition goes first, and passes on the rest",
		drawn: `A > B on=go every=2 if=x p=0.25, Idle > Down on=go, Idle { A B }`,
		flat:  `Idle > B on=go every=2 p=0.25, Idle > Down on=go p=0.75, B > Down on=go`},
	{name: "a request that no guard lets in is consumed",
		drawn: `Idle entry=a:1, Idle > Down on=go every=2 if=x p=0.25`,
		flat:  `Idle do=a:1, Idle > W, W > Down on=go every=2 p=0.25, W > W on=go p=0.75`},
	{name: "a time event that no guard lets in does not come again",
		drawn: `Idle > Down after=1 if=x p=0.25, Idle > Down after=9`,
		flat:  `Idle > C after=1, C kind=choice, C > Down p=0.25, C > W, W > Down after=9, Idle > Down after=9`},
	{name: "a completion that no guard lets in leaves the state at rest",
		drawn: `Idle do=a:1, Idle > Down if=x p=0.25, Idle > Down after=9`,
		flat:  `Idle do=a:1, Idle > Down p=0.25, Idle > W p=0.75, W > Down after=9, Idle > Down after=9`},
	{name: "an internal transition runs no entry or exit",
		drawn: `Idle entry=a:1 exit=b:1, Idle > Idle on=go every=2 kind=internal effect=c:1:3, Idle > Down fault=c`,
		flat:  `Idle do=a:1, Idle > W, W > E on=go every=2, E do=c:1:3, E > W, E > Down fault=c`},
	{name: "a local transition stays in its state",
		drawn: `Idle entry=a:1, Idle > B after=2 kind=local, B > Down after=3, Idle { A B }`,
		flat:  `Idle do=a:1, Idle > A, A > B after=2, B > Down after=3`},
	{name: "a composite state completes when its regions have ended",
		drawn: `A > X after=1, B > Y after=2, X kind=final, Y kind=final, Idle > Down, Idle { A X | B Y }`,
		flat:  `Idle > B after=1, Idle > A after=2, A > Down after=1, B > Down after=2`},
	{name: "fork and join",
		drawn: `Idle > F after=3, F kind=fork, J kind=join, F > A, F > B, A > X after=1, B > Y after=2, X > J, Y > J, J > Down, P { - A X | - B Y }`,
		flat:  `Idle > S after=3, S > B after=1, S > A after=2, A > Down after=1, B > Down after=2`},
	{name: "one request moves every region",
		drawn: `A > X on=go every=2 effect=a:1, B > Y on=go effect=b:3, J kind=join, X > J, Y > J, J > Down, Idle { A X | B Y }`,
		flat:  `Idle > 1 on=go every=2, 1 do=a:1, 1 > 2, 2 do=b:3, 2 > Down`},
	{name: "do activities run in turn",
		drawn: `Idle do=a:1, A do=b:2, B do=c:3, B > Down, Idle { A | B }`,
		flat:  `Idle do=a:1, A do=b:2, B do=c:3, Idle > A, A > B, B > Down`},
	{name: "a failure in one region stops the other until the recovery",
		drawn: `A > Down after=2, Down > A recover=1, B > C after=3, C > Dead after=4, Dead is=FailureMode, Idle { A Down | B C Dead }`,
		flat: `Idle > Down after=2, Down > Idle recover=1, Idle > C after=3, C > Dead after=4, Dead is=FailureMode,
			C > Down2 after=2, Down2 is=FailureMode, Down2 > C recover=1`},
	{name: "entry and exit points of a submachine",
		drawn: `Idle > In after=1, In kind=entryPoint, Out kind=exitPoint, In > B effect=a:2, B > Out after=3, Out > Down effect=c:1, P entry=e:1 exit=x:2, P sub A B In Out }`,
		flat:  `Idle > 1 after=1, 1 do=e:1, 1 > 2, 2 do=a:2, 2 > B, B > 3 after=3, 3 do=x:2, 3 > 4, 4 do=c:1, 4 > Down`},
	{name: "shallow history and its default",
		drawn: `Idle > H after=1, H kind=shallowHistory, H > Q, A > B after=2, B > Down after=3, P > Idle after=4, Q { A B }, P { - H Q }`,
		flat:  `Idle > A after=1, A > B after=2, B > Down after=3, A > Idle after=4, B > Idle after=4`},
	{name: "deep history",
		drawn: `Idle > H after=1, H kind=deepHistory, A > B after=2, B > Down after=3, P > Idle after=4, Q { A B }, P { Q H }`,
		flat:  `Idle > A after=1, A > B after=2, B > Down after=3, A > Idle after=4, B > W after=4, W > B after=1`},
	{name: "a recovery to history",
		drawn: `A > B after=2, B do=b:1:2, B > A, Idle > Down fault=b, H kind=shallowHistory, Down > H recover=1, Idle { A B H }`,
		flat:  `Idle > B after=2, B do=b:1:2, B > Idle, B > Down fault=b, Down > B recover=1`},
	{name: "terminate ends all regions",
		drawn: `A > T after=1, T kind=terminate, B > Down after=2, Idle exit=x:1, Idle { A T | B }`,
		flat:  `Idle > T after=1, T kind=final, Idle > X after=2, X do=x:1, X > Down`},
	{name: "a junction inside a state",
		drawn: `A > J after=1, J kind=junction, J > A p=0.7, J > Down, Idle { A J }`,
		flat:  `Idle > Down after=3.3333333333333335`},
	{name: "a demand is the delay of a change or a time event",
		drawn: `Idle > A change=x demand=2 effect=a:1, A > Down after=T demand=3`,
		flat:  `Idle > E after=2, E do=a:1, E > A, A > Down after=3`},
	{name: "a workload brings a change event",
		drawn: `Idle > Down change=x every=2`, flat: `Idle > Down after=2`},
	{name: "plain English is local work",
		drawn: `Idle do=send_report:2, Idle > Down`, flat: `Idle > Down after=2`},
	{name: "local code is one activity",
		drawn: `Idle do=timer.start();n=n+1;self.b:2:3, Idle > Idle, Idle > Down fault=self.b`,
		flat:  `Idle do=b:2:3, Idle > Idle, Idle > Down fault=b`},
	{name: "calls share out the demand", peer: store,
		drawn: `Idle > Idle after=2 effect=self.a;x=IStore.get(k);b():4`,
		flat:  `Idle > 1 after=2, 1 do=a:2, 1 > 2, 2 do=IStore.get, 2 > 3, 3 do=b:2, 3 > Idle`},
	{name: "a notice to a composite state reaches a blocked effect, and skips exits",
		peer:  `Idle > W on=IStore.get, W do=w:1:2, W > Idle, W > E fault=w, E is=ErrorState, E > Down propagate=1 affects=IStore.get, Down > Idle recover=1`,
		drawn: `A > A after=2 effect=IStore.get, Idle exit=x:5, Idle > Down notice=IStore.get, Down > Idle recover=4, Idle { A }`,
		flat:  `Idle > G after=2, G do=IStore.get, G > Idle, G > Down notice=IStore.get, Down > Idle recover=4`},
	{name: "signals and ports", peer: store,
		drawn: `A > A on=go every=2 effect=send_Ping;^Ping;out.put(), Idle { A }`,
		flat:  `Idle > 1 on=go every=2, 1 do=IStore.put, 2 do=IStore.put, 3 do=IStore.put, 1 > 2, 2 > 3, 3 > Idle`},
}

func TestEquivalentFlatMachine(t *testing.T) {
	for _, c := range equivalents {
		t.Run(c.name, func(t *testing.T) {
			peers := slices.DeleteFunc([]string{c.peer}, func(text string) bool { return text == "" })
			got, want := analyze(t, system(append(peers, c.drawn)...)), analyze(t, system(append(peers, c.flat)...))
			gotValues, wantValues := slices.Concat(got.Unreliability, got.Unavailability), slices.Concat(want.Unreliability, want.Unavailability)
			for i, want := range wantValues {
				if want == 0 || !(math.Abs(float64(gotValues[i]-want)) <= 1e-7*float64(want)) {
					t.Fatalf("measures are %v, want %v", gotValues, wantValues)
				}
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	var regions, toggles []string
	for i := range 20 {
		regions = append(regions, fmt.Sprintf("A%d B%[1]d", i))
		toggles = append(toggles, fmt.Sprintf("A%d > B%[1]d after=1", i))
	}
	for drawn, want := range map[string]string{
		`Idle { - A }`:                                             "no initial state in Idle",
		`A > B after=1, Idle { A | B }`:                            "from one orthogonal region into another",
		`F kind=fork, Idle > F, F > A, F > B`:                      "a fork whose targets",
		`J kind=join, A > J on=x, B > J, J > Down, Idle { A | B }`: "has a guard or a trigger",
		`X kind=exitPoint, A > X after=1, Idle { A X }`:            "no way on",
		`H kind=deepHistory, Idle > H, H > H, P { A H }`:           "a loop of pseudostates",
		`Idle > Idle after=1 kind=local, Idle { A }`:               "ends where it starts",
		`Idle > A on=`:                           "a trigger with no event",
		`Idle > A change=x`:                      "a change of data",
		`A > B on=go if=x, Idle { A B }`:         "has no probability",
		`Idle do=IStore.gett`:                    "which no interface has",
		`Idle do=if(x)_IStore.put()`:             "cannot be derived",
		`Idle do=log(IStore.get())`:              "cannot be derived",
		`Idle entry=a;IStore.put:1`:              "in an entry activity",
		`A > A after=1 effect=a:1:2, Idle { A }`: "its fault leads nowhere",
		strings.Join(toggles, ",") + ", Idle { " + strings.Join(regions, " | ") + " }": "flattens to more than",
	} {
		if _, found := derive(system(drawn)); !hasError(found, want) {
			t.Errorf("%.60s: got %v, want an error with %q", drawn, found, want)
		}
	}
}

func hasError(found diag.List, text string) bool {
	return slices.ContainsFunc(found, func(d diag.Diagnostic) bool { return d.Severity == diag.Error && strings.Contains(d.Message, text) })
}

func TestSubmachineUsedTwiceKeepsOneWorkload(t *testing.T) {
	model := system(`A > Z on=go every=2, Z kind=final, Idle > Again, Again > Down, Idle sub A Z }`)
	for _, v := range model.Machines[0].Vertices() {
		if v.Name == "Again" {
			v.Submachine = model.Machines[1]
		}
	}
	// Two arrivals, one after the other, with a mean of 2 s each.
	if got, want := float64(analyze(t, model).Unreliability[0]), 1-math.Exp(-1.5)*(1+1.5); math.Abs(got-want) > 1e-8 {
		t.Errorf("unreliability = %v, want %v", got, want)
	}
}

func TestCycleOfSubmachines(t *testing.T) {
	model := system(`Idle sub A }`)
	inner := model.Machines[1]
	inner.Regions[0].Vertices[0].Submachine = inner
	if _, found := derive(model); !hasError(found, "a cycle of submachines") {
		t.Error(found)
	}
}

func TestDeadTransitionIsNamedOnceAsDrawn(t *testing.T) {
	d, _ := derive(system(`A > B after=1, B > A after=1, C > D after=1 if=x p=0, C > C after=1 if=y p=1, Idle > Down after=9, Down > Idle recover=1, Idle { A B | C D }`))
	result, err := verify.Behavior(t.Context(), d, verify.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var dead []string
	for _, finding := range result.Findings {
		if finding.Code == "behavior.dead-transition" {
			dead = append(dead, finding.Message)
		}
	}
	if want := []string{"C0::C -> D never fires"}; !slices.Equal(dead, want) {
		t.Errorf("got %q, want %q", dead, want)
	}
}
