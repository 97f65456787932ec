package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
)

// The number of findings shown under a result that fails the run, and under one
// that does not.
const (
	failingFindings = 12
	passingFindings = 2
)

// A screen lays results out for a terminal.
type screen struct {
	strings.Builder
	Terminal
	// room is the number of lines left for results that do not fail the run, and
	// unseen counts those that did not fit.
	room, unseen int
}

// report prints what needs attention, under a heading for each subject.
func (s *screen) report(r *Report) {
	for _, results := range r.byClass() {
		heading := results[0].Area + ": " + results[0].Subject
		if r.Name != "" {
			heading = r.Name + ", " + heading
		}
		heading = s.paint("1", escape.Line(heading)) + "\n"
		for _, row := range s.rows(results) {
			text := heading + s.result(row, r.fails(row))
			if lines := strings.Count(text, "\n"); !s.Verbose && !r.fails(row) {
				if lines > s.room {
					s.unseen++
					continue
				}
				s.room -= lines
			}
			s.WriteString(text)
			heading = ""
		}
	}
}

// rows returns the results that get a row under their subject.
func (s *screen) rows(results []Result) (rows []*Result) {
	if s.Verbose {
		for i := range results {
			rows = append(rows, &results[i])
		}
		return rows
	}
	return slices.DeleteFunc((&Report{Results: results}).needingAttention(), func(result *Result) bool { return result.Verdict == NotRun })
}

// notRun prints a line for each reason why results did not run, which many
// subjects tend to share.
func (s *screen) notRun(all *Report) {
	var reasons []string
	ids, counts := map[string][]string{}, map[string]int{}
	for _, result := range all.Results {
		if result.Verdict != NotRun || result.BlockedBy != "" && counts[result.Reason] == 0 {
			continue
		}
		if counts[result.Reason]++; counts[result.Reason] == 1 {
			reasons = append(reasons, result.Reason)
		}
		if !slices.Contains(ids[result.Reason], result.ID) {
			ids[result.Reason] = append(ids[result.Reason], result.ID)
		}
	}
	for i, reason := range reasons {
		if i >= notRunLines && all.Verdict != Fail {
			s.unseen += counts[reason]
			continue
		}
		s.linef("%s %s: %s", s.verdict(NotRun, 0), escape.Line(strings.Join(ids[reason], ", ")), s.paint(dim, escape.Line(reason)))
	}
}

func (s *screen) result(result *Result, fails bool) string {
	const indent = "           "
	text := fmt.Sprintf("  %s %s", s.verdict(result.Verdict, 8), escape.Line(result.Name()))
	if result.Reason != "" {
		text += "  " + s.paint(dim, escape.Line(result.Reason))
	}
	text += "\n"

	findings := worstFirst(result.Findings)
	most := len(findings)
	if !s.Verbose {
		findings = slices.DeleteFunc(findings, func(f finding.Finding) bool { return f.Severity == finding.Info })
		if most = passingFindings; fails {
			most = failingFindings
		}
	}
	for _, f := range findings[:min(len(findings), most)] {
		message := indented(f.String(), indent+"     ")
		if f.Severity == finding.Info {
			message = s.paint(dim, message)
		}
		text += fmt.Sprintf("%s%s %s\n", indent, s.verdict(Verdict(f.Severity), 0), message)
	}
	if more := len(findings) - most; more > 0 {
		text += fmt.Sprintf("%s%d more findings: see the reports, or add -v.\n", indent, more)
	}
	return text
}

func (s *screen) linef(format string, args ...any) { fmt.Fprintf(s, format+"\n", args...) }

// gap parts what follows from what is printed, if anything is.
func (s *screen) gap() {
	if s.Len() > 0 {
		s.WriteString("\n")
	}
}

const dim = "2"

var colors = map[Verdict]string{Fail: "1;31", Warn: "1;33", Pass: "32", NotRun: "36", NotApplicable: dim, Verdict(finding.Info): dim}

func (s *screen) verdict(verdict Verdict, width int) string {
	return s.paint(colors[verdict], fmt.Sprintf("%-*s", width, verdict))
}

func (s *screen) paint(code, text string) string {
	if !s.Color {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}
