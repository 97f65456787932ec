package mend

import (
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// find returns a shortest label with all the patterns, or nil if there is none.
// The question is a clause after "whether".
func (m *mender) find(question string, all ...witness.Pattern) []rune {
	if m.err != nil {
		return nil
	}
	var result witness.Result
	if result, m.err = m.search.Find(m.ctx, all...); result.Bounded {
		m.err = fmt.Errorf("%w before it could decide whether %s; it was complete for labels of up to %d code points", ErrCutShort, question, result.Depth)
	}
	return result.Label
}

func (m *mender) usable(search *witness.Search) (usable ucd.Set) {
	if m.err == nil {
		usable, m.err = search.Usable(m.ctx)
	}
	return usable
}

// soundness returns the pattern of the labels that break no requirement.
func (m *mender) soundness(permitted ucd.Set, restrictions []restriction) witness.Pattern {
	all := []witness.Pattern{witness.Only(permitted), witness.Protocol()}
	for _, r := range restrictions {
		all = append(all, witness.Not(r.fault))
	}
	if m.ref != nil {
		all = append(all, witness.Or(witness.Not(m.ref.comparable), witness.Accepts(m.ref.Model)))
	}
	return witness.And(all...)
}

// flaw returns a label that only after accepts, or that it unblocks, or else a sound one that only before accepts.
func (m *mender) flaw(before, after *lgr.Table) []rune {
	was, is := witness.Accepts(before), witness.Accepts(after)
	if gained := m.find("the mended table accepts a new label", is, witness.Not(was)); gained != nil {
		return gained
	}
	if freed := m.find("the mended table unblocks a label", witness.Disposes(before, lgr.Blocked), is, witness.Not(witness.Disposes(after, lgr.Blocked))); freed != nil {
		return freed
	}
	return m.find("the mended table keeps every sound label", was, witness.Not(is), m.sound)
}

// gainedAsVariant returns a label that only the later of two texts may accept as a
// variant. Such a label is not held to the actions after one that takes it by its mappings.
func (m *mender) gainedAsVariant(before, after string) []rune {
	was, is := m.upToVariantAction(before), m.upToVariantAction(after)
	if was == nil || is == nil {
		return nil
	}
	return m.find("the mended table accepts a new variant label", witness.Accepts(is), witness.Not(witness.Accepts(was)))
}

// upToVariantAction reads a table without the invalid actions that follow one
// which lets a variant label be registered. It returns nil if there are none.
func (m *mender) upToVariantAction(text string) *lgr.Table {
	doc := markup.Parse(text)
	rules := doc.Root.Child("rules")
	if rules == nil || m.err != nil {
		return nil
	}
	all, passed := len(rules.Children), false
	rules.Remove(func(e *markup.Element) bool {
		disposition := e.Get("disp")
		passed = passed || hasTrigger(e) && disposition != lgr.Invalid && disposition != lgr.Blocked
		return passed && disposition == lgr.Invalid
	})
	if len(rules.Children) == all {
		return nil
	}
	var table *lgr.Table
	table, m.err = readSound("the outcome", doc.String())
	return table
}

// prove holds the outcome to the input.
func (m *mender) prove() {
	if m.err != nil {
		return
	}
	// The search knows only the input's code points.
	if added := m.model.Repertoire().Difference(m.input.Repertoire()); len(added) > 0 {
		m.err = fmt.Errorf("the outcome would gain %s; please report this table as a bug", ucd.Describe(added[0].Lo))
	} else if label := m.flaw(m.input, m.model); label != nil {
		m.wrongly(label)
	}
}

func (m *mender) wrongly(label []rune) {
	m.err = fmt.Errorf("the outcome would wrongly change whether %s is valid; please report this table as a bug", spelt(label))
}
