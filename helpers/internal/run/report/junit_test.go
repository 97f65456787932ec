package report

import (
	"bytes"
	"testing"

	junit "github.com/joshdk/go-junit"
	. "github.com/onsi/gomega"
)

func junitOf(t *testing.T, r *Report, form JUnitForm) (text string, tests []junit.Test) {
	t.Helper()
	g, out := NewWithT(t), new(bytes.Buffer)
	g.Expect(writeJUnit(out, r.junitSuites(form, ""), form)).To(Succeed())
	suites, err := junit.Ingest(out.Bytes())
	g.Expect(err).NotTo(HaveOccurred())
	for _, suite := range suites {
		tests = append(tests, suite.Tests...)
	}
	return out.String(), tests
}

func TestJUnit(t *testing.T) {
	g := NewWithT(t)
	text, tests := junitOf(t, sample(), JUnitForm{})
	g.Expect(text).To(ContainSubstring(`<testsuites name="rstsuite" tests="5" failures="1" errors="0" skipped="2"`))
	g.Expect([]string{tests[0].Classname, tests[0].Name}).To(Equal([]string{"idn.ca", "T1: Title of T1"}))
	g.Expect(tests[0].Message).To(Equal("idn/ca.xml:12: It accepts l·a. [DOT]"))
	g.Expect(text).To(ContainSubstring(`<skipped message="NOT-RUN: Not run, because T1 failed.">Not run, because T1 failed.`))
	g.Expect(text).To(ContainSubstring(`<property name="verdict" value="WARN">`))
	g.Expect(tests[3].SystemOut).To(ContainSubstring("A remark."))
}

func TestHowJUnitShowsWarnAndNotRun(t *testing.T) {
	const passed, skipped, failed = junit.StatusPassed, junit.StatusSkipped, junit.StatusFailed
	for _, test := range []struct {
		flag         string
		strict       bool
		warn, notRun junit.Status
	}{
		{"", false, passed, skipped}, {"skip", false, skipped, skipped}, {"fail", false, failed, skipped},
		{"", true, failed, failed}, {"pass", true, passed, failed}, {"skip", true, skipped, failed},
	} {
		g, r := NewWithT(t), sample()
		r.Strict = test.strict
		text, tests := junitOf(t, r, JUnitForm{Warn: test.flag})
		g.Expect([]junit.Status{tests[3].Status, tests[1].Status, tests[4].Status}).To(Equal([]junit.Status{test.warn, test.notRun, skipped}), "%+v", test)
		if test.warn != passed {
			g.Expect(text).To(ContainSubstring(`message="WARN: A remark. [HYPHEN]">WARN A remark. [HYPHEN]`))
		}
	}
}

func TestXUnitFormLeavesOutWhatItsSchemaRefuses(t *testing.T) {
	text, tests := junitOf(t, sample(), JUnitForm{XUnit: true})
	NewWithT(t).Expect(tests).To(HaveLen(5))
	NewWithT(t).Expect(text).NotTo(Or(ContainSubstring("<properties>"), MatchRegexp(`<testsuites [^>]*skipped=`)))
}
