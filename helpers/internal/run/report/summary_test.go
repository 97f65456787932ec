package report

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
)

func TestSummaryShowsWhatNeedsAttention(t *testing.T) {
	g, r := NewWithT(t), sample()
	summary := summaryOf(Terminal{}, r)
	g.Expect(summary).To(MatchRegexp(`FAIL +T1: Title of T1\n +FAIL idn/ca.xml:12: It accepts l·a. \[DOT\]\n`))
	g.Expect(summary).To(And(ContainSubstring("A remark."), ContainSubstring("To mend: T1 (ca).\nAn earlier failure blocked 1 of the results")))
	g.Expect(summary).NotTo(Or(ContainSubstring("A note"), ContainSubstring("T3"), ContainSubstring("\x1b"), ContainSubstring("waivers")))
	g.Expect(summaryOf(Terminal{Verbose: true}, r)).To(And(ContainSubstring("INFO A note"), MatchRegexp(`N/A +T3`), MatchRegexp(`PASS +T1`)))
	g.Expect(summaryOf(Terminal{Color: true}, r)).To(ContainSubstring("\x1b[1;31mFAIL"))
}

func TestSummaryShowsHowToWaive(t *testing.T) {
	g, r := NewWithT(t), concluded(result("T1", "ca", Fail, declared.Failf("A fault.").About(0xB7, 0xB7)))
	r.Inputs = []casedir.Input{{File: "case.yaml"}}
	g.Expect(summaryOf(Terminal{}, r)).To(And(
		ContainSubstring("rstsuite explain DECLARED"), ContainSubstring(`{code: DECLARED, subject: "ca", code_points: [U+00B7], reason: `)))
}

func TestResultsThatDidNotRunForOneReasonShareARow(t *testing.T) {
	r := concluded(result("T1", "de", NotRun), result("T2", "de", NotRun))
	r.Results[0].Reason, r.Results[1].Reason = "No key.", "No key."
	NewWithT(t).Expect(summaryOf(Terminal{}, r)).To(ContainSubstring("NOT-RUN T1, T2: No key.\n"))
}

func TestPassingRunIsShortHoweverManyItsRemarks(t *testing.T) {
	g, r := NewWithT(t), concluded()
	remark := finding.Warnf("X", "Two\nlines.")
	for i := range 100 {
		warned := result("T1", fmt.Sprint(i), Warn, remark, remark, remark)
		warned.Area = fmt.Sprint(i % areaLines)
		skipped := warned
		skipped.Verdict, skipped.Reason = NotRun, fmt.Sprint(i)
		r.Results, r.Notes = append(r.Results, warned, skipped), append(r.Notes, "A note.")
	}
	r.Demo = true
	r.Conclude()
	const runnerLines = 4
	summary := summaryOf(Terminal{}, r)
	g.Expect(strings.Count(summary, "\n")).To(BeNumerically("<=", 30-runnerLines))
	g.Expect(summary).To(And(ContainSubstring("196 more results have remarks"), HaveSuffix(DemoNote+"\n")))

	r.Strict = true
	r.Conclude()
	g.Expect(strings.Count(summaryOf(Terminal{}, r), "T1: Title")).To(Equal(100))
}

func TestNoteThatCasesShareStandsOnce(t *testing.T) {
	var reports []*Report
	for i := range 8 {
		r := concluded(result("T1", "de", Pass))
		r.Name, r.Notes = fmt.Sprint("c", i), []string{"Of all.", "Of most."}[:min(2, 8-i)]
		reports = append(reports, r)
	}
	NewWithT(t).Expect(summaryOf(Terminal{}, reports...)).To(HavePrefix("Of all.\nc0, c1, c2, c3, c4 and 2 more: Of most.\nVerdict: PASS (cases: 8 PASS"))
}

func TestARunThatWentWrongIsNotNamedAsATestCase(t *testing.T) {
	r := concluded(result(RunID, "case", Fail, finding.Failf("RUN_CASE_UNUSABLE", "A tab.")))
	NewWithT(t).Expect(summaryOf(Terminal{}, r)).To(And(ContainSubstring("A tab."), Not(ContainSubstring("To mend"))))
	r.Name = "shop"
	NewWithT(t).Expect(summaryOf(Terminal{}, r)).To(ContainSubstring("To mend: the case shop.\n"))
}
