package randomtable

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// WithVariants returns a table with mappings and actions added: some with a
// context, some between texts of different lengths, and a few from or to nothing.
func (g *Generator) WithVariants(t *lgr.Table) *lgr.Table {
	def := editable(t)
	if g.IntN(12) == 0 {
		def.Entries = append(def.Entries, lgr.Entry{Variants: []lgr.Variant{g.mapping(1)}})
	}
	for range 1 + g.IntN(4) {
		g.addMapping(&def)
	}
	for range g.IntN(3) {
		g.addAction(&def)
	}
	return lgr.New(def)
}

// Edited returns a table that differs from t in one place, though perhaps not in what it does.
func (g *Generator) Edited(t *lgr.Table) *lgr.Table {
	def := editable(t)
	entry := &def.Entries[g.IntN(len(def.Entries))]
	switch n := g.IntN(7); {
	case n == 0:
		entry.Context = pick(g, lgr.Context{}, g.Context(true))
	case n == 1 && len(entry.Variants) > 0:
		entry.Variants = entry.Variants[1:]
	case n <= 3 && len(entry.Variants) > 0:
		entry.Variants[0] = lgr.Variant{Points: entry.Variants[0].Points, Type: g.mappingType()}
	case n == 4 && len(def.Actions) > 0:
		def.Actions = def.Actions[1:]
	case n == 5:
		g.addAction(&def)
	default:
		g.addMapping(&def)
	}
	return lgr.New(def)
}

func editable(t *lgr.Table) lgr.Definition {
	def := t.Definition
	def.Entries, def.Actions = slices.Clone(def.Entries), slices.Clone(def.Actions)
	for i := range def.Entries {
		def.Entries[i].Variants = slices.Clone(def.Entries[i].Variants)
	}
	return def
}

func (g *Generator) mappingType() string {
	return pick(g, g.variantType(), pick(g, lgr.StandardDispositions...))
}

func (g *Generator) mapping(length int) lgr.Variant {
	return lgr.Variant{Points: g.text(length), Type: g.mappingType(), Context: pick(g, lgr.Context{}, lgr.Context{}, g.Context(true))}
}

func (g *Generator) addMapping(def *lgr.Definition) {
	entry := &def.Entries[g.IntN(len(def.Entries))]
	entry.Variants = append(entry.Variants, g.mapping(pick(g, 0, 1, 1, 1, 1, 2, 2, len(entry.Points))))
}

func (g *Generator) addAction(def *lgr.Definition) {
	def.Actions = slices.Insert(def.Actions, g.IntN(len(def.Actions)+1), lgr.Action{
		Disposition: pick(g, lgr.Invalid, lgr.Blocked, lgr.Allocatable, lgr.Activated, "private"),
		Match:       pick(g, lgr.Context{}, lgr.Context{}, g.Context(false)),
		Trigger:     pick(g, lgr.AnyVariant, lgr.AllVariants, lgr.OnlyVariants),
		Types:       pick(g, []string{"x"}, []string{"y"}, []string{"x", "y", lgr.Allocatable}),
	})
}
