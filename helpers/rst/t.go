package rst

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/ginkgorun"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

func init() { gomega.RegisterFailHandler(ginkgo.Fail) }

// A Verdict is the outcome of a test case for one subject.
type Verdict string

// The verdicts.
const (
	Pass          = Verdict(report.Pass)
	Warn          = Verdict(report.Warn) // Passed, with a remark.
	Fail          = Verdict(report.Fail)
	NotApplicable = Verdict(report.NotApplicable)
	NotRun        = Verdict(report.NotRun) // It applies, but could not run.
)

// T gathers the findings of one test case for one subject. The worst finding
// gives the verdict, and a failed step does not hide the later ones. Ginkgo's
// Fail ends a step with a FAIL finding, and Skip ends the test case as NOT-RUN.
// Call the methods from the test case's goroutine.
type T struct{ r *engine.Recorder }

// running is the test case whose body is running, or nil.
var running atomic.Pointer[T]

// Report gives the running spec findings. It is for a plain It, which so gets
// a WARN, or a FAIL with a code and evidence. The spec's body goes on:
//
//	rst.Report(finding.Warnf("HOUSE_OLD", "The table is %d years old.", years))
func Report(findings ...finding.Finding) {
	if t := running.Load(); t != nil {
		t.Report(findings...)
	} else {
		ginkgorun.Report(findings)
	}
}

// Case returns the case under test.
func (t *T) Case() *casedir.Case { return t.r.Case }

// Context returns a context that is cancelled when the run is interrupted.
func (t *T) Context() context.Context { return t.r.Context }

// Check takes a step whose outcome is the findings of check. The title says
// what must hold.
func (t *T) Check(id, title string, check func(context.Context) []finding.Finding) {
	t.Step(id, title, func() { t.Report(check(t.Context())...) })
}

// Step takes a step that calls [T.Report] or makes Gomega assertions. A failed
// assertion ends the step with a FAIL finding.
func (t *T) Step(id, title string, body func()) {
	t.r.Step(id, title, func() { t.assert("It must hold that "+title+".\n", body) })
}

func (t *T) assert(preface string, body func()) {
	ginkgorun.Intercept(t.r, func() {
		if err := gomega.InterceptGomegaFailure(body); err != nil {
			t.Report(engine.CodeAssertion.Failf("%s%v", preface, err))
		}
	})
}

// Report adds findings to the current step.
func (t *T) Report(findings ...finding.Finding) { t.r.Report(findings) }

// NotApplicable ends the test case as N/A, unless it has already failed.
func (t *T) NotApplicable(reason string) { t.r.Stop(report.NotApplicable, reason) }

// NotRun ends the test case as NOT-RUN, unless it has already failed.
func (t *T) NotRun(reason string) { t.r.Stop(report.NotRun, reason) }

// Bypass is [T.NotRun] for a test case that holds up no other: those that have
// it in After still run.
func (t *T) Bypass(reason string) { t.r.Bypass(reason) }

// Cleanup runs a function when the test case ends, also after a panic or an
// interrupt, with a context that is not cancelled. The last added runs first.
func (t *T) Cleanup(cleanup func(context.Context) []finding.Finding) {
	t.r.Cleanup(func(ctx context.Context) (findings []finding.Finding) {
		t.assert("", func() { findings = cleanup(ctx) })
		return findings
	})
}

// Verdict returns the verdict of another test case for the named subject, or
// N/A if there is none. That test case must not in turn depend on this one.
func (t *T) Verdict(id, subject string) Verdict { return Verdict(t.r.Verdict(id, subject)) }

// KeepGoing reports whether the run has the flag --keep-going.
func (t *T) KeepGoing() bool { return t.r.KeepGoing() }

// Attach writes a file beside the reports. Its name is changed where it would
// be unsafe, or the same as another's.
func (t *T) Attach(name string, data []byte) { t.r.Attach(name, data) }

// Tally adds a table of figures about the subject to the reports.
func (t *T) Tally(title string, counts map[string]int) { t.r.Tally(title, counts) }

// Logf adds an entry to test.log.
func (t *T) Logf(format string, args ...any) { t.r.Log(fmt.Sprintf(format, args...)) }
