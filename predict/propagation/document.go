package propagation

import (
	"github.com/cebam/cebam/internal/yamltext"
	"github.com/cebam/cebam/predict/internal/input"
)

const methodName = "propagation"

type transfersText = yamltext.Map[yamltext.Text]

type document struct {
	input.Header
	Start      transfersText               `yaml:"start,required" doc:"The probability that a run begins at each component."`
	Components yamltext.Map[componentText] `yaml:"components,required" doc:"The components, by name."`
	WhatIf     yamltext.Map[whatIfText]    `yaml:"whatIf" doc:"Named changes, each of which is compared with the model as it stands."`
}

type componentText struct {
	Failure     yamltext.Text `yaml:"failure,required" doc:"The probability that a visit gives a wrong output, whatever the input."`
	Propagation yamltext.Text `yaml:"propagation" doc:"The probability that a wrong input gets through; 1 if left out."`
	Next        transfersText `yaml:"next,required" doc:"The probability that control goes to each component, or to end."`
}

type whatIfText struct {
	All        changeText               `yaml:"all" doc:"The change to every component."`
	Components yamltext.Map[changeText] `yaml:"components" doc:"Changes to single components, which take precedence."`
}

type changeText struct {
	Failure     yamltext.Text `yaml:"failure" doc:"The new failure probability."`
	Propagation yamltext.Text `yaml:"propagation" doc:"The new propagation probability."`
}

// Schema returns the JSON Schema of the files that [Read] reads.
func Schema() []byte { return yamltext.Schema[document]() }
