package mend

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// breaks holds for the labels that break one of the rules.
func breaks(rules ...idna2008.Rule) witness.Pattern {
	var some []witness.Pattern
	for _, rule := range rules {
		some = append(some, witness.Not(witness.Meets(rule)))
	}
	return witness.Or(some...)
}

var misplacedHyphen = breaks(idna2008.RuleHyphenStart, idna2008.RuleHyphenEnd, idna2008.RuleHyphen34)

// notAfter matches where no code point of the class comes just before, and
// notBefore where none comes next. Each is a pair of alternatives.
func notAfter(class operator, rest ...operator) []sequence {
	return []sequence{append(sequence{start()}, rest...), append(sequence{complement(class)}, rest...)}
}

func notBefore(class operator, rest ...operator) []sequence {
	return []sequence{append(slices.Clip(rest), end()), append(slices.Clip(rest), complement(class))}
}

// mixed returns the alternatives that match a label with a code point of each class.
func mixed(a, b operator) []sequence {
	return []sequence{{a, anything(), b}, {b.Copy(), anything(), a.Copy()}}
}

func placeRestrictions() []restriction {
	return []restriction{{
		source: "RFC 5891 section 4.2.3.1 allows no hyphen first, last, or in both the third and the fourth place",
		fault:  misplacedHyphen,
		name:   "misplaced-hyphen",
		forbidden: fixed(sequence{start(), char('-')}, sequence{char('-'), end()},
			sequence{start(), anyPoint(), anyPoint(), char('-', '-')}),
		context: &pointContext{ucd.SetOf('-'), "misplaced-hyphen", true, either(
			around(sequence{start()}, nil), around(nil, sequence{end()}),
			around(sequence{start(), anyPoint(), anyPoint(), char('-')}, nil))},
	}, {
		source:    idna2008.RuleLeadingMark.String(),
		fault:     breaks(idna2008.RuleLeadingMark),
		name:      "leading-combining-mark",
		forbidden: fixed(sequence{start(), property("gc", "Mn", "Mc")}), // IDNA2008 permits no enclosing mark.
	}}
}

// contextual returns the restriction of a CONTEXTJ or CONTEXTO code point.
func contextual(point rune, name, contextName string, body sequence, forbidden []sequence) restriction {
	rule, _ := idna2008.ContextRule(point)
	return restriction{
		source: rule.String(), fault: breaks(rule), name: name, forbidden: fixed(forbidden...),
		context: &pointContext{points: ucd.SetOf(point), name: contextName, body: body},
	}
}

func joinerRestrictions() []restriction {
	const nonJoiner, joiner = 0x200C, 0x200D
	virama := func() operator { return property("ccc", "9") }
	joining := func(types ...string) operator { return property("jt", types...) }
	transparent := func() operator { return repeated(joining("T")) }

	// With no virama just before it, the non-joiner needs a joining letter on each side.
	plainMark := markup.New("difference").With(joining("T"), virama())
	strayNonJoiner := slices.Concat(
		notAfter(union(virama(), joining("L", "D", "T")), char(nonJoiner)),
		notAfter(joining("L", "D", "T"), transparent(), plainMark, char(nonJoiner)),
		notBefore(joining("R", "D", "T"), complement(virama()), char(nonJoiner), transparent()))
	return []restriction{
		contextual(nonJoiner, "misplaced-non-joiner", "after-virama-or-within-join", either(
			around(sequence{virama()}, nil),
			around(sequence{joining("L", "D"), transparent()}, sequence{transparent(), joining("R", "D")}),
		), strayNonJoiner),
		contextual(joiner, "misplaced-joiner", "after-virama", around(sequence{virama()}, nil), notAfter(virama(), char(joiner))),
	}
}

func contextORestrictions() []restriction {
	const middleDot, keraia, geresh, gershayim, katakanaDot = 0x00B7, 0x0375, 0x05F3, 0x05F4, 0x30FB
	l := func() operator { return list(ucd.SetOf('l')) }
	afterHebrew := func(point rune, name string) restriction {
		return contextual(point, name, "after-hebrew", around(sequence{property("sc", "Hebr")}, nil), notAfter(property("sc", "Hebr"), char(point)))
	}
	japanese := func() operator { return property("sc", "Hira", "Kana", "Hani") }
	digits := func(zero rune) operator { return list(ucd.Set{{Lo: zero, Hi: zero + 9}}) }
	return []restriction{
		contextual(middleDot, "misplaced-middle-dot", "between-two-l", around(sequence{char('l')}, sequence{char('l')}),
			slices.Concat(notAfter(l(), char(middleDot)), notBefore(l(), char(middleDot)))),
		contextual(keraia, "misplaced-keraia", "before-greek", around(nil, sequence{property("sc", "Grek")}),
			notBefore(property("sc", "Grek"), char(keraia))),
		afterHebrew(geresh, "misplaced-geresh"),
		afterHebrew(gershayim, "misplaced-gershayim"),
		contextual(katakanaDot, "katakana-middle-dot-without-japanese", "japanese-in-label", sequence{japanese()},
			[]sequence{{start(), repeated(complement(japanese())), char(katakanaDot), repeated(complement(japanese())), end()}}),
		{
			source:    "RFC 5892 A.8 and A.9 allow no label to have both Arabic-Indic and extended Arabic-Indic digits",
			fault:     breaks(idna2008.RuleArabicIndicDigits, idna2008.RuleExtendedArabicIndicDigits),
			name:      "mixed-arabic-indic-digits",
			forbidden: fixed(mixed(digits(0x0660), digits(0x06F0))...),
		},
	}
}

// bidiRestrictions states RFC 5893 for the code points that IDNA2008 permits.
// Once the directions cannot mix, the other conditions are those of a right-to-left label.
func bidiRestrictions() []restriction {
	class := func(values ...string) operator { return property("bc", values...) }
	rightToLeft := func() operator { return class("R", "AL", "AN") }
	return []restriction{{
		source:    "RFC 5893 section 2, conditions 2 and 5, allow no label to have both left-to-right and right-to-left characters",
		fault:     breaks(idna2008.RuleBidi2, idna2008.RuleBidi5, idna2008.RuleBidi6),
		name:      "mixed-directions",
		forbidden: fixed(mixed(class("L"), rightToLeft())...),
	}, {
		source: idna2008.RuleBidi1.String(),
		fault:  breaks(idna2008.RuleBidi1),
		name:   "bad-start-of-right-to-left-label",
		forbidden: fixed(sequence{start(), class("AN")},
			sequence{start(), complement(class("L", "R", "AL")), anything(), rightToLeft()}),
	}, {
		source:    idna2008.RuleBidi3.String(),
		fault:     breaks(idna2008.RuleBidi3),
		name:      "bad-end-of-right-to-left-label",
		forbidden: fixed(sequence{rightToLeft(), anything(), complement(class("R", "AL", "EN", "AN", "NSM")), repeated(class("NSM")), end()}),
	}, {
		source:    idna2008.RuleBidi4.String(),
		fault:     breaks(idna2008.RuleBidi4),
		name:      "mixed-european-and-arabic-digits",
		forbidden: fixed(mixed(class("EN"), class("AN"))...),
	}}
}
