package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/keyset"
)

// A Link is one deposit of a chain.
type Link struct {
	Name        string
	Incremental bool
	// Read makes a pass. It fails if the listener may have missed an object.
	Read func(context.Context, rde.Listener) (*rde.Deposit, error)
}

// A Rebuild judges the registry that a full deposit and later ones add up to
// (RFC 8909 section 5.2), without building it.
//
// It reads the deposits newest first. As it meets an object, it knows the first
// later deposit that deletes or replaces it, and so which headers must count
// it, and whether it is in the last state. Only then are its keys noted. The
// full deposit comes last, in the pass that plan v2 makes too, with one index
// for both.
type Rebuild struct {
	kase   *casedir.Case
	links  []Link // The first is the full deposit.
	index  *index
	marks  marks
	replay *replay
	shared bool  // An audit shows it the full deposit.
	err    error // Why a later deposit could not be read.

	holders map[heldKey][]holder // Of the repeated keys, in the second walk.
	faults  capped.Findings
}

// Rebuilt holds what a [Rebuild] has found.
type Rebuilt struct {
	Changes, Counts, LastState []finding.Finding
	// Objects counts those of the last state, by the name of their kind.
	Objects map[string]int
}

// NewRebuild reads all links but the first, which is the full deposit. The
// caller reads that with the listener, and then calls [Rebuild.Finish].
func NewRebuild(ctx context.Context, c *casedir.Case, links []Link) (*Rebuild, rde.Listener) {
	r := &Rebuild{kase: c, links: links, index: newIndex()}
	r.marks.heard = noteRepeat
	r.replay = newReplay(c.TLD, links, r.noteKeys, r.marks.settle)
	if r.err = r.replay.readLater(ctx); r.err != nil {
		return r, rde.Listener{}
	}
	r.replay.shedGarbage()
	own := r.replay.fullListener()
	return r, rde.Listener{Objects: func(batch []rde.Object) {
		if !r.shared {
			own.Objects(batch)
		}
		r.marks.settle()
	}}
}

// enter takes an object of the full deposit from an audit, in place of the
// listener. It returns the flags that the audit may add to its own marks of the
// object's keys, which saves finding each twice.
func (r *Rebuild) enter(o *rde.Object) keyset.Flags {
	switch {
	case r.err != nil, o.Kind == rde.Extension, !r.replay.enterFull(o):
	case hasROID(o.Kind):
		return claimed | kept | needed
	default:
		r.noteKeys(o)
	}
	return 0
}

func noteRepeat(m *mark, before keyset.Flags) {
	if (before & m.flags).Has(claimed) {
		m.key.Mark(repeated)
	}
}

// Finish takes the outline of the full deposit. If there are faults to place,
// it reads the chain once more. It may be called only once.
func (r *Rebuild) Finish(ctx context.Context, full *rde.Deposit) (*Rebuilt, error) {
	defer func() { *r = Rebuild{} }() // The deposit keeps r, but the keys can go.
	if r.err != nil {
		return nil, r.err
	}
	first := r.replay
	first.outlines[0] = full
	last := first
	if first.misled() || r.unsettled() {
		runlog.Printf(ctx, "Reading the chain again, to place the faults or counts that only its end showed.")
		r.holders = map[heldKey][]holder{}
		last = first.again(func(o *rde.Object) { r.checkKeys(o, first) })
		if err := last.readAll(ctx); err != nil {
			return nil, err
		}
	}
	return &Rebuilt{
		Changes: last.changeFindings(), Counts: last.countFindings(),
		LastState: r.faults.List(), Objects: last.lastCounts(),
	}, nil
}

func (r *Rebuild) unsettled() bool {
	return r.index.anyKey(func(_ space, flags keyset.Flags) bool { return flags.Has(repeated) || flags&(needed|kept) == needed })
}

// theOnly is the key of the EPP parameters.
var theOnly = []byte("only")

func nameOf(o *rde.Object) []byte {
	if o.Kind == rde.EPPParams {
		return theOnly
	}
	return o.Get(namings[o.Kind].field)
}

// A claim is a key that no other object may have.
type claim struct {
	space space
	key   []byte
}

// claimsOf returns an object's name and ROID, of which either may be empty.
func claimsOf(o *rde.Object) (claims [2]claim) {
	if o.Part != "" {
		return claims
	}
	if claims[0] = (claim{namings[o.Kind].space, nameOf(o)}); o.Kind == rde.NNDN {
		claims[0].space = domainNames
	} else if hasROID(o.Kind) {
		claims[1] = claim{roids, o.Get(rde.FieldROID)}
	}
	return claims
}

// noteKeys marks what an object or row of the last state has and refers to.
func (r *Rebuild) noteKeys(o *rde.Object) {
	for _, c := range claimsOf(o) {
		if len(c.key) == 0 {
			continue
		}
		flags := claimed | kept
		if c.space == roids && o.Kind != rde.Host {
			flags = claimed
		}
		r.marks.add(r.index.key(c.space, c.key), flags, toName, o)
	}
	if gurid := o.Get(rde.FieldGURID); o.Kind == rde.Registrar && len(gurid) > 0 {
		r.marks.add(r.index.key(registrarGURIDs, gurid), kept, toRefer, o)
	}
	for i := range o.Values {
		v := &o.Values[i]
		if ref := referenceOf(r.kase, o, v); ref != nil {
			r.marks.add(r.index.key(ref.space, v.Text), needed, toRefer, o)
		}
	}
	r.marks.settleIfFull()
}

type heldKey struct {
	space space
	key   string
}

// A holder is the newest object of its kind that has a repeated key.
type holder struct {
	kind rde.Kind
	place
}

// checkKeys reports the faults of an object or row of the last state.
func (r *Rebuild) checkKeys(o *rde.Object, first *replay) {
	for _, c := range claimsOf(o) {
		if r.index.flags(c.space, c.key).Has(repeated) {
			r.checkClaim(o, c)
		}
	}
	for i := range o.Values {
		v := &o.Values[i]
		ref := referenceOf(r.kase, o, v)
		if ref == nil || r.index.flags(ref.space, v.Text).Has(kept) {
			continue
		}
		if d := first.deletionOf(ref.space, v.Text); d != nil {
			note(&r.faults, finding.Fail, o, ref.code, "has the %s %.255q to the end of the chain, but the %s is deleted at %s.", ref.what, v.Text, d.object, d.where())
		} else {
			note(&r.faults, finding.Fail, o, ref.code, "has the %s %.255q, which is not in the rebuilt registry.", ref.what, v.Text)
		}
	}
}

// checkClaim puts its findings at the newer object, which has brought the fault.
func (r *Rebuild) checkClaim(o *rde.Object, c claim) {
	key := heldKey{c.space, string(r.index.canonical(c.space, c.key))}
	older, holders := placeOf(o), r.holders[key]
	for _, newer := range holders {
		severity, code, what := finding.Fail, namings[o.Kind].repeated, namings[o.Kind].what
		switch {
		case c.space == roids && newer.kind == o.Kind:
			code, what = namings[o.Kind].roidRepeated, fmt.Sprintf("ROID, %.100s,", c.key)
		case c.space == roids:
			severity, code, what = finding.Warn, roidShared, fmt.Sprintf("ROID, %.100s,", c.key)
		case newer.kind != o.Kind:
			code = nndnConflict
		}
		r.faults.Add(newer.finding(severity, code, "has the same %s as the %s at %s, and both are in the rebuilt registry.", what, older.object, older.where()))
	}
	if !slices.ContainsFunc(holders, func(h holder) bool { return h.kind == o.Kind }) {
		r.holders[key] = append(holders, holder{o.Kind, older})
	}
}

// A place is what a finding needs of an object that has been read past.
type place struct {
	object, file string
	line         int
}

func placeOf(o *rde.Object) place { return place{fmt.Sprintf("%.300s", o), o.File, o.Line} }

func (p place) where() string { return finding.Finding{}.At(p.file, p.line).Place() }

// finding makes one whose message goes on from "The domain a.example".
func (p place) finding(severity finding.Severity, code finding.Code, format string, args ...any) finding.Finding {
	f := code.Newf(severity, "The %s %s", p.object, fmt.Sprintf(format, args...)).At(p.file, p.line)
	f.Object = p.object
	return f
}
