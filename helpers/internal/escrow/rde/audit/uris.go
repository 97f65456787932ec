package audit

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A need says whether a deposit must have a kind of object.
type need uint8

const (
	optional need = iota
	required
	forbidden
)

// need also returns the end of a sentence that gives the reason.
func (a *auditor) need(kind rde.Kind) (need, string) {
	escrow, idn := a.kase.Escrow, a.kase.IDN
	switch {
	case kind == rde.Host && escrow.HostModel == casedir.HostAttributes:
		return forbidden, "with host_model: attributes"
	case kind == rde.Host:
		return required, "with host_model: objects"
	case kind == rde.Contact && escrow.DataModel == casedir.DataMinimum:
		return forbidden, "with data_model: minimum"
	case kind == rde.Contact:
		return required, "with data_model: " + string(escrow.DataModel)
	case kind == rde.IDNTable && idn != nil && len(idn.Tables) == 0:
		return forbidden, "for a TLD with no IDN tables"
	case kind == rde.IDNTable && idn != nil:
		return required, "for a TLD with IDN tables"
	case kind == rde.IDNTable, kind == rde.NNDN, kind == rde.Extension:
		return optional, ""
	}
	return required, "of every registry"
}

// A uriList holds the different URIs of the menu or of the header.
type uriList struct {
	order []string
	lines map[string]int
}

// add leaves out the header and policies, which are not counted objects.
func (l *uriList) add(uri string, line int) {
	if l.has(uri) || uri == rde.NSHeader || uri == rde.NSPolicy {
		return
	}
	if l.lines == nil {
		l.lines = map[string]int{}
	}
	l.order, l.lines[uri] = append(l.order, uri), line
}

func (l *uriList) has(uri string) bool { return l.lines[uri] > 0 }

// countedAs returns the URI under which the header counts a type of object. An
// extension of a kind has its own, or else that of the kind.
func (l *uriList) countedAs(t rde.Type) string {
	if t.Kind == rde.Extension || t.CSV || l.has(t.URI) {
		return t.URI
	}
	return t.Kind.XMLURI()
}

func headerURIs(d *rde.Deposit) (header uriList) {
	for _, count := range d.Counts {
		header.add(count.URI, count.Line)
	}
	return header
}

// uris is rde-05.
func (a *auditor) uris() (found []finding.Finding) {
	header := headerURIs(a.deposit)
	var menu, both uriList
	for _, entry := range a.deposit.Menu {
		menu.add(entry.Value, entry.Line)
	}
	for _, uri := range slices.Concat(header.order, menu.order) {
		both.add(uri, cmp.Or(header.lines[uri], menu.lines[uri]))
	}
	for kind := range rde.Kinds {
		found = append(found, a.missingURIs(kind, &header)...)
	}
	for _, uri := range both.order {
		line := both.lines[uri]
		found = append(found, a.unexpectedURI(uri, line)...)
		if !menu.has(uri) {
			found = append(found, a.failAt(line, urisDiffer, "The header counts %.255q, but the menu does not list it.", uri))
		} else if !header.has(uri) {
			found = append(found, a.failAt(line, urisDiffer, "The menu lists %.255q, but the header does not count it.", uri))
		}
	}
	found = append(found, a.policyURI()...)
	if a.kase.IDN == nil {
		found = append(found, rde.CodeNotChecked.Infof("Whether the URI of IDN tables must be there was not checked, as case.yaml has no idn section."))
	}
	return limited(found)
}

// policyURI warns if only one of the menu and the header lists policies.
func (a *auditor) policyURI() []finding.Finding {
	d := a.deposit
	listed := slices.IndexFunc(d.Menu, func(entry rde.Text) bool { return entry.Value == rde.NSPolicy })
	counted := slices.IndexFunc(d.Counts, func(c rde.Count) bool { return c.URI == rde.NSPolicy })
	const doubt = "Policies are not counted objects, but ICANN's text wants the two sets of URIs equal."
	switch {
	case listed >= 0 && counted < 0:
		return []finding.Finding{urisDiffer.Warnf("The menu lists %s, but the header does not. %s", rde.NSPolicy, doubt).At(d.File, d.Menu[listed].Line)}
	case listed < 0 && counted >= 0:
		return []finding.Finding{urisDiffer.Warnf("The header lists %s, but the menu does not. %s", rde.NSPolicy, doubt).At(d.File, d.Counts[counted].Line)}
	}
	return nil
}

func (a *auditor) missingURIs(kind rde.Kind, header *uriList) (found []finding.Finding) {
	need, why := a.need(kind)
	if need != required {
		return nil
	}
	missing := func(line int, format, uri string) {
		found = append(found, a.failAt(line, uriMissing, format, uri, why))
	}
	uris := []string{kind.XMLURI(), cmp.Or(kind.CSVURI(), kind.XMLURI())}
	for _, tally := range a.deposit.Tallies() {
		if uri := header.countedAs(tally.Type); tally.Kind == kind && tally.Number > 0 {
			if uris = append(uris, uri); !header.has(uri) {
				missing(a.deposit.HeaderLine, "The header has no count for %s, which is required %s.", uri)
			}
		}
	}
	positive := func(c rde.Count) bool { return c.Number > 0 && slices.Contains(uris, c.URI) }
	if len(found) > 0 || slices.ContainsFunc(a.deposit.Counts, positive) {
		return found
	}
	if i := slices.IndexFunc(uris, header.has); i >= 0 {
		missing(header.lines[uris[i]], "The header counts no object for %s, but at least one is required %s.", uris[i])
	} else if kind.CSVURI() == "" {
		missing(a.deposit.HeaderLine, "The header has no count for %s, which is required %s.", uris[0])
	} else {
		missing(a.deposit.HeaderLine, "The header has no count for %s, one of which is required %s.", uris[0]+" or "+uris[1])
	}
	return found
}

func (a *auditor) unexpectedURI(uri string, line int) []finding.Finding {
	kind := rde.KindOf(uri)
	switch need, why := a.need(kind); {
	case need == forbidden:
		return []finding.Finding{a.failAt(line, uriUnexpected, "The deposit lists %s, which has no place %s.", uri, why)}
	case kind != rde.Extension:
		return nil
	case rde.HoldsObjects(a.schema, uri):
		return []finding.Finding{extensionURI.Infof(
			"The deposit lists %s. It is accepted as an approved extension, though RST v2.0 lists no such URI.", uri).At(a.deposit.File, line)}
	}
	return []finding.Finding{a.failAt(line, uriUnexpected,
		"The deposit lists %.255q, which is the namespace of no object of RFC 9022 or of an approved extension.", uri)}
}

// limited counts repeats of one code in place of listing them.
func limited(found []finding.Finding) []finding.Finding {
	var list capped.Findings
	list.Add(found...)
	return list.List()
}
