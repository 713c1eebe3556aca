package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/measure"
	"github.com/cebam/cebam/internal/shard"
	"github.com/cebam/cebam/internal/study"
)

// The flags that do not bear on a result.
var (
	answerFlags  = []string{"json", "csv", "report", "output"}
	clusterFlags = []string{"shard", "sbatch", "shards", "sbatch-option"}
)

// errHandedOver stops a command at the point where its result would be needed.
var errHandedOver = errors.New("the rest is left to merge")

// partFlag is the flag --shard.
type partFlag struct{ shard.Part }

func (p *partFlag) Type() string { return "I/N" }

func (p *partFlag) String() string { return "" }

func (p *partFlag) Set(text string) (err error) {
	p.Part, err = shard.ParsePart(text)
	return err
}

// division lets a command run as one shard, as the merge of all, or only far enough to be checked for Slurm.
type division struct {
	*session
	part    partFlag
	folder  string
	count   count
	options []string
	output  *string
	model   *modelFlags
	// reached is set once the command has come to its long computation, and result is this shard's share of that.
	reached bool
	result  json.RawMessage
}

// registerShards wraps the command, whose long computation must go through [divide] if the division is active.
func registerShards(cmd *cobra.Command, s *session, model *modelFlags, output *string) *division {
	d := &division{session: s, model: model, output: output}
	flags := cmd.Flags()
	flags.Var(&d.part, "shard", "compute only this part of the run, into the file or folder of -o, for cebam merge")
	flags.StringVar(&d.folder, "sbatch", "", "run nothing, and write to `FOLDER` the scripts of a Slurm job array with its merge")
	flags.Var(&d.count, "shards", "with --sbatch, the size of the array")
	flags.StringArrayVar(&d.options, "sbatch-option", nil, "with --sbatch, an `OPTION` for sbatch, such as --time=2:00:00 (repeatable)")
	whole := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		if err := d.checkFlags(cmd); err != nil {
			return err
		}
		if !d.active() {
			return whole(cmd, files)
		}
		return d.run(cmd, files, func() error { return whole(cmd, files) })
	}
	return d
}

func (d *division) active() bool { return d.part.Count > 0 || d.folder != "" || d.merging != nil }

func (d *division) checkFlags(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	switch {
	case given("shard") && given("sbatch"):
		return errors.New("--shard and --sbatch exclude each other")
	case (d.folder != "") != given("shards"), d.folder == "" && (given("sbatch") || given("sbatch-option")):
		return errors.New("to write the scripts for Slurm, give both --sbatch FOLDER and --shards N")
	case d.count > shard.MaxCount:
		return fmt.Errorf("a run has at most %d shards", shard.MaxCount)
	case slices.ContainsFunc(d.options, func(option string) bool { return !strings.HasPrefix(option, "-") }):
		return errors.New("write each --sbatch-option as one word with its dashes, as in --sbatch-option=--time=2:00:00")
	case given("shard") && (*d.output == "" || *d.output == "-"):
		return errors.New("--shard needs a file or folder to write to; name it with -o")
	case given("shard") && (given("json") || given("csv") || given("report")):
		return errors.New("a shard prints no result; give --json, --csv and --report to cebam merge")
	}
	return nil
}

func (d *division) run(cmd *cobra.Command, files []string, command func() error) error {
	inputs, err := shard.DigestInputs(files, d.model.Tactics)
	if err != nil {
		return err
	}
	_, args := splitFlags(cmd, d.args, slices.Concat(answerFlags, clusterFlags))
	run := shard.Run{Version: exactVersion(), Args: args, Inputs: inputs}
	switch {
	case d.merging != nil:
		if err := d.note(d.merging.Check(run)); err != nil {
			return err
		}
		return command()
	case d.folder != "":
		if err := d.reach(command); err != nil {
			return err
		}
		return d.writeJob(cmd, args)
	}
	return d.runShard(run, command)
}

// reach runs the command up to and including its share of the long computation.
func (d *division) reach(command func() error) error {
	switch err := command(); {
	case d.reached:
		return nil
	case err == nil:
		return errors.New("this run has nothing to divide; run it without --shard and --sbatch")
	default:
		return err
	}
}

func (d *division) runShard(run shard.Run, command func() error) error {
	path, err := shard.Locate(*d.output, d.part.Part)
	if err != nil {
		return err
	}
	file := shard.File{Path: path, Header: shard.Header{Run: run, Part: d.part.Part}}
	if finished, err := file.Finished(); err != nil {
		return err
	} else if finished {
		fmt.Fprintf(d.stderr, "shard %s is finished already: %s\n", file.Part, path)
		return nil
	}
	if err := d.reach(command); err != nil {
		return err
	}
	file.Result = d.result
	return file.Write()
}

func (d *division) writeJob(cmd *cobra.Command, args []string) error {
	program, errProgram := os.Executable()
	workDir, errWorkDir := os.Getwd()
	folder, errFolder := filepath.Abs(d.folder)
	if err := errors.Join(errProgram, errWorkDir, errFolder); err != nil {
		return err
	}
	job := shard.Job{Program: program, WorkDir: workDir, Folder: folder, Count: int(d.count), Args: args, Options: d.options, Result: "result.txt"}
	job.MergeArgs, _ = splitFlags(cmd, d.args, answerFlags)
	if d.json {
		job.Result = "result.json"
	} else if cmd.Flags().Changed("csv") {
		job.Result = "result.csv"
	}
	if err := job.Write(); err != nil {
		return err
	}
	d.showDiagnostics()
	fmt.Fprintln(d.stderr, "submit the jobs with: sh", shard.Quote(filepath.Join(d.folder, "submit.sh")))
	return nil
}

// divide gives a merge the results of all shards. Otherwise it computes the share that is due, and ends the command.
func divide[T any](d *division, compute func(shard.Part) (T, error)) ([]T, error) {
	if d.merging != nil {
		return shard.Results[T](d.merging)
	}
	if d.part.Count > 0 {
		result, err := compute(d.part.Part)
		if err != nil {
			return nil, err
		}
		if d.result, err = json.Marshal(result); err != nil {
			return nil, err
		}
	}
	d.reached = true
	return nil, errHandedOver
}

// sweep stands for [study.Sweep.Run].
func (d *division) sweep(ctx context.Context, sweep *study.Sweep, subject study.Subject, limits measure.Limits) error {
	if !d.active() {
		return sweep.Run(ctx, subject, limits)
	}
	shards, err := divide(d, func(part shard.Part) (shard.Points, error) { return shard.RunSweep(ctx, *sweep, part, subject, limits) })
	if err != nil {
		return err
	}
	return shard.MergeSweep(sweep, shards)
}
