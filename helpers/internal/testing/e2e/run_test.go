package e2e

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// caseFor returns a folder with a case that makes the test suite behave one
// way, and with the passing reports of an earlier run.
func caseFor(t *testing.T, behaviour string) string {
	t.Helper()
	dir := suitetest.Write(t, map[string]string{"good/case.yaml": "tld: good", "case/case.yaml": "tld: " + behaviour})
	run(t, 0, dir, testSuite(t), "--case=good")
	return dir
}

func TestEveryEndingIsInTheReports(t *testing.T) {
	for _, test := range []struct {
		behaviour, flag string
		status          int
		inJUnit         string
	}{
		{"warn", "--keep-going", 0, "A remark."},
		{"warn", "--strict", 1, "With --strict"},
		{"panic", "--keep-going", 1, "SPEC_PANICKED"},
		{"exit", "--keep-going", 3, "RUN_UNFINISHED"},
		{"setup", "--keep-going", 1, "a BeforeSuite node failed"},
		{"plain-fail", "--keep-going", 1, "SPEC_ASSERTION_FAILED"},
		{"plain-panic", "--keep-going", 1, "The spec panicked: broken"},
		{"plain-skip", "--keep-going", 0, "NOT-RUN: Not today."},
		{"plain-skip", "--strict", 1, "NOT-RUN: Not today."},
		{"good\nplan: v1", "--keep-going", 2, "case.yaml:2:"},
		{"good", "--date=yesterday", 2, "--date"},
		{"good", "--case=", 2, "--case is empty"},
		{"good", "stray", 2, "did you mean --case=stray?"},
		{"good", "--strcit", 2, "not defined: -strcit"},
		{"good", "--strict=maybe", 2, "invalid boolean value"},
		{"good", "--junit-warn=loud", 2, "must be one of: pass, skip, fail"},
		{"good", "--ginkgo.label-filter=((", 2, "Label Filter"},
		{"good", "--ginkgo.focus=(", 2, "--focus"},
		{"good", "--ginkgo.label-filter=absent", 2, "the filter selects none"},
	} {
		t.Run(test.behaviour+test.flag, func(t *testing.T) {
			g, dir := NewWithT(t), caseFor(t, test.behaviour)
			run(t, test.status, dir, testSuite(t), "--case=case", test.flag)
			g.Expect(read(t, dir, "reports", report.JUnitFile)).To(ContainSubstring(test.inJUnit))
			failed := reports(t, filepath.Join(dir, "reports")).Verdict == report.Fail
			g.Expect(failed).To(Equal(test.status != 0))
		})
	}
}

func TestFolderThatCannotBeWrittenStopsTheRunAtOnce(t *testing.T) {
	dir := caseFor(t, "exit")
	output := run(t, 2, dir, testSuite(t), "--case=case", "--out=case/case.yaml/reports")
	NewWithT(t).Expect(output).To(ContainSubstring("cannot write the reports to " + filepath.FromSlash("case/case.yaml/reports")))
}

func TestFileThatCannotBeWrittenWholeIsNotLeft(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs ulimit")
	}
	g, dir := NewWithT(t), caseFor(t, "good")
	// A limit on the size of files fails a write part of the way, as a full disk does.
	output := run(t, 2, dir, "sh", "-c", `ulimit -f 4 && exec "$0" --case=case`, testSuite(t))
	g.Expect(output).To(ContainSubstring("cannot write the reports to reports: report.html: file too large"))
	g.Expect(filepath.Glob(filepath.Join(dir, "reports/*"))).NotTo(ContainElement(MatchRegexp(`report\.html|\.rstsuite-`)))
	g.Expect(reports(t, filepath.Join(dir, "reports")).Verdict).To(Equal(report.Fail))
}

func TestInterrupt(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	g, dir := NewWithT(t), caseFor(t, "wait")
	cmd := exec.CommandContext(t.Context(), testSuite(t), "--case=case")
	cmd.Dir = dir
	stdout, err := cmd.StdoutPipe()
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(cmd.Start()).To(Succeed())
	g.Expect(bufio.NewReader(stdout).ReadString('\n')).To(Equal("waiting\n"))
	g.Expect(cmd.Process.Signal(os.Interrupt)).To(Succeed())
	g.Expect(io.ReadAll(stdout)).To(ContainSubstring("RUN_CUT_SHORT"))
	g.Expect(cmd.Wait()).To(MatchError("exit status 1"))
	g.Expect(read(t, dir, "reports", report.LogFile)).To(ContainSubstring("Cleaned up."))
	g.Expect(verdicts(reports(t, filepath.Join(dir, "reports")))).To(ContainElements("Declared wait NOT-RUN", "rstsuite case FAIL"))
}

func TestGinkgoKeepsItsOwnReport(t *testing.T) {
	g, dir := NewWithT(t), caseFor(t, "plain-fail")
	run(t, 1, dir, ginkgo(t), "--procs=2", "--junit-report=ginkgo.xml", "--output-dir="+dir, testSuite(t), "--",
		"--case="+filepath.Join(dir, "case"), "--out="+filepath.Join(dir, "reports"))
	g.Expect(read(t, dir, "ginkgo.xml")).To(And(ContainSubstring("Declared"), Not(MatchRegexp(`[A-Za-z0-9+/]{200}`))))
	g.Expect(verdicts(reports(t, filepath.Join(dir, "reports")))).To(Equal([]string{"Declared plain-fail PASS", "Gated plain-fail PASS", "holds Plain FAIL"}))
}
