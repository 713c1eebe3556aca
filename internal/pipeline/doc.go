// Package pipeline joins the stages: it takes files to a woven model and a checked net, and gathers what each stage
// has to say on the way.
package pipeline
