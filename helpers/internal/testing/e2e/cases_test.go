package e2e

import (
	"os"
	"path/filepath"
	"testing"

	junit "github.com/joshdk/go-junit"
	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestCaseInTheWorkingDirectoryIsRun(t *testing.T) {
	g := NewWithT(t)
	run(t, 1, filepath.Join(caseFor(t, "fail"), "case"), testSuite(t))
	misnamed := suitetest.Write(t, map[string]string{"case.yml": "tld: good"})
	g.Expect(run(t, 2, misnamed, rstsuite(t), "run")).To(ContainSubstring("has no case.yaml"))
}

func TestCommandLeavesNoStalePass(t *testing.T) {
	for _, args := range [][]string{{"--strcit"}, {"stray"}, {"--case="}, {"--case"}, {"--case=absent"}, {"--label-filter=(("}} {
		dir := caseFor(t, "good")
		g := NewWithT(t)
		g.Expect(os.Rename(filepath.Join(dir, "reports"), filepath.Join(dir, "out"))).To(Succeed())
		run(t, 2, dir, rstsuite(t), append([]string{"run", "--out", "out"}, args...)...)
		g.Expect(reports(t, filepath.Join(dir, "out")).Results).To(ConsistOf(HaveField("Findings", HaveEach(HaveField("Code", "RUN_CASE_UNUSABLE")))), "%v", args)
	}
}

func TestAnotherProgramsReportStopsTheRun(t *testing.T) {
	g, dir := NewWithT(t), suitetest.Write(t, map[string]string{"case.yaml": "tld: exit", "reports/junit.xml": "<theirs/>"})
	for _, flag := range []string{"--keep-going", "--strcit"} {
		g.Expect(run(t, 2, dir, testSuite(t), flag)).To(ContainSubstring("junit.xml is not a report of rstsuite"))
		g.Expect(os.ReadDir(filepath.Join(dir, "reports"))).To(HaveLen(1))
		g.Expect(read(t, dir, "reports/junit.xml")).To(Equal("<theirs/>"))
	}
}

func TestManyCases(t *testing.T) {
	dir := suitetest.Write(t, map[string]string{
		"tlds/a/case.yaml": "tld: [broken", "tlds/b/case.yaml": "tld: good", "tlds/c/case.yaml": "tld: plain-fail",
		"tlds/d/case.yaml": "tld: warn", "tlds/notes/a.txt": "", "other/b/case.yaml": "tld: fail",
	})
	out := filepath.Join(dir, "out")
	flags := []string{"--case=" + filepath.Join(dir, "tlds"), "--case=" + filepath.Join(dir, "other", "b"), "--out=" + out}
	for _, command := range [][]string{{testSuite(t)}, {testSuite(t), "--ginkgo.randomize-all"}, {ginkgo(t), "--procs=2", testSuite(t), "--"}} {
		g, status := NewWithT(t), map[bool]int{true: 2, false: 1}[command[0] == testSuite(t)]
		output := run(t, status, dir, command[0], append(command[1:], flags...)...)
		g.Expect(output).To(And(ContainSubstring("cases: 3 FAIL, 1 WARN, 1 PASS"), ContainSubstring("were not run as cases: notes.")))
		for name, want := range map[string][]string{
			"a":       {"rstsuite case FAIL"},
			"tlds-b":  {"Declared good PASS", "Gated good PASS", "holds Plain PASS"},
			"c":       {"Declared plain-fail PASS", "Gated plain-fail PASS", "holds Plain FAIL"},
			"d":       {"Declared warn WARN", "Gated warn PASS", "holds Plain PASS"},
			"other-b": {"Declared fail FAIL", "Gated fail NOT-RUN", "holds Plain PASS"},
		} {
			g.Expect(verdicts(reports(t, filepath.Join(out, name)))).To(Equal(want), name)
		}
		suites, err := junit.IngestFile(filepath.Join(out, report.JUnitFile))
		g.Expect(err).NotTo(HaveOccurred())
		g.Expect(suites).To(And(HaveLen(9), ContainElement(HaveField("Tests", ConsistOf(HaveField("Classname", "c.specs.Plain"))))))
		g.Expect(read(t, out, report.HTMLFile)).To(MatchRegexp(`(?s)other-b/report.html.*\./d/report.html.*tlds-b/report.html`))
	}
}

func TestWaivers(t *testing.T) {
	g, dir := NewWithT(t), caseFor(t, `fail
date: 2027-03-01
waivers:
  - {code: SPEC_ASSERTION_FAILED, reason: Known., until: 2027-03-01}
  - {code: OLD_ONE, reason: Gone., until: 2027-02-28}
  - {code: NEVER_SEEN, reason: Unused.}`)
	expired, unused := "The waiver of OLD_ONE (case.yaml:5) expired on 2027-02-28.", "The waiver of NEVER_SEEN (case.yaml:6) matches nothing"
	g.Expect(run(t, 0, dir, testSuite(t), "--case=case")).To(And(ContainSubstring("Waived until 2027-03-01: Known."), ContainSubstring(expired), ContainSubstring(unused)))
	g.Expect(verdicts(reports(t, filepath.Join(dir, "reports")))).To(ContainElements("Declared fail WARN", "Gated fail PASS"))
	g.Expect(run(t, 0, dir, testSuite(t), "--case=case", "--ginkgo.skip=Gated")).To(And(ContainSubstring(expired), Not(ContainSubstring(unused))))
	run(t, 1, dir, testSuite(t), "--case=case", "--no-waivers")
	run(t, 1, dir, testSuite(t), "--case=case", "--date=2027-03-02")
}

func TestWaiverThatMatchesNothingIsToldWhy(t *testing.T) {
	dir := caseFor(t, `fail
waivers:
  - {code: SPEC_ASSERTION_FAILED, subject: fail, reason: Also covered by the next.}
  - {code: SPEC_ASSERTION_FAILED, reason: Known.}
  - {code: SPEC_ASSERTION_FAILED, subject: other, reason: Known.}
  - {code: SPEC_PANICKED, reason: Known.}
  - {code: Declared, reason: Known.}`)
	run(t, 0, dir, testSuite(t), "--case=case")
	NewWithT(t).Expect(reports(t, filepath.Join(dir, "reports")).Notes).To(HaveExactElements(
		MatchRegexp(`:5\) .* another subject`), MatchRegexp(`:6\) .* has that code\.$`), MatchRegexp(`:7\) .* does not know it`)))
}

func TestCaseThatAFilterLeavesOutSaysSoInJUnit(t *testing.T) {
	dir := suitetest.Write(t, map[string]string{"tlds/a/case.yaml": "tld: good", "tlds/b/case.yaml": "tld: warn"})
	run(t, 0, dir, testSuite(t), "--case=tlds", "--ginkgo.focus=test: good")
	NewWithT(t).Expect(read(t, dir, "reports/b", report.JUnitFile)).To(ContainSubstring("A filter selected 0 of the 3 specs"))
}
