package mend

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A mapping is a variant mapping that the table should have.
type mapping struct {
	from, to []rune
	context  lgr.Context
	// revives says that it was written in place of a void one.
	revives bool
}

func (v mapping) String() string { return lgr.Notation(v.from) + " to " + lgr.Notation(v.to) }

// relateVariants adds the reference's variants and the pairs of IDNvalid13, and
// then completes the variant sets. A mapping between code points that no label
// can hold is no mapping, and calls for nothing.
func (m *mender) relateVariants() {
	if m.err != nil {
		return
	}
	usable := m.usable(witness.New(m.model))
	if m.ref != nil {
		m.reportMappings(m.addMappings(m.referenceMappings(usable), "From the reference LGR "+m.ref.Name), "that the reference LGR "+m.ref.Name+" has")
	}
	m.reportMappings(m.addMappings(m.lookalikes(usable), "Looks the same, and NFC does not unite the two"), "between spellings that look the same")
	var completing []mapping
	for tried := map[string]bool{}; m.err == nil; {
		gaps := m.gaps(usable, tried)
		if len(gaps) == 0 {
			break
		}
		completing = append(completing, m.addMappings(gaps, "Completes the variant set (RFC 7940 section 5.3.1)")...)
	}
	m.reportMappings(completing, "to make the variant sets symmetric and transitive")
}

func (m *mender) reportMappings(added []mapping, why string) {
	if len(added) == 0 {
		return
	}
	var names, revived []string
	for _, v := range added {
		if names = append(names, v.String()); v.revives {
			revived = append(revived, v.String())
		}
	}
	m.changed("Added %s %s: %s.", compare.Count(len(added), "blocked variant mapping"), why, some(names))
	if len(revived) > 0 {
		m.changed("Removed the former %s from %s, whose variant labels were invalid and so blocked nothing.", plural(len(revived), "mapping", "mappings"), some(revived))
	}
}

// referenceMappings returns the reference's mappings that the table lacks in some label.
func (m *mender) referenceMappings(usable ucd.Set) (lacking []mapping) {
	theirs := relationOf(m.ref.Model)
	for _, entry := range m.ref.Model.Entries {
		for _, v := range entry.Variants {
			if entry.Reflexive(&v) || theirs.void(v.Type) || !within(usable, entry.Points, v.Points) {
				continue
			}
			wanted := mapping{from: entry.Points, to: v.Points, context: v.Context}
			if m.lacks(wanted, witness.Maps(theirs.Table, wanted.from, wanted.to)) {
				lacking = append(lacking, wanted)
			}
		}
	}
	return lacking
}

// lookalikes returns the mappings that the pairs of IDNvalid13 lack. A pair that the
// reference leaves apart too is only a warning, and stays so.
func (m *mender) lookalikes(usable ucd.Set) (lacking []mapping) {
	plain := requirement.Pairs(usable)
	for _, pair := range slices.Concat(plain, requirement.Composed(usable), m.splitPairs(plain, usable)) {
		own := witness.And()
		if m.ref != nil {
			valid, ref := witness.Accepts(m.ref.extended), m.ref.extended
			own = witness.Not(witness.And(witness.Filled(pair.Whole, valid), witness.Filled(pair.Parts, valid),
				witness.Not(witness.And(witness.Maps(ref, pair.Whole, pair.Parts), witness.Maps(ref, pair.Parts, pair.Whole)))))
		}
		for _, wanted := range []mapping{{from: pair.Whole, to: pair.Parts}, {from: pair.Parts, to: pair.Whole}} {
			if !m.hasAlways(wanted) && m.lacksSomewhere(wanted, own) {
				lacking = append(lacking, wanted)
			}
		}
	}
	return lacking
}

// splitPairs returns the pairs with another mark between base and mark. Where
// two can stand there, mappings would never end, and the table needs a rule of a person's choice.
func (m *mender) splitPairs(pairs []requirement.Pair, usable ucd.Set) (split []requirement.Pair) {
	marks := usable.Intersect(ucd.KnownSet("gc", "M"))
	var crowded []string
	for _, pair := range pairs {
		base, last, ok := pair.Split()
		if !ok {
			continue
		}
		between := marks.Difference(ucd.SetOf(last))
		run := witness.Matches(witness.Text(base), witness.Repeat(witness.In(between), 2, lgr.Unbounded), witness.Text(last))
		if m.ref != nil {
			run = witness.And(run, witness.Not(witness.Accepts(m.ref.extended)))
		}
		if m.find("marks can stand between "+lgr.Notation(pair.Parts), run, witness.Accepts(m.model), witness.Protocol()) != nil {
			crowded = append(crowded, lgr.Notation(pair.Parts))
			continue
		}
		for mark := range between.All() {
			if with := pair.With(mark); within(usable, with.Whole, with.Parts) && !slices.Equal(with.Parts[:min(2, len(with.Parts))], pair.Parts) {
				split = append(split, with)
			}
		}
	}
	if len(crowded) > 0 {
		m.leave("Several marks can stand within %s, which no list of variants can cover. Add a rule that says which marks may come first.", some(crowded))
	}
	return split
}

func (m *mender) hasAlways(v mapping) bool {
	entry := m.model.Lookup(v.from...)
	return entry != nil && slices.ContainsFunc(entry.Variants, func(has lgr.Variant) bool {
		return has.Context.Rule == nil && !m.relation().void(has.Type) && slices.Equal(has.Points, v.to)
	})
}

// lacks reports whether, at one of some places, both forms make valid labels
// and the table does not map the one to the other.
func (m *mender) lacks(v mapping, places witness.Pattern) bool {
	if m.hasAlways(v) {
		return false
	}
	// Most forms are labels by themselves, which spares a search.
	valid := func(label []rune) bool { return m.model.Accepts(label) && idna2008.Check(label, ucd.Latest) == nil }
	if _, related := m.model.VariantOf(v.from, v.to); !related && v.context.Rule == nil && valid(v.from) && valid(v.to) && m.ref.Model.Accepts(v.from) {
		return true
	}
	return m.lacksSomewhere(v, places)
}

func (m *mender) lacksSomewhere(v mapping, places witness.Pattern) bool {
	valid := witness.Accepts(m.model)
	return m.find("the table maps "+v.String(), places, witness.Filled(v.from, valid), witness.Filled(v.to, valid),
		witness.Not(witness.Maps(m.relation().Table, v.from, v.to))) != nil
}

// gaps returns the mappings that symmetry and transitivity call for, each once
// over all calls. A gap that the reference has too is only a warning, and stays.
func (m *mender) gaps(usable ucd.Set, tried map[string]bool) (gaps []mapping) {
	lacking := map[string]int{}
	for gap := range m.relation().Irregularities() {
		wanted := mapping{from: gap.B, to: gap.A, context: gap.First.Context}
		if gap.Kind == lgr.Intransitive {
			wanted = mapping{from: gap.A, to: gap.C, context: cmp.Or(gap.First.Context, gap.Second.Context)}
		}
		if !within(usable, gap.A, gap.B, gap.C) || m.ref != nil && m.ref.gaps()[keyOf(gap)] {
			continue
		}
		if key := fmt.Sprint(wanted.from, wanted.to, wanted.context); !tried[key] {
			tried[key], gaps = true, append(gaps, wanted)
			lacking[string(wanted.from)]++
		}
		if len(tried) > tablefile.MaxMappings || lacking[string(wanted.from)] > tablefile.MaxVariants {
			m.err = fmt.Errorf("its variant sets would need more than %d mappings, or more than %d for %s, which is this suite's limit",
				tablefile.MaxMappings, tablefile.MaxVariants, lgr.Notation(wanted.from))
			return nil
		}
	}
	return gaps
}

// A gapKey tells a missing mapping from one that has another context, as IDNvalid12 does.
type gapKey struct {
	a, b, c string
	partial bool
}

func keyOf(gap lgr.Irregularity) gapKey {
	return gapKey{lgr.Key(gap.A), lgr.Key(gap.B), lgr.Key(gap.C), gap.Partial}
}

func gapsOf(table *lgr.Table) map[gapKey]bool {
	gaps := map[gapKey]bool{}
	for gap := range relationOf(table).Irregularities() {
		gaps[keyOf(gap)] = true
	}
	return gaps
}
