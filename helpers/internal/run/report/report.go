// Package report holds the outcome of a run, and writes it for each reader:
// the terminal, a browser, CI dashboards, merge requests and programs.
package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

// PlainArea is the area of specs that are written with Ginkgo alone.
const PlainArea = "specs"

// RunID is the id of the result that says that the run itself went wrong.
const RunID = "rstsuite"

// Format is the version of report.json. Fields may be added within a version.
const Format = 1

// A Verdict is the outcome of a test case for one subject.
type Verdict string

// The verdicts.
const (
	Fail          Verdict = "FAIL"
	Warn          Verdict = "WARN"
	Pass          Verdict = "PASS"
	NotRun        Verdict = "NOT-RUN"
	NotApplicable Verdict = "N/A"
)

// verdicts is in the order in which one outweighs another in a run's verdict.
var verdicts = []Verdict{Fail, Warn, Pass, NotRun, NotApplicable}

// Judge returns the verdict that findings alone give.
func Judge(findings []finding.Finding) Verdict {
	switch {
	case finding.Has(findings, finding.Fail):
		return Fail
	case finding.Has(findings, finding.Warn):
		return Warn
	}
	return Pass
}

// A Report is the outcome of a run, in the shape of report.json.
type Report struct {
	Format  int            `json:"format"`
	Version string         `json:"version"`
	TLD     string         `json:"tld"`
	Date    string         `json:"date"`
	Plans   []casedir.Plan `json:"plans"`
	Strict  bool           `json:"strict"`
	Verdict Verdict        `json:"verdict"`
	Started time.Time      `json:"started"`
	Seconds float64        `json:"seconds"`
	// Notes say what a reader must know to weigh the verdicts.
	Notes []string `json:"notes,omitempty"`
	// LeftOut counts the specs that have no result, as after a filter.
	LeftOut int             `json:"left_out,omitempty"`
	Inputs  []casedir.Input `json:"inputs"`
	Results []Result        `json:"results"`

	// Name is that of the case's folder in a run of many cases, and else empty.
	Name string `json:"case,omitempty"`
	// Dir is the case directory. It may have no case.yaml.
	Dir string `json:"-"`
	// Demo says that the case is the bundled one.
	Demo bool `json:"-"`
}

// A Result is the outcome of one test case for one subject.
type Result struct {
	ID      string       `json:"id"`
	Title   string       `json:"title"`
	Plan    casedir.Plan `json:"plan,omitempty"`
	Area    string       `json:"area"`
	Subject string       `json:"subject"`
	Group   string       `json:"group,omitempty"`
	// Class is the area and the subject, free of anything that changes between runs.
	Class   string  `json:"class"`
	Verdict Verdict `json:"verdict"`
	Reason  string  `json:"reason,omitempty"`
	// BlockedBy is the test case at the root of a chain of closed gates.
	BlockedBy    string            `json:"blocked_by,omitempty"`
	Requirements []string          `json:"requirements"`
	Steps        []Step            `json:"steps,omitempty"`
	Findings     []finding.Finding `json:"findings"`
	Tallies      []Tally           `json:"tallies,omitempty"`
	Attachments  []Attachment      `json:"attachments,omitempty"`
	Seconds      float64           `json:"seconds"`
	Log          []LogEntry        `json:"-"`
}

// A Step is one step of a test case that was taken.
type Step struct {
	ID      string  `json:"id"`
	Title   string  `json:"title"`
	Verdict Verdict `json:"verdict"`
}

// A Tally is a table of figures about a subject.
type Tally struct {
	Title  string         `json:"title"`
	Counts map[string]int `json:"counts"`
}

// An Attachment is a file that a test case leaves beside the reports.
type Attachment struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256,omitempty"`
	Data   []byte `json:"-"`
}

// A LogEntry is one entry of test.log. Its text may have several lines.
type LogEntry struct {
	Time time.Time
	Text string
}

// Name returns the id and the title.
func (r *Result) Name() string {
	if r.Title == "" || r.Title == r.ID {
		return r.ID
	}
	return r.ID + ": " + r.Title
}

// StableSubject returns the subject by a name that is the same in every run.
func (r *Result) StableSubject() string { return strings.TrimPrefix(r.Class, r.Area+".") }

// Headline returns the first finding that decided the verdict, else the reason.
func (r *Result) Headline() string {
	for _, f := range r.Findings {
		if string(f.Severity) == string(r.Verdict) {
			return f.String()
		}
	}
	return r.Reason
}

// Details returns the reason and every finding with its evidence.
func (r *Result) Details() string {
	var text strings.Builder
	if r.Reason != "" {
		fmt.Fprintln(&text, r.Reason)
	}
	for _, f := range r.Findings {
		fmt.Fprintln(&text, f.Severity, f)
		if parts := evidence(f); len(parts) > 0 {
			fmt.Fprintln(&text, "    ", strings.Join(parts, "; "))
		}
	}
	return text.String()
}

// Conclude sets the run's verdict from its results.
func (r *Report) Conclude() {
	r.Verdict = weightiest(r.Count)
	if r.Strict && r.Count(Warn)+r.Count(NotRun) > 0 {
		r.Verdict = Fail
		r.Notes = append(r.Notes, "With --strict, WARN and NOT-RUN fail the run.")
	}
}

// weightiest returns the first verdict that is counted, else N/A.
func weightiest(count func(Verdict) int) Verdict {
	if i := slices.IndexFunc(verdicts, func(v Verdict) bool { return count(v) > 0 }); i >= 0 {
		return verdicts[i]
	}
	return NotApplicable
}

// fails reports whether a result fails the run.
func (r *Report) fails(result *Result) bool {
	return result.Verdict == Fail || r.Strict && (result.Verdict == Warn || result.Verdict == NotRun)
}

// slim returns a copy with only what a summary and an overview need.
func (r *Report) slim() *Report {
	slim := *r
	slim.Results = slices.Clone(r.Results)
	for i := range slim.Results {
		result := &slim.Results[i]
		result.Steps, result.Tallies, result.Attachments, result.Log = nil, nil, nil, nil
	}
	return &slim
}

// Count returns the number of results with a verdict.
func (r *Report) Count(verdict Verdict) int {
	n := 0
	for i := range r.Results {
		if r.Results[i].Verdict == verdict {
			n++
		}
	}
	return n
}

// Totals returns the counts of the verdicts that occur: "1 FAIL, 12 PASS".
func (r *Report) Totals() string { return totalsOf(r.Count) }

func totalsOf(count func(Verdict) int) string {
	var parts []string
	for _, verdict := range verdicts {
		if n := count(verdict); n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	return strings.Join(parts, ", ")
}

// byClass splits the results into runs with one subject.
func (r *Report) byClass() [][]Result {
	return Runs(r.Results, func(result Result) string { return result.Class })
}

// Runs splits items wherever their key changes.
func Runs[T any](items []T, key func(T) string) [][]T {
	var all [][]T
	for start, i := 0, 1; i <= len(items); i++ {
		if i == len(items) || key(items[i]) != key(items[start]) {
			all, start = append(all, items[start:i]), i
		}
	}
	return all
}

// evidence lists what a finding knows beyond its place and its message.
func evidence(f finding.Finding) []string {
	var parts []string
	for _, part := range [][2]string{
		{"step", f.Step}, {"object", f.Object}, {"element", f.Path},
		{"label", f.Label}, {"A-label", f.ALabel}, {"code points", listed(f.CodePoints)},
	} {
		if part[1] != "" {
			parts = append(parts, part[0]+" "+part[1])
		}
	}
	return parts
}

// listed spells out code points, or the first of a great many.
func listed(points []string) string {
	const most = 40
	if len(points) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(points[:most], " "), len(points)-most)
	}
	return strings.Join(points, " ")
}
