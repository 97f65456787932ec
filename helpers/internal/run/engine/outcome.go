package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/version"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// The exit statuses.
const (
	StatusPassed   = 0
	StatusFailed   = 1
	StatusUnusable = 2
)

// CodeUnusable is the code of an error that keeps a case from being tested.
var CodeUnusable = finding.Declare(finding.Entry{
	Name:    "RUN_CASE_UNUSABLE",
	Meaning: "The case could not be tested: case.yaml or a flag has a fault, or there is no spec to run.",
	Source:  "rstsuite's own check",
	Remedy:  "Mend what the message names. docs/case.md has the keys, and docs/reports.md the flags.",
})

// NewReport returns the report of a case, with the notes that its results need.
// The caller adds what it knows of the run, and concludes it.
func NewReport(c *casedir.Case, results []report.Result, started time.Time) *report.Report {
	r := &report.Report{
		Format: report.Format, Version: version.String(), TLD: c.TLD, Plans: c.Plans, Dir: c.Dir,
		Started: started.UTC().Truncate(time.Second), Seconds: time.Since(started).Seconds(),
		Inputs: c.Inputs(), Results: results,
	}
	if !c.Date.IsZero() {
		r.Date = c.Date.Format(time.DateOnly)
	}
	if c.EPP != nil && c.EPP.Embedded {
		r.Notes = append(r.Notes, "EPP commands went to the built-in registry (epp.embedded), so those verdicts say nothing about a real server.")
	}
	vectors := slices.ContainsFunc(results, func(result report.Result) bool { return result.Plan == casedir.PlanIDNConnect && result.Group != "" })
	if vectors && c.Converter.ToASCII == "" && c.Converter.ToUnicode == "" {
		r.Notes = append(r.Notes, "No --to-ascii or --to-unicode was given, so the IDNConnect vectors tested the built-in converter.")
	}
	return r
}

// RunError returns the result that shows an error of the run in every report,
// with a finding for each error that err joins.
func RunError(code finding.Code, err error) report.Result {
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	result := report.Result{
		ID: report.RunID, Title: "The case is usable and the run finishes",
		Area: "run", Subject: "case", Class: "run.case", Verdict: report.Fail,
	}
	for _, err := range errs {
		f := code.Failf("%v", err)
		if placed, ok := errors.AsType[*casedir.Error](err); ok {
			f = code.Failf("%s", placed.Cause).At(placed.File, placed.Line)
		}
		result.Findings = append(result.Findings, f)
		result.Log = append(result.Log, report.LogEntry{Time: time.Now(), Text: f.String()})
	}
	return result
}

// Report evaluates every spec in order, with no test framework, and returns the
// report to conclude. An interrupt leaves the later results NOT-RUN.
func (s *Suite) Report(ctx context.Context) *report.Report {
	started := time.Now()
	results := make([]report.Result, len(s.Specs))
	for i, spec := range s.Specs {
		results[i] = *spec.Result(ctx)
	}
	if err := context.Cause(ctx); err != nil {
		results = append(results, RunError(CodeCutShort, fmt.Errorf("the run was cut short (%w)", err)))
	}
	return NewReport(s.c, results, started)
}

// CodeCutShort is the code of a run that ended before its last spec.
var CodeCutShort = finding.Declare(finding.Entry{
	Name:    "RUN_CUT_SHORT",
	Meaning: "Ctrl-C, a time-out or a failed setup node ended the run, so some specs have no verdict.",
	Source:  "rstsuite's own check",
	Remedy:  "Mend the cause that the message names, or give the job more time, and run again.",
})
