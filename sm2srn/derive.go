package sm2srn

import (
	"slices"

	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/legend"
	"github.com/cebam/cebam/internal/system"
	"github.com/cebam/cebam/srn"
	"github.com/cebam/cebam/uml"
)

// Options says how to read a model. The zero value works for a model that has one system and no open parameter.
type Options struct {
	// Set gives values to the model's $parameters, as VSL text such as "2" or "90 s".
	Set map[string]string
	// System names the assembly, component or state machine to derive, where the model holds several.
	System string
	// Capacity is how many messages each pool and path holds. Zero chooses one that suits the workload.
	Capacity int
	// Down narrows what counts as down to these failure modes (Instance::State or State), instances and nodes.
	Down []string
}

// DownReward names the reward of a derived net that is 1 while the system is down.
const DownReward = "down"

// Derivation is a net with what is needed to read its measures. Later stages need one that [Derive] made.
type Derivation struct {
	// Net is nil if the model has errors.
	Net *srn.Net
	// Down is 1 in the markings in which the system is down.
	Down *srn.Expr
	// FailureModes are 1 while an instance is in a failure mode, and are named Instance::State.
	FailureModes []srn.Reward
	// Causes are the failure modes and nodes that count as down. Each is 1 while it holds.
	Causes []srn.Reward
	// Queues are the pools and paths that drop what does not fit.
	Queues []Queue

	legendHolder //nolint:unused // Read through legend.Of.
}

// legendHolder keeps what cebam's own later stages need out of the exported API.
type legendHolder = legend.Holder //nolint:unused // Embedded in Derivation.

// Queue is a pool or a path with a capacity.
type Queue struct {
	Name     string
	Capacity int
	// Full is 1 in the markings in which the next message is dropped.
	Full *srn.Expr
	// Open is set for a pool that an open workload feeds. Its arrivals are Poisson, so the probability of Full is
	// also the share of them that is turned away.
	Open bool
}

// Derive builds the net of a woven model. It reports what has no meaning, but not whether behaviours, ports and
// connectors fit together: a message that nothing takes stays in a dangling place, which package verify finds.
func Derive(model *uml.Model, opts Options) (*Derivation, diag.List) {
	sys, found := system.Resolve(model, system.Options{Set: opts.Set, Root: opts.System})
	d := &Derivation{}
	legend.Attach(d, &legend.Legend{System: sys})
	if slices.ContainsFunc(found, distortsMarkings) || slices.ContainsFunc(sys.Instances, func(i *system.Instance) bool { return i.Broken }) {
		return d, found
	}
	b := newBuilder(d, opts.Capacity)
	b.addPlaces()
	b.addTransitions()
	found = append(found, b.addRewards(opts.Down)...)
	legend.Of(d).Net = b.finish()
	if !found.HasErrors() {
		d.Net = legend.Of(d).Net
	}
	return d, found
}

// distortsMarkings is false for the errors that leave normal behaviour as it is meant to be, if not its timing.
func distortsMarkings(d diag.Diagnostic) bool {
	harmless := []string{"guideline.missing-demand", "guideline.missing-rate", "guideline.unhandled-fault", "guideline.probability"}
	return d.Severity == diag.Error && !slices.Contains(harmless, d.Code)
}

// addPlaces comes first because guards and rates look into other subnets.
func (b *builder) addPlaces() {
	for _, node := range b.system.Nodes {
		b.addNodePlaces(node)
	}
	for _, instance := range b.system.Instances {
		c := &component{builder: b, Instance: instance, states: map[*system.State]*statePlaces{}, pools: map[poolKey]int{}}
		b.components[instance] = c
		c.addStatePlaces()
		c.addReplicaPlaces()
		c.addPools()
		c.addPortPlaces()
	}
	for _, link := range b.system.Links {
		b.addLinkPlaces(link)
	}
}

func (b *builder) addTransitions() {
	for _, w := range b.system.Workloads {
		b.addWorkload(w)
	}
	for _, instance := range b.system.Instances {
		c := b.components[instance]
		c.addStart()
		for _, s := range instance.Machine.States {
			c.addActivities(s)
			for _, t := range s.Out {
				c.addTransition(t)
			}
		}
		c.addNoticeExits()
		c.addEntrances()
		c.addPortRestarts()
		c.addHostFailure()
		c.addFailover()
	}
	for _, link := range b.system.Links {
		b.addLink(link)
	}
	for _, node := range b.system.Nodes {
		b.addNode(node)
	}
}
