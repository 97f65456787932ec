// Package suitetest runs registered test cases on a case directory, in process
// and without Ginkgo, so that each step can have its own tests.
package suitetest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// Write writes files, by their slash-separated names, to a new temporary
// folder and returns it.
func Write(tb testing.TB, files map[string]string) string {
	tb.Helper()
	dir := tb.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

// Options stand for the flags of a run.
type Options struct {
	KeepGoing bool
	// Plans replaces those of case.yaml.
	Plans []string
	// Only lists the ids of the test cases to report. Their gates still run.
	Only      []string
	Converter casedir.Converter
	// Context replaces the test's, to stage an interrupt.
	Context context.Context
}

// An Outcome holds the results of a run.
type Outcome struct {
	Results []*report.Result
	tb      testing.TB
}

// Run evaluates the case in dir. An unusable case fails the test. Gomega's
// handler is global, so tests that call Run must not be parallel.
func Run(tb testing.TB, dir string, options Options) *Outcome {
	tb.Helper()
	outcome, err := Try(tb, dir, options)
	if err != nil {
		tb.Fatalf("unusable case: %v", err)
	}
	return outcome
}

// Try is [Run], but returns the error of an unusable case.
func Try(tb testing.TB, dir string, options Options) (*Outcome, error) {
	tb.Helper()
	c, err := casedir.Load(dir)
	if err != nil {
		return nil, err
	}
	if err := c.Apply(casedir.Flags{Plans: strings.Join(options.Plans, ",")}); err != nil {
		return nil, err
	}
	defer percase.Forget(c)
	c.Converter = options.Converter
	suite, err := engine.New(engine.Registered, c, options.KeepGoing)
	if err != nil {
		return nil, err
	}
	ctx := options.Context
	if ctx == nil {
		ctx = tb.Context()
	}
	outcome := &Outcome{tb: tb}
	for _, spec := range suite.Specs {
		if len(options.Only) == 0 || slices.Contains(options.Only, spec.ID) {
			outcome.Results = append(outcome.Results, spec.Result(ctx))
		}
	}
	return outcome, nil
}

// Result returns the worst result of a test case over its subjects.
func (o *Outcome) Result(id string) *report.Result {
	o.tb.Helper()
	for _, verdict := range []report.Verdict{report.Fail, report.Warn, report.NotRun, report.Pass, report.NotApplicable} {
		for _, result := range o.Results {
			if result.ID == id && result.Verdict == verdict {
				return result
			}
		}
	}
	o.tb.Fatalf("%s has no result", id)
	return nil
}

// Want checks that the worst result of a test case has a verdict and a finding
// with each code, and that it did not panic. It returns that result.
func (o *Outcome) Want(id string, verdict report.Verdict, codes ...string) *report.Result {
	o.tb.Helper()
	result := o.Result(id)
	has := func(code string) bool {
		return slices.ContainsFunc(result.Findings, func(f finding.Finding) bool { return f.Code == code })
	}
	missing := slices.DeleteFunc(slices.Clone(codes), has)
	panicked := has(engine.CodePanic.String()) && !slices.Contains(codes, engine.CodePanic.String())
	if result.Verdict != verdict || len(missing) > 0 || panicked {
		o.tb.Errorf("%s: want %s %v, got %s", id, verdict, codes, describe(result, panicked))
	}
	return result
}

// Mentions checks that the findings of a test case's worst result hold each text.
func (o *Outcome) Mentions(id string, texts ...string) {
	o.tb.Helper()
	got := describe(o.Result(id), false)
	for _, text := range texts {
		if !strings.Contains(got, text) {
			o.tb.Errorf("%s: no mention of %q in %s", id, text, got)
		}
	}
}

func describe(result *report.Result, withLog bool) string {
	lines := []string{fmt.Sprintf("%s for %s. %s", result.Verdict, result.Subject, result.Reason)}
	for _, f := range result.Findings {
		lines = append(lines, fmt.Sprintf("%s step %s: %s %s %s", f.Severity, f.Step, f, f.Object, f.Label))
	}
	if withLog {
		for _, entry := range result.Log {
			lines = append(lines, entry.Text)
		}
	}
	return strings.Join(lines, "\n\t")
}
