package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
)

func init() { commands = append(commands, compareCommand) }

func compareCommand() *cobra.Command {
	var (
		asJSON   bool
		enforces []string
		rules    string
	)
	cmd := &cobra.Command{
		Use:   "compare A B",
		Short: "Say how two IDN tables differ in behaviour",
		Long: `Compare what two IDN tables do, for every label that fits in 63 octets: their
code points, the labels that they accept, their variants and their dispositions.
Each difference comes with its shortest label. The tables may be in the format
of RFC 7940, RFC 4290 or RFC 3743.

The exit status is 0 if they do not differ, 1 if they do, and 2 on an error or
if a search was cut short.`,
		Example: `  rstsuite compare idn/de.xml proposed/de.xml
  rstsuite compare --json --enforces=idna2008 idn/ca.txt idn/ca.xml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return errors.New("compare takes two tables, as in: rstsuite compare old/de.xml new/de.xml")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			tables, err := loadCompared(args, enforces, rules)
			if err != nil {
				return err
			}
			report, err := compare.Tables(cmd.Context(), tables[compare.A], tables[compare.B])
			if err != nil {
				return err
			}
			if asJSON {
				err = report.WriteJSON(cmd.OutOrStdout(), args[0], args[1])
			} else {
				_, err = io.WriteString(cmd.OutOrStdout(), comparisonText(report, args[0], args[1]))
			}
			return cmp.Or(err, comparisonStatus(report))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON, with every code point and mapping")
	cmd.Flags().StringSliceVar(&enforces, "enforces", nil, "for each text table, the `LIST` of IDNA2008 rules that it enforces, as in case.yaml")
	cmd.Flags().StringVar(&rules, "rules", "", "for each text table, an LGR `FILE` with its further rules, as in case.yaml")
	return cmd
}

// loadCompared reads both tables at once, and applies the policy to those that are text tables.
func loadCompared(paths, enforced []string, rulesPath string) (tables [2]*lgr.Table, err error) {
	enforces, err := lgr.ParseEnforces(enforced...)
	if err != nil {
		return tables, fmt.Errorf("--enforces: %w", err)
	}
	var rules *lgr.Table
	if rulesPath != "" {
		if rules, err = readSoundTable(rulesPath, lgr.RFC7940); err != nil {
			return tables, err
		}
	}
	var errs [2]error
	var reading sync.WaitGroup
	for i := range tables {
		reading.Go(func() { tables[i], errs[i] = readSoundTable(paths[i], "") })
	}
	reading.Wait()
	if err := cmp.Or(errs[:]...); err != nil {
		return tables, err
	}
	if tables[0].Format == lgr.RFC7940 && tables[1].Format == lgr.RFC7940 && (enforces != 0 || rules != nil) {
		return tables, fmt.Errorf("%s and %s are LGRs, which state all of their rules themselves; --enforces and --rules are for text tables", paths[0], paths[1])
	}
	return [2]*lgr.Table{tables[0].WithPolicy(enforces, rules), tables[1].WithPolicy(enforces, rules)}, nil
}

func comparisonText(report compare.Report, fileA, fileB string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "A: %s\nB: %s\n\n", escape.Line(fileA), escape.Line(fileB))
	for _, d := range report.Differences {
		for i, line := range d.Lines() {
			if i > 0 {
				text.WriteString("  ")
			}
			text.WriteString(shownLabel(line) + "\n")
		}
		text.WriteString("\n")
	}
	for _, sentence := range report.Undecided {
		text.WriteString(escape.Line(sentence) + "\n\n")
	}
	switch {
	case report.Equal():
		text.WriteString("No difference, in any label that fits in 63 octets.\n")
	case len(report.Undecided) == 0:
		fmt.Fprintf(&text, "%s.\n", compare.Count(len(report.Differences), "difference"))
	default:
		fmt.Fprintf(&text, "Cut short after %s: the tables may differ in ways that are not shown.\n", compare.Count(len(report.Differences), "difference"))
	}
	return text.String()
}

func comparisonStatus(report compare.Report) error {
	switch {
	case report.Equal():
		return nil
	case len(report.Undecided) > 0:
		return exitStatus(engine.StatusUnusable)
	}
	return exitStatus(1)
}
