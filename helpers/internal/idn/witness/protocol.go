package witness

import (
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Meets holds if the label meets one rule of IDNA2008, from RuleNFC to
// RuleBidi6. Only a label with a right-to-left character can break a bidi rule.
func Meets(rule idna2008.Rule) Pattern {
	return Protocol(slices.DeleteFunc(ProtocolRules(), func(other idna2008.Rule) bool { return other == rule })...)
}

// Protocol holds if the label meets every rule from RuleNFC to RuleBidi6,
// leaving aside those named.
func Protocol(except ...idna2008.Rule) Pattern {
	var all []Pattern
	for _, rule := range protocolRules() {
		if !slices.Contains(except, rule.rule) {
			all = append(all, rule.pattern)
		}
	}
	return And(all...)
}

// ProtocolRules returns the rules that [Protocol] knows.
func ProtocolRules() []idna2008.Rule {
	return convert(protocolRules(), func(r protocolRule) idna2008.Rule { return r.rule })
}

type protocolRule struct {
	rule    idna2008.Rule
	flag    lgr.Enforces // the setting by which a text table enforces it
	pattern Pattern
}

var protocolRules = sync.OnceValue(func() []protocolRule {
	var rules []protocolRule
	add := func(flag lgr.Enforces, check func([]rune) []idna2008.Violation, first idna2008.Rule, patterns ...Pattern) {
		for i, p := range patterns {
			rule := first + idna2008.Rule(i)
			rules = append(rules, protocolRule{rule, flag, Pattern{&pattern{
				compile: p.compile,
				check: func(_ *engine, label []rune) bool {
					return !slices.ContainsFunc(check(label), func(v idna2008.Violation) bool { return v.Rule == rule })
				},
			}}})
		}
	}
	add(lgr.EnforceNFC, idna2008.CheckNFC, idna2008.RuleNFC, Pattern{&pattern{compile: (*engine).normalized}})
	add(lgr.EnforceHyphen, idna2008.CheckHyphens, idna2008.RuleHyphenStart,
		Not(Matches(Start, Text('-'))), Not(Matches(Text('-'), End)), Not(Matches(Start, Any, Any, Text('-', '-'))))
	add(lgr.EnforceLeadingMark, idna2008.CheckLeadingMark, idna2008.RuleLeadingMark, Not(Matches(Start, In(Property("gc", "M")))))
	add(lgr.EnforceContextJ, idna2008.CheckContextJ, idna2008.RuleZWNJ, joinerRules()...)
	add(lgr.EnforceContextO, idna2008.CheckContextO, idna2008.RuleMiddleDot, otherContextRules()...)
	add(lgr.EnforceBidi, idna2008.CheckBidi, idna2008.RuleBidi1, bidiRules()...)
	return rules
})

// Property returns the code points whose Unicode property has one of the
// values. The names are the program's own, so a wrong one is a panic.
func Property(name string, values ...string) ucd.Set {
	var union ucd.Set
	for _, value := range values {
		set, err := ucd.PropertySet(name, value)
		if err != nil {
			panic(err)
		}
		union = union.Union(set)
	}
	return union
}

// here stands for the code point under test in the context of each.
var here Expr = &lgr.Node{Op: lgr.OpAnchor}

// each holds if the context matches around every occurrence of the code point.
func each(point rune, context ...Expr) Pattern {
	when := lgr.Context{Rule: &lgr.Rule{Body: Seq(context...), Anchored: true}}
	return Pattern{&pattern{compile: func(e *engine) *formula {
		f, _ := e.everySegment([]single{{ucd.SetOf(point), demand{conditions: []condition{e.condition(when)}}}}, nil)
		return f
	}}}
}

// joinerRules returns RFC 5892 A.1 and A.2.
func joinerRules() []Pattern {
	afterVirama := Seq(In(Property("ccc", "Virama")), here)
	transparent := Repeat(In(Property("jt", "T")), 0, lgr.Unbounded)
	breaksJoin := Seq(In(Property("jt", "L", "D")), transparent, here, transparent, In(Property("jt", "R", "D")))
	return []Pattern{each(0x200C, Choice(afterVirama, breaksJoin)), each(0x200D, afterVirama)}
}

// otherContextRules returns RFC 5892 A.3 to A.9.
func otherContextRules() []Pattern {
	hebrew := In(Property("sc", "Hebr"))
	arabicIndic, extended := ucd.NewSet(ucd.Range{Lo: 0x0660, Hi: 0x0669}), ucd.NewSet(ucd.Range{Lo: 0x06F0, Hi: 0x06F9})
	return []Pattern{
		each(0x00B7, Text('l'), here, Text('l')),
		each(0x0375, here, In(Property("sc", "Grek"))),
		each(0x05F3, hebrew, here),
		each(0x05F4, hebrew, here),
		each(0x30FB, In(Property("sc", "Hira", "Kana", "Hani"))),
		Not(both(arabicIndic, extended)),
		Not(both(arabicIndic, extended)),
	}
}

// both holds if the label has a code point of each of two disjoint sets.
func both(a, b ucd.Set) Pattern {
	return Matches(Choice(Seq(In(a), Anything, In(b)), Seq(In(b), Anything, In(a))))
}

// bidiRules returns the six conditions of RFC 5893 section 2. A label that
// breaks the first has the direction of its first strong character.
func bidiRules() []Pattern {
	class := func(values ...string) ucd.Set { return Property("bc", values...) }
	weak := class("L", "R", "AL").Complement()
	neutral := class("EN", "ES", "CS", "ET", "ON", "BN", "NSM")
	endsWithout := func(values ...string) Pattern {
		return Matches(In(class(values...).Union(class("NSM")).Complement()), Repeat(In(class("NSM")), 0, lgr.Unbounded), End)
	}
	bidi := Holds(class("R", "AL", "AN"))
	leftToRight := Matches(Start, Repeat(In(weak), 0, lgr.Unbounded), In(class("L")))
	return []Pattern{
		Not(And(bidi, Matches(Start, In(weak)))),
		Not(And(bidi, Not(leftToRight), Not(Only(neutral.Union(class("R", "AL", "AN")))))),
		Not(And(bidi, Not(leftToRight), endsWithout("R", "AL", "EN", "AN"))),
		Not(And(Not(leftToRight), both(class("EN"), class("AN")))),
		Not(And(bidi, leftToRight)), // its right-to-left character is one that condition 5 forbids
		Not(And(bidi, leftToRight, endsWithout("L", "EN"))),
	}
}
