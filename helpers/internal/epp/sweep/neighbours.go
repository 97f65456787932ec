package sweep

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// maxClasses is the number of classes whose pairs are looked at.
const maxClasses = 200

// A member stands for its class, in a frame that makes it valid. With no entry
// it stands for the start or the end of a label.
type member struct {
	entry *lgr.Entry
	frame
}

func (m member) points() []rune {
	if m.entry == nil {
		return nil
	}
	return m.entry.Points
}

func (m member) label() []rune { return m.around(m.points()...) }

// members returns a member of each class that has a usable one, at most one more than maxClasses.
func (b *builder) members(ctx context.Context) (members []member) {
	for _, c := range b.classes {
		if len(members) > maxClasses {
			break
		}
		for _, e := range c.entries {
			if f, ok := b.home(ctx, e); ok {
				members = append(members, member{e, f})
				break
			}
		}
	}
	return members
}

// Neighbours puts each class of code point that the table tells apart beside
// each other one, and at either end of a label. It sends every pair that is
// valid and, for each rule, one that breaks it with each class on each side.
// It also tries each sequence where it decides how a label is cut, and each
// branch of a rule.
func (s *Sweep) Neighbours(ctx context.Context) []finding.Finding {
	if s.halt == derailed {
		return nil
	}
	members := s.members(ctx)
	if len(members) > maxClasses {
		members = members[:maxClasses]
		s.report(codeIncomplete.Warnf("The table tells more than %d classes of code point apart, and only that many were tried as neighbours.", maxClasses))
	}
	pieces, refusals := s.meetings(append(members, member{}))
	valid, invalid := s.sequenceCases(members)
	s.tryBoth(ctx, topicNeighbours, append(pieces, valid...), append(refusals, invalid...))
	pieces, refusals, s.tallies[topicBranches].skipped = s.branchCases(ctx)
	s.tryBoth(ctx, topicBranches, pieces, refusals)
	return s.finish()
}

func (s *Sweep) tryBoth(ctx context.Context, t topic, pieces []*piece, refusals []refusal) {
	faults, decided := s.run(ctx, t, pieces, s.tryValid)
	s.tallies[t].add(decided, len(pieces))
	s.reportRefused(faults)
	s.refuse(ctx, t, len(refusals), slices.Values(refusals))
}

// A contact is a rule that is broken with a neighbour of some class before or after.
type contact struct {
	ground    *ground
	neighbour *lgr.Entry
	before    bool
}

func (b *builder) meetings(members []member) (pieces []*piece, refusals []refusal) {
	type breach struct {
		refusal
		contacts []contact
	}
	var clean, unclean []breach
	for _, left := range members {
		for _, right := range members {
			entries := slices.DeleteFunc([]*lgr.Entry{left.entry, right.entry}, func(e *lgr.Entry) bool { return e == nil })
			if len(entries) == 0 {
				continue
			}
			drafts := b.sideBySide(left, right)
			if i := slices.IndexFunc(drafts, func(d draft) bool { return b.registrable(d.label) }); i >= 0 {
				pieces = append(pieces, &piece{draft: drafts[i], entries: entries})
				continue
			}
			for _, d := range drafts {
				r, verdict, ok := b.broken(d.label)
				if !ok {
					continue
				}
				r.draft, r.about = d, slices.Concat(left.points(), right.points())
				contacts := []contact{{r.ground, left.entry, true}, {r.ground, right.entry, false}}
				if verdict.Entry != nil && left.entry != right.entry {
					contacts = slices.DeleteFunc(contacts, func(c contact) bool { return c.neighbour == verdict.Entry })
				}
				if isIDN(d.label) {
					clean = append(clean, breach{r, contacts})
				} else {
					unclean = append(unclean, breach{r, contacts})
				}
				break
			}
		}
	}
	seen := map[contact]bool{}
	for _, candidate := range append(clean, unclean...) {
		if slices.ContainsFunc(candidate.contacts, func(c contact) bool { return !seen[c] }) {
			refusals = append(refusals, candidate.refusal)
		}
		for _, c := range candidate.contacts {
			seen[c] = true
		}
	}
	return pieces, refusals
}

// sideBySide returns texts in which two members meet. Each keeps the far side
// of its frame, and may get a letter beyond that.
func (b *builder) sideBySide(left, right member) []draft {
	core := slices.Concat(left.left, left.points(), right.points(), right.right)
	var drafts []draft
	for _, f := range b.plainFrames() {
		d := draft{label: f.around(core...), first: left.entry == nil, last: right.entry == nil}
		if (!d.first || f.left == nil) && (!d.last || f.right == nil) {
			drafts = append(drafts, d)
		}
	}
	return drafts
}
