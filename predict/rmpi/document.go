package rmpi

import (
	"github.com/cebam/cebam/diag"
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

type (
	text    = yamltext.Text
	numbers = yamltext.Map[text]
)

type document struct {
	input.Header
	Failures   failuresEntry                       `yaml:"failures,required" doc:"The failure types."`
	Activities yamltext.Map[yamltext.Map[numbers]] `yaml:"activities" doc:"For each activity and state of its input, the probability of each failing outcome. The rest is correct."`
	Components yamltext.Map[componentEntry]        `yaml:"components,required" doc:"The components, primitive or composite."`
	System     yamltext.Map[instanceEntry]         `yaml:"system,required" doc:"The instances that make up the system."`
	Usage      yamltext.Map[usageEntry]            `yaml:"usage,required" doc:"The parts of the usage profile."`
	Pos        diag.Position
}

type failuresEntry struct {
	Propagating []text `yaml:"propagating" doc:"Errors that go unnoticed and travel with the data."`
	Stopping    []text `yaml:"stopping" doc:"Failures that are signalled, and end the request unless they are handled."`
}

type componentEntry struct {
	Requires  []text                      `yaml:"requires" doc:"The services that the component needs."`
	Provides  yamltext.Map[[]stepEntry]   `yaml:"provides" doc:"The steps of each service that the component implements."`
	Instances yamltext.Map[instanceEntry] `yaml:"instances" doc:"The components nested in this one."`
	Exports   yamltext.Map[text]          `yaml:"exports" doc:"The nested instance that provides each further service."`
}

type instanceEntry struct {
	Component text               `yaml:"component,required,short" doc:"The component that this is an instance of."`
	Connect   yamltext.Map[text] `yaml:"connect" doc:"For each required service, the instance that provides it, or outside."`
}

type stepEntry struct {
	Activity     text                       `yaml:"activity,short" doc:"An internal activity."`
	Call         text                       `yaml:"call" doc:"A call of a required service."`
	Branch       *yamltext.Map[[]stepEntry] `yaml:"branch" doc:"The steps for each condition, and for else."`
	Parallel     *[][]stepEntry             `yaml:"parallel" doc:"Parts that all get the same input."`
	Loop         *loopEntry                 `yaml:"loop" doc:"A loop in which each round gets the output of the last."`
	ParallelLoop *loopEntry                 `yaml:"parallelLoop" doc:"A loop in which each round gets the same input."`
	Retry        *retryEntry                `yaml:"retry" doc:"Steps that are tried again on the original input."`
	Try          *[]tryEntry                `yaml:"try" doc:"A part, and later ones that take over on the failures they handle."`
	Vote         *voteEntry                 `yaml:"vote" doc:"Versions whose results go to a majority voter."`
	Pos          diag.Position
}

type loopEntry struct {
	Over text        `yaml:"over,required" doc:"The name under which the usage profile gives the count."`
	Do   []stepEntry `yaml:"do,required" doc:"The steps of one round."`
}

type retryEntry struct {
	Count text        `yaml:"count,required" doc:"The most attempts after the first."`
	On    []text      `yaml:"on,required" doc:"The stopping failures that lead to another attempt."`
	Do    []stepEntry `yaml:"do,required" doc:"The steps of one attempt."`
}

type tryEntry struct {
	On  *[]text     `yaml:"on" doc:"The stopping failures of earlier parts that this one handles."`
	Do  []stepEntry `yaml:"do,required,short" doc:"The steps of the part."`
	Pos diag.Position
}

type voteEntry struct {
	Versions      []versionEntry `yaml:"versions,required" doc:"Three or more versions."`
	MaxIncomplete text           `yaml:"maxIncomplete,required" doc:"How many versions may signal a failure or be late."`
	Majority      text           `yaml:"majority,required" doc:"How many results must agree."`
	Agreement     numbers        `yaml:"agreement,required" doc:"For each number of wrong results from the majority up, the probability that a majority of them agree."`
	Output        text           `yaml:"output,required" doc:"The errors in the output when wrong results win."`
	Signal        text           `yaml:"signal,required" doc:"The stopping failure when there is no majority."`
	Pos           diag.Position
}

type versionEntry struct {
	Do   []stepEntry `yaml:"do,required,short" doc:"The steps of the version."`
	Late numbers     `yaml:"late" doc:"For each erroneous output, the share that comes too late for the vote. Without this key none does."`
	Pos  diag.Position
}

type usageEntry struct {
	Weight   text                     `yaml:"weight" doc:"The share of all requests. A single part needs none."`
	Call     text                     `yaml:"call,required" doc:"The user interface, as instance.service."`
	Branches numbers                  `yaml:"branches" doc:"The probability of each condition."`
	Loops    yamltext.Map[countEntry] `yaml:"loops" doc:"The count of each loop."`
}

type countEntry struct {
	Count        text    `yaml:"count,short" doc:"A whole number of rounds."`
	Distribution numbers `yaml:"distribution" doc:"The probability of each number of rounds."`
}

// Schema returns the JSON Schema of the files that [Read] reads.
func Schema() []byte { return yamltext.Schema[document]() }
