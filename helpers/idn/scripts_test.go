package idn_test

import "testing"

const (
	han, hiragana, katakana, hangul = "4E00", "3042", "30A2", "AC00"

	// switchedOff is a Latin letter that no label can hold. It needs neverRule.
	switchedOff = `<char cp="0061" when="never"/>`
	neverRule   = `<rule name="never"><start/><end/></rule>`
)

func TestScriptValidation(t *testing.T) {
	marked := func(rule string) oneTable {
		return oneTable{tag: "und-Cyrl", text: lgrText("und-Cyrl", chars("0430", "0435")+`<char cp="0483" when="base"/>`,
			`<rule name="base"><look-behind>`+rule+`</look-behind><anchor/></rule>`)}
	}
	runVerdictTests(t, "IDNvalid04", []verdictTest{
		{"1: script table", cyrillicTable("Cyrl"), "PASS", "", ""},
		{"1: language table", cyrillicTable("ru"), "PASS", "", ""},
		{"1: other script", cyrillicTable("und-Grek"), "FAIL", "IDN_SCRIPT_MISMATCH", "stands for Greek, but the table's script is Cyrillic"},
		{"1: other script than the language's", cyrillicTable("de"), "FAIL", "IDN_SCRIPT_MISMATCH", ""},
		{"1: no letters", plainTable("und-Latn", "0030"), "FAIL", "IDN_SCRIPT_MISMATCH", "no label with a letter"},
		{"1: no such script", cyrillicTable("und-Cyrx"), "FAIL", "IDN_SCRIPT_MISMATCH", "Cyrl"},
		{"1: second script of a language", latinTable("sr", "010D"), "WARN", "IDN_SCRIPT_NOT_IN_TAG", "sr-Latn"},
		{"1: script that the tag rules out", latinTable("sr-Cyrl", "010D"), "FAIL", "IDN_SCRIPT_MISMATCH", ""},
		{"1: unknown language", cyrillicTable("qaa"), "PASS", "IDN_SCRIPT_NOT_COMPARED", ""},
		{"1: customary mix under another tag", latinTable("und-Latn", han), "FAIL", "IDN_SCRIPT_FOREIGN", "U+4E00"},
		{"1: kana in a Chinese table", plainTable("zh-Hant", han, hiragana), "FAIL", "IDN_SCRIPT_FOREIGN", "U+3042"},
		{"1: unusable letters do not count", oneTable{tag: "ru", text: lgrText("ru", chars("0430")+switchedOff, neverRule)}, "PASS", "", ""},

		{"2: digits and the hyphen", latinTable("und-Latn"), "PASS", "", ""},
		{"2: alien Common code point", latinTable("und-Latn", "30FC"), "FAIL", "IDN_CODE_POINT_ALIEN", "name to Hiragana and Katakana"},

		{"3: Japanese", latinTable("ja", han, hiragana, katakana, "30FC"), "PASS", "", ""},
		{"3: Korean", latinTable("und-Kore", han, hangul), "PASS", "", ""},
		{"3: Latin beyond z", latinTable("zh", han, "00E9"), "FAIL", "IDN_LATIN_BEYOND_BASIC", "U+00E9"},
		{"3: IDNvalid05 fails", cyrillicTable("und-Cyrl", "0069"), "FAIL", "IDN_SCRIPT_FOREIGN IDN_SCRIPT_MIX_FAILED", "U+0069"},
		{"3: justified mix", cyrillicTable("und-Cyrl", "0069").justifying("script-mixing", false), "WARN", "IDN_SCRIPT_MIX_JUSTIFIED", "As in print"},
		{"3: accepted mix", cyrillicTable("und-Cyrl", "0069").justifying("script-mixing", true), "PASS", "IDN_SCRIPT_MIX_JUSTIFIED", ""},

		{"4: alien by name", cyrillicTable("und-Cyrl", "064B"), "FAIL", "IDN_CODE_POINT_ALIEN", "U+064B ARABIC FATHATAN"},
		{"4: alien by Script_Extensions", cyrillicTable("und-Cyrl", "1CD0"), "FAIL", "IDN_CODE_POINT_ALIEN", "Script_Extensions to Bengali"},
		{"4: alien though justified", cyrillicTable("ru", "064B").justifying("U+064B", true), "FAIL", "IDN_CODE_POINT_ALIEN", ""},
		{"4: mark of the script", plainTable("und-Arab", "0628", "064B"), "PASS", "", ""},
		{"4: script table needs no reason", latinTable("und-Latn", "0331"), "PASS", "", ""},
		{"4: language table needs one", latinTable("de", "0331"), "FAIL", "IDN_CODE_POINT_UNJUSTIFIED", "CLDR's exemplars for de (reference_lgrs gives no"},
		{"4: not in the reference LGR", latinTable("de", "0331").withReference(latinTable("de").text), "FAIL", "IDN_CODE_POINT_UNJUSTIFIED", "reference/lgr.xml or CLDR"},
		{"4: no source for the language", latinTable("qaa", "0331"), "WARN", "IDN_CODE_POINT_UNJUSTIFIED", "nor CLDR has qaa"},
		{"4: in the LGR of the language's own script", plainTable("ja", han, "3006").withReference(plainTable("und-Jpan", han, "3006").text), "PASS", "", ""},
		{"4: in the LGR of a shared script", latinTable("de", "0331").withReference(latinTable("und-Latn", "0331").text), "FAIL", "IDN_CODE_POINT_UNJUSTIFIED", "U+0331"},
		{"4: in CLDR", latinTable("haw", "02BB"), "PASS", "", ""},
		{"4: in CLDR once decomposed", latinTable("de", "0308"), "PASS", "", ""},
		{"4: rule of RFC 5892", latinTable("de", "200D"), "WARN", "IDN_CODE_POINT_UNJUSTIFIED", "RFC 5892"},
		{"4: in the reference LGR", latinTable("de", "0331").withReference(latinTable("de", "0331", "00E4").text), "PASS", "", ""},
		{"4: justified", latinTable("de", "0331").justifying("U+0331", false), "WARN", "IDN_CODE_POINT_JUSTIFIED", "As in print"},
		{"4: accepted", latinTable("de", "0331").justifying("U+0331", true), "PASS", "IDN_CODE_POINT_JUSTIFIED", ""},
		{"4: mark on any letter", marked("<any/>"), "PASS", "IDN_MARK_ON_ANY_LETTER", "U+0483"},
	})
	if found := marked(`<char cp="0430"/>`).run(t, "IDNvalid04").Want("IDNvalid04", "PASS").Findings; len(found) > 0 {
		t.Errorf("a mark that is kept to one letter gives %v", found)
	}
}

func TestScriptMixing(t *testing.T) {
	mixed := cyrillicTable("und-Cyrl", "03B1")
	wordless := mixed
	wordless.entry = "justifications: [{for: script-mixing, accepted: true}]"
	runVerdictTests(t, "IDNvalid05", []verdictTest{
		{"1: one script", cyrillicTable("und-Cyrl"), "PASS", "", ""},
		{"1: unusable letters do not count", oneTable{tag: "ru", text: lgrText("ru", chars("0430")+switchedOff, neverRule)}, "PASS", "", ""},
		{"2: mark of the script", cyrillicTable("und-Cyrl", "0301"), "PASS", "", ""},
		{"2: alien mark", cyrillicTable("und-Cyrl", "064B"), "FAIL", "IDN_CODE_POINT_ALIEN", "U+064B"},
		{"3a: Hangul", latinTable("ko-Hang", hangul), "PASS", "", ""},
		{"3a: Hangul and kana", latinTable("ko", hangul, katakana), "FAIL", "IDN_SCRIPTS_MIXED", "by U+30A2"},
		{"3a: Hangul and Han under Kore", latinTable("ko", hangul, han), "PASS", "", ""},
		{"3a: Hangul and Han under Hang", latinTable("ko-Hang", hangul, han), "FAIL", "IDN_SCRIPTS_MIXED", "by U+4E00"},
		{"3b: Han", latinTable("zh-Hans", han), "PASS", "", ""},
		{"3b: Han and Latin beyond z", latinTable("zh-Hans", han, "00FC"), "FAIL", "IDN_SCRIPTS_MIXED", "by U+00FC"},
		{"3c: Han and kana", latinTable("und-Jpan", han, hiragana, katakana), "PASS", "", ""},
		{"3c: Han and Bopomofo", plainTable("und-Hanb", han, "4E01", "3105"), "FAIL", "IDN_SCRIPTS_MIXED", "by U+3105"},
		{"3d: policy text alone", mixed, "FAIL", "IDN_SCRIPTS_MIXED", "table.xml:5: The table mixes Cyrillic and Greek"},
		{"3d: justification with no text", wordless, "FAIL", "IDN_SCRIPTS_MIXED", ""},
		{"3d: justified", mixed.justifying("script-mixing", false), "WARN", "IDN_SCRIPT_MIX_JUSTIFIED", `"As in print"`},
		{"3d: accepted", mixed.justifying("script-mixing", true), "PASS", "IDN_SCRIPT_MIX_JUSTIFIED", ""},
	})
}
