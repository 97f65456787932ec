// Package ginkgorun runs the registered test cases as Ginkgo specs, and turns
// Ginkgo's report into ours.
//
// Each spec hands its result over as a report entry. That is how results reach
// the first process of a parallel run, which alone writes the reports.
package ginkgorun

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"
	"golang.org/x/term"

	"github.com/rstsuite/rstsuite/fixtures"
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/version"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// The exit statuses.
const (
	StatusPassed   = 0
	StatusFailed   = 1
	StatusUnusable = 2
)

// Case is the case under test. It is set before Ginkgo builds its tree, and has
// no sections when the case is unusable.
var Case = &casedir.Case{}

// A run is one run of the suite, in one process.
type run struct {
	options  Options
	config   types.SuiteConfig
	reporter types.ReporterConfig
	started  time.Time
	suite    *engine.Suite

	// unusable is why no spec may run.
	unusable error
	status   int
	// closing is what is left to print when Ginkgo is done.
	closing string
}

// Run runs the suite and returns the exit status. Ginkgo allows one call.
func Run(options Options, config types.SuiteConfig, reporter types.ReporterConfig) int {
	r := &run{options: options, config: withLongerWaits(config), reporter: reporter, started: time.Now()}
	dir := options.resolve(options.Case)
	if options.Case == "" {
		dir, r.unusable = fixtures.ExtractDemo()
		defer os.RemoveAll(dir)
	}
	if r.unusable == nil {
		r.unusable = r.load(dir)
	}
	if r.unusable == nil {
		r.declareSpecs()
	}
	ginkgo.ReportBeforeSuite(r.begin)
	ginkgo.ReportAfterSuite("rstsuite", r.end)

	// The closing summary says all that Ginkgo would, without Go's file names.
	if reporter.Verbosity().LT(types.VerbosityLevelVerbose) && !config.DryRun {
		formatter.ColorableStdOut = io.Discard
	}
	passed := ginkgo.RunSpecs(ignoredT{}, "rstsuite", r.config, reporter)
	fmt.Print(r.closing)
	if !passed {
		return max(r.status, StatusFailed)
	}
	return r.status
}

// ignoredT stands in for a test; RunSpecs also returns what it would be told.
type ignoredT struct{}

func (ignoredT) Fail() {}

// cleanupTime is how long an interrupted spec has to delete the domains it created.
const cleanupTime = 2 * time.Minute

// withLongerWaits replaces Ginkgo's default time-out and grace period. The
// ginkgo command passes on what is left of its hour after compiling, so a
// time-out a little under an hour counts as the default too.
func withLongerWaits(config types.SuiteConfig) types.SuiteConfig {
	if 50*time.Minute < config.Timeout && config.Timeout <= time.Hour {
		config.Timeout = 0
	}
	if config.GracePeriod == types.NewDefaultSuiteConfig().GracePeriod {
		config.GracePeriod = cleanupTime
	}
	return config
}

func (r *run) load(dir string) error {
	c, err := casedir.Load(dir)
	if err != nil {
		return err
	}
	if err := c.Apply(r.options.Flags); err != nil {
		return err
	}
	c.Converter.Dir = r.options.Base
	if r.suite, err = engine.New(engine.Registered, c, r.options.KeepGoing); err != nil {
		return err
	}
	Case = c
	return nil
}

// begin replaces an earlier run's reports with ones that stand if this process
// is killed, and so learns early that the folder cannot be written.
func (r *run) begin(suite ginkgo.Report) {
	if r.unusable == nil && suite.PreRunStats.SpecsThatWillRun == 0 {
		r.unusable = noSpecs(suite)
	}
	if r.unusable == nil && !r.config.DryRun {
		unfinished := r.newReport(nil, nil, runError(codeUnfinished,
			errors.New("the run did not finish: its process is still at work, or it was killed or crashed")))
		r.unusable = unfinished.Write(r.options.resolve(r.options.Out))
	}
	if r.unusable != nil {
		ginkgo.Fail(summaryFollows)
	}
}

const summaryFollows = "See the summary of rstsuite."

func noSpecs(suite ginkgo.Report) error {
	if total := suite.PreRunStats.TotalSpecs; total > 0 {
		return fmt.Errorf("there is nothing to test: the filter selects none of the %d specs", total)
	}
	return fmt.Errorf("there is nothing to test: %s has no section that the plans %v use; add an idn or escrow section, or choose another --plan", casedir.FileName, Case.Plans)
}

// end writes the reports and sets the exit status.
func (r *run) end(suite ginkgo.Report) {
	if r.config.DryRun && r.unusable == nil {
		return
	}
	results, inputs := collect(suite)
	var errs []report.Result
	if r.unusable != nil {
		errs, r.status = runError(codeUnusable, r.unusable), StatusUnusable
	} else if err := cutShort(suite, results); err != nil {
		errs = runError(codeCutShort, err)
	}
	final := r.newReport(results, inputs, errs)
	if stats := suite.PreRunStats; r.filtered() && r.unusable == nil && stats.SpecsThatWillRun < stats.TotalSpecs {
		final.Notes = append(final.Notes, fmt.Sprintf("A filter selected %d of the %d specs, and the verdict is theirs alone.", stats.SpecsThatWillRun, stats.TotalSpecs))
	}
	if final.Verdict == report.Fail {
		r.status = max(r.status, StatusFailed)
	}

	out := r.options.resolve(r.options.Out)
	r.closing = final.Summary(r.colored())
	if err := final.Write(out); err != nil {
		r.closing, r.status = r.closing+"Error: "+escape.Line(err.Error())+"\n", StatusUnusable
	} else {
		r.closing += "Reports: " + escape.Line(out) + "\n"
	}
	// The ginkgo command shows nothing that a parallel process prints later.
	if r.config.ParallelTotal > 1 {
		fmt.Print(r.closing)
		r.closing = ""
	}
	if r.status != StatusPassed && suite.SuiteSucceeded {
		ginkgo.Fail(summaryFollows)
	}
}

func (r *run) newReport(results []report.Result, inputs []casedir.Input, errs []report.Result) *report.Report {
	rep := &report.Report{
		Format: report.Format, Version: version.String(), TLD: Case.TLD, Plans: Case.Plans, Strict: r.options.Strict,
		Started: r.started.UTC().Truncate(time.Second), Seconds: time.Since(r.started).Seconds(),
		Inputs: merged(Case.Inputs(), inputs), Results: append(results, errs...),
	}
	if !Case.Date.IsZero() {
		rep.Date = Case.Date.Format(time.DateOnly)
	}
	if r.options.Case == "" {
		rep.Notes = append(rep.Notes, "No --case was given, so this is the bundled demo case.")
	}
	if Case.EPP != nil && Case.EPP.Embedded {
		rep.Notes = append(rep.Notes, "EPP commands went to the built-in registry (epp.embedded), so those verdicts say nothing about a real server.")
	}
	vectors := slices.ContainsFunc(results, func(result report.Result) bool { return result.Plan == casedir.PlanIDNConnect && result.Group != "" })
	if vectors && Case.Converter.ToASCII == "" && Case.Converter.ToUnicode == "" {
		rep.Notes = append(rep.Notes, "No --to-ascii or --to-unicode was given, so the IDNConnect vectors tested the built-in converter.")
	}
	rep.Conclude()
	return rep
}

func (r *run) filtered() bool {
	c := r.config
	return c.LabelFilter != "" || len(slices.Concat(c.FocusStrings, c.SkipStrings, c.FocusFiles, c.SkipFiles)) > 0
}

func (r *run) colored() bool {
	return !r.reporter.NoColor && os.Getenv("NO_COLOR") == "" && term.IsTerminal(int(os.Stdout.Fd()))
}
