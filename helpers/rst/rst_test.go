package rst_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

type subject string

func (s subject) Name() string { return string(s) }

type testCase = rst.TestCase[subject]

func subjects(names ...subject) *rst.Subjects[subject] {
	return rst.NewSubjects("test", func(*casedir.Case) ([]subject, error) { return names, nil })
}

// emptyCase returns a case directory, and forgets the test's test cases when it ends.
func emptyCase(t *testing.T) string {
	t.Cleanup(func() { engine.Registered = nil })
	return suitetest.Write(t, map[string]string{"case.yaml": "tld: example"})
}

// judge runs one body on one subject.
func judge(t *testing.T, options suitetest.Options, body func(*rst.T)) *report.Result {
	t.Helper()
	dir := emptyCase(t)
	engine.Registered = nil
	rst.Register(subjects("a"), testCase{ID: "T", Run: func(t *rst.T, _ subject) { body(t) }})
	return suitetest.Run(t, dir, options).Result("T")
}

// byName gives each subject the verdict that it is named for.
func byName(t *rst.T, s subject) {
	switch rst.Verdict(s) {
	case rst.NotApplicable:
		t.NotApplicable("It has no use.")
	case rst.NotRun:
		t.NotRun("Its input is missing.")
	case rst.Warn, rst.Fail:
		t.Report(finding.Finding{Severity: finding.Severity(s), Code: "X"})
	}
}

func passes(*rst.T, subject) {}

// verdicts lists the results of a test case as "subject verdict blocked_by".
func verdicts(outcome *suitetest.Outcome, id string) (rows []string) {
	for _, result := range outcome.Results {
		if result.ID == id {
			rows = append(rows, strings.TrimSpace(fmt.Sprint(result.Subject, " ", result.Verdict, " ", result.BlockedBy)))
		}
	}
	return rows
}

func TestGates(t *testing.T) {
	g, dir := NewWithT(t), emptyCase(t)
	rst.Register(subjects("PASS", "WARN", "FAIL", "NOT-RUN", "N/A"),
		testCase{ID: "Last", After: []string{"After"}, Run: passes},
		testCase{ID: "Gate", Run: byName},
		testCase{ID: "After", After: []string{"Gate"}, Run: passes},
		testCase{ID: "With", FailsWith: []string{"Gate"}, Run: passes},
	)
	outcome := suitetest.Run(t, dir, suitetest.Options{})
	blocked := []string{"PASS PASS", "WARN PASS", "FAIL NOT-RUN Gate", "NOT-RUN NOT-RUN Gate", "N/A N/A Gate"}
	g.Expect(verdicts(outcome, "After")).To(Equal(blocked))
	g.Expect(verdicts(outcome, "Last")).To(Equal(blocked), "blocked_by is the root cause")
	g.Expect(verdicts(outcome, "With")).To(Equal([]string{"PASS PASS", "WARN PASS", "FAIL FAIL Gate", "NOT-RUN PASS", "N/A PASS"}))
	g.Expect(outcome.Result("With").Reason).To(Equal("Fails by default, because Gate failed."))

	filtered := suitetest.Run(t, dir, suitetest.Options{Only: []string{"Last"}})
	g.Expect(verdicts(filtered, "Last")).To(Equal(blocked), "a filter changes no verdict")

	kept := suitetest.Run(t, dir, suitetest.Options{KeepGoing: true})
	g.Expect(verdicts(kept, "After")).To(Equal([]string{"PASS PASS", "WARN PASS", "FAIL PASS", "NOT-RUN PASS", "N/A N/A Gate"}))
	g.Expect(verdicts(kept, "With")).To(HaveEach(HaveSuffix(" PASS")))
}

func TestGateOnOtherSubjectsClosesOnlyForAll(t *testing.T) {
	g, dir := NewWithT(t), emptyCase(t)
	rst.Register(subjects("FAIL", "PASS"), testCase{ID: "Some", Run: byName})
	rst.Register(subjects("FAIL", "NOT-RUN"), testCase{ID: "All", Run: byName})
	rst.Register(subjects("tld"),
		testCase{ID: "AfterSome", After: []string{"Some"}, Run: passes},
		testCase{ID: "AfterAll", After: []string{"All"}, Run: passes},
		testCase{ID: "Asks", Run: func(t *rst.T, _ subject) {
			Expect(t.Verdict("Some", "FAIL")).To(Equal(rst.Fail))
			Expect(t.Verdict("Some", "other")).To(Equal(rst.NotApplicable))
		}},
	)
	outcome := suitetest.Run(t, dir, suitetest.Options{})
	g.Expect(verdicts(outcome, "AfterSome")).To(Equal([]string{"tld PASS"}))
	g.Expect(verdicts(outcome, "AfterAll")).To(Equal([]string{"tld NOT-RUN All"}))
	outcome.Want("Asks", report.Pass)
}

func TestGateOfAnotherPlanRunsOnceAndIsNotReported(t *testing.T) {
	g, dir := NewWithT(t), emptyCase(t)
	runs := 0
	rst.Register(subjects("FAIL"),
		testCase{ID: "Gate", Plan: casedir.PlanV2, Run: func(t *rst.T, s subject) { runs++; byName(t, s) }},
		testCase{ID: "A", After: []string{"Gate"}, Run: passes},
		testCase{ID: "B", Plan: casedir.PlanV1, After: []string{"Gate"}, Run: passes},
	)
	g.Expect(suitetest.Run(t, dir, suitetest.Options{}).Results).To(And(HaveLen(2), HaveEach(HaveField("BlockedBy", "Gate"))))
	g.Expect(runs).To(Equal(1))
}

func TestFaultyDeclarations(t *testing.T) {
	for cause, testCases := range map[string][]testCase{
		"two test cases have the id A":                    {{ID: "A", Run: passes}, {ID: "A", Run: passes}},
		"test case A waits for itself":                    {{ID: "A", After: []string{"B"}, Run: passes}, {ID: "B", FailsWith: []string{"A"}, Run: passes}},
		"test case A waits for Typo, but no test case":    {{ID: "A", After: []string{"Typo"}, Run: passes}},
		`the test case "House/1" needs an id`:             {{ID: "House/1", Run: passes}},
		`the test case "" needs an id`:                    {{Run: passes}},
		`test case A has the plan "V1", which is none of`: {{ID: "A", Plan: "V1", Run: passes}},
	} {
		t.Run(cause, func(t *testing.T) {
			dir := emptyCase(t)
			rst.Register(subjects("a"), testCases...)
			NewWithT(t).Expect(suitetest.Try(t, dir, suitetest.Options{})).Error().To(MatchError(ContainSubstring(cause)))
		})
	}
}

func TestSubjectsErrorMakesTheCaseUnusable(t *testing.T) {
	dir := emptyCase(t)
	rst.Register(rst.NewSubjects("test", func(*casedir.Case) ([]subject, error) { return nil, errors.New("no folder") }), testCase{ID: "A", Run: passes})
	NewWithT(t).Expect(suitetest.Try(t, dir, suitetest.Options{})).Error().To(MatchError("no folder"))
}

func TestFailedStepHidesNoLaterOne(t *testing.T) {
	g := NewWithT(t)
	result := judge(t, suitetest.Options{}, func(t *rst.T) {
		t.Step("1", "the type is FULL", func() { Expect("DIFF").To(Equal("FULL")) })
		t.Step("2", "nothing breaks", func() { panic("broken") })
		t.Check("3", "there is no remark", func(context.Context) []finding.Finding { return []finding.Finding{finding.Warnf("W", "w")} })
		t.Step("4", "information is harmless", func() { t.Report(finding.Infof("I", "i")) })
		t.Step("5", "a mistyped severity fails", func() { t.Report(finding.Finding{Severity: "fail", Code: "M"}) })
	})
	var steps, findings []string
	for _, step := range result.Steps {
		steps = append(steps, string(step.Verdict))
	}
	for _, f := range result.Findings {
		findings = append(findings, f.Step+" "+f.Code)
	}
	g.Expect(result.Verdict).To(Equal(report.Fail))
	g.Expect(steps).To(Equal([]string{"FAIL", "FAIL", "WARN", "PASS", "FAIL"}))
	g.Expect(findings).To(Equal([]string{"1 " + engine.CodeAssertion.String(), "2 " + engine.CodePanic.String(), "3 W", "4 I", "5 M"}))
	g.Expect(result.Headline()).To(And(ContainSubstring("the type is FULL"), ContainSubstring("DIFF"), Not(ContainSubstring(".go"))))
}

func TestStoppingKeepsAFailure(t *testing.T) {
	result := judge(t, suitetest.Options{}, func(t *rst.T) {
		t.Report(finding.Failf("F", "f"))
		t.NotApplicable("Too late.")
	})
	NewWithT(t).Expect(result.Verdict).To(Equal(report.Fail))
}

func TestInterruptIsNoVerdictButCleansUp(t *testing.T) {
	g := NewWithT(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	result := judge(t, suitetest.Options{Context: ctx}, func(t *rst.T) {
		for _, code := range []string{"FIRST", "SECOND"} {
			t.Cleanup(func(ctx context.Context) []finding.Finding {
				return []finding.Finding{finding.Infof(code, "%v", ctx.Err())}
			})
		}
		t.Check("1", "it is read", func(context.Context) []finding.Finding {
			interrupt()
			return []finding.Finding{finding.Failf("CUT", "the read was cut")}
		})
	})
	g.Expect(result.Verdict).To(Equal(report.NotRun))
	g.Expect(result.Findings).To(Equal([]finding.Finding{finding.Infof("SECOND", "<nil>"), finding.Infof("FIRST", "<nil>")}))
}

func TestFloodOfFindingsIsCountedAndHidesNoOtherKind(t *testing.T) {
	g := NewWithT(t)
	result := judge(t, suitetest.Options{}, func(t *rst.T) {
		for range 1500 {
			t.Report(finding.Warnf("MANY", "%s", strings.Repeat("é", 3000)))
		}
		t.Report(finding.Failf("RARE", "f"))
	})
	g.Expect(result.Verdict).To(Equal(report.Fail))
	g.Expect(result.Findings).To(HaveLen(1001))
	g.Expect(result.Findings[999].More).To(Equal(500))
	g.Expect(result.Findings[0].Message).To(Equal(strings.Repeat("é", 2048) + "…"))
}

func TestBypassedTestCaseBlocksNothing(t *testing.T) {
	dir := emptyCase(t)
	rst.Register(subjects("a"),
		testCase{ID: "A", Run: func(t *rst.T, _ subject) { t.Bypass("It is not packed.") }},
		testCase{ID: "B", After: []string{"A"}, Run: passes})
	outcome := suitetest.Run(t, dir, suitetest.Options{})
	outcome.Want("A", report.NotRun)
	outcome.Want("B", report.Pass)
}
