package lgr

import "slices"

// defaultActions do what record.defaultDisposition does.
var defaultActions = []Action{
	{Disposition: Invalid, Trigger: AnyVariant, Types: []string{Invalid}},
	{Disposition: Blocked, Trigger: AnyVariant, Types: []string{Blocked}},
	{Disposition: Allocatable, Trigger: AnyVariant, Types: []string{Allocatable}},
	{Disposition: Valid, Trigger: AnyVariant, Types: []string{Valid}},
	{Disposition: Activated, Trigger: AnyVariant, Types: []string{Activated}},
	{Disposition: Valid},
}

// AllActions returns the table's actions and then the default ones (RFC 7940
// section 7.6), the last of which every label triggers.
func (t *Table) AllActions() []Action { return slices.Concat(t.Actions, defaultActions) }

// Dispositions returns those other than invalid that an action gives, strictest first.
func (t *Table) Dispositions() []string {
	list := slices.Clone(StandardDispositions)
	for _, action := range t.Actions {
		if !slices.Contains(list, action.Disposition) {
			list = append(list, action.Disposition)
		}
	}
	return list[1:]
}
