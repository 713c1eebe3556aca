//go:build unix

package main

// benchCase is a command of cebam and, if prismModel is set, the same question for PRISM in its fastest known setting.
type benchCase struct {
	name       string
	args       []string
	prismModel string
	prismArgs  []string
}

const (
	productivity = "x=400*rate(tP1)+600*rate(tP2)+100*rate(tP3)+1100*rate(tP12)"
	belowMinimum = "!(#LeftUp>=192 && #LeftSwitchUp==1 || #RightUp>=192 && #RightSwitchUp==1 || " +
		"#LeftUp+#RightUp>=192 && #LeftSwitchUp+#RightSwitchUp+#LineUp==3)"
)

func solve(net string, args ...string) []string {
	return append([]string{"solve", "testdata/models/" + net + ".PNPRO"}, args...)
}

func analyze(name string, args ...string) benchCase {
	return benchCase{name: name, args: append([]string{"analyze", "testdata/models/" + name + ".uml", "--at", "1h..24h/1h"}, args...)}
}

var cases = []benchCase{
	{"kanban-5", solve("kanban", "--set", "N=5", "--steady", "--measure", "x=rate(entry)"),
		"kanban/kanban.sm", []string{"-const", "t=5", "-pf", `R{"throughput"}=? [ S ]`, "-hybrid", "-bgs"}},
	{"kanban-5-transient", solve("kanban", "--set", "N=5", "--at", "10", "--measure", "x=#M1+#B1+#O1"),
		"kanban/kanban.sm", []string{"-const", "t=5", "-pf", `R{"tokens_cell1"}=? [ I=10 ]`, "-hybrid"}},
	{"fms-7", solve("fms", "--set", "N=7", "--steady", "--measure", productivity),
		"fms/fms.sm", []string{"-const", "n=7", "-pf", `R{"productivity"}=? [ S ]`, "-hybrid", "-bgs"}},
	{"cluster-256", solve("cluster", "--set", "N=256", "--at", "10", "--until", belowMinimum),
		"cluster/cluster.sm", []string{"-const", "N=256", "-pf", `P=? [ F<=10 !"minimum" ]`, "-sparse"}},
	{name: "cluster-256-whole", args: solve("cluster", "--set", "N=256", "--at", "10", "--until", belowMinimum, "--whole")},
	{name: "kanban-6", args: solve("kanban", "--set", "N=6", "--steady", "--measure", "x=rate(entry)")},
	analyze("pipeline-4", "--set", "requests=2"),
	analyze("pipeline-5", "--set", "requests=2"),
	analyze("worker"), analyze("vts"), analyze("shop"), analyze("robot"), analyze("fork"), analyze("brake"), analyze("batch"),
	analyze("vts-deployed", "testdata/models/vts-deployed-aspects.uml"),
	analyze("fms", "--set", "requests=2", "--set", "think=22.72"),
	analyze("fms-deployed", "--set", "requests=1", "--set", "think=11.62"),
}
