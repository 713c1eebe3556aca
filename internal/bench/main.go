//go:build unix

package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"syscall"
	"time"
)

type usage struct {
	seconds   float64
	megabytes int64
}

// measure returns the fastest of some runs, with the output of the last.
func measure(runs int, program string, args []string) (usage, []byte) {
	best, output := usage{seconds: math.Inf(1)}, []byte(nil)
	for range runs {
		cmd, start := exec.Command(program, args...), time.Now()
		var err error
		if output, err = cmd.CombinedOutput(); err != nil {
			log.Fatalf("%s: %v\n%s", cmd, err, output)
		}
		peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
		if runtime.GOOS != "darwin" {
			peak *= 1024
		}
		if seconds := time.Since(start).Seconds(); seconds < best.seconds {
			best = usage{seconds, int64(peak / 1e6)}
		}
	}
	return best, output
}

var (
	ourValue   = regexp.MustCompile(`(?s)"(?:x|reached|unavailability)": \[?\s*([-+.\de]+)`)
	prismValue = regexp.MustCompile(`Result: (\S+)`)
)

func find(pattern *regexp.Regexp, output []byte) string {
	if match := pattern.FindSubmatch(output); match != nil {
		return string(match[1])
	}
	return "-"
}

func main() {
	binary := flag.String("cebam", "bin/cebam", "the binary to time")
	only := flag.String("run", "", "time only the cases whose names match this regular expression")
	runs := flag.Int("runs", 1, "take the fastest of this many runs")
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	prism, models := findPRISM()
	fmt.Println("| case | cebam | peak | value | PRISM | peak | value | ratio |\n|---|---|---|---|---|---|---|---|")
	product, compared := 1.0, 0
	for _, c := range cases {
		if !chosen.MatchString(c.name) {
			continue
		}
		ours, output := measure(*runs, *binary, append(c.args, "--json"))
		fmt.Printf("| %s | %.2f s | %d MB | %s |", c.name, ours.seconds, ours.megabytes, find(ourValue, output))
		if prism == "" || c.prismModel == "" {
			fmt.Println(" | | | |")
			continue
		}
		theirs, output := measure(*runs, prism, append([]string{filepath.Join(models, c.prismModel)}, c.prismArgs...))
		product, compared = product*theirs.seconds/ours.seconds, compared+1
		fmt.Printf(" %.1f s | %d MB | %s | %.1fx |\n", theirs.seconds, theirs.megabytes, find(prismValue, output), theirs.seconds/ours.seconds)
	}
	if compared > 0 {
		fmt.Printf("\nGeometric mean of %d ratios: %.1fx\n", compared, math.Pow(product, 1/float64(compared)))
	}
}

// findPRISM returns the program and the folder of its CTMC benchmarks, or nothing.
func findPRISM() (program, models string) {
	program, err := exec.LookPath(cmp.Or(os.Getenv("PRISM"), "prism"))
	if err != nil {
		fmt.Println("PRISM is not installed (set PRISM to its launcher), so cebam is timed alone.")
		return "", ""
	}
	models = filepath.Join(os.Getenv("PRISM_BENCHMARKS"), "models", "ctmcs")
	if _, err := os.Stat(models); err != nil {
		fmt.Println("PRISM_BENCHMARKS does not name a copy of prism-benchmarks, so cebam is timed alone.")
		return "", ""
	}
	return program, models
}
