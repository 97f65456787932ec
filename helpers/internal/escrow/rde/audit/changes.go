package audit

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// changes gathers the keys that one later deposit writes and deletes. They join
// its branch only at its end, since they act on older deposits alone.
type changes struct {
	*replay
	branch     *branch
	next       *branch // That of the next incremental deposit, or nil.
	step, link int

	objects int
	keys    map[heldKey]change
	orphans map[heldKey]place // Child rows whose parent has not come yet.
}

type change struct {
	written  int // The number of the object that has the key, or 0.
	deletion int32
}

func (c *changes) listener() rde.Listener {
	c.keys, c.orphans = map[heldKey]change{}, map[heldKey]place{}
	l := c.objectListener(func(o *rde.Object) {
		if o.Part == "" {
			c.write(o)
		} else {
			c.writeRow(o)
		}
	})
	l.Deleted = c.delete
	if c.link == len(c.links)-1 { // Nothing has been counted yet.
		l.Begin = func(d *rde.Deposit) { c.narrow = c.narrow || slices.ContainsFunc(d.Counts, narrow) }
	}
	return l
}

func (c *changes) delete(o *rde.Object) {
	if o.Kind == rde.Extension || o.Part != "" {
		return
	}
	for _, id := range c.ownKeys(o) {
		key := heldKey{id.space, string(id.key)}
		if known := c.keys[key]; len(id.key) > 0 && known.deletion == 0 {
			c.branch.deletions = append(c.branch.deletions, deletion{heldKey: key, place: placeOf(o)})
			c.keys[key] = change{known.written, int32(len(c.branch.deletions))}
		}
	}
}

// ownKeys returns those of an object's identities by which it replaces or
// deletes others. Registrars may share a GURID, and the CSV model knows a host
// by its ROID alone.
func (c *changes) ownKeys(o *rde.Object) [2]claim {
	keys := c.identities(o)
	switch {
	case o.Kind == rde.Registrar && len(keys[0].key) > 0:
		keys[1] = claim{}
	case o.Kind == rde.Host && o.CSV && len(keys[1].key) > 0:
		keys[0] = claim{}
	}
	return keys
}

func (c *changes) write(o *rde.Object) {
	c.objects++
	again := false
	for _, id := range c.ownKeys(o) {
		if len(id.key) == 0 {
			continue
		}
		key := heldKey{id.space, string(id.key)}
		known := c.keys[key]
		if known.written > 0 {
			c.replaced[version{c.link, known.written}], again = true, true
		}
		c.keys[key] = change{c.objects, known.deletion}
		delete(c.orphans, key)
	}
	if again {
		note(&c.remarks, finding.Warn, o, namings[o.Kind].repeated,
			"is in the contents of one deposit twice, which RFC 8909 section 5.2 advises against. The later entry was used.")
	}
	keys := c.identities(o)
	if c.replaced[version{c.link, c.objects}] || !c.branch.enter(keys, c.cellOf(o), c.step) {
		return
	}
	if c.next == nil {
		c.survive(o)
	} else if c.next.end(keys) > 1 {
		note(&c.remarks, finding.Warn, o, incrementIncomplete,
			"changed after the full deposit, but the later incremental deposit %s neither holds nor deletes it.", c.links[c.next.first].Name)
	}
}

func (c *changes) writeRow(o *rde.Object) {
	if s, parent := parentOf(o); hasROID(o.Kind) && s != hostNames {
		key := heldKey{s, string(c.canonical(s, parent))}
		if _, noted := c.orphans[key]; !noted && c.keys[key].written == 0 {
			c.orphans[key] = placeOf(o)
		}
	}
	if c.rowLasts(c.branch, o) {
		c.survive(o)
	}
}

func (c *changes) close() {
	for key, change := range c.keys {
		c.branch.touches[key.space][key.key] = touch{int32(c.step), change.deletion}
	}
	inOrder := func(a, b place) int { return cmp.Or(strings.Compare(a.file, b.file), a.line-b.line) }
	for _, row := range slices.SortedFunc(maps.Values(c.orphans), inOrder) {
		c.remarks.Add(row.finding(finding.Warn, orphanRow,
			"has a child row, but no parent row in %s. RFC 9022 replaces an object only as a whole.", c.links[c.link].Name))
	}
}
