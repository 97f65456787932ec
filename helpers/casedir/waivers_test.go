package casedir_test

import (
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

const oneWaiver = "tld: x\nwaivers:\n  - code: IDN_X\n    reason: Known.\n"

func TestDaysAsPeopleWriteThem(t *testing.T) {
	want := time.Date(2027, 3, 21, 0, 0, 0, 0, time.UTC)
	for _, text := range []string{
		"2027-03-21", "2027-3-21", "2027/03/21", "2027.03.21", "20270321", "2027–03–21", "2027-03-21T10:00:00Z", "2027-03-21 00:00",
		"21.03.2027", "21/3/2027", "3/21/2027", "21 March 2027", "21-MAR-2027", "March 21st, 2027", "mar. 21, 2027",
	} {
		NewWithT(t).Expect(mustLoad(t, oneWaiver+"    until: "+text).Waivers[0].Until).To(Equal(want), text)
	}
}

func TestCodePointsAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		"[U+00B7, U+00B8]", "[u+00b7, u+b8]", "U+00B7 U+00B8", "U+00B7, U+00B8", "[00B7, 0xB8]", "[·, ¸]",
		"U+00B7..U+00B8", "U+00B7 - U+00B8", "[00b7-00b8]",
	} {
		NewWithT(t).Expect(mustLoad(t, oneWaiver+"    code_points: "+text).Waivers[0].CodePoints).To(Equal([]rune("·¸")), text)
	}
}

func TestWaivedCodeInAnyLetterCase(t *testing.T) {
	c := mustLoad(t, strings.Replace(oneWaiver, "IDN_X", "idn_x", 1))
	NewWithT(t).Expect(c.Waivers).To(Equal([]casedir.Waiver{{Code: "IDN_X", Reason: "Known.", Line: 3}}))
}

func TestMistakeInAWaiverHasItsLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		oneWaiver + "    until: 01/03/2027":                     `case.yaml:5: waivers[1].until is "01/03/2027", which may mean 2027-03-01 or 2027-01-03`,
		oneWaiver + "    until: 2027-02-30":                     `case.yaml:5: waivers[1].until is "2027-02-30", but must be a day`,
		oneWaiver + "    until: 27-03-01":                       `case.yaml:5: waivers[1].until is "27-03-01", but must be a day`,
		oneWaiver + "    until:":                                `case.yaml:5: waivers[1].until is "", but must be a day`,
		oneWaiver + "    subject:":                              "case.yaml:5: waivers[1].subject must not be empty",
		oneWaiver + "    code_points: []":                       "case.yaml:5: waivers[1].code_points must not be empty",
		oneWaiver + "    code_points:\n      - U+00G7":          `case.yaml:6: waivers[1].code_points[1] has "U+00G7", but must be a code point`,
		oneWaiver + "    code_points: U+00B8..U+00B7":           `case.yaml:5: waivers[1].code_points has "U+00B8..U+00B7"`,
		oneWaiver + "    code_points: U+0000..U+10FFFF":         "at most 65536 in all",
		oneWaiver + "    codepoints: [U+00B7]":                  `case.yaml:5: unknown key "codepoints" in waivers[1]; did you mean "code_points"?`,
		"tld: x\nwaivers:\n  - code: IDN_X":                     `case.yaml:3: waivers[1] needs the key "reason"`,
		"tld: x\nwaivers: [IDN_X]":                              "case.yaml:2: waivers[1] must be a mapping",
		strings.Replace(oneWaiver, "IDN_X", "IDN_*", 1):         `case.yaml:3: waivers[1].code is "IDN_*", but must be one finding code`,
		strings.Replace(oneWaiver, "IDN_X", "run_cut_short", 1): "case.yaml:3: waivers[1].code is RUN_CUT_SHORT, but a fault of the run itself cannot be waived",
	} {
		_, err := load(t, text)
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(want)))
	}
}
