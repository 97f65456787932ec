package idn_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// span returns the code points from one to another, for chars.
func span(from, to rune) (points []string) {
	for point := from; point <= to; point++ {
		points = append(points, fmt.Sprintf("%04X", point))
	}
	return points
}

func TestAFindingListsEveryCodePointAtFault(t *testing.T) {
	run := plainTable("und-Latn", append(span(0x0300, 0x033F), "0346", "0347", "0071")...).run(t, "IDNvalid03")
	for _, f := range run.Want("IDNvalid03", report.Fail, "IDN_LEADING_MARK").Findings {
		if f.Code == "IDN_LEADING_MARK" && len(f.CodePoints) != 66 {
			t.Errorf("%d code points are listed, want 66", len(f.CodePoints))
		}
	}
}

func TestAFindingSaysIfItsListIsCutShort(t *testing.T) {
	// Each mark can begin a label only before a letter of its own.
	var data string
	for i := range 15 {
		data += chars(fmt.Sprintf("%04X %04X", 0x0316+i, 'a'+i))
	}
	ruledTable("und-Latn", data).run(t, "IDNvalid03").Mentions("IDNvalid03", "and are not listed")
}

func TestAWaiverHidesNoOtherCodePoint(t *testing.T) {
	afterKa := `<rule name="ka"><look-behind><char cp="0915"/></look-behind><anchor/></rule>`
	strict := lgrText("hi", chars("0905", "0915")+mapped(`093E, when="ka"`)+mapped(`093F, when="ka"`), afterKa)
	for code, table := range map[string]oneTable{
		"IDN_LEADING_MARK":           plainTable("hi", "0915", "093E", "093F"),
		"IDN_REFERENCE_RULE_MISSING": ruledTable("hi", chars("0905", "0915")+mapped(`093E, not-when="first"`)+mapped(`093F, not-when="first"`), first).withReference(strict),
	} {
		dir := table.write(t)
		text, _ := os.ReadFile(dir + "/case.yaml")
		if err := os.WriteFile(dir+"/case.yaml", fmt.Appendf(text, "waivers: [{code: %s, code_points: [U+093E], reason: Known.}]\n", code), 0o600); err != nil {
			t.Fatal(err)
		}
		got := faults(suitetest.Run(t, dir, suitetest.Options{Only: []string{"IDNvalid03"}}), "IDNvalid03")
		if slices.Sort(got); !slices.Equal(got, []string{"FAIL " + code + " U+093F", "WARN " + code + " U+093E"}) {
			t.Errorf("got %q", got)
		}
	}
}

func TestVariantLabelsMeetTheRequirements(t *testing.T) {
	const mixed = `<rule name="mixed"><choice><rule><char cp="0031"/><any count="0+"/><char cp="0661"/></rule>
<rule><char cp="0661"/><any count="0+"/><char cp="0031"/></rule></choice></rule><action disp="invalid" match="mixed"/>`
	digits := func(disposition string, rules ...string) oneTable {
		return ruledTable("und-Arab", chars("0628")+fmt.Sprintf(`<char cp="0031" not-when="first"><var cp="0661" type="%[1]s"/></char>
<char cp="0661" not-when="first"><var cp="0031" type="%[1]s"/></char>`, disposition), append([]string{first}, rules...)...)
	}
	action := func(disposition string) string {
		return fmt.Sprintf(`<action disp=%[1]q any-variant=%[1]q/>`, disposition)
	}
	activated := digits("activated", action("activated"), mixed)
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"activated", activated, report.Fail, "IDN_BIDI_DIGITS_MIXED", "an activated variant of"},
		{"allocatable", digits("allocatable", action("allocatable"), mixed), report.Fail, "IDN_BIDI_DIGITS_MIXED", "an allocatable variant of"},
		{"blocked", digits("blocked", action("blocked"), mixed), report.Pass, "", ""},
		{"the rule comes first", digits("activated", mixed, action("activated")), report.Pass, "", ""},
		{"as in the reference", activated.againstItself(), report.Warn, "IDN_BIDI_DIGITS_MIXED", sharedNote},
	})

	notFirst := forbidding("leading", `<start/><char cp="02BC"/>`)
	optional := ruledTable("uk", chars("044A")+`<char cp="02BC" when="extended-cp"/>`, `<rule name="extended-cp"><start/><end/></rule>`, notFirst)
	apostrophe := func(rules ...string) oneTable {
		return ruledTable("uk", `<char cp="044A"><var cp="02BC" type="activated"/></char>`+chars("02BC"), rules...).withReference(optional.text)
	}
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"a modifier letter", apostrophe(action("activated"), notFirst), report.Fail, "IDN_MODIFIER_LOOSER_THAN_REFERENCE", "an activated variant of"},
		{"a modifier letter whose rule comes first", apostrophe(notFirst, action("activated")), report.Pass, "", ""},
	})
}

func TestFinerPointsOfContextRules(t *testing.T) {
	before := func(points string) string {
		return `<rule name="next"><anchor/><look-ahead><class>` + points + `</class></look-ahead></rule>`
	}
	caron := cyrillicTable("und-Cyrl", "0445 030C")
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"a Thai vowel before a digit", ruledTable("und-Thai", chars("0E01", "0031")+mapped(`0E40, not-when="last"`), last), report.Fail, "IDN_LEADING_VOWEL_LAST", "Thai consonant"},
		{"a Lao vowel before a vowel", ruledTable("und-Laoo", chars("0E81", "0EB0")+mapped(`0EC0, when="next"`), before("0E81 0EB0")), report.Fail, "IDN_LEADING_VOWEL_LAST", "Lao consonant"},
		{"before a consonant", ruledTable("und-Laoo", chars("0E81", "0EB0")+mapped(`0EC0, when="next"`), before("0E81")), report.Pass, "", ""},
		{"a sign of Han with kana", plainTable("und-Jpan", "308B", "4E00", "3006"), report.Pass, "", ""},
		{"a caron on a Cyrillic letter", caron, report.Fail, "IDN_SCRIPT_EXTENSION_UNRESTRICTED", "its letters are all Cyrillic"},
		{"justified", caron.justifying("U+030C", false), report.Warn, "IDN_CODE_POINT_JUSTIFIED", "As in print"},
		{"accepted", caron.justifying("U+030C", true), report.Pass, "IDN_CODE_POINT_JUSTIFIED", ""},
		{"a blocked label is not accepted", ruledTable("ca", chars("006C", "00B7"), `<action disp="blocked"/>`), report.Fail, "IDN_CONTEXTO_UNRESTRICTED", "the disposition blocked"},
	})
}

func TestFinerPointsOfScripts(t *testing.T) {
	caron := cyrillicTable("und-Cyrl", "0445 030C")
	marks := func(n rune) oneTable { return latinTable("und-Latn", span(0x0316, 0x0316+n-1)...) }
	runVerdictTests(t, "IDNvalid04", []verdictTest{
		{"a justification overrides Script_Extensions", caron.justifying("U+030C", true), report.Pass, "IDN_CODE_POINT_JUSTIFIED", ""},
		{"but not a name", cyrillicTable("und-Cyrl", "064B").justifying("U+064B", true), report.Fail, "IDN_CODE_POINT_ALIEN", ""},
		{"a sign of Han among kana", plainTable("und-Hira", "308B", "3006"), report.Pass, "", ""},
		{"the titlo, by name", cyrillicTable("und-Cyrl", "047D", "0483"), report.Warn, "IDN_MARK_DOUBLED", "U+047D"},
		{"an acute, by decomposition", latinTable("und-Latn", "00E9", "0301"), report.Warn, "IDN_MARK_DOUBLED", "U+00E9"},
		{"a nukta", plainTable("und-Deva", "0929", "093C"), report.Warn, "IDN_MARK_DOUBLED", "U+0929"},
		{"the titlo kept from it", cyrillicTable("und-Cyrl", "047D", "0430 0483"), report.Pass, "", ""},
		{"32 marks", marks(32), report.Pass, "", ""},
		{"33 marks", marks(33), report.Fail, "IDN_CODE_POINTS_INDISCRIMINATE", "has 33"},
		{"one of them justified", marks(33).justifying("U+0316", true), report.Pass, "IDN_CODE_POINT_JUSTIFIED", ""},
		{"one of them in the reference", marks(33).withReference(marks(1).text), report.Pass, "IDN_REFERENCE_USED", ""},
		{"a middle dot in Catalan", latinTable("ca", "006C 00B7 006C"), report.Pass, "", ""},
	})
	run := plainTable("und-Hebr", "05D0", "0301").run(t, "IDNvalid05")
	if f := run.Want("IDNvalid05", report.Fail).Findings[0]; !strings.Contains(f.Message, "other scripts") || len(f.Message) > 300 {
		t.Errorf("too many scripts in %q", f.Message)
	}
}

func TestFinerPointsOfPairs(t *testing.T) {
	const code = "IDN_PRECOMPOSED_PAIR_UNCONTROLLED"
	after := func(name, points string) string {
		return fmt.Sprintf(`<rule name=%q><look-behind><class>%s</class></look-behind><anchor/></rule>`, name, points)
	}
	hah := chars("062D") + mapped("0681", "062D 0654") + mapped("062D 0654", "0681") + mapped(`064E, when="letter"`)
	runVerdictTests(t, "IDNvalid13", []verdictTest{
		{"a vowel between", ruledTable("und-Arab", hah+mapped(`0654, when="vowel"`), after("letter", "062D 0681"), after("vowel", "064E")), report.Fail, code, "U+062D U+064E U+0654"},
		{"two marks between", ruledTable("und-Arab", hah+mapped(`0651, when="vowel"`)+mapped(`0654, when="shadda"`),
			after("letter", "062D 0681"), after("vowel", "064E"), after("shadda", "0651")), report.Fail, code, "U+062D U+064E U+0651 U+0654"},
		{"none can stand between", ruledTable("und-Arab", hah, after("letter", "062D 0681")), report.Pass, "", ""},
		{"an accent composed with both", plainTable("und-Latn", "01FF", "00F3 0338"), report.Fail, code, "U+01FF"},
		{"a Devanagari vowel letter", plainTable("und-Deva", "0905", "0906", "0905 093E"), report.Fail, code, "U+0906"},
		{"kept apart", plainTable("und-Deva", "0905", "0906", "0915 093E"), report.Pass, "", ""},
		{"a Malayalam chillu", plainTable("und-Mlym", "0D7B", "0D28 0D4D 200D"), report.Fail, code, "U+0D7B"},
	})
}

func TestFinerPointsOfFormat(t *testing.T) {
	typed := func(from, to, kind string) string {
		return fmt.Sprintf(`<char cp=%q><var cp=%q type=%q/></char>`, from, to, kind)
	}
	twice := func(kind string) oneTable {
		return ruledTable("de", typed("0061", "0061", "allocatable")+chars("0062")+typed("0061 0062", "0061 0062", kind))
	}
	joining := ruledTable("ar", chars("0628"), `<class name="x" property="jg:Beh"/>`)
	runVerdictTests(t, "IDNvalid01", []verdictTest{
		{"a label made with two dispositions", twice("blocked"), report.Warn, "IDN_VARIANT_DUPLICATE", "once as blocked"},
		{"with one", twice("allocatable"), report.Pass, "", ""},
		{"a variant of a sequence and of its part", ruledTable("de", typed("0061", "0063", "allocatable")+typed("0063", "0061", "allocatable")+chars("0062")+
			typed("0061 0062", "0063 0062", "blocked")+typed("0063 0062", "0061 0062", "blocked")), report.Warn, "IDN_VARIANT_DUPLICATE", "makes cb"},
		{"a class beyond the version", ruledTable("de", chars("0061"), `<class name="x">0061 A7BB</class>`), report.Warn, "IDN_LGR_RULE_NOT_IN_VERSION", "U+A7BB"},
		{"a rule beyond it", ruledTable("de", chars("0061"), `<rule name="x"><char cp="0061 A7BB"/></rule>`), report.Warn, "IDN_LGR_RULE_NOT_IN_VERSION", "U+A7BB"},
		{"a range over unassigned code points", ruledTable("el", chars("03B1"), `<class name="x">0391-03A9</class>`), report.Pass, "", ""},
		{"an old value that is known", joining, report.Pass, "", ""},
		{"an old value that is not known", oneTable{tag: "ar", text: strings.Replace(joining.text, "11.0.0", "6.3.0", 1)}, report.Warn, "IDN_LGR_PROPERTY_VERSION", "6.3.0"},
	})
}
