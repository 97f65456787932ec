package idn_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/generated"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestLanguageValidation(t *testing.T) {
	const eng, schwa = "014B", "0259"
	german := latinTable("de", "00E4", "00F6").text
	runVerdictTests(t, "IDNvalid06", []verdictTest{
		{"1: script table", latinTable("und-Latn"), "N/A", "", "script"},
		{"1: bare script", latinTable("Latn"), "N/A", "", "script"},

		{"2a: main and auxiliary exemplars", latinTable("de", "00E4", "00E9"), "PASS", "IDN_LANGUAGE_BY_CLDR", "exemplars for de"},
		{"2a: the tag no", latinTable("no", "00E6", "00F8"), "PASS", "", ""},
		{"2a: a to z always pass", latinTable("haw", "0101"), "PASS", "", ""},
		{"2a: Cherokee, in capitals", plainTable("chr", "13A0", "13F4"), "PASS", "", ""},
		{"2a: a script newer than x/text's guess", plainTable("sat", "1C5A"), "PASS", "", ""},
		{"2a: digits always pass", plainTable("hi", "0915", "0966"), "PASS", "", ""},
		{"2a: the geresh is no letter", textTable("he", "idna2008", "05D0", "05F3"), "PASS", "", ""},
		{"2a: Han by script alone", latinTable("zh-Hani", "3400", "20000"), "PASS", "", ""},
		{"2a: Hangul by script alone", latinTable("ko-Hang", "D7A3"), "PASS", "", ""},
		{"2a: second script of a language", latinTable("sr", "010D"), "PASS", "", "sr-Latn"},
		{"2a: other script", cyrillicTable("de"), "FAIL", "IDN_SCRIPT_NOT_OF_LANGUAGE", "step 2a"},
		{"2a: other script though justified", cyrillicTable("de").justifying("script-mixing", true), "FAIL", "IDN_SCRIPT_NOT_OF_LANGUAGE", ""},
		{"2a: a letter beyond", latinTable("de", eng), "WARN", "IDN_LETTERS_BEYOND_LANGUAGE", "table.xml:5"},
		{"2a: half beyond CLDR", plainTable("de", "0030", "0061", eng), "WARN", "IDN_LETTERS_BEYOND_LANGUAGE", ""},
		{"2a: over half", plainTable("de", "0030", "0061", "0250", eng), "FAIL", "IDN_LETTERS_INDISCRIMINATE", "2 of its 3 letters"},
		{"2a: justified letter", plainTable("de", "0061", eng).justifying("U+014B", false), "WARN", "IDN_LETTER_JUSTIFIED", "As in print"},
		{"2a: accepted letter", plainTable("de", "0061", eng).justifying("U+014B", true), "PASS", "IDN_LETTER_JUSTIFIED", ""},
		{"2a: another letter justified", latinTable("de", eng, schwa).justifying("U+014B", true), "WARN", "IDN_LETTERS_BEYOND_LANGUAGE", "U+0259"},
		{"2a: unknown language", latinTable("qaa", eng), "WARN", "IDN_LANGUAGE_UNKNOWN", "qaa"},

		{"2a: within the reference", latinTable("de", eng).withReference(latinTable("de", eng, schwa).text), "PASS", "", ""},
		{"2a: the reference overrules CLDR", latinTable("de", "00E9").withReference(german), "WARN", "IDN_LETTERS_BEYOND_LANGUAGE", "reference/lgr.xml"},
		{"2a: switched off in the reference", latinTable("de", eng).withReference(lgrText("de", latin+`<char cp="014B" when="never"/>`, hyphenRule+neverRule)), "WARN", "IDN_LETTERS_BEYOND_LANGUAGE", ""},
		{"2a: reference of another language", latinTable("fr", "00E9").withReference(german), "PASS", "IDN_LANGUAGE_BY_CLDR", ""},
		{"2a: damaged reference", latinTable("de").withReference(german[:len(german)/2]), "WARN", "IDN_REFERENCE_UNREADABLE", "reference/lgr.xml"},

		{"2b: Japanese", latinTable("ja", han, hiragana, katakana), "PASS", "", ""},
		{"2b: Hangul in Japanese", latinTable("ja", han, hangul), "FAIL", "IDN_SCRIPT_NOT_OF_LANGUAGE", "step 2b"},
		{"2b: two scripts, no warrant", cyrillicTable("sr", "0061"), "FAIL", "IDN_SCRIPT_NOT_OF_LANGUAGE", "U+0061"},
		{"2b: two scripts of the language", plainTable("sr", "0430", "0061").justifying("script-mixing", false), "WARN", "IDN_SCRIPT_MIX_JUSTIFIED", ""},
		{"2b: warrant against CLDR", latinTable("de", "0430").justifying("script-mixing", false), "FAIL", "IDN_SCRIPT_NOT_OF_LANGUAGE", "once it is accepted"},
		{"2b: accepted warrant", latinTable("de", "0430").justifying("script-mixing", true), "PASS", "IDN_SCRIPT_MIX_JUSTIFIED", ""},
	})
}

// A table of just the letters that CLDR lists for a language must suit it, however its tag is written.
func TestEachLanguageOfCLDRPassesWithItsOwnLetters(t *testing.T) {
	locales := map[string]string{"PT-br": "pt", "iw": "he", "deu": "de", "nb-NO": "no", "zh-TW": "zh-Hant", "SR-LATN-RS": "sr-Latn", "de-1996": "de"}
	for line := range strings.Lines(generated.Exemplars) {
		if locale, _, _ := strings.Cut(line, ";"); !testing.Short() {
			locales[locale] = locale
		}
	}
	for tag, locale := range locales {
		exemplars, _ := ucd.ExemplarsFor(locale)
		var text strings.Builder
		for point := range exemplars.Main.All() {
			if idna2008.PropertyOf(point, ucd.Latest).Permitted() {
				fmt.Fprintf(&text, "U+%04X\n", point)
			}
		}
		if text.Len() == 0 {
			continue // Cherokee has a test of its own.
		}
		table := oneTable{tag: tag, format: "rfc4290", text: text.String()}
		for _, result := range table.run(t, "IDNvalid04", "IDNvalid05", "IDNvalid06").Results {
			// A bare list of letters lets a mark follow one that has it already.
			if slices.ContainsFunc(result.Findings, func(f finding.Finding) bool { return f.Severity != finding.Info && f.Code != "IDN_MARK_DOUBLED" }) {
				t.Errorf("%s: %s is %s: %v", tag, result.ID, result.Verdict, result.Findings)
			}
		}
	}
}
