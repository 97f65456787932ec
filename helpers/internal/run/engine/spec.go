package engine

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// A Spec is a test case applied to one subject.
type Spec struct {
	*TestCase
	Binding

	suite  *Suite
	result *report.Result
}

// Class names the area and the subject in a way that is the same in every run.
func (s *Spec) Class() string {
	if stable, ok := s.Subject.(interface{ StableName() string }); ok {
		return s.Area + "." + stable.StableName()
	}
	return s.Area + "." + s.Subject.Name()
}

// Result evaluates the spec, or returns the result of an earlier call.
func (s *Spec) Result(ctx context.Context) *report.Result {
	if s.result != nil {
		return s.result
	}
	result := &report.Result{
		ID: s.ID, Title: s.Title, Plan: s.Plan, Area: s.Area, Requirements: s.Requirements,
		Subject: s.Subject.Name(), Class: s.Class(), Group: s.Group,
	}
	if !s.gated(ctx, result) {
		start := time.Now()
		record(ctx, s, result)
		result.Seconds = time.Since(start).Seconds()
	}
	s.result = result
	return result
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
	isOpen := func(gate *Spec) bool { return !slices.Contains(verdicts, gate.Result(ctx).Verdict) }
	if len(gates) == 0 || slices.ContainsFunc(gates, isOpen) {
		return nil
	}
	return gates[0].Result(ctx)
}
