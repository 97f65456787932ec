package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

func init() { commands = append(commands, listCommand) }

func listCommand() *cobra.Command {
	var codes bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the test cases, or the finding codes",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			if codes {
				for _, entry := range finding.Catalogue() {
					fmt.Fprintf(table, "%s\t%s\n", entry.Name, entry.Meaning)
				}
				return table.Flush()
			}
			for _, tc := range engine.Sorted(engine.Registered) {
				fmt.Fprintf(table, "%s\t%s\t%s\n", tc.ID, tc.Plan, tc.Title)
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&codes, "codes", false, "list the finding codes, each with its meaning")
	return cmd
}
