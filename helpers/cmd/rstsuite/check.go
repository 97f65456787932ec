package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/loose"
)

func init() { commands = append(commands, checkCommand) }

// A check is one use of the command check.
type check struct {
	options                             loose.Options
	output                              report.Output
	keepGoing, strict, verbose, noColor bool
}

func checkCommand() *cobra.Command {
	var c check
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Check IDN tables and plain deposits, with no case directory",
		Long: `Check IDN tables (RFC 7940, 4290 or 3743) and plain escrow deposits (XML or
gzipped XML, with any CSV files beside them). It runs every offline test case
that needs no Self-Certification, key or file name, and writes no file without
--out. A table's tag and a deposit's TLD are read from the file.

The exit status is 0 when nothing failed, 1 when something did, and 2 when a
file could not be used.`,
		Example: `  rstsuite check idn/de.xml idn/ca.xml
  rstsuite check --tag=ca --enforces=idna2008 --references=reference ca.txt
  rstsuite check --out=reports export/dump.xml.gz`,
		RunE: func(cmd *cobra.Command, names []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return c.run(ctx, cmd, names)
		},
	}
	bindTableOptions(cmd, &c.options)
	flags := cmd.Flags()
	flags.StringVar(&c.options.TLD, "tld", "", "the `TLD` of the deposits, in place of the one in each header")
	flags.StringVar(&c.options.Extensions, "extensions", "", "a `folder` of approved extension XSD files, as in case.yaml")
	flags.StringVar(&c.options.DataModel, "data-model", "", "the data `model`: minimum, maximum or per-registrar (default: what the deposit declares)")
	flags.StringVar(&c.options.HostModel, "host-model", "", "the host `model`: objects or attributes (default: what the deposit declares)")
	flags.StringVar(&c.output.Dir, "out", "", "write the reports to a `folder`")
	flags.BoolVar(&c.keepGoing, "keep-going", false, "run a test case even though an earlier failure blocks it")
	flags.BoolVar(&c.strict, "strict", false, "fail on WARN and NOT-RUN too")
	flags.BoolVarP(&c.verbose, "verbose", "v", false, "show every result and finding")
	flags.BoolVar(&c.noColor, "no-color", false, "print no colours")
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return c.abandon(fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath()))
	})
	return cmd
}

func bindTableOptions(cmd *cobra.Command, options *loose.Options) {
	flags := cmd.Flags()
	flags.StringVar(&options.Tag, "tag", "", "the language or script `tag`, such as de or und-Latn, in place of the table's own")
	flags.StringVar(&options.References, "references", "", "a `folder` of ICANN's second-level reference LGRs")
	flags.StringSliceVar(&options.Enforces, "enforces", nil, "for a text table, the `LIST` of IDNA2008 rules that it enforces, as in case.yaml")
}

// refuseEmptyFlags keeps an unset shell variable from quietly testing less.
func refuseEmptyFlags(cmd *cobra.Command, names ...string) error {
	for _, name := range names {
		if flag := cmd.Flags().Lookup(name); flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s is empty", name)
		}
	}
	return nil
}

func (c *check) run(ctx context.Context, cmd *cobra.Command, names []string) error {
	if err := refuseEmptyFlags(cmd, "tag", "references", "tld", "extensions", "data-model", "host-model", "out"); err != nil {
		return c.abandon(err)
	}
	cases, err := loose.Cases(ctx, names, c.options)
	if err != nil {
		return c.abandon(err)
	}
	if len(cases) > 1 {
		for _, each := range cases {
			c.output.Cases = append(c.output.Cases, each.TLD)
		}
	}
	if err := c.output.Begin(nil); err != nil {
		return err
	}
	status := engine.StatusPassed
	for _, each := range cases {
		r, err := each.Report(ctx, c.keepGoing)
		if err != nil {
			r, status = unusableReport(each.Case, err), engine.StatusUnusable
		}
		if len(cases) > 1 {
			r.Name = each.TLD
		}
		r.Strict = c.strict
		r.Conclude()
		c.output.Add(r)
	}
	if c.output.Close() != nil {
		status = engine.StatusUnusable
	} else if c.output.Failed() {
		status = max(status, engine.StatusFailed)
	}
	if _, err := fmt.Fprint(cmd.OutOrStdout(), c.output.Summary(report.NewTerminal(c.verbose, c.noColor))); err != nil {
		return err
	}
	return exitStatus(status)
}

func unusableReport(c *casedir.Case, err error) *report.Report {
	return engine.NewReport(c, []report.Result{engine.RunError(engine.CodeUnusable, err)}, time.Now())
}

// abandon returns an error, and has it replace any reports of an earlier run.
func (c *check) abandon(err error) error {
	r := unusableReport(&casedir.Case{}, err)
	r.Conclude()
	return errors.Join(err, c.output.Begin(r))
}
