package idna2008_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/secure/bidirule"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	alef, beh, fatha = "\u0627", "\u0628", "\u064E" // Right-joining, dual-joining and transparent.
	hebrew           = "\u05D0"
	ka, virama       = "\u0915", "\u094D"
	zwnj, zwj        = "\u200C", "\u200D"
	arabicOne        = "\u0661"
	extendedOne      = "\u06F1"
	prime            = "\u02B9" // PVALID, and of bidi class ON.
)

func broken(rule idna2008.Rule, index int) []idna2008.Violation {
	return []idna2008.Violation{{Rule: rule, Index: index}}
}

func TestCheck(t *testing.T) {
	for _, test := range []struct {
		label string
		want  []idna2008.Violation
	}{
		{"1a-b--c", nil},
		{"aBc", broken(idna2008.RuleCodePoint, 1)},
		{"a\u0378", broken(idna2008.RuleCodePoint, 1)},
		{"xé", nil},
		{"xe\u0301", broken(idna2008.RuleNFC, 1)},
		{"x\u0301\u0323", broken(idna2008.RuleNFC, 1)},
		{"-é", broken(idna2008.RuleHyphenStart, 0)},
		{"é-", broken(idna2008.RuleHyphenEnd, 1)},
		{"éé--a", broken(idna2008.RuleHyphen34, 2)},
		{"é--a", nil},
		{"\u0301a", broken(idna2008.RuleLeadingMark, 0)},
		{"\u093Ea", broken(idna2008.RuleLeadingMark, 0)},

		{ka + virama + zwnj, nil},
		{beh + fatha + zwnj + fatha + alef, nil},
		{alef + zwnj + beh, broken(idna2008.RuleZWNJ, 1)},
		{beh + zwnj + "\u0621", broken(idna2008.RuleZWNJ, 1)},
		{zwnj + "a", broken(idna2008.RuleZWNJ, 0)},
		{ka + virama + zwj + ka, nil},
		{beh + zwj + beh, broken(idna2008.RuleZWJ, 1)},
		{"l·l·l", nil},
		{"l·l·a·", broken(idna2008.RuleMiddleDot, 3)},
		{"·l", broken(idna2008.RuleMiddleDot, 0)},
		{"\u0375α", nil},
		{"α\u0375", broken(idna2008.RuleKeraia, 1)},
		{hebrew + "\u05F3\u05F4", nil},
		{"\u05F3" + hebrew, broken(idna2008.RuleGeresh, 0)},
		{beh + "\u05F4", broken(idna2008.RuleGershayim, 1)},
		{"・a日", nil},
		{"a・ー", broken(idna2008.RuleKatakanaMiddleDot, 1)},
		{beh + arabicOne, nil},
		{beh + extendedOne + "1", nil},
		{beh + arabicOne + extendedOne, slices.Concat(
			broken(idna2008.RuleArabicIndicDigits, 1), broken(idna2008.RuleExtendedArabicIndicDigits, 2), broken(idna2008.RuleBidi4, 2))},

		{"1" + beh, broken(idna2008.RuleBidi1, 0)},
		{arabicOne, broken(idna2008.RuleBidi1, 0)},
		{beh + "a" + beh, broken(idna2008.RuleBidi2, 1)},
		{beh + fatha, nil},
		{hebrew + prime + "\u05B4", broken(idna2008.RuleBidi3, 1)},
		{beh + "1" + arabicOne, broken(idna2008.RuleBidi4, 2)},
		{"a" + beh + "a", broken(idna2008.RuleBidi5, 1)},
		{"a" + arabicOne, slices.Concat(broken(idna2008.RuleBidi5, 1), broken(idna2008.RuleBidi6, 1))},
		{"1é" + prime, nil}, // It has no right-to-left character.

		{"", broken(idna2008.RuleLength, 0)},
		{strings.Repeat("a", 63), nil},
		{strings.Repeat("a", 64), broken(idna2008.RuleLength, 0)},
		{strings.Repeat("a", 55) + "é", nil},
		{strings.Repeat("a", 56) + "é", broken(idna2008.RuleLength, 0)},
	} {
		if got := idna2008.Check([]rune(test.label), ucd.Latest); !slices.Equal(got, test.want) {
			t.Errorf("%+q: got %v, want %v", test.label, got, test.want)
		}
	}
}

func TestCheckBidiConditionsAgreesWithXText(t *testing.T) {
	alphabet := []rune("a1-,$" + prime + beh + hebrew + fatha + arabicOne + extendedOne + zwj + " ")
	random := rand.New(rand.NewPCG(58, 93))
	for range 20_000 {
		label := make([]rune, 1+random.IntN(5))
		for i := range label {
			label[i] = alphabet[random.IntN(len(alphabet))]
		}
		if got := idna2008.CheckBidiConditions(label); (got == nil) != bidirule.ValidString(string(label)) {
			t.Fatalf("%+q: got %v", string(label), got)
		}
	}
}

func TestEveryRuleIsWorded(t *testing.T) {
	seen := map[string]bool{}
	for rule := idna2008.RuleCodePoint; rule <= idna2008.RuleLength; rule++ {
		if !strings.HasPrefix(rule.Source(), "RFC 589") || rule.Requirement() == "" || seen[rule.String()] {
			t.Errorf("rule %d reads %q", rule, rule)
		}
		seen[rule.String()] = true
	}
}

func BenchmarkCheck(b *testing.B) {
	label := []rune(beh + fatha + zwnj + alef + "-" + arabicOne)
	for b.Loop() {
		idna2008.Check(label, ucd.Latest)
	}
}

func TestBrokenByAgreesWithCheck(t *testing.T) {
	pool := []rune("alA1-e\u0301·\u0375α\u05F3\u05F4\u30FBカ" + alef + beh + fatha + hebrew + ka + virama + zwnj + zwj + arabicOne + extendedOne + prime)
	random, seen := rand.New(rand.NewPCG(3, 3)), map[idna2008.Rule]bool{}
	for range 20_000 {
		label := make([]rune, random.IntN(6))
		for i := range label {
			label[i] = pool[random.IntN(len(pool))]
		}
		found := idna2008.Check(label, ucd.Latest)
		for rule := idna2008.RuleCodePoint; rule <= idna2008.RuleLength; rule++ {
			want := slices.ContainsFunc(found, func(v idna2008.Violation) bool { return v.Rule == rule })
			if got := rule.BrokenBy(label); got != want {
				t.Fatalf("%+q, %s: got %t, want %t", string(label), rule, got, want)
			}
			seen[rule] = seen[rule] || want
		}
	}
	for rule, ever := range seen {
		if !ever {
			t.Errorf("no label broke the rule that %s", rule)
		}
	}
}
