package engine

import (
	"context"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// The codes of findings that come from the body of a spec, not from a check.
var (
	CodeAssertion = finding.Declare(finding.Entry{
		Name:    "SPEC_ASSERTION_FAILED",
		Meaning: "A Gomega assertion or a call of Fail ended a spec or one of its steps, usually in a house rule.",
		Source:  "The spec's own code",
		Remedy:  "The message says what was expected. Mend the input, or the spec if it asks too much.",
	})
	CodePanic = finding.Declare(finding.Entry{
		Name:    "SPEC_PANICKED",
		Meaning: "A spec's code broke, so it proves nothing about the registry.",
		Source:  "The spec's own code",
		Remedy:  "Find the place in the stack in test.log. If it is in a bundled test case, report it to rstsuite with the input.",
	})
)

const (
	// maxFindings is the number of findings that one result keeps. Past it,
	// only the first of each severity and code is kept, and the rest counted.
	maxFindings = 1000
	// maxMessage is the number of bytes of a message that are kept.
	maxMessage = 4096
)

// A Recorder gathers the result of one spec while its body runs.
type Recorder struct {
	// Context is cancelled by an interrupt, and carries the test log.
	Context context.Context
	Case    *casedir.Case

	spec     *Spec
	result   *report.Result
	step     *step
	cleanups []func(context.Context) []finding.Finding
	logMu    sync.Mutex
}

type step struct {
	id string
	// worst holds a finding of each severity that the step has reported.
	worst []finding.Finding
}

// stop is the panic that ends a body early.
type stop struct {
	verdict report.Verdict
	reason  string
}

var interrupted = stop{report.NotRun, "The run was interrupted."}

// record runs the body of spec, then its cleanups, and judges the findings.
func record(ctx context.Context, spec *Spec, result *report.Result) {
	r := &Recorder{Case: spec.suite.c, spec: spec, result: result}
	r.Context = runlog.WithLog(ctx, r.Log)
	stopped := r.guard(func() {
		r.heedInterrupt()
		spec.Run(r)
		r.heedInterrupt()
	})
	for _, cleanup := range slices.Backward(r.cleanups) {
		r.guard(func() { r.add(cleanup(context.WithoutCancel(r.Context))) })
	}
	result.Verdict = report.Judge(result.Findings)
	if stopped != nil && result.Verdict != report.Fail {
		result.Verdict, result.Reason = stopped.verdict, stopped.reason
	}
}

// guard runs body, and turns any panic but a stop into a finding.
func (r *Recorder) guard(body func()) (stopped *stop) {
	defer func() {
		if value := recover(); value != nil {
			stopped = r.recovered(Caught(value))
		}
	}()
	body()
	return nil
}

func (r *Recorder) recovered(p Panic) *stop {
	if s, ok := p.value.(stop); ok {
		return &s
	}
	r.add([]finding.Finding{CodePanic.Failf("The test case itself broke, so nothing is proved: %v. The stack is in test.log.", p.value)})
	r.Log(string(p.stack))
	return nil
}

// A Panic is the value of a panic with the stack that raised it. Code that must
// catch a body's panic raises this in its place, so that the stack is kept.
type Panic struct {
	value any
	stack []byte
}

// Caught takes what recover has just returned.
func Caught(value any) Panic {
	if p, ok := value.(Panic); ok {
		return p
	}
	return Panic{value, debug.Stack()}
}

func (r *Recorder) heedInterrupt() {
	if r.Context.Err() != nil {
		panic(interrupted)
	}
}

// Stop ends the body with a verdict that needs a reason.
func (r *Recorder) Stop(verdict report.Verdict, reason string) { panic(stop{verdict, reason}) }

// Bypass ends the body as NOT-RUN, and closes no gate by that.
func (r *Recorder) Bypass(reason string) {
	r.spec.bypassed = true
	r.Stop(report.NotRun, reason)
}

// Step runs one step. A panic in it does not hide the later steps.
func (r *Recorder) Step(id, title string, body func()) {
	r.heedInterrupt()
	r.Log(fmt.Sprintf("Step %s: %s", id, title))
	outer, current := r.step, &step{id: id}
	r.step = current
	stopped := r.guard(body)
	r.step = outer
	if stopped != nil {
		panic(*stopped)
	}
	r.result.Steps = append(r.result.Steps, report.Step{ID: id, Title: title, Verdict: report.Judge(current.worst)})
}

// Report adds findings. What a check says once it is interrupted is no
// evidence, so then Report ends the body instead.
func (r *Recorder) Report(findings []finding.Finding) {
	r.heedInterrupt()
	r.add(findings)
}

// Normalized returns findings as they may stand in a report.
func Normalized(findings []finding.Finding) []finding.Finding {
	findings = slices.Clone(findings)
	for i := range findings {
		f := &findings[i]
		if f.Severity != finding.Warn && f.Severity != finding.Info {
			f.Severity = finding.Fail // A mistyped severity must not pass.
		}
		if len(f.Message) > maxMessage {
			f.Message = strings.ToValidUTF8(f.Message[:maxMessage], "") + "…"
		}
	}
	return findings
}

func (r *Recorder) add(findings []finding.Finding) {
	for _, f := range r.spec.suite.Waivers.Apply(Normalized(findings), r.spec.Subject.Name(), r.spec.stableName()) {
		if r.step != nil {
			if f.Step == "" {
				f.Step = r.step.id
			}
			if !finding.Has(r.step.worst, f.Severity) {
				r.step.worst = append(r.step.worst, f)
			}
		}
		r.keep(f)
	}
}

func (r *Recorder) keep(f finding.Finding) {
	if kept := r.result.Findings; len(kept) >= maxFindings {
		for i, earlier := range slices.Backward(kept) {
			if earlier.Severity == f.Severity && earlier.Code == f.Code && sameWaiver(earlier, f) {
				kept[i].More += 1 + f.More
				return
			}
		}
	}
	r.result.Findings = append(r.result.Findings, f)
	r.Log(string(f.Severity) + " " + f.String())
}

func sameWaiver(a, b finding.Finding) bool {
	return a.Waived == b.Waived || a.Waived != nil && b.Waived != nil && *a.Waived == *b.Waived
}

// Cleanup adds a function to run after the body, however that ends.
func (r *Recorder) Cleanup(cleanup func(context.Context) []finding.Finding) {
	r.cleanups = append(r.cleanups, cleanup)
}

// Log adds an entry to the test log. It is safe for concurrent use.
func (r *Recorder) Log(text string) {
	r.logMu.Lock()
	defer r.logMu.Unlock()
	r.result.Log = append(r.result.Log, report.LogEntry{Time: time.Now(), Text: text})
}

// Attach adds a file to write beside the reports.
func (r *Recorder) Attach(name string, data []byte) {
	r.result.Attachments = append(r.result.Attachments, report.Attachment{File: name, Data: data})
}

// Tally adds a table of figures.
func (r *Recorder) Tally(title string, counts map[string]int) {
	if len(counts) > 0 {
		r.result.Tallies = append(r.result.Tallies, report.Tally{Title: title, Counts: maps.Clone(counts)})
	}
}

// Verdict evaluates another test case for the subject with a name. It is N/A
// when the run has no such spec.
func (r *Recorder) Verdict(id, subject string) report.Verdict {
	for _, spec := range r.spec.suite.byID[id] {
		if spec != r.spec && spec.Subject.Name() == subject {
			return spec.evaluate(r.Context).Verdict
		}
	}
	return report.NotApplicable
}

// KeepGoing reports whether failed gates are ignored.
func (r *Recorder) KeepGoing() bool { return r.spec.suite.keepGoing }
