package audit

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A ledger holds, for each cell, how each step of a branch changes the number of its objects.
type ledger struct {
	cells map[cell][]int64
	// Objects come in runs of one cell.
	last        cell
	lastChanges []int64
}

// count adds an object that is there from one step until before another.
func (l *ledger) count(at cell, from, until, steps int) {
	if l.lastChanges == nil || at != l.last {
		if l.cells == nil {
			l.cells = map[cell][]int64{}
		}
		if l.cells[at] == nil {
			l.cells[at] = make([]int64, steps+2)
		}
		l.last, l.lastChanges = at, l.cells[at]
	}
	l.lastChanges[from]++
	l.lastChanges[until]--
}

// after returns the cells as a step leaves them, and their sums by type. A function
// says which type each counts as.
func (l *ledger) after(step int, as func(rde.Type) rde.Type) (cells map[cell]*int64, tallies []rde.Tally) {
	cells = map[cell]*int64{}
	types := map[rde.Type]int64{}
	for at, changes := range l.cells {
		if at.Type = as(at.Type); cells[at] == nil {
			cells[at] = new(int64)
		}
		for _, change := range changes[:step+1] {
			*cells[at] += change
			types[at.Type] += change
		}
	}
	for _, t := range slices.SortedFunc(maps.Keys(types), func(a, b rde.Type) int { return strings.Compare(a.URI, b.URI) }) {
		tallies = append(tallies, rde.Tally{Type: t, Number: types[t]})
	}
	return cells, tallies
}

// cellOf takes a name's parent for its zone, as not all headers are known yet.
func (p *replay) cellOf(o *rde.Object) cell {
	at := cell{Type: o.Type}
	if !p.narrow {
		return at
	}
	at.zone, at.sponsor, at.gurid = p.tld, string(o.Get(rde.FieldClID)), string(canonicalNumber(o.Get(rde.FieldGURID)))
	if hasZone(o.Kind) {
		_, parent, _ := bytes.Cut(o.Key(), []byte("."))
		at.zone = strings.ToLower(string(parent))
	}
	if o.Kind == rde.Registrar {
		at.sponsor = string(o.Get(rde.FieldID))
		if _, known := p.gurids[at.sponsor]; !known {
			p.gurids[at.sponsor] = at.gurid
		}
	}
	return at
}

func (p *replay) wantsNarrow() bool {
	return slices.ContainsFunc(p.outlines, func(d *rde.Deposit) bool { return slices.ContainsFunc(d.Counts, narrow) })
}

// countFindings holds each header to the registry at its watermark.
func (p *replay) countFindings() []finding.Finding {
	found, skipped := p.checkHeader(p.branches[0], 0, 0)
	for _, b := range p.branches {
		for step := 1; step <= b.steps; step++ {
			more, uris := p.checkHeader(b, step, b.first+step-1)
			found, skipped = append(found, more...), append(skipped, uris...)
		}
	}
	slices.Sort(skipped)
	for _, uri := range slices.Compact(skipped) {
		found = append(found, rde.CodeNotChecked.Infof("The counts for %.255s were not checked: the keys of an extension's objects are not known.", uri))
	}
	return found
}

// checkHeader also returns the URIs whose counts it cannot check.
func (p *replay) checkHeader(b *branch, step, link int) (found []finding.Finding, skipped []string) {
	d := *p.outlines[link]
	if d.HeaderLine == 0 {
		return []finding.Finding{countWrong.Failf("The deposit %s has no header, so nothing shows whether the registry is whole at its watermark.",
			p.links[link].Name).At(d.File, 0)}, nil
	}
	cells, tallies := b.after(step, modelOf(&d))
	for i := range tallies {
		tallies[i].Line = d.HeaderLine
	}
	d.Counts = slices.DeleteFunc(slices.Clone(d.Counts), func(c rde.Count) bool {
		foreign := rde.KindOf(c.URI) == rde.Extension && c.URI != rde.NSHeader && c.URI != rde.NSPolicy &&
			!slices.ContainsFunc(tallies, func(t rde.Tally) bool { return t.URI == c.URI })
		if foreign {
			skipped = append(skipped, c.URI)
		}
		return foreign
	})
	c := counting{&d, p.tld, "the registry as of " + p.links[link].Name, tallies, &census{cells: cells, gurids: p.gurids}}
	return c.check(), skipped
}

// modelOf gives the type under which a deposit counts the objects of earlier
// ones. The registry may have changed its model since it escrowed them.
func modelOf(d *rde.Deposit) func(rde.Type) rde.Type {
	header, own := headerURIs(d), d.Tallies()
	return func(t rde.Type) rde.Type {
		other := rde.Type{Kind: t.Kind, CSV: true, URI: t.Kind.CSVURI()}
		if t.CSV {
			other = rde.Type{Kind: t.Kind, URI: t.Kind.XMLURI()}
		}
		held := slices.ContainsFunc(own, func(tally rde.Tally) bool { return tally.Type == t && tally.Number > 0 })
		if held || header.has(header.countedAs(t)) || !header.has(other.URI) {
			return t
		}
		return other
	}
}

func (p *replay) lastCounts() map[string]int {
	counts := map[string]int{}
	_, tallies := p.lastBranch().after(p.lastBranch().steps, func(t rde.Type) rde.Type { return t })
	for _, tally := range tallies {
		counts[tally.Kind.String()] += int(tally.Number)
	}
	return counts
}
