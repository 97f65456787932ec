package requirement

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

func TestOverlaysAreNamedSoAndDoNotDecompose(t *testing.T) {
	named := regexp.MustCompile(`STROKE|BAR|MIDDLE TILDE|HAMZA`)
	for _, overlay := range overlays {
		for letter, base := range overlay.bases {
			if !named.MatchString(ucd.Name(letter)) || ucd.Decompose(letter) != nil || !ucd.IsMark(overlay.marks[0]) || ucd.IsMark(base) {
				t.Errorf("%s is not %s with %s", ucd.Describe(letter), ucd.Describe(base), ucd.Describe(overlay.marks[0]))
			}
		}
	}
}

func TestPairs(t *testing.T) {
	for _, tt := range []struct {
		name, points, plain, composed string
	}{
		{"the document's", "\u0681\u062D\u0654", "[{[681] [62D 654]}]", "[]"},
		{"one code point short", "\u0681\u0654", "[]", "[]"},
		{"in both lists, and given once", "\u026Bl\u0334", "[{[26B] [6C 334]}]", "[]"},
		{"a vowel letter", "\u0905\u0906\u093E", "[{[906] [905 93E]}]", "[]"},
		{"Unicode prefers the sequence", "\u0673\u0627\u065F", "[{[673] [627 65F]}]", "[]"},
		{"a chillu", "\u0D28\u0D4D\u200D\u0D7B", "[{[D7B] [D28 D4D 200D]}]", "[]"},
		{"with an accent", "\u01FF\u00F3\u0338", "[]", "[{[1FF] [F3 338]}]"},
	} {
		set := ucd.SetOf([]rune(tt.points)...)
		if plain, composed := fmt.Sprintf("%X", Pairs(set)), fmt.Sprintf("%X", Composed(set)); plain != tt.plain || composed != tt.composed {
			t.Errorf("%s: got %s and %s", tt.name, plain, composed)
		}
	}
}

func TestOwnLetters(t *testing.T) {
	for _, tt := range []struct {
		point       rune
		own, others string
	}{
		{0x3006, "一るア한〇", "a"},
		{0x30FC, "一るア", "a한"},
		{0x0640, "ب", "א"},
	} {
		own := OwnLetters(tt.point)
		if len(ucd.SetOf([]rune(tt.own)...).Difference(own))+len(ucd.SetOf([]rune(tt.others)...).Intersect(own)) > 0 {
			t.Errorf("%U does not go with %s alone", tt.point, tt.own)
		}
	}
}

func TestConsonants(t *testing.T) {
	for vowel := range LeadingVowels().All() {
		if len(Consonants(vowel)) == 0 {
			t.Errorf("nothing may follow %U", vowel)
		}
	}
	if thai := Consonants(0x0E40); thai.Len() != 46 || !thai.Contains(0x0E01) || !thai.Contains(0x0E2E) {
		t.Errorf("the Thai consonants are %X", thai)
	}
}
