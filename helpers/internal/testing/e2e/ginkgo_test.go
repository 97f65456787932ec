package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// byGinkgo runs the test suite with the ginkgo command, on the case of a folder
// that [caseFor] made.
func byGinkgo(t *testing.T, status int, dir string, flags ...string) (output string, r *report.Report) {
	t.Helper()
	out := filepath.Join(dir, "reports")
	output = run(t, status, dir, ginkgo(t), append(flags, testSuite(t), "--", "--case="+filepath.Join(dir, "case"), "--out="+out)...)
	return output, reports(t, out)
}

func TestFailInATestCaseIsAFindingAtItsLine(t *testing.T) {
	g := NewWithT(t)
	_, r := byGinkgo(t, 1, caseFor(t, "fail"))
	g.Expect(verdicts(r)).To(ContainElements("Declared fail FAIL", "Gated fail NOT-RUN"))
	g.Expect(r.Results[0].Findings).To(HaveExactElements(
		And(HaveField("Code", "SPEC_ASSERTION_FAILED"), HaveField("Message", "By Fail."), HaveField("Step", "1"), HaveField("File", HaveSuffix("suite_test.go"))),
		And(HaveField("Code", "LATER"), HaveField("Step", "2"))))
}

func TestSkipInATestCaseIsNotRun(t *testing.T) {
	_, r := byGinkgo(t, 0, caseFor(t, "skip"))
	NewWithT(t).Expect(r.Results[0]).To(And(HaveField("Verdict", report.NotRun), HaveField("Reason", "By Skip."), HaveField("Findings", BeEmpty())))
}

func TestAbortInATestCaseEndsTheRun(t *testing.T) {
	_, r := byGinkgo(t, 1, caseFor(t, "abort"))
	NewWithT(t).Expect(verdicts(r)).To(And(ContainElement("Declared abort FAIL"), Not(ContainElement(HavePrefix("Gated")))))
}

func TestPlainSpecGivesFindings(t *testing.T) {
	g := NewWithT(t)
	for _, procs := range []string{"--procs=1", "--procs=2"} {
		_, r := byGinkgo(t, 0, caseFor(t, "plain-warn"), procs)
		g.Expect(r.Results[2]).To(And(HaveField("Verdict", report.Warn), HaveField("Findings", ConsistOf(HaveField("Code", "PLAIN_REMARK")))))
		_, r = byGinkgo(t, 1, caseFor(t, "plain-finding"), procs)
		g.Expect(r.Results[2].Findings).To(HaveExactElements(HaveField("Message", "A plain fault."), HaveField("Message", "Another.")))
	}
	_, r := byGinkgo(t, 0, caseFor(t, "plain-finding\nwaivers: [{code: plain_fault, subject: plain, reason: Known.}]"))
	g.Expect(r.Results[2].Findings).To(HaveEach(HaveField("Waived.Reason", "Known.")))
}

func TestFlakeAttempts(t *testing.T) {
	g := NewWithT(t)
	byGinkgo(t, 1, caseFor(t, "flaky"))
	_, r := byGinkgo(t, 0, caseFor(t, "flaky"), "--flake-attempts=2")
	g.Expect(verdicts(r)).To(ContainElements("Declared flaky PASS", "Gated flaky PASS"))
	g.Expect(r.Results[0].Findings).To(ConsistOf(And(HaveField("Code", "SPEC_RETRIED"), HaveField("Message", ContainSubstring("The first attempt.")))))

	_, r = byGinkgo(t, 0, caseFor(t, "plain-flaky"), "--flake-attempts=2")
	g.Expect(verdicts(r)).To(ContainElement("holds Plain PASS"))
	_, r = byGinkgo(t, 1, caseFor(t, "fail"), "--flake-attempts=3")
	g.Expect(r.Results).To(HaveLen(3))
}

func TestRepeat(t *testing.T) {
	output, r := byGinkgo(t, 0, caseFor(t, "good"), "--repeat=2")
	NewWithT(t).Expect([]int{strings.Count(output, "Verdict: PASS"), len(r.Results)}).To(Equal([]int{3, 3}))
}

func TestGitHubOutputAnnotatesTheUsersFile(t *testing.T) {
	for _, procs := range []string{"--procs=1", "--procs=2"} {
		output, _ := byGinkgo(t, 1, caseFor(t, "plain-finding"), "--github-output", procs)
		NewWithT(t).Expect(output).To(MatchRegexp(`(?m)^ *::error file=\S*case/case.yaml,line=1,title=PLAIN_FAULT::holds \(Plain\): A plain fault`))
	}
}

func TestFocusFileSelectsATestCase(t *testing.T) {
	out := t.TempDir()
	run(t, 0, root, ginkgo(t), "--focus-file=valid03.go", "./suites", "--", "--case=fixtures/demo", "--out="+out)
	NewWithT(t).Expect(verdicts(reports(t, out))).To(HaveEach(HavePrefix("IDNvalid03 ")))
}

func TestPartialRunSaysSoInEachReport(t *testing.T) {
	for _, test := range []struct {
		behaviour, flag, why string
		status               int
	}{
		{"fail", "--ginkgo.fail-fast", "With --fail-fast", 1},
		{"focus", "--keep-going", "A focused spec", 197},
		{"good", "--ginkgo.skip=Gated", "A filter selected 2 of the 3 specs", 0},
	} {
		g, dir := NewWithT(t), caseFor(t, test.behaviour)
		g.Expect(run(t, test.status, dir, testSuite(t), "--case=case", test.flag)).To(ContainSubstring(test.why))
		for _, name := range []string{report.JUnitFile, report.JSONFile, report.HTMLFile, report.LogFile, report.SARIFFile} {
			g.Expect(read(t, dir, "reports", name)).To(ContainSubstring(test.why), name)
		}
		g.Expect(read(t, dir, "reports", report.CodeQualityFile)).To(ContainSubstring("RUN_PARTIAL"))
	}
}

func TestGinkgoOfAnotherVersionWorksOrStops(t *testing.T) {
	other := os.Getenv("RST_OTHER_GINKGO")
	if other == "" {
		t.Skip("RST_OTHER_GINKGO does not name a ginkgo command of another version")
	}
	other, err := exec.LookPath(other)
	g, dir := NewWithT(t), caseFor(t, "good")
	g.Expect(err).NotTo(HaveOccurred())
	args := []string{testSuite(t), "--", "--case=" + filepath.Join(dir, "case"), "--out=" + filepath.Join(dir, "reports")}
	g.Expect(run(t, 0, dir, other, args...)).To(ContainSubstring("Verdict: PASS"))
	g.Expect(run(t, 1, dir, other, append([]string{"--procs=2"}, args...)...)).To(ContainSubstring(`use "go tool ginkgo"`))
	g.Expect(reports(t, filepath.Join(dir, "reports")).Verdict).To(Equal(report.Fail))
}

func TestFindingsOfAnAfterEachJoinEveryResult(t *testing.T) {
	for tld, want := range map[string]report.Verdict{"each-warn": report.Warn, "each-fail": report.Fail} {
		_, r := byGinkgo(t, map[report.Verdict]int{report.Fail: 1}[want], caseFor(t, tld))
		NewWithT(t).Expect(r.Results).To(HaveEach(And(HaveField("Verdict", want), HaveField("Findings", ConsistOf(HaveField("Code", "EACH"))))))
	}
}

func TestPlainSpecsOfOneNameAreToldApart(t *testing.T) {
	for _, seed := range []string{"--seed=1", "--seed=2", "--seed=3"} {
		_, r := byGinkgo(t, 1, caseFor(t, "twins"), "--randomize-all", seed)
		NewWithT(t).Expect(verdicts(r)).To(ContainElements("holds Plain PASS", "holds (2) Plain FAIL"))
	}
}

func TestNoWaiverIsOfferedForAnAssertionOfAPlainSpec(t *testing.T) {
	output, _ := byGinkgo(t, 1, caseFor(t, "plain-fail\nwaivers: [{code: SPEC_ASSERTION_FAILED, reason: Known.}]"))
	NewWithT(t).Expect(output).To(And(ContainSubstring("only what rst.Report gives can be waived"), Not(ContainSubstring("To let a known fault wait"))))
}
