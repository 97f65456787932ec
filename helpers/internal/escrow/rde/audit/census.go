package audit

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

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
