package audit

import (
	"net/url"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// idnTable checks a reference to an IDN table, for rde-11.
func (a *auditor) idnTable(o *rde.Object) {
	if o.Part != "" {
		return
	}
	if id, ok := a.require(o, rde.FieldID, tableInvalid, "id"); ok {
		a.define(o, id, 0)
		if a.kase.IDN != nil && !a.matchTag(string(id)) {
			a.fail(o, tableUnexpected, "has an id that is not the tag of any table in case.yaml's idn.tables.")
		}
	}
	for _, v := range o.Values {
		if (v.Field == rde.FieldURL || v.Field == rde.FieldURLPolicy) && !isURL(string(v.Text)) {
			a.fail(o, tableInvalid, "has the %s %.255q, which is no URL with a scheme and a host.", v.Name, v.Text)
		}
	}
}

// matchTag ticks off the case's tables that an id names.
func (a *auditor) matchTag(id string) (matched bool) {
	for _, table := range a.kase.IDN.Tables {
		if langtag.Same(table.Tag, id) {
			a.tagSeen[table.Tag], matched = true, true
		}
	}
	return matched
}

func (a *auditor) missingTables() (found []finding.Finding) {
	if a.kase.IDN == nil {
		return []finding.Finding{rde.CodeNotChecked.Infof(
			"The ids of the IDN table objects were not compared with the TLD's tables, as case.yaml has no idn section.")}
	}
	for _, table := range a.kase.IDN.Tables {
		if !a.tagSeen[table.Tag] {
			found = append(found, a.failAt(0, tableMissing, "The TLD has the IDN table %s, but no IDN table object has that id.", table.Tag))
		}
	}
	return found
}

func isURL(text string) bool {
	parsed, err := url.Parse(text)
	return err == nil && parsed.Scheme != "" && parsed.Hostname() != "" && !strings.ContainsAny(text, " <>\"")
}
