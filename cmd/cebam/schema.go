package main

import (
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/cebam/cebam/internal/prediction"
	"github.com/cebam/cebam/internal/report"
	"github.com/cebam/cebam/uml/yaml"
)

// modelSchema is named after the first key of the files that it describes.
const modelSchema = "cebam"

func newSchemaCommand(s *session) *cobra.Command {
	var (
		output string
		list   report.Table
	)
	schemas := prediction.Schemas()
	list.Add(modelSchema, "a design in YAML, or an annotation file")
	for _, name := range slices.Sorted(maps.Keys(schemas)) {
		list.Add(name, "a file for predict with \"method: "+name+"\"")
	}
	schemas[modelSchema] = yaml.Schema
	cmd := &cobra.Command{
		Use:   "schema [NAME]",
		Short: "Write the JSON Schema of a YAML notation, or list the schemas",
		Long: `Write the JSON Schema with which an editor completes and checks a YAML file, or list the schemas.

Many editors find it from a first line such as "# yaml-language-server: $schema=cebam.schema.json".`,
		Example:   "  cebam schema cebam -o cebam.schema.json\n  cebam schema rmpi",
		Args:      takesOneName,
		ValidArgs: choices(list),
		RunE: func(_ *cobra.Command, names []string) error {
			if len(names) == 0 {
				return s.write(output, report.Document{Title: "cebam schema NAME writes the schema of:", Tables: []report.Table{list}}.WriteText)
			}
			return s.writeBytes(output, schemas[names[0]]())
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", outputUsage)
	return cmd
}

// choices gives a shell the names and descriptions in a list.
func choices(list report.Table) (all []cobra.Completion) {
	for _, row := range list.Rows {
		all = append(all, cobra.CompletionWithDesc(row[0], row[1]))
	}
	return all
}
