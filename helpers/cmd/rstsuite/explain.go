package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/catalogue"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

func init() { commands = append(commands, explainCommand) }

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain CODE",
		Short:   "Say what a finding code means, where the rule comes from, and how to mend it",
		Example: "  rstsuite explain IDN_CONTEXTO_UNRESTRICTED",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf(`explain takes one finding code, but got %d; "rstsuite list --codes" lists them`, len(args))
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			name := strings.ToUpper(strings.ReplaceAll(strings.Trim(args[0], "[] "), "-", "_"))
			entry, declared := finding.Lookup(name)
			isID := func(tc *engine.TestCase) bool { return strings.EqualFold(tc.ID, args[0]) }
			if !declared && slices.ContainsFunc(engine.Registered, isID) {
				return fmt.Errorf(`%s is a test case, and no finding code; each finding ends with its code in brackets, and "rstsuite list --codes" lists them`, args[0])
			} else if !declared {
				return fmt.Errorf("there is no finding code %q; the nearest are %s", args[0], strings.Join(catalogue.Nearest(name), ", "))
			}
			_, err := fmt.Fprint(cmd.OutOrStdout(), catalogue.Explain(entry))
			return err
		},
	}
}
