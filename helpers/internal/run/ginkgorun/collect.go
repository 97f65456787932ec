package ginkgorun

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/run/waiver"
)

// byMember sorts Ginkgo's reports of specs by their case.
func (r *run) byMember(suite ginkgo.Report) map[*member][]*types.SpecReport {
	specs := map[*member][]*types.SpecReport{}
	for i := range suite.SpecReports {
		if spec := &suite.SpecReports[i]; spec.LeafNodeType == types.NodeTypeIt {
			m, _ := r.memberOf(*spec)
			specs[m] = append(specs[m], spec)
		}
	}
	return specs
}

// caseReport returns the report of a case, and the exit status that it alone would give.
func (r *run) caseReport(m *member, specs []*types.SpecReport, suite ginkgo.Report) (*report.Report, int) {
	total := max(len(specs), len(m.blanks))
	if m.name == "" {
		total = suite.PreRunStats.TotalSpecs
	}
	unusable := cmp.Or(m.unusable, r.unusable)
	if unusable == nil && total == 0 {
		unusable = noSpecs(m)
	}
	if unusable != nil {
		return r.concluded(m, r.errorReport(m, engine.CodeUnusable, unusable)), engine.StatusUnusable
	}

	results, inputs, err := r.collect(m, specs)
	rep := engine.NewReport(m.c, results, r.started)
	rep.Inputs, rep.LeftOut = merged(rep.Inputs, inputs), total-len(results)
	if rep.LeftOut > 0 {
		rep.Notes = slices.Insert(rep.Notes, 0, fmt.Sprintf("%s %d of the %d specs, so the run is partial, and the verdict is theirs alone.",
			r.whyPartial(suite), len(results), total))
	}
	outcomes := make([]waiver.Outcome, len(results))
	for i, result := range results {
		outcomes[i] = waiver.Outcome{Findings: result.Findings, Subject: []string{result.Subject, result.StableSubject()}}
	}
	rep.Notes = slices.Concat(rep.Notes, m.notes, m.waivers.Notes(outcomes, rep.LeftOut == 0 && !m.fewerPlans))
	if err = errors.Join(append(cutShort(suite, len(results), total), err)...); err != nil {
		rep.Results = append(rep.Results, engine.RunError(engine.CodeCutShort, err))
	}
	if r.concluded(m, rep).Verdict == report.Fail {
		return rep, engine.StatusFailed
	}
	return rep, engine.StatusPassed
}

func (r *run) errorReport(m *member, code finding.Code, err error) *report.Report {
	rep := engine.NewReport(m.c, []report.Result{engine.RunError(code, err)}, r.started)
	rep.Notes = nil // They are about results.
	return rep
}

func (r *run) concluded(m *member, rep *report.Report) *report.Report {
	rep.Name, rep.Strict, rep.Demo = m.name, r.options.Strict, r.demo != ""
	if rep.Demo {
		rep.Notes = append(rep.Notes, report.DemoNote)
	}
	rep.Conclude()
	return rep
}

// collect returns a result for each spec that ran: first those of test cases
// in their order, then those of plain Ginkgo specs.
func (r *run) collect(m *member, specs []*types.SpecReport) (results []report.Result, inputs []casedir.Input, err error) {
	declared, inputs, err := r.spool.take(m)
	var plain []report.Result
	slices.SortStableFunc(specs, byPlace)
	for _, spec := range specs {
		at, isDeclared := r.slots[specKey(spec.ContainerHierarchyTexts, spec.LeafNodeText)]
		result, recorded := declared[at.index]
		switch {
		case !isDeclared:
			_, containers := r.memberOf(*spec)
			if result := plainBlank(m.c, containers, spec.LeafNodeText); judge(&result, spec) {
				plain = append(plain, result)
			}
		case !recorded:
			// A user's BeforeEach can end the spec before its test case starts.
			if result := m.blanks[at.index]; judge(&result, spec) && result.Verdict != report.Pass {
				declared[at.index] = result
			}
		default:
			amend(&result, spec)
			declared[at.index] = result
		}
	}
	for index := range m.blanks {
		if result, ok := declared[index]; ok {
			results = append(results, result)
		}
	}
	return append(results, inPlainOrder(plain)...), inputs, err
}

func merged(a, b []casedir.Input) []casedir.Input {
	all := slices.Concat(a, b)
	slices.SortFunc(all, func(a, b casedir.Input) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.SHA256, b.SHA256))
	})
	return slices.Compact(all)
}

// whyPartial begins a sentence whose object is the specs that ran.
func (r *run) whyPartial(suite ginkgo.Report) string {
	stats := suite.PreRunStats
	switch {
	case r.config.FailFast && !suite.SuiteSucceeded:
		return "With --fail-fast, the run stopped after"
	case len(suite.SpecialSuiteFailureReasons) > 0:
	case suite.SuiteHasProgrammaticFocus:
		return "A focused spec (FIt, FDescribe or Focus) selected"
	case r.filtered() && stats.SpecsThatWillRun < stats.TotalSpecs:
		return "A filter selected"
	}
	return "The run stopped after"
}

func (r *run) filtered() bool {
	c := r.config
	return c.LabelFilter != "" || c.SemVerFilter != "" || len(slices.Concat(c.FocusStrings, c.SkipStrings, c.FocusFiles, c.SkipFiles)) > 0
}

// cutShort returns what Ginkgo holds against the run that no result shows: an
// interrupt, a time-out, a failed setup node.
func cutShort(suite ginkgo.Report, results, total int) (errs []error) {
	for _, reason := range suite.SpecialSuiteFailureReasons {
		errs = append(errs, fmt.Errorf("the run was cut short (%s), with results for %d of %d specs", reason, results, total))
	}
	for i := range suite.SpecReports {
		if node := &suite.SpecReports[i]; node.LeafNodeType != types.NodeTypeIt && node.Failed() {
			errs = append(errs, fmt.Errorf("a %s node failed: %s", node.LeafNodeType, failure(node.State, node.Failure)))
		}
	}
	return errs
}

func noSpecs(m *member) error {
	return fmt.Errorf("there is nothing to test: %s has no section that the plans %v use; add an idn or escrow section, or choose another --plan", casedir.FileName, m.c.Plans)
}
