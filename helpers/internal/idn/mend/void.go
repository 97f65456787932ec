package mend

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// A relation is a table's variants without its void mappings: those whose type
// by itself makes a variant label invalid, and which so relate no labels.
type relation struct {
	// of is the table as it is written.
	of *lgr.Table
	*lgr.Table
	voidTypes []string
}

func relationOf(table *lgr.Table) relation {
	r := relation{of: table, Table: table}
	for _, action := range table.VoidingActions() {
		if action.Match.Rule == nil && action.Trigger == lgr.AnyVariant {
			r.voidTypes = append(r.voidTypes, action.Types...)
		}
	}
	if len(r.voidTypes) > 0 {
		r.Table = table.WithoutTypes(r.voidTypes)
	}
	return r
}

func (r relation) void(kind string) bool {
	return r.of.Void(kind) || slices.Contains(r.voidTypes, kind)
}

// relation returns that of the table's present state.
func (m *mender) relation() relation {
	if m.related.of != m.model {
		m.related = relationOf(m.model)
	}
	return m.related
}

// canBlock reports whether a new mapping of the type blocked would block
// anything. If not, it tells a person so, once.
func (m *mender) canBlock() bool {
	const choice = "Variant mappings are missing, but an action makes each variant label of the type blocked invalid, " +
		"which leaves it free to register. Give that action the disposition blocked, and mend again."
	if !voidsBlocked(m.model) {
		return true
	}
	if !slices.Contains(m.out.Choices, choice) {
		m.leave(choice)
	}
	return false
}

// voidsBlocked reports whether the first action that takes every label with a blocked mapping makes it invalid.
func voidsBlocked(table *lgr.Table) bool {
	at := slices.IndexFunc(table.Actions, func(a lgr.Action) bool {
		return a.Match.Rule == nil && a.Trigger == lgr.AnyVariant && slices.Contains(a.Types, lgr.Blocked)
	})
	return at >= 0 && table.Actions[at].Disposition == lgr.Invalid
}
