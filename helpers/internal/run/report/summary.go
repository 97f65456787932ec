package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// summaryFindings is the number of findings shown under one row.
const summaryFindings = 12

// A summary lays a report out for a terminal.
type summary struct {
	strings.Builder
	color bool
}

// Summary returns the closing summary: a row for each result with its findings
// under it. Passing results that belong to groups fold into one row.
func (r *Report) Summary(color bool) string {
	s := &summary{color: color}
	for _, results := range r.byClass() {
		fmt.Fprintf(s, "\n%s\n", s.paint("1", escape.Line(results[0].Area+": "+results[0].Subject)))
		shown := slices.DeleteFunc(slices.Clone(results), folds)
		if folded := len(results) - len(shown); folded > 0 {
			s.row(Pass, fmt.Sprintf("%d test cases, each listed in the reports", folded))
		}
		for i := range shown {
			s.result(&shown[i])
		}
	}
	s.WriteString("\n")
	for _, note := range r.Notes {
		fmt.Fprintln(s, escape.Line(note))
	}
	if causes := r.causes(); causes != "" {
		fmt.Fprintf(s, "To mend: %s.\n", escape.Line(causes))
	}
	if n := r.blockedByFailure(); n > 0 {
		fmt.Fprintf(s, "An earlier failure blocked %d of the results; --keep-going runs them wherever it can.\n", n)
	}
	fmt.Fprintf(s, "Verdict: %s (%s) in %.1f s\n", s.paint(colors[r.Verdict], string(r.Verdict)), r.Totals(), r.Seconds)
	return s.String()
}

// causes names the first results that failed on their own account, which may
// have scrolled out of sight.
func (r *Report) causes() string {
	const shown = 12
	var names []string
	for i := range r.Results {
		if result := &r.Results[i]; result.Verdict == Fail && result.BlockedBy == "" {
			names = append(names, result.ID+" ("+result.Subject+")")
		}
	}
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}

// blockedByFailure counts the results that a failed test case kept from running.
func (r *Report) blockedByFailure() int {
	failed := map[string]bool{}
	n := 0
	for i := range r.Results {
		failed[r.Results[i].ID] = failed[r.Results[i].ID] || r.Results[i].Verdict == Fail
	}
	for i := range r.Results {
		if result := &r.Results[i]; result.Verdict != NotApplicable && failed[result.BlockedBy] {
			n++
		}
	}
	return n
}

func folds(result Result) bool { return result.Group != "" && result.Verdict == Pass }

func (s *summary) result(result *Result) {
	text := escape.Line(result.Name())
	if result.Reason != "" {
		text += "  " + s.paint(dim, escape.Line(result.Reason))
	}
	s.row(result.Verdict, text)

	const indent = "           "
	findings := worstFirst(result.Findings)
	for _, f := range findings[:min(len(findings), summaryFindings)] {
		text := indented(f.String(), indent+"     ")
		if f.Severity == finding.Info {
			text = s.paint(dim, text)
		}
		fmt.Fprintf(s, "%s%s %s\n", indent, s.paint(colors[Verdict(f.Severity)], string(f.Severity)), text)
	}
	if more := len(findings) - summaryFindings; more > 0 {
		fmt.Fprintf(s, "%s%d more findings are in the reports.\n", indent, more)
	}
}

func (s *summary) row(verdict Verdict, text string) {
	fmt.Fprintf(s, "  %s %s\n", s.paint(colors[verdict], fmt.Sprintf("%-8s", verdict)), text)
}

func worstFirst(findings []finding.Finding) []finding.Finding {
	order := []finding.Severity{finding.Fail, finding.Warn, finding.Info}
	return slices.SortedStableFunc(slices.Values(findings), func(a, b finding.Finding) int {
		return slices.Index(order, a.Severity) - slices.Index(order, b.Severity)
	})
}

const dim = "2"

var colors = map[Verdict]string{Fail: "1;31", Warn: "1;33", Pass: "32", NotRun: "36", NotApplicable: dim, Verdict(finding.Info): dim}

func (s *summary) paint(code, text string) string {
	if !s.color {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
