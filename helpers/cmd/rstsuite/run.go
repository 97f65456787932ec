package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
	_ "github.com/rstsuite/rstsuite/suites"
)

func runCommand() *cobra.Command {
	var options ginkgorun.Options
	abandon := func(err error) error { return exitStatus(ginkgorun.Abandon(options, os.Args[1:], err)) }
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Run the test cases on a case directory and write the reports",
		Long: `Run the test cases on a case directory, and write junit.xml, report.json,
report.html, test.log, code-quality.json, results.sarif and, when something
failed, anomalies.md. Of many cases, each gets a subfolder of --out.

Secrets come from the environment: RST_KEY_PASSPHRASE for the decryption key,
RST_EPP_PASSWORD and RST_EPP_PASSWORD_2 for the two registrars.

The exit status is 0 when nothing failed, 1 when something did, and 2 when the
case could not be used.`,
		Example: `  rstsuite run --case=my-case
  rstsuite run --case=my-case --plan=v1,v2 --label-filter='escrow'
  rstsuite run --case=tlds        # every subfolder that has a case.yaml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return abandon(ginkgorun.Stray(args[0]))
			}
			return nil
		},
		RunE: func(*cobra.Command, []string) error {
			return exitStatus(ginkgorun.Main(options))
		},
	}
	own := flag.NewFlagSet("run", flag.ContinueOnError)
	options.Bind(own)
	options.BindGinkgo(own)
	cmd.Flags().AddGoFlagSet(own)
	cmd.Flags().BoolVarP(&options.Verbose, "verbose", "v", false, "show every result and finding")
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return abandon(fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath()))
	})
	return cmd
}
