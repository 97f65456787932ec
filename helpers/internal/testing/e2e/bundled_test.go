package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestDemoIsInTheBinaryAndPassesStrictly(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	output := run(t, 0, dir, rstsuite(t), "run", "--strict")
	g.Expect(output).To(And(ContainSubstring("Verdict: PASS"), ContainSubstring("built-in registry"), HaveSuffix(report.DemoNote+"\n")))
	g.Expect(strings.Count(output, "\n")).To(BeNumerically("<=", 30))
	g.Expect(verdicts(reports(t, filepath.Join(dir, "reports")))).To(ContainElements(
		"IDNvalid11 de PASS", "IDNConnect-2-3-1-1 example PASS", MatchRegexp("^DataEscrowContent02 .* PASS"), MatchRegexp("^rde-07 .* PASS")))
	g.Expect(filepath.Join(dir, "reports", report.AnomaliesFile)).NotTo(BeAnExistingFile())
}

func TestNeitherParallelRunsNorFiltersChangeAVerdict(t *testing.T) {
	for name, status := range map[string]int{"demo": 0, "faulty": 1} {
		g, out := NewWithT(t), t.TempDir()
		flags := []string{"--case=fixtures/" + name, "--out=" + out}
		output := run(t, status, root, rstsuite(t), append([]string{"run"}, flags...)...)
		g.Expect(output).NotTo(ContainSubstring(".go:"))
		want := verdicts(reports(t, out))

		run(t, status, root, ginkgo(t), append([]string{"--procs=3", "./suites", "--"}, flags...)...)
		g.Expect(verdicts(reports(t, out))).To(Equal(want))

		run(t, status, root, rstsuite(t), append([]string{"run", "--label-filter=IDNvalid13 || escrow && v2"}, flags...)...)
		g.Expect(reports(t, out).Notes).To(ContainElement(HavePrefix("A filter selected")))
		filtered := verdicts(reports(t, out))
		g.Expect(filtered).To(HaveEach(MatchRegexp("^(IDNvalid13|rde-)")))
		g.Expect(want).To(ContainElements(filtered))
	}
}

func TestFromLooseFilesToAVerdict(t *testing.T) {
	g, files := NewWithT(t), map[string]string{}
	const deposit = "escrow/example_2026-12-01_full_S1_R0"
	for _, name := range []string{"idn/de.xml", deposit + ".ryde", deposit + ".sig", "keys/test-agent-private.asc", "keys/test-registry-public.asc"} {
		files[filepath.Base(name)] = read(t, root, "fixtures/demo", name)
	}
	dir := suitetest.Write(t, files)
	g.Expect(run(t, 2, dir, rstsuite(t), "run", "--case=.")).To(ContainSubstring("rstsuite init ."))
	g.Expect(run(t, 0, dir, rstsuite(t), "init", ".")).To(MatchRegexp(`(?s)texts of idn.policy.*Set variant_handling.*rstsuite run --case=\.`))
	g.Expect(run(t, 1, dir, rstsuite(t), "run", "--case=.", "--date=2026-12-02")).To(ContainSubstring("idn.policy.processing"))

	filled := strings.NewReplacer(`: ""`, ": As we state elsewhere.", "# variant_handling", "variant_handling").Replace(read(t, dir, "case.yaml"))
	g.Expect(os.WriteFile(filepath.Join(dir, "case.yaml"), []byte(filled), 0o644)).To(Succeed())
	g.Expect(run(t, 0, dir, rstsuite(t), "run", "--case=.", "--date=2026-12-02")).To(ContainSubstring("Verdict: PASS"))
	g.Expect(run(t, 2, dir, rstsuite(t), "init", ".")).To(ContainSubstring("already there"))
}

func TestHouseRulesAppearInEveryReport(t *testing.T) {
	g, out := NewWithT(t), t.TempDir()
	example := filepath.Join(root, "docs/house-rules")
	output := run(t, 1, example, ginkgo(t), ".", "--", "--case=../../fixtures/demo", "--out="+out)
	g.Expect(verdicts(reports(t, out))).To(ContainElements(
		"House01 de FAIL", "House01 ca PASS", MatchRegexp("^House02 .* FAIL"), "is for our TLD Our case PASS", "IDNvalid03 ca PASS"))
	for _, name := range []string{report.JUnitFile, report.JSONFile, report.HTMLFile, report.AnomaliesFile, report.LogFile} {
		g.Expect(read(t, out, name)).To(And(ContainSubstring("turn LATIN SMALL LETTER SHARP S"), ContainSubstring("has no DS record")), name)
	}
	g.Expect(output).To(And(ContainSubstring("HOUSE_SHARP_S"), ContainSubstring("HOUSE_UNSIGNED")))
}

func TestGuideShowsTheExampleAsItIs(t *testing.T) {
	g := NewWithT(t)
	var source string
	for _, name := range []string{"tables.go", "deposits.go", "suite_test.go"} {
		source += read(t, root, "docs/house-rules", name)
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read(t, root, "docs/extending.md"), -1)
	g.Expect(blocks).NotTo(BeEmpty())
	for _, block := range blocks {
		g.Expect(source).To(ContainSubstring(block[1]))
	}
}
