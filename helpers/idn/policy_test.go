package idn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

func variantTable(variantType string) oneTable {
	pair := fmt.Sprintf("\n"+`<char cp="00E8"><var cp="00E9" type=%q/></char><char cp="00E9"><var cp="00E8" type=%[1]q/></char>`, variantType)
	return oneTable{tag: "fr", text: lgrText("fr", latin+pair, hyphenRule)}
}

func TestVariantValidation(t *testing.T) {
	reflexive := oneTable{tag: "fr", text: lgrText("fr", `<char cp="00E8"><var cp="00E8" type="own"/></char>`, "")}
	runVerdictTests(t, "IDNvalid07", []verdictTest{
		{"1: no variants", latinTable("fr"), "N/A", "", "no variants"},
		{"1: reflexive mappings only", reflexive, "N/A", "", ""},
		{"1: text table", oneTable{tag: "fr", format: "rfc4290", text: "U+00E8|U+00E9\nU+00E9|U+00E8\n"}, "PASS", "", ""},
		{"2a: unmanaged", variantTable("blocked").withSection("policy: {" + statements + "}"), "FAIL", "IDN_VARIANTS_UNMANAGED", "table.xml:5"},
		{"2a: unexplained", variantTable("blocked").withSection("policy: {variant_handling: block}"), "FAIL", "IDN_VARIANTS_UNEXPLAINED", ""},
		{"2b: allocatable but blocked", variantTable("allocatable"), "PASS", "IDN_ALLOCATABLE_VARIANTS_BLOCKED", "U+00E9"},
	})
	latinTable("fr").run(t, "IDNvalid09").Want("IDNvalid09", "N/A")
}

func TestPolicyAgainstExhibitA(t *testing.T) {
	const beyond = "IDN_POLICY_BEYOND_EXHIBIT_A"
	keys := func(terms string) string {
		return "variant_handling: " + strings.Replace(terms, " ", ", activation: ", 1)
	}
	for _, tt := range []struct {
		exhibit, policy string
		in07, in09      report.Verdict
		code07, code09  string
	}{
		{"block", "block", "PASS", "PASS", "", ""},
		{"activate same-registrant", "block same-registrar", "PASS", "PASS", "", ""},
		{"activate same-registrant", "activate same-registrant", "PASS", "PASS", "", ""},
		{"activate same-registrar", "activate same-registrant", "PASS", "PASS", "", ""},
		{"activate", "activate same-registrar", "PASS", "PASS", "", ""},
		{"activate", "activate", "WARN", "PASS", "IDN_ACTIVATION_UNSTATED", ""},
		{"block", "none", "FAIL", "PASS", "IDN_VARIANTS_UNMANAGED", ""},
		{"none", "block", "WARN", "FAIL", beyond, beyond},
		{"block", "activate same-registrant", "WARN", "FAIL", beyond, beyond},
		{"activate same-registrant", "activate same-registrar", "WARN", "FAIL", beyond, beyond},
		{"activate same-registrar", "activate", "WARN", "FAIL", beyond, beyond},
	} {
		t.Run(tt.policy+" under "+tt.exhibit, func(t *testing.T) {
			section := fmt.Sprintf("exhibit_a: {tables: [fr], %s}\npolicy: {%s, %s}", keys(tt.exhibit), statements, keys(tt.policy))
			run := variantTable("blocked").withSection(section).run(t, "IDNvalid07", "IDNvalid09")
			run.Want("IDNvalid07", tt.in07, strings.Fields(tt.code07)...)
			run.Want("IDNvalid09", tt.in09, strings.Fields(tt.code09)...)
		})
	}
}
