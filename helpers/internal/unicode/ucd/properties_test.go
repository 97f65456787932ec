package ucd_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/runenames"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestLookups(t *testing.T) {
	// Each row is the name, age, category, script, extensions, bidi class, combining class and joining type.
	for r, want := range map[rune]string{
		'a':      "LATIN SMALL LETTER A 1.1.0 Ll Latn [Latn] L 0 U",
		'-':      "HYPHEN-MINUS 1.1.0 Pd Zyyy [Zyyy] ES 0 U",
		0x0628:   "ARABIC LETTER BEH 1.1.0 Lo Arab [Arab] AL 0 D",
		0x064E:   "ARABIC FATHA 1.1.0 Mn Zinh [Arab Syrc] NSM 30 T",
		0x0660:   "ARABIC-INDIC DIGIT ZERO 1.1.0 Nd Arab [Arab Thaa Yezi] AN 0 U",
		0x094D:   "DEVANAGARI SIGN VIRAMA 1.1.0 Mn Deva [Deva] NSM 9 T",
		0x30FC:   "KATAKANA-HIRAGANA PROLONGED SOUND MARK 1.1.0 Lm Zyyy [Hira Kana] L 0 U",
		0x4E00:   "CJK UNIFIED IDEOGRAPH-4E00 1.1.0 Lo Hani [Hani] L 0 U",
		0xC544:   "HANGUL SYLLABLE A 2.0.0 Lo Hang [Hang] L 0 U",
		0xD4DB:   "HANGUL SYLLABLE PWILH 2.0.0 Lo Hang [Hang] L 0 U",
		0x1ADD:   "COMBINING DOT-AND-RING BELOW 17.0.0 Mn Zinh [Zinh] NSM 220 T",
		0x10940:  "SIDETIC LETTER N01 17.0.0 Lo Sidt [Sidt] R 0 U",
		0x323B0:  "CJK UNIFIED IDEOGRAPH-323B0 17.0.0 Lo Hani [Hani] L 0 U",
		0:        "<control> 1.1.0 Cc Zyyy [Zyyy] BN 0 U",
		0xD800:   "<surrogate> 2.0.0 Cs Zzzz [Zzzz] L 0 U",
		0xE000:   "<private-use> 1.1.0 Co Zzzz [Zzzz] L 0 U",
		0xFFFF:   "<noncharacter> 1.1.0 Cn Zzzz [Zzzz] BN 0 U",
		0x0378:   "<unassigned> 0.0.0 Cn Zzzz [Zzzz] L 0 U",
		0x110000: "<unassigned> 0.0.0 Cn Zzzz [Zzzz] L 0 U",
	} {
		got := fmt.Sprintln(ucd.Name(r), ucd.Age(r), ucd.Category(r), ucd.ScriptOf(r), ucd.ScriptExtensions(r),
			ucd.BidiClass(r), ucd.CombiningClass(r), ucd.JoiningType(r))
		if got != want+"\n" {
			t.Errorf("%U:\ngot  %swant %s", r, got, want)
		}
	}
	if !ucd.IsLogicalOrderException(0x0E40) || ucd.IsLogicalOrderException(0x0E01) {
		t.Error("U+0E40 is a logical order exception, and U+0E01 is not")
	}
}

// The counts are those that the Unicode Consortium announced for each release.
func TestEachVersionHasItsCharacters(t *testing.T) {
	for age, want := range map[string]int{"15.0": 4489, "15.1": 627, "16.0": 5185, "17.0": 4803} {
		if got := ucd.KnownSet("age", age).Len(); got != want {
			t.Errorf("Unicode %s adds %d code points, want %d", age, got, want)
		}
	}
}

func TestAgreesWithGosTables(t *testing.T) {
	goVersion, err := ucd.ParseVersion(unicode.Version)
	if err != nil {
		t.Skipf("Go's tables are newer than ours: %v", err)
	}
	for r := range ucd.KnownSet("gc", "C").Complement().All() {
		if !ucd.Assigned(r, goVersion) {
			continue
		}
		if name := runenames.Name(r); name != "" && !strings.HasPrefix(name, "<") && name != ucd.Name(r) {
			t.Fatalf("%s is named %s in Go", ucd.Describe(r), name)
		}
		if ucd.IsLetter(r) != unicode.IsLetter(r) || ucd.IsMark(r) != unicode.IsMark(r) {
			t.Fatalf("%s is of the category %s, unlike in Go", ucd.Describe(r), ucd.Category(r))
		}
		if script := ucd.ScriptOf(r).Name(); !unicode.Is(unicode.Scripts[script], r) {
			t.Fatalf("%s is of the script %s, unlike in Go", ucd.Describe(r), script)
		}
	}
}

func TestPropertySet(t *testing.T) {
	for _, test := range []struct {
		property, value string
		in, out         rune
		exact           bool
	}{
		{"gc", "Mn", 0x0301, 0x093E, true},
		{"General_Category", "M", 0x093E, 'a', true},
		{"gc", "LC", 'A', 0x4E00, true},
		{"general category", "nonspacing-mark", 0x0301, 'a', false},
		{"sc", "Latn", 'é', '1', true},
		{"sc", "isLatin", 'é', '1', false},
		{"scx", "Hira", 0x30FC, 0x30AB, true},
		{"ccc", "9", 0x094D, 0x0301, true},
		{"ccc", "Virama", 0x094D, 0x0301, true},
		{"ccc", "0", 'a', 0x0301, true},
		{"bc", "AL", 0x0628, 0x05D0, true},
		{"jt", "R", 0x0627, 0x0628, true},
		{"JT", "R", 0x0627, 0x0628, false},
		{"InSC", "Consonant", 0x0915, 0x0905, true},
		{"Dep", "Y", 0x0149, 'a', true},
		{"Deprecated", "False", 'a', 0x0149, true},
		{"blk", "Sidetic", 0x1095F, 0x10960, true},
	} {
		set, err := ucd.PropertySet(test.property, test.value)
		if err != nil || !set.Contains(test.in) || set.Contains(test.out) {
			t.Errorf("%s:%s should hold %U and not %U; error %v", test.property, test.value, test.in, test.out, err)
		}
		if ucd.IsExactAlias(test.property, test.value) != test.exact {
			t.Errorf("%s:%s: IsExactAlias should be %t", test.property, test.value, test.exact)
		}
	}
	for _, test := range []struct {
		property, value string
		want            error
	}{
		{"colour", "red", ucd.ErrUnknownProperty},
		{"", "", ucd.ErrUnknownProperty},
		{"lb", "AL", ucd.ErrUnsupportedProperty},
		{"sc", "Jpan", ucd.ErrUnknownValue},
		{"gc", "", ucd.ErrUnknownValue},
	} {
		if _, err := ucd.PropertySet(test.property, test.value); !errors.Is(err, test.want) || ucd.IsExactAlias(test.property, test.value) {
			t.Errorf("%s:%s: got %v, want %v", test.property, test.value, err, test.want)
		}
	}
}

func TestParseVersion(t *testing.T) {
	for text, want := range map[string]ucd.Version{
		"6.3.0": ucd.V(6, 3), "6.3": ucd.V(6, 3), "4.0.1": ucd.V(4, 0), "17.0.0": ucd.Latest,
		"6.4.0": 0, "18.0.0": 0, "6": 0, "": 0, "6.3.x": 0, "6.3.0.0": 0, "-6.3": 0, "99999999999.0": 0,
	} {
		if got, err := ucd.ParseVersion(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseScript(t *testing.T) {
	for text, want := range map[string]string{
		"latn": "Latin", "Old Italic": "Old_Italic", "Thai": "Thai", "Qaai": "Inherited", "Berf": "Beria_Erfe", "Hant": "", "": "",
	} {
		if got, ok := ucd.ParseScript(text); got.Name() != want || ok != (want != "") {
			t.Errorf("%q: got %q, %t; want %q", text, got.Name(), ok, want)
		}
	}
}

func TestExemplarsFor(t *testing.T) {
	for tag, want := range map[string]string{
		"de": "de", "DE-latn": "de", "de-AT": "de", "de-CH": "de-CH", "de-1996": "de", "no": "no", "iw": "he",
		"zh": "zh", "zh-TW": "zh-Hant", "zh-Hant": "zh-Hant", "zh-Hani": "zh", "cmn": "zh", "ja-Jpan": "ja", "ko-Hang": "ko",
		"sr": "sr", "sr-Latn": "sr-Latn", "de-Cyrl": "", "de-Jpan": "", "und-Latn": "", "tlh": "", "not a tag": "",
	} {
		if got, ok := ucd.ExemplarsFor(tag); got.Locale != want || ok != (want != "") {
			t.Errorf("%s: got %q, %t; want %q", tag, got.Locale, ok, want)
		}
	}
	german, _ := ucd.ExemplarsFor("de")
	if german.Main.Len() != 30 || !german.Main.Contains('ß') || !german.Auxiliary.Contains('é') {
		t.Errorf("German has %v", german)
	}
	if persian, _ := ucd.ExemplarsFor("fa"); !persian.Auxiliary.Contains(0x200C) || persian.Auxiliary.Contains('u') {
		t.Errorf("Persian has %v", persian)
	}
}
