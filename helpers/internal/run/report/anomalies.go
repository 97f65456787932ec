package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// writeAnomalies writes the Anomaly Report: one section for each result that
// failed the run on its own account or was waived, then those that others blocked.
func (r *Report) writeAnomalies(w io.Writer) error {
	var md strings.Builder
	fmt.Fprintf(&md, "# Anomaly Report\n\n")
	if r.TLD != "" {
		fmt.Fprintf(&md, "TLD %s, tested as of %s. ", escape.Markdown(r.TLD), r.Date)
	}
	fmt.Fprintf(&md, "Results: %s.\n", r.Totals())
	for _, note := range r.Notes {
		fmt.Fprintf(&md, "\n%s\n", escape.Markdown(note))
	}
	var blocked []*Result
	for i := range r.Results {
		switch result := &r.Results[i]; {
		case result.BlockedBy != "" && result.Verdict != NotApplicable:
			blocked = append(blocked, result)
		case r.fails(result) || slices.ContainsFunc(result.Findings, isWaived):
			writeAnomaly(&md, result)
		}
	}
	if len(blocked) > 0 {
		fmt.Fprintf(&md, "\n## Blocked test cases\n\n| Test case | Subject | Verdict | Blocked by |\n|---|---|---|---|\n")
	}
	for _, result := range blocked {
		fmt.Fprintf(&md, "| %s | %s | %s | %s |\n",
			escape.Markdown(result.ID), escape.Markdown(result.Subject), result.Verdict, escape.Markdown(result.BlockedBy))
	}
	_, err := io.WriteString(w, md.String())
	return err
}

func writeAnomaly(md *strings.Builder, result *Result) {
	fmt.Fprintf(md, "\n## %s\n\nSubject: %s. Verdict: %s.", escape.Markdown(result.Name()), escape.Markdown(result.Subject), result.Verdict)
	if len(result.Requirements) > 0 {
		fmt.Fprintf(md, " Requirements: %s.", escape.Markdown(strings.Join(result.Requirements, ", ")))
	}
	fmt.Fprintf(md, "%s\n\n", strings.TrimRight(" "+escape.Markdown(result.Reason), " "))
	for _, f := range explained(result.Findings) {
		if f.Severity == finding.Info {
			continue
		}
		fmt.Fprintf(md, "- **%s** %s\n", f.Severity, escape.Markdown(strings.ReplaceAll(f.String(), "\n", " ")))
		if parts := evidence(f.Finding); len(parts) > 0 {
			fmt.Fprintf(md, "  - Evidence: %s\n", escape.Markdown(strings.Join(parts, "; ")))
		}
		if f.Entry != nil {
			fmt.Fprintf(md, "  - Source: %s\n  - To mend it: %s\n", escape.Markdown(f.Entry.Source), escape.Markdown(f.Entry.Remedy))
		}
	}
}

func isWaived(f finding.Finding) bool { return f.Waived != nil }
