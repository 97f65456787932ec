// Package ginkgorun runs the registered test cases as Ginkgo specs, on one case
// or many, and turns Ginkgo's account of them into our reports.
package ginkgorun

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/formatter"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// A run is one run of the suite, in one process.
type run struct {
	options  Options
	config   types.SuiteConfig
	reporter types.ReporterConfig
	started  time.Time
	output   report.Output
	spool    spool

	members []*member
	// first is the first usable case, and current the one whose specs run.
	first, current *member
	// demo is the folder that the bundled demo is unpacked in, if that is the case.
	demo string
	// byMarker finds a case by its container's location, and slots a spec by its texts.
	byMarker map[types.CodeLocation]*member
	slots    map[string]slot

	// unusable is why no spec may run.
	unusable error
	// abort is why a test case has ended the run.
	abort  string
	status int
	// closing is what is left to print when Ginkgo is done.
	closing string
}

// active is the run whose specs Ginkgo is running, or nil.
var active atomic.Pointer[run]

func newRun(options Options) *run {
	if options.Ginkgo == nil {
		options.Ginkgo = parsedConfig()
	}
	r := &run{
		options: options, config: withLongerWaits(options.Ginkgo.suite), reporter: options.Ginkgo.reporter, started: time.Now(),
		output:   report.Output{Base: options.Base, JUnit: options.junitForm()},
		byMarker: map[types.CodeLocation]*member{}, slots: map[string]slot{},
	}
	if strings.TrimSpace(options.Out) != "" {
		r.output.Dir = options.resolve(options.Out)
	}
	r.spool.dir = filepath.Join(r.output.Dir, spoolName)
	return r
}

// Main runs the suite and returns the exit status. Ginkgo allows one call.
func Main(options Options) int {
	r := newRun(options)
	defer r.tidy()
	err := errors.Join(r.options.vet(), checkRunner(r.config))
	if r.output.Dir == "" {
		err = errors.Join(err, errors.New("--out is empty; if a variable should name the folder, it is not set"))
	}
	if err == nil {
		err = r.findCases()
	}
	if err != nil {
		return r.giveUp(err)
	}
	for _, m := range r.members {
		m.unusable = r.load(m)
	}
	if r.writes() {
		r.unusable = r.standIn()
	}
	r.declareCases()
	r.spareMemory()
	ginkgo.ReportBeforeSuite(r.begin)
	ginkgo.ReportAfterSuite("rstsuite", r.end)

	// The closing summary says all that Ginkgo would, without Go's file names.
	if !r.ginkgoIsVerbose() && !r.config.DryRun {
		formatter.ColorableStdOut = io.Discard
	}
	active.Store(r)
	passed := ginkgo.RunSpecs(ignoredT{}, "rstsuite", r.config, r.reporter)
	active.Store(nil)
	fmt.Print(r.closing)
	if !passed {
		return max(r.status, engine.StatusFailed)
	}
	return r.status
}

// spareMemory has the collector run sooner when the specs are very many. Ginkgo
// keeps some 7 kB for each, and by default the heap grows to twice what is kept.
func (r *run) spareMemory() {
	const manySpecs, growthPercent = 20_000, 25
	specs := 0
	for _, m := range r.members {
		specs += len(m.blanks)
	}
	if specs > manySpecs && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(growthPercent)
	}
}

// writes reports whether this process writes the reports.
func (r *run) writes() bool { return r.config.ParallelProcess == 1 && !r.config.DryRun }

func (r *run) ginkgoIsVerbose() bool { return r.reporter.Verbosity().GTE(types.VerbosityLevelVerbose) }

func (r *run) tidy() {
	r.spool.close()
	if r.demo != "" {
		_ = os.RemoveAll(r.demo) // The system clears its temporary folder.
	}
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

// whole stands for a run as a whole, in a report that is no case's.
func (r *run) whole() *member {
	if len(r.members) == 1 && r.members[0].name == "" && r.members[0].c != nil {
		return r.members[0]
	}
	return &member{c: &casedir.Case{Dir: absolute(r.options.Base)}}
}

// giveUp ends a run before Ginkgo starts.
func (r *run) giveUp(err error) int {
	if !r.writes() {
		r.output.Dir = ""
	}
	_ = r.output.Begin(nil) // The summary has the error.
	r.output.Add(r.concluded(r.whole(), r.errorReport(r.whole(), engine.CodeUnusable, err)))
	fmt.Print(r.summary())
	return engine.StatusUnusable
}

var codeUnfinished = finding.Declare(finding.Entry{
	Name:    "RUN_UNFINISHED",
	Meaning: "The reports are those that a run writes at its start: it is still at work, or it was killed or crashed.",
	Source:  "rstsuite's own check",
	Remedy:  "Wait for the run, or look in the job's log for a time limit, a memory limit or a crash.",
})

// standIn replaces an earlier run's reports with ones that stand if this process
// is killed, and so learns early that the folder cannot be written.
func (r *run) standIn() error {
	for _, m := range r.members {
		if m.name != "" {
			r.output.Cases = append(r.output.Cases, m.name)
		}
	}
	unfinished := errors.New("the run did not finish: its process is still at work, or it was killed or crashed")
	if err := r.output.Begin(r.concluded(r.whole(), r.errorReport(r.whole(), codeUnfinished, unfinished))); err != nil {
		return err
	}
	return errors.Join(os.RemoveAll(r.spool.dir), os.Mkdir(r.spool.dir, 0o700))
}

const summaryFollows = "See the summary of rstsuite."

// begin keeps every process from running specs when none should.
func (r *run) begin(suite ginkgo.Report) {
	switch stats := suite.PreRunStats; {
	case r.unusable != nil:
	case r.first == nil:
		r.unusable = errors.New("no case is usable")
	case stats.SpecsThatWillRun == 0 && stats.TotalSpecs > 0:
		r.unusable = fmt.Errorf("there is nothing to test: the filter selects none of the %d specs", stats.TotalSpecs)
	}
	if r.unusable != nil {
		ginkgo.Fail(summaryFollows)
	}
}

// end writes the reports and sets the exit status.
func (r *run) end(suite ginkgo.Report) {
	if r.config.DryRun {
		if r.output.Dir = ""; r.unusable == nil {
			return
		}
	}
	r.spool.close()
	r.release()
	specs := r.byMember(suite)
	for _, m := range r.members {
		rep, status := r.caseReport(m, specs[m], suite)
		r.output.Add(rep)
		r.status = max(r.status, status)
	}
	if r.output.Dir != "" {
		_ = os.RemoveAll(r.spool.dir) // The next run tries again.
	}
	if r.output.Close() != nil {
		r.status = engine.StatusUnusable
	}
	r.closing = r.summary()
	// The ginkgo command shows nothing that a parallel process prints later, and
	// Ginkgo ends a process whose specs are focused.
	if r.config.ParallelTotal > 1 || suite.SuiteHasProgrammaticFocus {
		fmt.Print(r.closing)
		r.closing = ""
		r.tidy()
	}
	if r.status != engine.StatusPassed && suite.SuiteSucceeded {
		ginkgo.Fail(summaryFollows)
	}
}

func (r *run) summary() string {
	text := r.output.Summary(report.NewTerminal(r.options.Verbose || r.ginkgoIsVerbose(), r.reporter.NoColor))
	if r.reporter.GithubOutput {
		return r.output.WorkflowCommands() + text
	}
	return text
}
