package audit

import (
	"context"
	"maps"
	"runtime/debug"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

var (
	deleteUnknown = finding.Declare(finding.Entry{
		Name:    "ESCROW_CHAIN_DELETE_UNKNOWN",
		Meaning: "A deposit deletes an object that the deposits before it do not hold.",
		Source:  "RFC 8909 section 5.1.3",
		Remedy:  "It does no harm if the object was created after the deposit before. Otherwise find out why its creation was not escrowed.",
	})
	incrementIncomplete = finding.Declare(finding.Entry{
		Name:    "ESCROW_CHAIN_INCREMENT_INCOMPLETE",
		Meaning: "An incremental deposit lacks a change that an earlier deposit since the full one has.",
		Source:  "RFC 8909 section 2",
		Remedy:  "Export all changes since the full deposit, or give the deposit the type DIFF.",
	})
)

// A replay is one walk over a chain, from its newest deposit to the full one.
type replay struct {
	tld      string
	links    []Link
	outlines []*rde.Deposit // By link.
	branches []*branch      // The last one leads to the last state.

	survive func(*rde.Object) // Sees the objects and rows of the last state.
	settle  func()            // Is called before those are overwritten.

	// narrow says that objects are counted by zone and sponsor, which is slower.
	narrow bool
	gurids map[string]string
	// replaced has the objects that their own deposit lists again. A walk learns
	// of each too late, so it takes another to leave them out.
	replaced map[version]bool
	remarks  capped.Findings
	folder
}

// A version is an object of a link, by its number there.
type version struct{ link, number int }

// A branch is a run of deposits of which the first applies to the full one, and
// each other to the one before it. Its steps count from 1; the full one is 0.
type branch struct {
	first, steps int // first is the link of step 1.
	// touches has the earliest step read so far that writes or deletes a key.
	touches   [spaces]map[string]touch
	deletions []deletion
	ledger
}

type touch struct {
	step     int32
	deletion int32 // Its index, counted from 1, or 0 if the step only writes the key.
}

type deletion struct {
	heldKey
	place
	hit bool // It takes an object away.
}

func newReplay(tld string, links []Link, survive func(*rde.Object), settle func()) *replay {
	p := &replay{
		tld: tld, links: links, outlines: make([]*rde.Deposit, len(links)), survive: survive, settle: settle,
		gurids: map[string]string{}, replaced: map[version]bool{},
	}
	for i := 1; i < len(links); i++ {
		if i == 1 || links[i].Incremental {
			b := &branch{first: i}
			for s := range b.touches {
				b.touches[s] = map[string]touch{}
			}
			p.branches = append(p.branches, b)
		}
		p.lastBranch().steps++
	}
	return p
}

func (p *replay) lastBranch() *branch { return p.branches[len(p.branches)-1] }

// misled reports whether the walk has learned something too late to count right.
func (p *replay) misled() bool { return len(p.replaced) > 0 || !p.narrow && p.wantsNarrow() }

// again returns a walk that knows from its start what this one has learned.
func (p *replay) again(survive func(*rde.Object)) *replay {
	next := newReplay(p.tld, p.links, survive, func() {})
	next.narrow, next.replaced = p.wantsNarrow(), maps.Clone(p.replaced)
	return next
}

func (p *replay) readAll(ctx context.Context) (err error) {
	if err = p.readLater(ctx); err == nil {
		p.outlines[0], err = p.links[0].Read(ctx, p.fullListener())
	}
	return err
}

func (p *replay) readLater(ctx context.Context) (err error) {
	for i, b := range slices.Backward(p.branches) {
		for step := b.steps; step > 0; step-- {
			c := &changes{replay: p, branch: b, step: step, link: b.first + step - 1}
			if i+1 < len(p.branches) {
				c.next = p.branches[i+1]
			}
			if p.outlines[c.link], err = p.links[c.link].Read(ctx, c.listener()); err != nil {
				return err
			}
			c.close()
		}
	}
	return nil
}

// shedGarbage gives back what reading large later deposits has left. The key sets
// grow by whole huge pages, and so would not use it again.
func (p *replay) shedGarbage() {
	const manyKeys = 10_000 // With fewer, it does not pay for a collection.
	keys := 0
	for _, b := range p.branches {
		for _, touches := range b.touches {
			keys += len(touches)
		}
	}
	if keys > manyKeys {
		debug.FreeOSMemory()
	}
}

// fullListener takes the full deposit, whose deletes are ignored (RFC 8909 section 5.2).
func (p *replay) fullListener() rde.Listener {
	return p.objectListener(func(o *rde.Object) {
		if p.enterFull(o) {
			p.survive(o)
		}
	})
}

// enterFull counts an object of the full deposit, and reports whether it, or a
// row with references, is in the last state.
func (p *replay) enterFull(o *rde.Object) (lasts bool) {
	if o.Part != "" {
		return p.rowLasts(p.lastBranch(), o)
	}
	keys, at := p.identities(o), p.cellOf(o)
	for _, b := range p.branches {
		lasts = b.enter(keys, at, 0)
	}
	return lasts
}

// objectListener leaves out the objects of extensions, whose keys are not known.
func (p *replay) objectListener(see func(*rde.Object)) rde.Listener {
	return rde.Listener{Objects: func(batch []rde.Object) {
		for i := range batch {
			if batch[i].Kind != rde.Extension {
				see(&batch[i])
			}
		}
		p.settle()
	}}
}

// rowLasts reports whether a child row brings references to the last state. It
// goes when its parent is replaced or deleted.
func (p *replay) rowLasts(b *branch, o *rde.Object) bool {
	refers := false
	for i := range o.Values {
		refers = refers || references[o.Kind][o.Values[i].Field].what != ""
	}
	return refers && b == p.lastBranch() && b.end(p.identities(o)) > b.steps
}

// identities returns the keys by which a later deposit can replace or delete an
// object, in their canonical form. Either may be empty.
func (p *replay) identities(o *rde.Object) (keys [2]claim) {
	s := namings[o.Kind].space
	keys[0] = claim{s, p.canonical(s, nameOf(o))}
	switch o.Kind {
	case rde.Host:
		keys[1] = claim{roids, o.Get(rde.FieldROID)}
	case rde.Registrar:
		keys[1] = claim{registrarGURIDs, canonicalNumber(o.Get(rde.FieldGURID))}
	}
	return keys
}

// end returns the first step that touches one of the keys, or the one after the last.
func (b *branch) end(keys [2]claim) int {
	end := b.steps + 1
	for _, c := range keys {
		if len(c.key) == 0 {
			continue
		}
		if t, touched := b.touches[c.space][string(c.key)]; touched {
			end = min(end, int(t.step))
		}
	}
	return end
}

// enter counts an object that a step writes, and reports whether it lasts to the branch's end.
func (b *branch) enter(keys [2]claim, at cell, step int) (lasts bool) {
	end := b.end(keys)
	b.count(at, step, end, b.steps)
	if end > b.steps {
		return true
	}
	for _, c := range keys {
		if t := b.touches[c.space][string(c.key)]; int(t.step) == end && t.deletion > 0 {
			b.deletions[t.deletion-1].hit = true
		}
	}
	return false
}

// deletionOf returns the deletion that takes a key of the full deposit out of the last state, or nil.
func (p *replay) deletionOf(s space, key []byte) *deletion {
	b := p.lastBranch()
	if t := b.touches[s][string(p.canonical(s, key))]; t.deletion > 0 {
		return &b.deletions[t.deletion-1]
	}
	return nil
}

// changeFindings returns what is amiss in the deletes and contents of the later deposits.
func (p *replay) changeFindings() []finding.Finding {
	for i, b := range p.branches {
		for _, d := range b.deletions {
			// An incremental deposit also deletes what came and went since the full one.
			between := slices.ContainsFunc(p.branches[:i], func(earlier *branch) bool { return earlier.touches[d.space][d.key].step > 0 })
			if !d.hit && !between {
				p.remarks.Add(d.finding(finding.Warn, deleteUnknown, "is deleted, but the deposits before this one do not hold it."))
			}
		}
	}
	return p.remarks.List()
}
