package idn_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// around returns a context rule; either side may be empty.
func around(name, behind, ahead string) string {
	if behind != "" {
		behind = "<look-behind>" + behind + "</look-behind>"
	}
	if ahead != "" {
		ahead = "<look-ahead>" + ahead + "</look-ahead>"
	}
	return fmt.Sprintf(`<rule name=%q>%s<anchor/>%s</rule>`, name, behind, ahead)
}

// forbidding returns a whole-label rule with the action that makes its matches invalid.
func forbidding(name, body string) string {
	return fmt.Sprintf(`<rule name=%q>%s</rule><action disp="invalid" match=%[1]q/>`, name, body)
}

// apart matches a label with code points of both classes, and what the count allows between them.
func apart(a, b, count string) string {
	return fmt.Sprintf(`<choice><rule><class>%[1]s</class><any count=%[3]q/><class>%[2]s</class></rule>`+
		`<rule><class>%[2]s</class><any count=%[3]q/><class>%[1]s</class></rule></choice>`, a, b, count)
}

func ruledTable(tag, data string, rules ...string) oneTable {
	return oneTable{tag: tag, text: lgrText(tag, data, strings.Join(rules, "\n"))}
}

func ruledLatin(tag, data string, rules ...string) oneTable {
	return ruledTable(tag, latin+data, append(rules, hyphenRule)...)
}

func textTable(tag, enforces string, points ...string) oneTable {
	return oneTable{tag: tag, format: "rfc4290", text: "U+" + strings.Join(points, "\nU+") + "\n", entry: "enforces: [" + enforces + "]"}
}

// ruledBy gives a text table a rules file.
func (c oneTable) ruledBy(data string, rules ...string) oneTable {
	c.entry += ", rules: rules/table.xml"
	return c.withFile("rules/table.xml", lgrText(c.tag, data, strings.Join(rules, "\n")))
}

func (c oneTable) stating(justification string) oneTable {
	c.entry = "justifications: [{" + justification + "}]"
	return c
}

const (
	letterL      = `<char cp="006C"/>`
	middleDot    = `<char cp="00B7" when="dot"/>`
	arabicDigits = `<char cp="0628"/><char cp="0031" not-when="first"/><char cp="0661" not-when="first"/>`
)

var first = around("first", "<start/>", "")

func TestContextRulesApply(t *testing.T) {
	off := `<rule name="off"><start/><end/></rule>`
	mixed := ruledTable("ko", chars("AC00", "4E00"))
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{name: "letters and a hyphen", table: latinTable("de", "00E4"), verdict: report.NotApplicable},
		{name: "a middle dot that is switched off", table: ruledLatin("es", `<char cp="00B7" when="off"/>`, off), verdict: report.NotApplicable},
		{"a free hyphen", plainTable("de", "00E4", "002D"), report.Warn, "IDN_HYPHEN_UNRESTRICTED", "ää--ä"},
		{"a free hyphen, and a reference with the rule", plainTable("de", "00E4", "002D").withReference(latinTable("de", "00E4").text),
			report.Warn, "IDN_HYPHEN_UNRESTRICTED", "-ä"},
		{"a free hyphen in a right-to-left table", plainTable("he", "05D0", "002D"), report.Warn, "IDN_HYPHEN_UNRESTRICTED", ""},
		{"a rule that only the reference calls for", mixed.withReference(ruledTable("ko", chars("AC00", "4E00"), forbidding("mix", apart("AC00", "4E00", "0+"))).text),
			report.Fail, "IDN_REFERENCE_RULE_MISSING", `match="mix"`},
	})
}

// A labelTest expects exactly these FAIL findings, each with a label that matches its pattern.
type labelTest struct {
	name  string
	table oneTable
	want  []string // "CODE pattern"
}

func runLabelTests(t *testing.T, id string, tests []labelTest) {
	t.Helper()
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			run := tt.table.run(t, id)
			if tt.want == nil {
				run.Want(id, report.Pass)
			}
			failures := slices.DeleteFunc(slices.Clone(run.Result(id).Findings), func(f finding.Finding) bool { return f.Severity != finding.Fail })
			if !slices.EqualFunc(failures, tt.want, func(f finding.Finding, want string) bool {
				return regexp.MustCompile("^"+want+"$").MatchString(f.Code+" "+f.Label) && f.Line > 0 && len(f.CodePoints) > 0
			}) {
				t.Errorf("got %v, want %q", failures, tt.want)
			}
		})
	}
}

func TestContextJAndContextO(t *testing.T) {
	virama := `<char cp="0915"/><char cp="094D" not-when="first"/>`
	joins := around("joins", `<class property="jt:D"/>`, `<union><class property="jt:D"/><class property="jt:R"/></union>`)
	japanese := `<rule name="japanese"><class property="sc:Kana"/></rule>`
	runLabelTests(t, "IDNvalid03", []labelTest{
		{"middle dot by a rule", ruledLatin("ca", middleDot, around("dot", letterL, letterL)), nil},
		{"middle dot by a sequence", latinTable("ca", "006C 00B7 006C"), nil},
		{"middle dot by actions", ruledTable("ca", chars("0061", "006C", "00B7"),
			forbidding("a", `<choice><start/><class>0061 00B7</class></choice><char cp="00B7"/>`),
			forbidding("b", `<char cp="00B7"/><choice><end/><class>0061</class></choice>`)), nil},
		{"middle dot by half a rule", ruledLatin("ca", middleDot, around("dot", letterL, "")), []string{"IDN_CONTEXTO_UNRESTRICTED l·"}},
		{"an earlier action lets it through", ruledTable("ca", chars("006C", "00B7"),
			`<rule name="long"><any count="25"/></rule><action disp="valid" match="long"/>`, forbidding("dot", `<char cp="00B7"/>`)),
			[]string{"IDN_CONTEXTO_UNRESTRICTED l{24}·"}},
		{"joiner after a virama", ruledTable("hi", virama+`<char cp="200D" when="v"/>`, first, around("v", `<class property="ccc:9"/>`, "")), nil},
		{"joiner after anything", ruledTable("hi", virama+`<char cp="200D" not-when="first"/>`, first), []string{"IDN_CONTEXTJ_UNRESTRICTED क\u200d"}},
		{"non-joiner between joining letters", ruledTable("fa", chars("0627", "0628")+`<char cp="200C" when="joins"/>`, joins), nil},
		{"non-joiner between any letters", ruledTable("fa", chars("0627", "0628")+`<char cp="200C" when="joins"/>`, around("joins", `<class>0627-0628</class>`, `<class>0627-0628</class>`)),
			[]string{"IDN_CONTEXTJ_UNRESTRICTED ا\u200cا"}},
		{"geresh", plainTable("he", "05D0", "05F3"), []string{"IDN_CONTEXTO_UNRESTRICTED ׳"}},
		{"gershayim before a letter", ruledTable("he", chars("05D0")+`<char cp="05F4" when="before"/>`, around("before", "", `<char cp="05D0"/>`)),
			[]string{"IDN_CONTEXTO_UNRESTRICTED ״א"}},
		{"geresh and gershayim after a letter", ruledTable("he", chars("05D0")+`<range first-cp="05F3" last-cp="05F4" when="after"/>`,
			around("after", `<char cp="05D0"/>`, "")), nil},
		{"keraia before a Greek letter", ruledTable("el", chars("03B1")+`<char cp="0375" when="before"/>`, around("before", "", `<char cp="03B1"/>`)), nil},
		{"katakana middle dot after anything", ruledTable("ja", chars("0031", "30A2")+`<char cp="30FB" not-when="first"/>`, first),
			[]string{"IDN_CONTEXTO_UNRESTRICTED 1・"}},
		{"two sets of Arabic digits kept apart", ruledTable("ar", `<char cp="0628"/><char cp="0661" not-when="first"/><char cp="06F1" not-when="first"/>`,
			first, forbidding("mix", apart("0661", "06F1", "0+"))), nil},
		{"non-joiner across transparent marks", ruledTable("fa", chars("0627", "0628")+`<char cp="064E" not-when="first"/><char cp="200C" when="joins"/>`, first,
			around("joins", `<char cp="0628"/><char cp="064E" count="0+"/>`, `<char cp="064E" count="0+"/><class>0627-0628</class>`)), nil},
		{"non-joiner after any mark", ruledTable("fa", chars("0627", "0628")+`<char cp="064E" not-when="first"/><char cp="200C" when="joins"/>`, first,
			around("joins", `<class>0628 064E</class>`, `<class>0627-0628</class>`)), []string{"IDN_CONTEXTJ_UNRESTRICTED ا\u064e\u200cا"}},
		{"keraia", plainTable("el", "03B1", "0375"), []string{"IDN_CONTEXTO_UNRESTRICTED ͵"}},
		{"katakana middle dot by a rule with no anchor", ruledTable("ja", chars("30A2")+`<char cp="30FB" when="japanese"/>`, japanese), nil},
		{"two sets of Arabic digits", ruledTable("ar", `<char cp="0628"/><char cp="0661" not-when="first"/><char cp="06F1" not-when="first"/>`, first),
			[]string{"IDN_CONTEXTO_UNRESTRICTED ب١۱", "IDN_BIDI_DIGITS_MIXED ب١۱"}},
		{"a text table whose rules file has the rule", textTable("ca", "", "006C", "00B7").ruledBy(middleDot, around("dot", letterL, letterL)), nil},
		{"a text table whose rules file has half of it", textTable("ca", "nfc", "006C", "00B7").ruledBy(middleDot, around("dot", "", letterL)),
			[]string{"IDN_CONTEXTO_UNRESTRICTED ·l"}},
		{"a text table that enforces the rule", textTable("ca", "contexto", "006C", "00B7"), nil},
		{"a text table that enforces others", textTable("ca", "contextj, nfc", "006C", "00B7"), []string{"IDN_CONTEXTO_UNRESTRICTED ·"}},
	})
}

func TestBidiRule(t *testing.T) {
	unmixed := forbidding("mix", apart("0031", "0661", "0+"))
	runLabelTests(t, "IDNvalid03", []labelTest{
		{"digits kept apart", ruledTable("ar", arabicDigits, first, unmixed), nil},
		{"a leading digit", ruledTable("ar", chars("0628", "0031", "0661"), unmixed), []string{"IDN_BIDI_START ١"}},
		{"only ASCII labels begin with a digit", ruledTable("ar", chars("0628", "0031"),
			forbidding("lead", `<start/><char cp="0031"/><any count="0+"/><char cp="0628"/>`)), nil},
		{"digits that mix far apart", ruledTable("ar", arabicDigits, first, forbidding("mix", apart("0031", "0661", "0:30"))),
			[]string{"IDN_BIDI_DIGITS_MIXED ب1ب{31}١"}},
		{"both directions", plainTable("he", "0061", "05D0"),
			[]string{"IDN_BIDI_DIRECTIONS_MIXED אaא", "IDN_BIDI_END אa", "IDN_BIDI_DIRECTIONS_MIXED aאa", "IDN_BIDI_END aא"}},
		{"directions kept apart", ruledTable("he", chars("0061", "05D0"), forbidding("mix", apart("0061", "05D0", "0+"))), nil},
		{"a leading extended Arabic-Indic digit", plainTable("fa", "0628", "06F1"), []string{"IDN_BIDI_START ۱ب"}},
		{"digits that mix only past the longest label", ruledTable("ar", arabicDigits, first, forbidding("mix", apart("0031", "0661", "0:61"))), nil},
		{"digits that mix in a label of nearly full length", ruledTable("ar", arabicDigits, first, forbidding("mix", apart("0031", "0661", "0:48"))),
			[]string{"IDN_BIDI_DIGITS_MIXED ب1ب{49}١"}},
		{"a mark on a final hyphen", ruledTable("he", `<char cp="05D0"/><char cp="002D" not-when="hyphen"/><char cp="05B4" not-when="first"/>`, first, hyphenRule),
			[]string{"IDN_BIDI_END א-\u05b4"}},
		{"a text table", textTable("he", "bidi", "0031", "0061", "05D0"), nil},
	})
}

func TestLeadingMarks(t *testing.T) {
	marks := chars("0915", "0902", "093E", "0940")
	runLabelTests(t, "IDNvalid03", []labelTest{
		{"all marks", ruledTable("hi", marks, forbidding("lead", `<start/><class property="gc:M"/>`)), nil},
		{"only non-spacing marks", ruledTable("hi", marks, forbidding("lead", `<start/><class property="gc:Mn"/>`)), []string{"IDN_LEADING_MARK \u093e"}},
	})
	plainTable("hi", "0915", "0902", "093E").run(t, "IDNvalid03").Mentions("IDNvalid03", "does the same with U+093E")
}

func TestModifierLetters(t *testing.T) {
	okina, notLast := `<char cp="02BB" not-when="last"/>`, around("last", "", "<end/>")
	free, ruled := latinTable("haw", "02BB"), ruledLatin("haw", okina, notLast)
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"no rule", free, report.Fail, "IDN_MODIFIER_UNRESTRICTED", "U+02BB"},
		{"no rule, and a text that does not say so", free.justifying("U+02BB", true), report.Fail, "IDN_MODIFIER_UNRESTRICTED", ""},
		{"a rule that always holds", ruledLatin("haw", `<char cp="02BB" when="always"/>`, around("always", "", "")), report.Fail, "IDN_MODIFIER_UNRESTRICTED", ""},
		{"a rule on all letters alike", ruledTable("haw", chars("0061", "02BB"), forbidding("long", `<any count="9"/>`)), report.Fail, "IDN_MODIFIER_UNRESTRICTED", ""},
		{"a text table", textTable("haw", "idna2008", "002D", "0061", "02BB"), report.Fail, "IDN_MODIFIER_UNRESTRICTED", ""},
		{"a statement", free.stating("for: U+02BB, no_rule_needed: true"), report.Warn, "IDN_MODIFIER_UNJUSTIFIED", ""},
		{"an accepted statement", free.stating("for: U+02BB, no_rule_needed: true, text: A consonant, accepted: true"), report.Pass, "IDN_MODIFIER_JUSTIFIED", "A consonant"},
		{"a rule", ruled, report.Warn, "IDN_MODIFIER_UNJUSTIFIED", ""},
		{"an action", ruledTable("haw", chars("0061", "02BB"), forbidding("twice", `<char cp="02BB 02BB"/>`)), report.Warn, "IDN_MODIFIER_UNJUSTIFIED", ""},
		{"sequences", latinTable("haw", "02BB 0061"), report.Warn, "IDN_MODIFIER_UNJUSTIFIED", ""},
		{"a rule about a restricted neighbour", ruledLatin("haw", `<char cp="02BB" not-when="dash"/><char cp="0101" not-when="last"/>`,
			around("dash", `<char cp="0101"/>`, ""), notLast), report.Warn, "IDN_MODIFIER_UNJUSTIFIED", ""},
		{"a justified rule", ruled.justifying("U+02BB", false), report.Warn, "IDN_MODIFIER_JUSTIFIED", "As in print"},
		{"an accepted rule", ruled.justifying("U+02BB", true), report.Pass, "IDN_MODIFIER_JUSTIFIED", ""},
		{name: "tighter than the reference", table: latinTable("haw", "02BB 0061").withReference(ruled.text), verdict: report.Pass},
		{name: "as free as the reference", table: free.withReference(free.text), verdict: report.Pass},
		{"looser than the reference", free.stating("for: U+02BB, no_rule_needed: true, accepted: true").withReference(ruled.text),
			report.Fail, "IDN_MODIFIER_LOOSER_THAN_REFERENCE", `not-when="last"`},
	})
}

func TestScriptExtensions(t *testing.T) {
	const code = "IDN_SCRIPT_EXTENSION_UNRESTRICTED"
	closing := plainTable("ja", "0061", "4E00", "3006")
	strict := ruledTable("ja", chars("0061", "4E00")+`<char cp="3006" when="han"/>`, `<rule name="han"><char cp="4E00"/></rule>`)
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{name: "only with its script", table: strict, verdict: report.Pass},
		{name: "no other script", table: plainTable("ja", "0031", "4E00", "3006"), verdict: report.Pass},
		{name: "the ideograph for zero is Han", table: textTable("ja", "contexto", "0061", "3007", "30FB"), verdict: report.Pass},
		{"among Latin letters", closing, report.Fail, code, "a〆"},
		{"the reference does the same", closing.withReference(closing.text), report.Warn, code, "does the same"},
		{"the reference does not", closing.withReference(strict.text), report.Fail, code, ""},
		{"one more kanji than the reference", plainTable("ja", "0061", "4E00", "4E01", "3006").withReference(closing.text), report.Warn, code, ""},
		{"the reference of the language's own script", closing.withReference(plainTable("und-Jpan", "0061", "4E00", "3006").text), report.Warn, code, ""},
		{"one more script than the reference", plainTable("ja", "0061", "0430", "4E00", "3006").withReference(closing.text), report.Fail, code, "а〆"},
	})
}

func TestNormalization(t *testing.T) {
	acute := `<char cp="0301" when="base"/>`
	runLabelTests(t, "IDNvalid03", []labelTest{
		{"bases that do not compose", ruledLatin("und-Latn", acute, around("base", "<class>0062 0064 0066 0071</class>", "")), nil},
		{"one base that does", ruledLatin("und-Latn", acute, around("base", "<class>0062 0064 0066 0067 0071</class>", "")), []string{"IDN_NOT_NFC g\u0301"}},
		{"sequences", latinTable("und-Latn", "0071 0301", "0061 0331"), nil},
		{"across another mark", ruledLatin("und-Latn", chars("0061 0331")+acute, around("base", "<class>0331</class>", "")), []string{"IDN_NOT_NFC a\u0331\u0301"}},
		{"marks out of order", ruledTable("hi", `<char cp="0915"/><char cp="093C" not-when="first"/><char cp="094D" not-when="first"/>`, first),
			[]string{"IDN_NOT_NFC क\u094d\u093c"}},
		{"a text table", textTable("und-Latn", "nfc, leading-mark", "0061", "0071", "0301"), nil},
	})
}

func TestReferenceRules(t *testing.T) {
	consonant := around("consonant", `<char cp="0915"/>`, "")
	letters := chars("0905", "0915")
	reference := ruledTable("hi", letters+chars("0031", "0967")+`<char cp="093E" when="consonant"/>`, consonant, forbidding("digits", apart("0031", "0967", "0+"))).text
	hindi := func(data string, rules ...string) oneTable {
		return ruledTable("hi", letters+data, rules...).withReference(reference)
	}
	runLabelTests(t, "IDNvalid03", []labelTest{
		{"the same by sequences", hindi(chars("0915 093E")), nil},
		{"code points beyond the reference", hindi(chars("0916", "0916 093E", "0915 093E")), nil},
		{"one label for each missing rule", hindi(chars("0031", "0967")+`<char cp="093E" not-when="first"/>`, first),
			[]string{"IDN_REFERENCE_RULE_MISSING अ\u093e", "IDN_REFERENCE_RULE_MISSING 1१"}},
		{"the reference has only a sequence", ruledLatin("und-Latn", `<char cp="0331" when="base"/>`, around("base", "<class>0061 0071</class>", "")).
			withReference(latinTable("und-Latn", "0061 0331").text), []string{"IDN_REFERENCE_RULE_MISSING q\u0331"}},
		{"ASCII labels are not compared", textTable("ar", "idna2008", "0031", "0628").withReference(ruledTable("ar", arabicDigits, first).text), nil},
		{"a leading vowel before a consonant", ruledTable("th", `<char cp="0E01"/><char cp="0E40" when="c"/>`, around("c", "", `<char cp="0E01"/>`)), nil},
		{"a leading vowel at the end", plainTable("th", "0E01", "0E40"), []string{"IDN_LEADING_VOWEL_LAST เ"}},
	})
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"no reference", plainTable("he", "05D0"), report.Pass, "IDN_REFERENCE_RULES_NOT_COMPARED", ""},
		{"an unreadable reference", plainTable("he", "05D0").withReference("<lgr"), report.Fail, "IDN_NOT_CHECKED", "reference/lgr.xml"},
	})
}
