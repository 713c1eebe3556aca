package systemgen

import (
	"fmt"
	"strings"
)

// Pipeline writes, in the YAML notation, a chain of stages that each run on a failing node of their own. Its whole
// chain grows manifold with each stage, while the one that ends at the first failure stays small.
func Pipeline(stages int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "# A generated chain of %d stages, each of which can fail, on a node that can fail.\n", stages)
	b.WriteString("cebam: 1\nname: Pipeline\nparameters: {requests: 2}\n\ninterfaces:\n")
	for i := 2; i <= stages; i++ {
		fmt.Fprintf(&b, "  IStage%d: [push]\n", i)
	}
	b.WriteString("\ncomponents:\n")
	for i := 1; i <= stages; i++ {
		writeStage(&b, i, i == stages)
	}
	b.WriteString("\nnodes:\n")
	for i := 1; i <= stages; i++ {
		fmt.Fprintf(&b, "  Host%d: {hosts: Stage%[1]d, mttf: %d h, mttr: %d min}\n", i, 400+50*i, 10+i)
	}
	b.WriteString("\npaths:\n")
	for i := 2; i <= stages; i++ {
		fmt.Fprintf(&b, "  - {between: [Host%d, Host%d], delay: 50 ms}\n", i-1, i)
	}
	return b.String()
}

func writeStage(b *strings.Builder, i int, last bool) {
	fmt.Fprintf(b, "  Stage%d:\n", i)
	start, next, affects := "{on: tick, workload: {population: $requests, think: 1 min}, to: Check}", "Idle", ""
	if i > 1 {
		start, affects = fmt.Sprintf("{on: IStage%d.push, to: Check}", i), fmt.Sprintf(", affects: IStage%d.push", i)
		fmt.Fprintf(b, "    provides: IStage%d\n", i)
	}
	if !last {
		start, next = fmt.Sprintf("[%s, {notice: IStage%d.push, to: Alarmed}]", start, i+1), "Send"
		fmt.Fprintf(b, "    requires: IStage%d\n", i+1)
	}
	fmt.Fprintf(b, "    states:\n      Idle: {transitions: %s}\n      Check: {do: {run: check, demand: 1 s}, next: Work}\n", start)
	fmt.Fprintf(b, "      Work: {do: {run: work, demand: %d s, fault: {mttf: %d h, to: Error}}, next: %s}\n", 1+i%3, 6+i, next)
	if !last {
		fmt.Fprintf(b, "      Send: {do: IStage%d.push, next: Idle}\n", i+1)
	}
	fmt.Fprintf(b, "    errors:\n      Error: {propagation: {to: Down, after: 4 s%s}}\n", affects)
	if !last {
		b.WriteString("      Alarmed: {recovery: {to: Idle, after: 5 s}}\n")
	}
	b.WriteString("    failures: {Down: {recovery: {to: Idle, after: 20 min}}}\n")
}
