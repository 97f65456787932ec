package deep_test

import (
	"fmt"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/deep"
)

const sweptTable = `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><language>fr</language></meta><data>
<range first-cp="0061" last-cp="007A"/>%s</data>
<rules><rule name="first"><look-behind><start/></look-behind><anchor/></rule></rules></lgr>`

const sweptAccents = `<char cp="00E7" not-when="first"/>
<char cp="00E8"><var cp="00E9" type="blocked"/></char><char cp="00E9"><var cp="00E8" type="blocked"/><var cp="0435" type="blocked"/></char>`

func sweptCase(t *testing.T, table, general string) string {
	return suitetest.Write(t, map[string]string{"fr.xml": table, "case.yaml": `tld: example
plans: [deep]
idn:
  exhibit_a: {tables: [fr], variant_handling: block}
  general_registration: ` + general + `
  policy: {variant_handling: block}
  tables: [{file: fr.xml, tag: fr}]
`})
}

func sweepOf(t *testing.T, dir string) *suitetest.Outcome {
	return suitetest.Run(t, dir, suitetest.Options{Only: []string{"IDNsweep"}})
}

func TestEachStepOfTheSweepCanFail(t *testing.T) {
	for fault, steps := range map[registry.Fault]string{
		"":                        "",
		registry.RefuseAll:        "1",
		registry.IgnoreVariants:   "2",
		registry.IgnoreContexts:   "34",
		registry.AcceptULabels:    "6",
		registry.IgnoreRepertoire: "57",
		registry.RefuseDeletes:    "8",
	} {
		dir := sweptCase(t, fmt.Sprintf(sweptTable, sweptAccents), "[fr]")
		registrytest.Point(t, dir, registrytest.Start(t, dir, registry.Options{Faults: []registry.Fault{fault}}), "sweep_creates: 80")
		got := ""
		for _, f := range sweepOf(t, dir).Result("IDNsweep").Findings {
			if f.Severity != "INFO" && f.Code != "EPP_NOT_DELETED" && (got == "" || got[len(got)-1:] != f.Step) {
				got += f.Step
			}
		}
		if got != steps {
			t.Errorf("the fault %q shows in the steps %q, and must in %q", fault, got, steps)
		}
	}
}

func TestSweepWithoutItsInput(t *testing.T) {
	table := fmt.Sprintf(sweptTable, sweptAccents)
	sweepOf(t, sweptCase(t, table, "[fr]")).Want("IDNsweep", report.NotRun)
	sweepOf(t, sweptCase(t, table, "[]")).Want("IDNsweep", report.NotApplicable)

	for _, c := range []struct {
		table   string
		fault   registry.Fault
		verdict report.Verdict
	}{
		{"<lgr", "", report.NotRun},
		{fmt.Sprintf(sweptTable, ""), "", report.NotApplicable},
		{fmt.Sprintf(sweptTable, ""), registry.IgnoreRepertoire, report.Fail},
	} {
		dir := sweptCase(t, c.table, "[fr]")
		registrytest.Point(t, dir, registrytest.Start(t, dir, registry.Options{Faults: []registry.Fault{c.fault}}), "sweep_creates: 20")
		sweepOf(t, dir).Want("IDNsweep", c.verdict)
	}
}
