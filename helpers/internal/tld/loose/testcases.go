package loose

import (
	"context"
	"errors"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	_ "github.com/rstsuite/rstsuite/suites" // It registers the test cases.
)

const (
	documentsID = "IDNvalid00"
	referenceID = "IDNreference"
	harmonyID   = "IDNharmony"
)

// needTLD are the test cases that judge a deposit's objects.
var needTLD = []string{"rde-07", "rde-08", "rde-09", "rde-10", "rde-11", "rde-12", "rde-13", "rde-14", "rde-15", "DataEscrowChain"}

// selfContained are the test cases that need nothing but tables and plain deposits.
var selfContained = slices.Concat([]string{
	documentsID, "IDNvalid01", "IDNvalid02", "IDNvalid03", "IDNvalid04", "IDNvalid05", "IDNvalid06", "IDNvalid12", "IDNvalid13",
	referenceID, harmonyID, "DataEscrowContent01", "DataEscrowContent02", "rde-04", "rde-05", "rde-06",
}, needTLD)

// Report evaluates the test cases, and returns the report to conclude. It fails
// if no file could be tested, so that such a run is never green.
func (c *Case) Report(ctx context.Context, keepGoing bool) (*report.Report, error) {
	defer percase.Forget(c.Case)
	suite, err := engine.New(c.testCases(), c.Case, keepGoing)
	if err != nil {
		return nil, err
	}
	r := suite.Report(ctx)
	if !slices.ContainsFunc(r.Results, func(result report.Result) bool {
		return result.Verdict != report.NotApplicable && result.Verdict != report.NotRun
	}) {
		return nil, errors.New("no test case could be run on the files")
	}
	if slices.ContainsFunc(r.Results, func(result report.Result) bool {
		return result.Verdict == report.Fail && result.Plan == casedir.PlanV2 && slices.Contains(needTLD, result.ID)
	}) {
		c.note("The objects were judged by --data-model=%s and --host-model=%s.", c.Escrow.DataModel, c.Escrow.HostModel)
	}
	r.Notes = append(r.Notes, c.notes...)
	return r, nil
}

// testCases returns copies of the registered ones, which wait only for each other.
func (c *Case) testCases() (testCases []*engine.TestCase) {
	absent := func(id string) bool { return !slices.Contains(selfContained, id) || slices.Contains(c.leftOut, id) }
	// One table's encoding says nothing of another table.
	noGate := func(id string) bool { return absent(id) || id == documentsID }
	for _, registered := range engine.Registered {
		if absent(registered.ID) {
			continue
		}
		tc := *registered
		tc.After = slices.DeleteFunc(slices.Clone(tc.After), noGate)
		tc.FailsWith = slices.DeleteFunc(slices.Clone(tc.FailsWith), noGate)
		if tc.ID == documentsID {
			tc.Title, tc.Bind = tc.Title+", of the files' encoding and language only", bindFileSteps
		}
		testCases = append(testCases, &tc)
	}
	return testCases
}

// bindFileSteps binds the steps of IDNvalid00 that judge a table's content.
func bindFileSteps(c *casedir.Case) ([]engine.Binding, error) {
	s := idn.NewSubmission(c)
	if s == nil {
		return nil, nil
	}
	return []engine.Binding{{Subject: s, Run: func(r *engine.Recorder) {
		r.Step("5", "each table is in UTF-8", func() {
			r.Report(slices.DeleteFunc(s.FileTypeFindings(context.Background()), func(f finding.Finding) bool { return f.Code == "IDN_TABLE_FILE_TYPE" }))
		})
		r.Step("6", "each LGR's language element matches its tag", func() { r.Report(s.LanguageElementFindings(context.Background())) })
	}}}, nil
}
