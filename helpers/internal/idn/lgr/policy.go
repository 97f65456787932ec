package lgr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// Enforces is a set of IDNA2008's rules on whole labels. A text table cannot
// state rules, so the registry declares which of these it applies.
type Enforces uint8

// The rules that a text table can enforce.
const (
	EnforceHyphen Enforces = 1 << iota
	EnforceLeadingMark
	EnforceNFC
	EnforceContextJ
	EnforceContextO
	EnforceBidi
	EnforceIDNA2008 Enforces = 1<<iota - 1 // All six.
)

type enforceable struct {
	flag  Enforces
	name  string
	check func(label []rune) []idna2008.Violation
}

var enforceables = []enforceable{
	{EnforceHyphen, "hyphen", idna2008.CheckHyphens},
	{EnforceLeadingMark, "leading-mark", idna2008.CheckLeadingMark},
	{EnforceNFC, "nfc", idna2008.CheckNFC},
	{EnforceContextJ, "contextj", idna2008.CheckContextJ},
	{EnforceContextO, "contexto", idna2008.CheckContextO},
	{EnforceBidi, "bidi", idna2008.CheckBidi},
}

// ParseEnforces reads the names that case.yaml uses, in any letter case.
func ParseEnforces(names ...string) (Enforces, error) {
	var set Enforces
	for _, name := range names {
		at := slices.IndexFunc(enforceables, func(e enforceable) bool { return strings.EqualFold(e.name, name) })
		switch {
		case at >= 0:
			set |= enforceables[at].flag
		case strings.EqualFold(name, "idna2008"):
			set |= EnforceIDNA2008
		default:
			return 0, fmt.Errorf("%q is none of hyphen, leading-mark, nfc, contextj, contexto, bidi and idna2008", name)
		}
	}
	return set, nil
}

func (set Enforces) check(label []rune) (refusal Result, ok bool) {
	for _, e := range enforceables {
		if set&e.flag == 0 {
			continue
		}
		if broken := e.check(label); len(broken) > 0 {
			at := broken[0].Index
			return Result{Disposition: Invalid, Cause: EnforcedRule, Position: at, Point: label[at], Broken: broken[0].Rule}, false
		}
	}
	return Result{}, true
}

// WithPolicy returns a text table with the rules that its format cannot
// state: those of IDNA2008 that it enforces, and the contexts, variants and
// actions of an LGR, which may be nil. The repertoire never grows. An LGR
// states all its rules itself, and is returned as it is.
func (t *Table) WithPolicy(enforces Enforces, rules *Table) *Table {
	if t.Format == RFC7940 || enforces == 0 && rules == nil {
		return t
	}
	def := t.Definition
	def.Enforces = enforces
	if rules != nil {
		def.Entries = t.entriesUnder(rules)
		def.Rules = rules.Rules
		def.Actions = mergeActions(rules.Actions, t.Actions, def.Entries)
	}
	return New(def)
}

// entriesUnder returns the table's entries with the contexts that rules gives
// them, and the sequences of rules that the table's code points can spell.
func (t *Table) entriesUnder(rules *Table) []Entry {
	entries := slices.Clone(t.Entries)
	for i := range entries {
		e := &entries[i]
		if ruled := rules.Lookup(e.Points...); ruled != nil {
			e.Context, e.Variants = ruled.Context, t.variantsUnder(e, ruled)
		}
	}
	for i := range rules.Entries {
		ruled := &rules.Entries[i]
		if len(ruled.Points) > 1 && t.Lookup(ruled.Points...) == nil && t.spells(ruled.Points) {
			e := Entry{Points: ruled.Points, Context: ruled.Context, Line: t.LineOf(ruled.Points[0])}
			e.Variants = t.variantsUnder(&e, ruled)
			entries = append(entries, e)
		}
	}
	return entries
}

// spells reports whether each of the code points has an entry of its own.
func (t *Table) spells(points []rune) bool {
	return !slices.ContainsFunc(points, func(point rune) bool { return t.singles[point] == nil })
}

// variantsUnder returns the mappings of e. Those that ruled also has take its
// contexts and types. Its others are added if the table has their targets, as
// blocked unless they have a type or are reflexive.
func (t *Table) variantsUnder(e, ruled *Entry) []Variant {
	var merged []Variant
	for _, own := range e.Variants {
		if ruled.MappingTo(own.Points) == nil {
			merged = append(merged, own)
		}
	}
	for _, v := range ruled.Variants {
		own := e.MappingTo(v.Points)
		switch {
		case own != nil:
			v.Line = own.Line
			if v.Type == "" {
				v.Type = own.Type
			}
		case e.Reflexive(&v):
			v.Line = e.Line
		case t.spells(v.Points) || t.Lookup(v.Points...) != nil:
			v.Line, v.Type = e.Line, cmp.Or(v.Type, Blocked)
		default:
			continue
		}
		merged = append(merged, v)
	}
	return merged
}

// mergeActions puts the implied actions of a text table last, but before a
// lenient catch-all, which would otherwise unblock the table's variants.
func mergeActions(stated, implied []Action, entries []Entry) []Action {
	blocks := func(a Action) bool { return slices.Contains(a.Types, Blocked) }
	blocked := func(e Entry) bool {
		return slices.ContainsFunc(e.Variants, func(v Variant) bool { return v.Type == Blocked && !e.Reflexive(&v) })
	}
	if !slices.ContainsFunc(implied, blocks) && slices.ContainsFunc(entries, blocked) {
		implied = append([]Action{{Disposition: Blocked, Trigger: AnyVariant, Types: []string{Blocked}}}, implied...)
	}
	at := slices.IndexFunc(stated, func(a Action) bool { return a.Match.Rule == nil && a.Trigger == NoTrigger })
	if at < 0 || stated[at].Disposition == Invalid || stated[at].Disposition == Blocked {
		at = len(stated)
	}
	return slices.Concat(stated[:at], implied, stated[at:])
}
