package rst_test

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/run/engine"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/rst"
)

// waived runs a test case on the subject "ca", in a case with waivers.
func waived(t *testing.T, waivers string, check func() []finding.Finding) (*suitetest.Outcome, error) {
	t.Helper()
	defer func() { engine.Registered = nil }()
	rst.Register(subjects("ca"), testCase{ID: "T", Run: func(t *rst.T, _ subject) { t.Report(check()...) }})
	return suitetest.Try(t, suitetest.Write(t, map[string]string{"case.yaml": "tld: example\nwaivers: [" + waivers + "]"}), suitetest.Options{})
}

func TestWaiverMatchesByEveryKeyThatItGives(t *testing.T) {
	fault := finding.Failf("FAULT", "").About('a', 'b')
	fault.Object = "domain xn--bcher-kva.example"
	for keys, want := range map[string]report.Verdict{
		"code: FAULT":                                       report.Warn,
		"code: OTHER":                                       report.Fail,
		"code: FAULT, subject: CA":                          report.Warn,
		"code: FAULT, subject: de":                          report.Fail,
		"code: FAULT, code_points: [a, b, c]":               report.Warn,
		"code: FAULT, code_points: [a]":                     report.Fail,
		"code: FAULT, object: Domain XN--BCHER-KVA.example": report.Warn,
		"code: FAULT, object: bücher.example":               report.Warn,
		"code: FAULT, object: host bücher.example":          report.Fail,
		"code: FAULT, object: example":                      report.Fail,
		"code: FAULT, until: 2020-01-01":                    report.Fail,
	} {
		outcome, err := waived(t, "{reason: Known., "+keys+"}", func() []finding.Finding { return []finding.Finding{fault} })
		NewWithT(t).Expect(err).NotTo(HaveOccurred())
		NewWithT(t).Expect(outcome.Result("T").Verdict).To(Equal(want), keys)
	}
}

func TestWaiverOfCodePointsCoversNoFindingWithout(t *testing.T) {
	outcome, _ := waived(t, "{code: FAULT, code_points: a, reason: Known.}", func() []finding.Finding { return []finding.Finding{finding.Failf("FAULT", "")} })
	outcome.Want("T", report.Fail)
}

func TestWaiversAreMatchedBeforeFindingsAreCapped(t *testing.T) {
	const faults = 3 * capped.PerKind
	check := func() []finding.Finding {
		var list capped.Findings
		for i := range faults {
			if !list.Counted(finding.Fail, "FAULT", "") {
				list.Add(finding.Finding{Severity: finding.Fail, Code: "FAULT", Object: fmt.Sprint("host h", i)})
			}
		}
		return list.List()
	}
	var waivers string
	for i := range faults {
		outcome, _ := waived(t, waivers, check)
		outcome.Want("T", report.Fail)
		waivers += fmt.Sprintf("{code: FAULT, object: h%d, reason: Known.},\n", i)
	}
	outcome, _ := waived(t, waivers, check)
	NewWithT(t).Expect(outcome.Want("T", report.Warn).Findings).To(HaveLen(faults))
}

func TestNarrowWaiverDoesNotCoverWhatIsCountedUnderItsFinding(t *testing.T) {
	check := func() []finding.Finding {
		return []finding.Finding{{Severity: finding.Fail, Code: "FAULT", Object: "host h", More: 5}}
	}
	outcome, _ := waived(t, "{code: FAULT, object: h, reason: Known.}", check)
	NewWithT(t).Expect(outcome.Want("T", report.Fail).Findings).To(HaveExactElements(HaveField("Severity", finding.Warn), HaveField("More", 4)))
	outcome, _ = waived(t, "{code: FAULT, object: h, reason: Known.}, {code: FAULT, reason: All.}", check)
	outcome.Want("T", report.Warn)
}

func TestMisspeltCodeInAWaiverIsAnError(t *testing.T) {
	_, err := waived(t, "{code: SPEC_PANICED, reason: Known.}", nil)
	NewWithT(t).Expect(err).To(MatchError(HaveSuffix("case.yaml:2: the waiver has the unknown code SPEC_PANICED; did you mean SPEC_PANICKED?")))
}
