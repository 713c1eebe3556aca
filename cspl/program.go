package cspl

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cebam/cebam/srn"
)

// program is a CSPL file before layout. Its names and values are C text; its comments are still the user's.
type program struct {
	Name     string
	Settings Settings
	// Parameters and Functions each come after those that they use.
	Parameters  []definition
	Functions   []function
	Places      []definition
	Transitions []transition
	Rewards     []definition
	// Halting names the function that is zero in the markings that absorb, if there is one.
	Halting string
	// Invalid is the condition under which a marking is an error, if there is one.
	Invalid   string
	Solutions []string
}

type definition struct{ Name, Value, Comment string }

type function struct {
	definition
	Type string
}

type transition struct {
	Name, Comment string
	Calls         []call
}

// call is a call to SPNP about a transition, less the first argument, which is the transition's name.
type call struct {
	Function  string
	Arguments []string
}

// translator builds a program, and gathers all that is wrong on the way.
type translator struct {
	net *srn.Net
	program
	placeNames, transitionNames, parameterNames []string
	values                                      []float64
	// defined holds the C names of the parameters and shared functions that the program has so far.
	defined map[string]bool
	errs    []error
}

func translate(net *srn.Net, opts Options) (*program, error) {
	values, err := net.Values()
	if err != nil {
		return nil, err
	}
	t := &translator{net: net, values: values, defined: map[string]bool{}}
	t.Name = net.Name
	t.assignNames()
	t.addPlaces()
	t.addTransitions()
	t.addAssertion()
	t.addRewards()
	t.addHalting(opts.FirstPassage)
	t.addSolutions(opts)
	t.addSettings(opts)
	return &t.program, errors.Join(t.errs...)
}

func (t *translator) failf(format string, args ...any) {
	t.errs = append(t.errs, fmt.Errorf(format, args...))
}

// assignNames gives places and transitions one name space, as SPNP may.
func (t *translator) assignNames() {
	places := namesOf(t.net.Places, func(p srn.Place) string { return p.Name })
	transitions := namesOf(t.net.Transitions, func(t srn.Transition) string { return t.Name })
	nodes := identifiers(slices.Concat(places, transitions), maxNodeName)
	t.placeNames, t.transitionNames = nodes[:len(places)], nodes[len(places):]
	t.parameterNames = identifiers(namesOf(t.net.Parameters, func(p srn.Parameter) string { return p.Name }), maxOtherName)
}

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

// describe gives a node's full name and the model element that it comes from.
func describe(name string, origin srn.Origin) string {
	if origin.Element == "" || origin.Element == name {
		return name
	}
	return name + ", from " + origin.Element
}

func (t *translator) addFunction(cType, name, value, comment string) string {
	t.Functions = append(t.Functions, function{definition{name, value, comment}, cType})
	return name
}

func (t *translator) addPlaces() {
	for i, p := range t.net.Places {
		place := definition{Name: t.placeNames[i], Comment: describe(p.Name, p.Origin)}
		if p.Tokens != nil {
			place.Value = t.count(p.Tokens, "the initial marking of "+p.Name)
		}
		t.Places = append(t.Places, place)
	}
}

func (t *translator) addRewards() {
	names := identifiers(namesOf(t.net.Rewards, func(r srn.Reward) string { return r.Name }), maxOtherName)
	for i, r := range t.net.Rewards {
		function := t.addFunction("double", "reward_"+names[i], t.real(r.Value).text, "The reward "+r.Name)
		t.Rewards = append(t.Rewards, definition{Name: names[i], Value: function})
	}
}

// addHalting lets vanishing markings go on, since a reward has no value in them.
func (t *translator) addHalting(reward string) {
	if reward == "" {
		return
	}
	i := slices.IndexFunc(t.net.Rewards, func(r srn.Reward) bool { return r.Name == reward })
	if i < 0 {
		t.failf("the net has no reward named %q to end a first passage", reward)
		return
	}
	reasons := []*srn.Expr{srn.Apply(srn.OpNot, t.net.Rewards[i].Value)}
	for _, tr := range t.net.Transitions {
		if tr.Immediate {
			reasons = append(reasons, concession(tr))
		}
	}
	t.Halting = t.addFunction("int", "goes_on", t.condition(srn.Apply(srn.OpOr, reasons...)).text,
		"Tangible markings absorb where "+reward+" holds; every measure is that of the chain so stopped")
}

func (t *translator) addSolutions(opts Options) {
	for _, time := range opts.Times {
		if time < 0 || !isFinite(time) {
			t.failf("the time %g is negative or not finite", time)
		}
		t.Solutions = append(t.Solutions, double(time))
	}
	if opts.Steady || len(opts.Times) == 0 {
		t.Solutions = append(t.Solutions, "INFINITY")
	}
}

// addSettings starts from defaults that make SPNP accept every net that package srn does.
func (t *translator) addSettings(opts Options) {
	t.Settings = Settings{"IOP_OK_ABSMARK": yes, "IOP_OK_VANLOOP": yes, "IOP_OK_TRANS_M0": yes, "IOP_OK_VAN_M0": yes}
	if opts.FirstPassage != "" {
		// The one method known to give the limit of an absorbing chain.
		t.Settings["IOP_SSMETHOD"] = "VAL_POWER"
	}
	for _, name := range sortedNames(opts.SPNP) {
		if err := t.Settings.set(name, opts.SPNP[name]); err != nil {
			t.errs = append(t.errs, err)
		}
	}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
