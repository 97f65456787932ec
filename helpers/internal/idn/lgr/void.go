package lgr

import "slices"

// Void reports whether a mapping of the type never makes a variant label that is not invalid.
func (t *Table) Void(variantType string) bool {
	if variantType == Invalid {
		return true
	}
	for _, action := range t.Actions {
		if action.Disposition != Invalid {
			break
		}
		if action.Match.Rule == nil && action.Trigger == AnyVariant && slices.Contains(action.Types, variantType) {
			return true
		}
	}
	return false
}

// VoidingActions returns the actions that make some variant labels of a mapping
// invalid, each with just the types for which it can be reached.
func (t *Table) VoidingActions() (actions []*Action) {
	open := map[string]bool{}
	for i := range t.Entries {
		for _, v := range t.Entries[i].Variants {
			if !t.Entries[i].Reflexive(&v) {
				open[v.Type] = true
			}
		}
	}
	for _, action := range t.Actions {
		always := action.Match.Rule == nil
		if always && len(action.Types) == 0 {
			break
		}
		action.Types = slices.DeleteFunc(slices.Clone(action.Types), func(kind string) bool { return !open[kind] || t.Void(kind) })
		if action.Disposition == Invalid && len(action.Types) > 0 {
			actions = append(actions, &action)
		}
		if always && action.Trigger == AnyVariant {
			for _, kind := range action.Types {
				delete(open, kind)
			}
		}
	}
	return actions
}

// WithoutTypes returns the table without its mappings of some types.
func (t *Table) WithoutTypes(types []string) *Table {
	def := t.Definition
	def.Entries = slices.Clone(def.Entries)
	for i := range def.Entries {
		e := &def.Entries[i]
		e.Variants = slices.DeleteFunc(slices.Clone(e.Variants), func(v Variant) bool { return slices.Contains(types, v.Type) })
	}
	return New(def)
}
