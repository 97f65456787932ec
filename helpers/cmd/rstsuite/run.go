package main

import (
	"flag"
	"fmt"

	"github.com/onsi/ginkgo/v2"
	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
	_ "github.com/rstsuite/rstsuite/suites"
)

func runCommand() *cobra.Command {
	var options ginkgorun.Options
	config, reporter := ginkgo.GinkgoConfiguration()
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run the test cases on a case directory and write the reports",
		Long: `Run the test cases on a case directory, and write junit.xml, report.json,
report.html, test.log and, when something failed, anomalies.md.

Secrets come from the environment: RST_KEY_PASSPHRASE for the decryption key,
RST_EPP_PASSWORD and RST_EPP_PASSWORD_2 for the two registrars.

The exit status is 0 when nothing failed, 1 when something did, and 2 when the
case could not be used.`,
		Example: `  rstsuite run --case=my-case
  rstsuite run --case=my-case --plan=v1,v2 --label-filter='escrow'`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("run takes no arguments; did you mean --case=%s?", args[0])
			}
			return nil
		},
		RunE: func(*cobra.Command, []string) error {
			return exitStatus(ginkgorun.Run(options, config, reporter))
		},
	}
	own := flag.NewFlagSet("run", flag.ContinueOnError)
	options.Bind(own)
	flags := cmd.Flags()
	flags.AddGoFlagSet(own)
	flags.StringVar(&config.LabelFilter, "label-filter", "", "run the specs whose labels match a Ginkgo `query`, such as 'idn && !online'")
	flags.StringArrayVar(&config.FocusStrings, "focus", nil, "run the specs whose text matches a `regexp`")
	flags.StringArrayVar(&config.SkipStrings, "skip", nil, "leave out the specs whose text matches a `regexp`")
	flags.BoolVarP(&reporter.Verbose, "verbose", "v", false, "show each spec as Ginkgo runs it")
	flags.BoolVar(&reporter.NoColor, "no-color", reporter.NoColor, "print no colours")
	return cmd
}
