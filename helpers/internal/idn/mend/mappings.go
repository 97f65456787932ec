package mend

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// addMappings writes mappings as blocked, and returns those that it added.
//
// A mapping from a sequence needs that sequence listed, which changes how labels
// are split and can let one slip past a context. So each new sequence is tried
// with one context after another, until the table is proven to accept the same labels.
func (m *mender) addMappings(wanted []mapping, comment string) []mapping {
	if len(wanted) == 0 || !m.canBlock() {
		return nil
	}
	contexts := map[string][]condition{}
	for _, v := range wanted {
		if m.model.Lookup(v.from...) == nil && len(v.from) != 1 {
			contexts[string(v.from)] = m.contextsFor(v.from)
		}
	}
	for len(wanted) > 0 && m.err == nil {
		text, model := m.text, m.model
		added := m.writeMappings(wanted, contexts, comment)
		if m.commit(); m.err != nil || len(contexts) == 0 {
			return added
		}
		label := m.flaw(model, m.model)
		if label == nil {
			label = m.gainedAsVariant(text, m.text)
		}
		if label == nil {
			return added
		}
		m.text, m.model = text, model
		m.revert()
		culprit := ""
		for sequence := range contexts {
			if strings.Contains(string(label), sequence) {
				culprit = max(culprit, sequence)
			}
		}
		if len(contexts[culprit]) == 0 {
			m.wrongly(label)
		} else if contexts[culprit] = contexts[culprit][1:]; len(contexts[culprit]) == 0 {
			delete(contexts, culprit)
			// A mapping to it would have no way back.
			wanted = slices.DeleteFunc(wanted, func(v mapping) bool { return string(v.to) == culprit })
			m.leave("The sequence %s needs variants, but listing it would change whether %s is valid.", lgr.Notation([]rune(culprit)), spelt(label))
		}
	}
	return nil
}

// A condition gives an entry its context.
type condition func(entry *markup.Element)

// contextsFor returns the contexts to try for a new sequence: none, the
// reference's, those of its code points, and that the label is exempt from the
// reference's rules. A code point's context, put on the whole sequence, can
// switch its mappings off in valid labels, so the reference's comes before it.
func (m *mender) contextsFor(points []rune) (conditions []condition) {
	contexts := []lgr.Context{{}}
	offer := func(entry *lgr.Entry) {
		if entry != nil && !slices.Contains(contexts, entry.Context) {
			contexts = append(contexts, entry.Context)
		}
	}
	if m.ref != nil {
		offer(m.ref.Model.Lookup(points...))
	}
	for _, point := range points {
		offer(m.model.Lookup(point))
	}
	for _, context := range contexts {
		conditions = append(conditions, func(entry *markup.Element) { m.giveContext(entry, context) })
	}
	if m.ref != nil && len(m.ref.beyond) > 0 {
		conditions = append(conditions, m.onlyIfExempt)
	}
	return conditions
}

// writeMappings edits the document. It leaves out a mapping whose source is
// neither listed nor among the sequences that have a context to try.
func (m *mender) writeMappings(wanted []mapping, contexts map[string][]condition, comment string) (added []mapping) {
	var singles []rune
	for _, v := range wanted {
		if len(v.from) == 1 {
			singles = append(singles, v.from[0])
		}
	}
	m.isolate(ucd.SetOf(singles...), true)
	chars := m.chars()
	for _, v := range wanted {
		key := lgr.Key(v.from)
		if options := contexts[string(v.from)]; chars[key] == nil && len(options) > 0 {
			chars[key] = m.addSequence(v.from, "Listed for its variants")
			options[0](chars[key])
		}
		if chars[key] == nil {
			continue
		}
		former := slices.Clone(chars[key].Children)
		if v.revives = m.removeVoid(chars[key], v.to); m.writeMapping(chars[key], v, comment) {
			added = append(added, v)
		} else {
			chars[key].Children = former
		}
	}
	if len(added) > 0 {
		m.blockVariants()
	}
	return added
}

// removeVoid removes an entry's void mappings to a target, and reports whether it had any.
func (m *mender) removeVoid(entry *markup.Element, to []rune) bool {
	before := len(entry.Children)
	entry.Remove(func(e *markup.Element) bool {
		return slices.Equal(pointsIn(e, "cp"), to) && m.relation().void(e.Get("type"))
	})
	return len(entry.Children) < before
}

// writeMapping reports whether the entry lacked the mapping. Where it has the
// target in one context, the new mapping covers the rest.
func (m *mender) writeMapping(entry *markup.Element, v mapping, comment string) bool {
	e := pointsElement("var", v.to, "type", lgr.Blocked, "comment", comment)
	var parallel []*markup.Element
	at := len(entry.Children)
	for i, other := range slices.Backward(entry.Children) {
		if order := slices.Compare(pointsIn(other, "cp"), v.to); order == 0 {
			parallel = append(parallel, other)
		} else if order > 0 && at == i+1 {
			at = i
		}
	}
	when := func(e *markup.Element) [2]string { return [2]string{e.Get("when"), e.Get("not-when")} }
	for _, other := range parallel {
		opposite := [2]string{other.Get("not-when"), other.Get("when")}
		if slices.ContainsFunc(parallel, func(e *markup.Element) bool { return when(e) == opposite }) {
			return false // The two cover every context, as does one with none.
		}
	}
	if len(parallel) == 1 && v.context.Rule == nil {
		setContext(e, parallel[0].Get("when")+parallel[0].Get("not-when"), parallel[0].Has("when"))
	} else {
		m.giveContext(e, v.context)
	}
	if slices.ContainsFunc(parallel, func(other *markup.Element) bool { return when(other) == when(e) }) {
		return false
	}
	entry.Insert(at, e)
	return true
}

// blockVariants sees to it that a label made with a blocked mapping is blocked.
// RFC 7940's default actions do that, unless one of the table's comes first.
func (m *mender) blockVariants() {
	if m.doc.Root.Child("rules") == nil {
		return
	}
	names := func(e *markup.Element, trigger string) bool {
		return slices.Contains(strings.Fields(e.Get(trigger)), lgr.Blocked)
	}
	lenient := m.firstAction(func(e *markup.Element) bool {
		passesOver := e.Has("all-variants") && !names(e, "all-variants") || e.Has("only-variants") && !names(e, "only-variants")
		return e.Get("disp") != lgr.Invalid && e.Get("disp") != lgr.Blocked && !passesOver
	})
	blocking := m.firstAction(func(e *markup.Element) bool {
		return e.Get("disp") == lgr.Blocked && names(e, "any-variant") && !e.Has("match") && !e.Has("not-match")
	})
	if lenient >= blocking {
		return
	}
	actions := append(m.outranked(m.rules().Children[lenient:blocking]), markup.New("action", "disp", lgr.Blocked, "any-variant", lgr.Blocked,
		"comment", "A label made with a blocked variant is blocked (RFC 7940 section 7.6)"))
	for i, action := range actions {
		m.rules().Insert(lenient+i, action)
	}
}

// outranked restates, for labels with a blocked mapping, those of some actions that
// make a label invalid by a rule. Where a code point has such a mapping to itself, an
// action that blocks ahead of them would otherwise make those labels valid.
func (m *mender) outranked(actions []*markup.Element) (restated []*markup.Element) {
	blocksItself := func(e lgr.Entry) bool {
		return slices.ContainsFunc(e.Variants, func(v lgr.Variant) bool { return v.Type == lgr.Blocked && e.Reflexive(&v) })
	}
	if !slices.ContainsFunc(m.model.Entries, blocksItself) {
		return nil
	}
	for _, e := range actions {
		if e.Name != "action" || hasTrigger(e) {
			continue
		}
		attribute := "match"
		if e.Has("not-match") {
			attribute = "not-match"
		}
		if !e.Has(attribute) { // It takes every label.
			break
		}
		if e.Get("disp") == lgr.Invalid {
			restated = append(restated, markup.New("action", "disp", lgr.Invalid, attribute, e.Get(attribute), "any-variant", lgr.Blocked,
				"comment", "The rule also holds for labels with a blocked variant"))
		}
	}
	return restated
}
