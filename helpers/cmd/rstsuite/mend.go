package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/loose"
)

func init() { commands = append(commands, mendCommand) }

func mendCommand() *cobra.Command {
	var (
		options loose.Options
		out     string
	)
	cmd := &cobra.Command{
		Use:   "mend TABLE --out=FILE",
		Short: "Write an LGR that passes where an IDN table fails",
		Long: `Put right the faults of an IDN table that have one right answer, and write the
outcome as an LGR (RFC 7940) to a new file. An LGR keeps its comments, order and
layout. Before it writes, mend proves that the table gains no label and loses
only labels that break a requirement, and it tests the outcome as check does.

The exit status is 0 when no FAIL is left, 1 when one is left for a person, and
2 when nothing was written.`,
		Example: `  rstsuite mend idn/ca.xml --out=ca-mended.xml
  rstsuite mend th.txt --tag=th --references=reference --out=th.xml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 || out == "" {
				return errors.New("mend takes one table and a new file to write, as in: rstsuite mend de.xml --out=de-mended.xml")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := refuseEmptyFlags(cmd, "tag", "references"); err != nil {
				return err
			}
			if _, err := os.Lstat(out); err == nil {
				return cannotWrite(out, fs.ErrExist)
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			mended, err := loose.Mend(ctx, args[0], out, options)
			if err != nil {
				return err
			}
			if err := writeNew(out, mended.Text); err != nil {
				return cannotWrite(out, err)
			}
			mended.Report.Conclude()
			if _, err := fmt.Fprint(cmd.OutOrStdout(), describeMending(mended, out)); err != nil {
				return err
			}
			if mended.Report.Verdict == report.Fail {
				return exitStatus(engine.StatusFailed)
			}
			return nil
		},
	}
	bindTableOptions(cmd, &options)
	cmd.Flags().StringVar(&out, "out", "", "the `FILE` to write, which must not exist")
	return cmd
}

func cannotWrite(name string, err error) error {
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists, and mend never overwrites a file", name)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

// writeNew writes a file that does not exist, and leaves none if that fails.
func writeNew(name string, data []byte) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(name) // The first error is the one to show.
	}
	return err
}

// findingsLeft lists the first findings of each code, and counts the rest.
func findingsLeft(r *report.Report, severity finding.Severity) (items []string) {
	const perCode = 3
	seen, unlisted := map[string]int{}, 0
	for _, result := range r.Results {
		for _, f := range result.Findings {
			if f.Severity != severity {
				continue
			}
			if seen[f.Code]++; seen[f.Code] > perCode {
				unlisted += 1 + f.More
			} else {
				items = append(items, fmt.Sprintf("%s %s: %s", severity, result.ID, f))
			}
		}
	}
	if unlisted > 0 {
		items = append(items, fmt.Sprintf(`%s: %d more of those kinds; see "rstsuite check -v --keep-going".`, severity, unlisted))
	}
	return items
}

func describeMending(mended *loose.Mended, out string) string {
	var text strings.Builder
	section := func(title string, items []string) {
		if len(items) > 0 {
			text.WriteString(title + "\n")
		}
		for _, item := range items {
			text.WriteString("  - " + escape.Line(item) + "\n")
		}
	}
	section("Changed:", mended.Changes)
	section("Left to a person:", slices.Concat(findingsLeft(mended.Report, finding.Fail), findingsLeft(mended.Report, finding.Warn), mended.Choices))
	for _, note := range mended.Report.Notes {
		text.WriteString(escape.Line(note) + "\n")
	}
	if len(mended.Changes) == 0 {
		fmt.Fprintf(&text, "Found nothing to change, and wrote %s as a copy.\n", escape.Line(out))
	} else {
		fmt.Fprintf(&text, "Wrote %s. It is proven to accept no new label, and to keep each one that breaks no requirement.\n", escape.Line(out))
	}
	fmt.Fprintf(&text, "Verdict: %s (%s)\n", mended.Report.Verdict, mended.Report.Totals())
	return text.String()
}
