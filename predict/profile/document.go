package profile

import (
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

const methodName = "component"

type byState = yamltext.Map[yamltext.Text]

type document struct {
	input.Header
	States  yamltext.Map[stateText]  `yaml:"states,required" doc:"The states, by name. The first is the initial one."`
	Defects yamltext.Map[defectText] `yaml:"defects" doc:"The classes of defects, each of which has one failure state."`
	Log     *logText                 `yaml:"log" doc:"Failure-free traces to learn the profile from."`
}

type stateText struct {
	Next   byState         `yaml:"next" doc:"The probability of each next state if nothing fails. With a log it is the prior."`
	To     []yamltext.Text `yaml:"to" doc:"In place of next: the one next state, or several among which the log decides."`
	Event  yamltext.Text   `yaml:"event" doc:"What the log shows when the state is entered; its name if left out."`
	Silent bool            `yaml:"silent" doc:"The log shows nothing when the state is entered."`
}

type defectText struct {
	Failure  byState `yaml:"failure,required" doc:"The probability that a visit to each state ends in this failure."`
	Recovery byState `yaml:"recovery,required" doc:"The probability, in each step, of recovering to each state."`
}

type logText struct {
	File   yamltext.Text `yaml:"file,required,short" doc:"The log, relative to this file."`
	Weight yamltext.Text `yaml:"weight" doc:"How many visits to a state its next is worth; 0 if left out."`
	Seed   yamltext.Text `yaml:"seed" doc:"The seed of the random restarts."`
}

// Schema returns the JSON Schema of the files that [Read] reads.
func Schema() []byte { return yamltext.Schema[document]() }
