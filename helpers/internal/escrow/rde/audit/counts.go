package audit

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A census counts objects by zone and sponsor, if the header has counts with
// the attributes rcdn or registrarId (RFC 9022 section 5.9.1).
type census struct {
	known       int // How many of the header's counts it was started with.
	zones       map[string]string
	byRegistrar bool
	cells       map[cell]*int64
	gurids      map[string]string // By the registrar's id.
}

// A cell holds the objects of one type, sponsor and innermost counted zone.
type cell struct {
	rde.Type
	zone, sponsor, gurid string
}

// A scope is what one count covers. An empty zone or registrar is all.
type scope struct{ uri, zone, registrar string }

func narrow(c rde.Count) bool { return c.Zone != "" || c.RegistrarID != "" }

func zoneOf(c rde.Count) string { return strings.ToLower(strings.TrimSuffix(c.Zone, ".")) }

func (c *census) start(d *rde.Deposit) {
	*c = census{known: len(d.Counts)}
	if !slices.ContainsFunc(d.Counts, narrow) {
		return
	}
	c.zones, c.cells, c.gurids = map[string]string{}, map[cell]*int64{}, map[string]string{}
	for _, count := range d.Counts {
		c.zones[zoneOf(count)] = zoneOf(count)
		c.byRegistrar = c.byRegistrar || count.RegistrarID != ""
	}
}

// missed reports whether a narrow count came only after the first object.
func (c *census) missed(d *rde.Deposit) bool { return slices.ContainsFunc(d.Counts[c.known:], narrow) }

func hasZone(kind rde.Kind) bool { return kind == rde.Domain || kind == rde.NNDN }

func hasSponsor(kind rde.Kind) bool {
	return kind == rde.Domain || kind == rde.Host || kind == rde.Contact || kind == rde.Registrar
}

// count adds an object to the census.
func (a *auditor) count(o *rde.Object) {
	c := &a.census
	if c.cells == nil {
		return
	}
	zone := a.kase.TLD // What has no name belongs to the repository as a whole.
	if hasZone(o.Kind) {
		zone = c.innermostZone(a.fold(o.Key()))
	}
	var sponsor, gurid []byte
	if c.byRegistrar {
		sponsor, gurid = o.Get(rde.FieldClID), canonicalNumber(o.Get(rde.FieldGURID))
		if o.Kind == rde.Registrar {
			sponsor = o.Get(rde.FieldID)
			c.gurids[string(sponsor)] = string(gurid)
		}
	}
	number := c.cells[cell{o.Type, zone, string(sponsor), string(gurid)}]
	if number == nil {
		number = new(int64)
		c.cells[cell{o.Type, zone, string(sponsor), string(gurid)}] = number
	}
	*number++
}

func (c *census) innermostZone(name []byte) string {
	for more := true; more; {
		_, name, more = bytes.Cut(name, []byte("."))
		if zone, counted := c.zones[string(name)]; counted {
			return zone
		}
	}
	return ""
}

// scopes returns all scopes that cover a cell.
func (c *census) scopes(uri string, at cell) (all []scope) {
	// A registrar that ICANN has not accredited is counted by its own id.
	registrar := cmp.Or(at.gurid, c.gurids[at.sponsor], at.sponsor)
	for zone := at.zone; ; _, zone, _ = strings.Cut(zone, ".") {
		all = append(all, scope{uri, zone, ""})
		if registrar != "" {
			all = append(all, scope{uri, zone, registrar})
		}
		if zone == "" {
			return all
		}
	}
}

// counts is rde-06.
func (a *auditor) counts() (found []finding.Finding) {
	header := a.headerURIs()
	actual := map[scope]int64{}
	kinds := map[string]rde.Kind{}
	for _, tally := range a.deposit.Tallies() {
		uri := header.countedAs(tally.Type)
		actual[scope{uri: uri}] += tally.Number
		kinds[uri] = tally.Kind
		if !header.has(uri) && tally.Number > 0 {
			found = append(found, a.failAt(tally.Line, objectUncounted,
				"The header has no count for %s, yet the deposit has %d of its objects.", uri, tally.Number))
		}
	}
	for at, number := range a.census.cells {
		for _, s := range a.census.scopes(header.countedAs(at.Type), at) {
			if s.zone != "" || s.registrar != "" {
				actual[s] += *number
			}
		}
	}

	stated := map[scope]bool{}
	for _, count := range a.deposit.Counts {
		if !header.has(count.URI) {
			continue
		}
		s := scope{count.URI, zoneOf(count), string(canonicalNumber([]byte(count.RegistrarID)))}
		if total := actual[scope{uri: s.uri}]; total > 0 && !a.decidable(kinds[s.uri], s) {
			found, s = append(found, a.undecidable(count, total)), scope{uri: s.uri}
		} else if count.Number != actual[s] {
			found = append(found, a.failAt(count.Line, countWrong,
				"The header counts %d for %s, but the deposit has %d.", count.Number, describe(count), actual[s]))
		}
		stated[s] = true
	}
	return limited(append(found, a.uncounted(&header, stated)...))
}

// decidable reports whether objects of a kind show if they lie in a scope.
func (a *auditor) decidable(kind rde.Kind, s scope) bool {
	return (hasZone(kind) || s.zone == "" || s.zone == a.kase.TLD) && (hasSponsor(kind) || s.registrar == "")
}

func (a *auditor) undecidable(count rde.Count, total int64) finding.Finding {
	if count.Number > total || count.Number < 0 {
		return a.failAt(count.Line, countWrong,
			"The header counts %d for %s, but the deposit has %d in all.", count.Number, describe(count), total)
	}
	return rde.CodeNotChecked.Infof("The count for %s was only checked against their total: such objects do not say where they belong.",
		describe(count)).At(a.deposit.File, count.Line)
}

// uncounted reports objects that fall between the narrow counts of their URI.
func (a *auditor) uncounted(header *uriList, stated map[scope]bool) (found []finding.Finding) {
	left := map[string]int64{}
	for at, number := range a.census.cells {
		uri := header.countedAs(at.Type)
		if !slices.ContainsFunc(a.census.scopes(uri, at), func(s scope) bool { return stated[s] }) {
			left[uri] += *number
		}
	}
	for _, uri := range header.order {
		if left[uri] > 0 {
			found = append(found, a.failAt(header.lines[uri], countWrong,
				"The header counts %s only by rcdn or registrarId, and those counts leave out %d of its objects.", uri, left[uri]))
		}
	}
	return found
}

func describe(c rde.Count) string {
	text := fmt.Sprintf("%.255s", c.URI)
	if c.Zone != "" {
		text += fmt.Sprintf(" under %.255s", c.Zone)
	}
	if c.RegistrarID != "" {
		text += fmt.Sprintf(" with registrar %.80s", c.RegistrarID)
	}
	return text
}

// remarks makes the checks of the watermark and header that RST v2.0 lacks.
func (a *auditor) remarks() (found []finding.Finding) {
	d := a.deposit
	watermark, _ := parseInstant([]byte(d.Watermark.Value))
	if watermark.notBefore(instantOf(a.kase.Date.AddDate(0, 0, 1))) {
		found = append(found, futureWatermark.Warnf("The watermark %.80s is after the day of the test, %s. By RFC 9022 section 8 it is not in the future.",
			d.Watermark.Value, a.kase.Date.Format(time.DateOnly)).At(d.File, d.Watermark.Line))
	}
	if d.TLD.Line > 0 && !strings.EqualFold(d.TLD.Value, a.kase.TLD) {
		found = append(found, headerTLD.Infof("The header names the TLD %.255q, but the case is for %s.",
			d.TLD.Value, a.kase.TLD).At(d.File, d.TLD.Line))
	}
	return found
}
