package report

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/run/waiver"
)

// The bounds that keep the summary of a passing run, with the lines that a test
// runner adds, within 30 lines.
const (
	// remarkLines is the number of lines for results that do not fail the run.
	remarkLines = 10
	notRunLines = 3
	noteLines   = 4
	areaLines   = 4
)

// A Terminal says how to print a summary.
type Terminal struct {
	Color bool
	// Verbose shows every result and finding, and not only what needs attention.
	Verbose bool
}

// NewTerminal returns the way to print to standard output.
func NewTerminal(verbose, noColor bool) Terminal {
	return Terminal{Verbose: verbose, Color: !noColor && os.Getenv("NO_COLOR") == "" && term.IsTerminal(int(os.Stdout.Fd()))}
}

// DemoNote is the note of a run that was given no case.
const DemoNote = "This was the bundled demo, not your registry. Name your case with --case=DIR."

// Summary returns the closing summary of the run.
func (o *Output) Summary(t Terminal) string {
	s := &screen{Terminal: t, room: remarkLines}
	all := &Report{Verdict: o.verdict()}
	if all.Verdict == Fail {
		s.room *= 5
	}
	for _, r := range o.added {
		s.report(r)
		all.Results, all.Seconds = append(all.Results, r.Results...), max(all.Seconds, r.Seconds)
	}
	if !t.Verbose {
		s.notRun(all)
	}
	if s.unseen > 0 {
		s.linef("%d more results have remarks: see the reports, or add -v.", s.unseen)
	}
	s.gap()
	s.areas(all)
	s.notes(slices.DeleteFunc(o.notes(), func(note string) bool { return note == DemoNote }))
	s.advice(o.added)

	totals := all.Totals()
	if o.many() {
		totals = fmt.Sprintf("cases: %s; results: %s", totalsOf(o.casesWith), totals)
	}
	s.linef("Verdict: %s (%s) in %.1f s", s.verdict(o.verdict(), 0), totals, all.Seconds)
	if o.err != nil {
		s.linef("Error: %s", escape.Line(o.err.Error()))
	} else if o.Dir != "" {
		s.linef("Reports: %s", escape.Line(o.Dir))
	}
	if o.added[0].Demo {
		s.linef("%s", s.paint(colors[Warn], DemoNote))
	}
	return s.String()
}

// areas counts the verdicts of each area, which shows what was tested.
func (s *screen) areas(all *Report) {
	var names []string
	areas := map[string]*Report{}
	for _, result := range all.Results {
		if areas[result.Area] == nil {
			names, areas[result.Area] = append(names, result.Area), new(Report)
		}
		areas[result.Area].Results = append(areas[result.Area].Results, result)
	}
	if len(names) < 2 || len(names) > areaLines {
		return
	}
	for _, name := range names {
		s.linef("%-11s %s", escape.Line(name)+":", areas[name].Totals())
	}
}

func (s *screen) notes(notes []string) {
	for i, note := range notes {
		if i == noteLines-1 && len(notes) > noteLines && !s.Verbose {
			s.linef("%d more notes are in the reports.", len(notes)-i)
			return
		}
		s.linef("%s", escape.Line(note))
	}
}

// advice names the first results that failed on their own account, which may
// have scrolled out of sight, and says what to do next.
func (s *screen) advice(reports []*Report) {
	const shown = 12
	var causes []string
	var next string
	blocked := 0
	for _, r := range reports {
		blocked += r.blockedByFailure()
		for _, result := range r.needingAttention() {
			if result.Verdict != Fail {
				continue
			}
			if result.ID != RunID {
				causes = append(causes, result.ID+" ("+strings.TrimSpace(r.Name+" "+result.Subject)+")")
			} else if r.Name != "" {
				causes = append(causes, "the case "+r.Name)
			}
			if next == "" {
				next = r.nextSteps(result)
			}
		}
	}
	if len(causes) > 0 {
		s.linef("To mend: %s.", escape.Line(someOf(causes, shown)))
	}
	if blocked > 0 {
		s.linef("An earlier failure blocked %d of the results; --keep-going runs them wherever it can.", blocked)
	}
	s.WriteString(escape.Text(next))
}

// nextSteps shows how to look up, and how to waive, the first fault of a result.
func (r *Report) nextSteps(result *Result) (text string) {
	i := slices.IndexFunc(result.Findings, func(f finding.Finding) bool { return f.Severity == finding.Fail })
	if i < 0 || strings.HasPrefix(result.Findings[i].Code, "RUN_") {
		return ""
	}
	f := result.Findings[i]
	if _, declared := finding.Lookup(f.Code); declared {
		text = fmt.Sprintf("\"rstsuite explain %s\" says how.\n", f.Code)
	}
	// Ginkgo has failed such a spec before any waiver is asked.
	byGinkgo := result.Area == PlainArea && strings.HasPrefix(f.Code, "SPEC_")
	if !byGinkgo && slices.ContainsFunc(r.Inputs, func(input casedir.Input) bool { return input.File == casedir.FileName }) {
		example := waiver.Example(f, result.StableSubject())
		text += fmt.Sprintf("To let a known fault wait, add to %s:\n%s\n", filepath.Join(r.Name, casedir.FileName), example)
	}
	return text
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
