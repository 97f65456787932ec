package engine

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// A Spec is a test case applied to one subject.
type Spec struct {
	*TestCase
	Binding

	suite  *Suite
	result *report.Result
	// bypassed says that a verdict of NOT-RUN closes no gate.
	bypassed bool
}

// Class names the area and the subject in a way that is the same in every run.
func (s *Spec) Class() string { return s.Area + "." + s.stableName() }

func (s *Spec) stableName() string {
	if stable, ok := s.Subject.(interface{ StableName() string }); ok {
		return stable.StableName()
	}
	return s.Subject.Name()
}

// Blank returns the spec's result with no verdict.
func (s *Spec) Blank() report.Result {
	return report.Result{
		ID: s.ID, Title: s.Title, Plan: s.Plan, Area: s.Area, Requirements: s.Requirements,
		Subject: s.Subject.Name(), Class: s.Class(), Group: s.Group,
	}
}

// Result evaluates the spec, or returns the result of an earlier call.
func (s *Spec) Result(ctx context.Context) *report.Result {
	defer capped.SingleOut(s.suite.Waivers.Singles())()
	return s.evaluate(ctx)
}

func (s *Spec) evaluate(ctx context.Context) *report.Result {
	if s.result == nil {
		result := s.Blank()
		if !s.gated(ctx, &result) {
			result = s.attempt(ctx)
		}
		s.result = &result
	}
	return s.result
}

var codeRetried = finding.Declare(finding.Entry{
	Name:    "SPEC_RETRIED",
	Meaning: "A test case failed, and then did not when --flake-attempts ran it again.",
	Source:  "Ginkgo's flag --flake-attempts",
	Remedy:  "Read the failed attempt in test.log, and find what varies: ICANN's test has no second attempt.",
})

// attempt runs the body until it does not fail, or its attempts are used up.
// The retries are made here, and not left to Ginkgo, so that the test cases
// which this one gates see its last verdict in whichever order they run.
func (s *Spec) attempt(ctx context.Context) report.Result {
	start := time.Now()
	var log []report.LogEntry
	var failure string
	for n := 1; ; n++ {
		result := s.Blank()
		result.Log = log
		record(ctx, s, &result)
		if result.Verdict != report.Fail && n > 1 {
			result.Findings = append(result.Findings, codeRetried.Infof("This is attempt %d. The one before it failed: %s", n, failure))
		}
		if result.Verdict != report.Fail || n >= s.suite.Attempts || ctx.Err() != nil {
			result.Seconds = time.Since(start).Seconds()
			return result
		}
		failure = result.Headline()
		log = append(slices.Clip(result.Log), report.LogEntry{Time: time.Now(), Text: fmt.Sprintf("Attempt %d failed.", n)})
	}
}

// gated reports whether a gate is closed, and then fills in the verdict.
func (s *Spec) gated(ctx context.Context, result *report.Result) bool {
	closes := func(ids []string, by ...report.Verdict) *report.Result {
		for _, id := range ids {
			if cause := s.closedBy(ctx, id, by); cause != nil {
				result.BlockedBy = cause.BlockedBy
				if cause.BlockedBy == "" {
					result.BlockedBy = cause.ID
				}
				return cause
			}
		}
		return nil
	}
	if !s.suite.keepGoing && closes(s.FailsWith, report.Fail) != nil {
		result.Verdict = report.Fail
		result.Reason = fmt.Sprintf("Fails by default, because %s failed.", result.BlockedBy)
		return true
	}
	if cause := closes(s.After, report.NotApplicable); cause != nil {
		result.Verdict, result.Reason = report.NotApplicable, cause.Reason
		return true
	}
	if s.suite.keepGoing {
		return false
	}
	cause := closes(s.After, report.Fail, report.NotRun)
	if cause == nil {
		return false
	}
	result.Verdict, result.Reason = report.NotRun, cause.Reason
	if cause.Verdict == report.Fail {
		result.Reason = fmt.Sprintf("Not run, because %s failed.", result.BlockedBy)
	}
	return true
}

// closedBy returns the result of test case id if it has one of the verdicts for
// this spec's subject. When that test case judges other subjects, it must have
// such a verdict for all of them.
func (s *Spec) closedBy(ctx context.Context, id string, verdicts []report.Verdict) *report.Result {
	gates := s.suite.byID[id]
	if i := slices.IndexFunc(gates, func(gate *Spec) bool { return gate.Subject == s.Subject }); i >= 0 {
		gates = gates[i : i+1]
	}
	isOpen := func(gate *Spec) bool {
		verdict := gate.evaluate(ctx).Verdict
		return !slices.Contains(verdicts, verdict) || verdict == report.NotRun && gate.bypassed
	}
	if len(gates) == 0 || slices.ContainsFunc(gates, isOpen) {
		return nil
	}
	return gates[0].evaluate(ctx)
}
