package report

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// writeLog writes the Level Test Log. Only its own lines start at the margin,
// so no text of a user's can pass for one.
func (r *Report) writeLog(w io.Writer) error {
	var log strings.Builder
	line := func(format string, args ...any) { fmt.Fprintln(&log, escape.Line(fmt.Sprintf(format, args...))) }
	line("Level Test Log, by rstsuite %s", r.Version)
	line("Started %s for the TLD %q, as of %s, with the plans %v", r.Started.UTC().Format(time.RFC3339), r.TLD, r.Date, r.Plans)
	for _, note := range r.Notes {
		line("Note: %s", note)
	}
	for _, input := range r.Inputs {
		line("Input %s, SHA-256 %s", input.File, input.SHA256)
	}
	for i := range r.Results {
		result := &r.Results[i]
		line("")
		line("== %s [%s]", result.Name(), result.Subject)
		for _, entry := range result.Log {
			fmt.Fprintln(&log, entry.Time.UTC().Format("15:04:05.000"), indented(entry.Text, "             "))
		}
		line("%s", strings.TrimSpace(fmt.Sprintf("Verdict: %s. %s", result.Verdict, result.Reason)))
	}
	line("")
	line("Verdict of the run: %s (%s)", r.Verdict, r.Totals())
	_, err := io.WriteString(w, log.String())
	return err
}

// indented escapes text and indents each of its lines after the first.
func indented(text, indent string) string {
	return strings.ReplaceAll(escape.Text(strings.TrimRight(text, "\n")), "\n", "\n"+indent)
}
