package ginkgorun

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// plainBlank names the result of a spec that was written with Ginkgo alone. Its
// outermost container is its subject, and the rest of its text its id.
func plainBlank(c *casedir.Case, containers []string, text string) report.Result {
	subject := plainSubject(c, containers)
	id := strings.Join(append(slices.Clone(containers[min(1, len(containers)):]), text), " ")
	return report.Result{ID: id, Area: report.PlainArea, Subject: subject, Class: report.PlainArea + "." + subject}
}

// inPlainOrder sorts the results of plain specs, and numbers those that share a
// name, since a dashboard keeps only one test of each name.
func inPlainOrder(results []report.Result) []report.Result {
	slices.SortStableFunc(results, func(a, b report.Result) int {
		return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.ID, b.ID))
	})
	seen := map[[2]string]int{}
	for i := range results {
		name := [2]string{results[i].Class, results[i].ID}
		if seen[name]++; seen[name] > 1 {
			results[i].ID += fmt.Sprintf(" (%d)", seen[name])
		}
	}
	return results
}

// byPlace orders specs as they are written, whatever the order of the run.
func byPlace(a, b *types.SpecReport) int {
	return cmp.Or(cmp.Compare(a.FileName(), b.FileName()), cmp.Compare(a.LineNumber(), b.LineNumber()))
}

func plainSubject(c *casedir.Case, containers []string) string {
	if len(containers) == 0 {
		return c.TLD
	}
	return containers[0]
}

// judge fills in a result from Ginkgo's account of its spec. It reports false
// for a spec that was filtered out, or never reached.
func judge(result *report.Result, spec *types.SpecReport) bool {
	result.Seconds, result.Findings = spec.RunTime.Seconds(), reported(spec)
	for _, event := range spec.SpecEvents.WithType(types.SpecEventByStart) {
		result.Log = append(result.Log, report.LogEntry{Time: event.TimelineLocation.Time, Text: "Step: " + event.Message})
	}
	if output := spec.CombinedOutput() + result.Details(); output != "" {
		result.Log = append(result.Log, report.LogEntry{Time: spec.EndTime, Text: output})
	}
	result.Verdict = report.Judge(result.Findings)
	switch {
	case spec.State == types.SpecStatePassed:
	case spec.State == types.SpecStatePending:
		result.Verdict, result.Reason = report.NotRun, "The spec is pending."
	case spec.State == types.SpecStateSkipped && spec.Failure.Message == "":
		return false
	case result.Verdict == report.Fail && (spec.State == types.SpecStateSkipped || strings.HasPrefix(spec.Failure.Message, failedByFinding)):
	case spec.State == types.SpecStateSkipped:
		result.Verdict, result.Reason = report.NotRun, spec.Failure.Message
	default:
		f := failure(spec.State, spec.Failure)
		result.Verdict, result.Findings = report.Fail, append(result.Findings, f)
		result.Log = append(result.Log, report.LogEntry{Time: spec.EndTime, Text: f.String() + "\n" + spec.Failure.Location.FullStackTrace})
	}
	return true
}

// amend adds to the result of a test case what a user's BeforeEach or AfterEach found.
func amend(result *report.Result, spec *types.SpecReport) {
	around := reported(spec)
	failed := result.Verdict == report.Fail || finding.Has(around, finding.Fail)
	if !failed && spec.State.Is(types.SpecStateFailed|types.SpecStatePanicked) {
		around, failed = append(around, failure(spec.State, spec.Failure)), true
	}
	result.Findings = append(result.Findings, around...)
	if failed {
		result.Verdict = report.Fail
	} else if result.Verdict == report.Pass {
		result.Verdict = report.Judge(around)
	}
}

// failure returns Ginkgo's account of a failed node as a finding.
func failure(state types.SpecState, account types.Failure) finding.Finding {
	f := engine.CodeAssertion.Failf("%s", account.Message)
	if state == types.SpecStatePanicked {
		f = engine.CodePanic.Failf("The spec panicked: %s", account.ForwardedPanic)
	}
	return f.At(account.Location.FileName, account.Location.LineNumber)
}

const entryName = "rstsuite findings"

// An entry is the findings of one call of [Report], as Ginkgo carries them.
type entry struct {
	Attempt  int               `json:"attempt"`
	Findings []finding.Finding `json:"findings"`
}

func (e entry) String() string { return escape.Text((&report.Result{Findings: e.Findings}).Details()) }

// failedByFinding begins the message of a failure that only repeats a finding.
const failedByFinding = "The spec reported a FAIL finding: "

// Report adds findings to the plain spec that is running. One that fails it
// does so when its body has ended.
func Report(findings []finding.Finding) {
	spec := ginkgo.CurrentSpecReport()
	findings = engine.Normalized(findings)
	if r := active.Load(); r != nil && r.first != nil {
		m, containers := r.memberOf(spec)
		findings = m.waivers.Apply(findings, plainSubject(m.c, containers))
	}
	const caller = ginkgo.Offset(2)
	ginkgo.AddReportEntry(entryName, caller, ginkgo.ReportEntryVisibilityFailureOrVerbose, entry{spec.NumAttempts, findings})
	if i := slices.IndexFunc(findings, func(f finding.Finding) bool { return f.Severity == finding.Fail }); i >= 0 {
		ginkgo.DeferCleanup(func() { fail(failedByFinding + findings[i].String()) })
	}
}

// reported returns the findings of a spec's last attempt.
func reported(spec *types.SpecReport) (findings []finding.Finding) {
	for _, carried := range spec.ReportEntries {
		if carried.Name != entryName {
			continue
		}
		// One from another process comes as JSON.
		e, local := carried.GetRawValue().(entry)
		if (local || json.Unmarshal([]byte(carried.Value.AsJSON), &e) == nil) && e.Attempt == spec.NumAttempts {
			findings = append(findings, e.Findings...)
		}
	}
	return findings
}
