package ginkgorun

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// The codes of findings about the run as a whole.
const (
	codeUnusable   = "RUN_CASE_UNUSABLE"
	codeCutShort   = "RUN_CUT_SHORT"
	codeUnfinished = "RUN_UNFINISHED"
)

const entryName = "rstsuite result"

// An envelope carries a result from the process that ran its spec.
type envelope struct {
	Order  int
	Result report.Result
	Inputs []casedir.Input
}

func handOver(e envelope) {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(e); err != nil {
		ginkgo.Fail("cannot record the result: " + err.Error())
	}
	ginkgo.AddReportEntry(entryName, ginkgo.ReportEntryVisibilityNever, base64.StdEncoding.EncodeToString(data.Bytes()))
}

func received(spec types.SpecReport) (e envelope, ok bool) {
	// Ginkgo may repeat a spec, and the last attempt counts.
	for _, entry := range slices.Backward(spec.ReportEntries) {
		if entry.Name == entryName {
			data := base64.NewDecoder(base64.StdEncoding, strings.NewReader(entry.StringRepresentation()))
			return e, gob.NewDecoder(data).Decode(&e) == nil
		}
	}
	return e, false
}

// collect returns a result for each spec that ran: first those of test cases
// in their order, then those of plain Ginkgo specs.
func collect(suite ginkgo.Report) (results []report.Result, inputs []casedir.Input) {
	var declared []envelope
	var plain []report.Result
	for _, spec := range suite.SpecReports.WithLeafNodeType(types.NodeTypeIt) {
		if e, ok := received(spec); ok {
			declared = append(declared, withLateFailure(e, spec))
		} else if result, ok := plainResult(spec); ok {
			plain = append(plain, result)
		}
	}
	slices.SortFunc(declared, func(a, b envelope) int { return a.Order - b.Order })
	slices.SortStableFunc(plain, func(a, b report.Result) int {
		return cmp.Or(cmp.Compare(a.Class, b.Class), cmp.Compare(a.ID, b.ID))
	})
	for _, e := range declared {
		results, inputs = append(results, e.Result), merged(inputs, e.Inputs)
	}
	return append(results, plain...), inputs
}

// withLateFailure fails a result whose spec failed outside the test case, as
// it does when a user's AfterEach fails.
func withLateFailure(e envelope, spec types.SpecReport) envelope {
	if e.Result.Verdict != report.Fail && spec.State.Is(types.SpecStateFailed|types.SpecStatePanicked) {
		e.Result.Verdict = report.Fail
		e.Result.Findings = append(e.Result.Findings, failure(spec))
	}
	return e
}

func merged(a, b []casedir.Input) []casedir.Input {
	all := slices.Concat(a, b)
	slices.SortFunc(all, func(a, b casedir.Input) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.SHA256, b.SHA256))
	})
	return slices.Compact(all)
}

// cutShort returns what Ginkgo holds against the run that no result shows: an
// interrupt, a time-out, a failed setup node.
func cutShort(suite ginkgo.Report, results []report.Result) error {
	var errs []error
	for _, reason := range suite.SpecialSuiteFailureReasons {
		errs = append(errs, fmt.Errorf("the run was cut short (%s), with results for %d of %d specs",
			reason, len(results), suite.PreRunStats.SpecsThatWillRun))
	}
	for _, node := range suite.SpecReports {
		if node.LeafNodeType != types.NodeTypeIt && node.Failed() {
			errs = append(errs, fmt.Errorf("a %s node failed: %s", node.LeafNodeType, failure(node)))
		}
	}
	return errors.Join(errs...)
}

// runError returns the result that shows an error of the run in every report,
// with a finding for each error that err joins.
func runError(code string, err error) []report.Result {
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	result := report.Result{
		ID: "rstsuite", Title: "The case is usable and the run finishes",
		Area: "run", Subject: "case", Class: "run.case", Verdict: report.Fail,
	}
	for _, err := range errs {
		f := finding.Failf(code, "%v", err)
		if placed, ok := errors.AsType[*casedir.Error](err); ok {
			f = finding.Failf(code, "%s", placed.Cause).At(placed.File, placed.Line)
		}
		result.Findings = append(result.Findings, f)
		result.Log = append(result.Log, report.LogEntry{Time: time.Now(), Text: f.String()})
	}
	return []report.Result{result}
}
