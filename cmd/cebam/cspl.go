package main

import (
	"io"
	"maps"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/cspl"
	"github.com/cebam/cebam/internal/pipeline"
	"github.com/cebam/cebam/sm2srn"
)

func newCSPLCommand(s *session) *cobra.Command {
	var (
		model              modelFlags
		opts               cspl.Options
		output, properties string
		settings           []string
		firstFailure       bool
		reduced            reduceFlag
	)
	cmd := &cobra.Command{
		Use:   "cspl FILE...",
		Short: "Write a design or a net as CSPL, the input language of SPNP",
		Example: "  cebam cspl vts.uml --at 1h,8h -o vts.c\n" +
			"  cebam cspl vts.uml --at 24h --first-failure --spnp IOP_TSMETHOD=VAL_TSUNIF -o vts.c",
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, files []string) (err error) {
			if err := refuseToOverwrite([]string{properties}, output); err != nil {
				return err
			}
			if opts.SPNP, err = readSettings(s, properties, settings); err != nil {
				return err
			}
			net, found := reduced.reader(cmd.Context(), pipeline.ReadTimedNet)(files, model.Options)
			if err := s.note(found); err != nil {
				return err
			}
			if firstFailure {
				opts.FirstPassage = sm2srn.DownReward
			}
			return s.write(output, func(w io.Writer) error { return cspl.Write(w, net, opts) })
		},
	}
	registerOutput(cmd, &output)
	(*times)(&opts.Times).register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&opts.Steady, "steady", false, "solve for the long run too (implied without --at)")
	flags.BoolVar(&firstFailure, "first-failure", false, "stop at the first down marking, for unreliability and MTTF instead of unavailability")
	flags.StringArrayVar(&settings, "spnp", nil, "set an option of SPNP, as `NAME=VALUE` (repeatable)")
	flags.StringVar(&properties, "properties", "", "read options of SPNP from a properties `FILE`; --spnp overrides them")
	reduced.register(cmd)
	model.register(cmd)
	registerJSON(cmd, s)
	return cmd
}

func readSettings(s *session, file string, assignments []string) (cspl.Settings, error) {
	settings := cspl.Settings{}
	if file != "" {
		content, found := pipeline.ReadFile(file)
		if err := s.note(found); err != nil {
			return nil, err
		}
		read, found := cspl.ReadSettings(file, content)
		if err := s.note(found); err != nil {
			return nil, err
		}
		maps.Copy(settings, read)
	}
	given, err := cspl.ParseSettings(assignments)
	maps.Copy(settings, given)
	return settings, err
}
