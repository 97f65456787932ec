package sweep

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeListedRefused = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_CODE_POINT_REFUSED",
		Meaning: "The registry refuses a code point or sequence that the table lists, in a label that the table and IDNA2008 allow.",
		Source:  "RFC 7940 section 8.1",
		Remedy:  "Add the code point to the registry's copy of the table, or take it out of the published one.",
	})
	codeValidRefused = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_LABEL_REFUSED",
		Meaning: "The registry refuses a valid label, and no single code point was found to be the cause.",
		Source:  "RFC 7940 section 8.3",
		Remedy:  "Look for a rule or a limit on length that the registry applies and the table lacks. Publish it in the table, or remove it.",
	})
	codeNoneAccepted = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_NOTHING_ACCEPTED",
		Meaning: "The registry accepted none of the table's valid labels, so the sweep could not go on.",
		Source:  "rstsuite's own check",
		Remedy:  "Read the server's reason in the finding. Check idn.epp_tags, epp.idn_extension and epp.contacts, and that the table is loaded in the registry.",
	})
)

// Repertoire tries every usable code point and sequence in a valid label.
func (s *Sweep) Repertoire(ctx context.Context) []finding.Finding {
	tagless, trouble := s.session.Tagless(ctx, s.source)
	if s.report(trouble...); tagless {
		s.rivals = s.others
	}
	var pieces []*piece
	for i := range s.table.Entries {
		e := &s.table.Entries[i]
		if s.classOf[e] == nil || !s.allUsable(e.Points) {
			continue
		}
		if p := s.entryPiece(ctx, e); p != nil {
			pieces = append(pieces, p)
		} else {
			s.tallies[topicEntries].unfit++
		}
	}
	faults, decided := s.run(ctx, topicEntries, pieces, s.tryValid)
	s.tallies[topicEntries].add(decided, len(pieces))
	if len(faults) > 0 && s.accepted == 0 {
		s.reportNoneAccepted(faults)
		return s.finish()
	}
	faults = s.reframe(ctx, faults)
	s.reportRefused(faults)
	s.avoid(s.unproven(faults))
	return s.finish()
}

func (b *builder) entryPiece(ctx context.Context, e *lgr.Entry) *piece {
	f, ok := b.home(ctx, e)
	if !ok {
		return nil
	}
	p := &piece{draft: draft{label: f.around(e.Points...)}, entries: []*lgr.Entry{e}}
	if b.inSequences.Contains(e.Points[0]) && b.reads(p.label, e) {
		p.shown = func(d draft) bool { return b.reads(d.label, e) }
	}
	return p
}

// unproven returns the code points of the faults that were in no accepted label.
func (s *Sweep) unproven(faults []result) ucd.Set {
	var points []rune
	for _, fault := range faults {
		points = append(points, fault.label...)
	}
	return ucd.SetOf(slices.DeleteFunc(points, func(r rune) bool { return s.proven[r] })...)
}

// reframe tries again each refused entry whose frame may have been the cause.
func (s *Sweep) reframe(ctx context.Context, faults []result) (kept []result) {
	suspects := s.unproven(faults)
	var pieces []*piece
	for _, fault := range faults {
		var again *piece
		e := fault.pieces[0].entries[0]
		own := ucd.SetOf(e.Points...)
		if len(fault.pieces) == 1 && s.unproven([]result{fault}).Difference(own).Len() > 0 && !s.stopped(ctx) {
			s.avoid(suspects.Difference(own))
			again = s.entryPiece(ctx, e)
		}
		if again == nil {
			kept = append(kept, fault)
		} else {
			pieces = append(pieces, again)
		}
	}
	faults, decided := s.run(ctx, topicEntries, pieces, s.tryValid)
	s.tallies[topicEntries].add(decided-len(pieces), 0)
	return append(kept, faults...)
}

func (s *Sweep) reportNoneAccepted(faults []result) {
	s.halt = derailed
	reply := faults[0].reply
	if !slices.ContainsFunc(faults, func(r result) bool { return r.reply.Outcome != probe.Unsupported }) {
		s.report(reply.Evidence(codeNoneAccepted.Warnf("The registry does not support IDNs yet: it answered every valid label as it did %s, with %s.%s",
			reply.Subject(), reply.Result(), reply.Hint())))
		return
	}
	s.report(reply.Evidence(codeNoneAccepted.Failf("The registry accepted none of %d valid labels of the table. It refused %s with %s.%s",
		s.creates, reply.Subject(), reply.Result(), reply.Hint())))
}

// reportRefused reports valid labels that were refused.
func (s *Sweep) reportRefused(faults []result) {
	for _, fault := range faults {
		reply, first := fault.reply, fault.pieces[0]
		e, suspects := first.entries[0], s.unproven([]result{fault})
		if len(fault.pieces) > 1 || len(first.entries) > 1 || first.first || first.last || first.kind.paired || first.branchOf != nil {
			s.report(s.placed(codeValidRefused.Failf("The registry refused %s with %s, but the table allows that label. It was sent to try %s.",
				reply.Subject(), reply.Result(), describeAll(fault.pieces)).About(pointsOf(fault.pieces)...), e.Line, reply))
			continue
		}
		f := codeListedRefused.Failf("The table lists %s, but the registry refused %s with %s.", describe(e.Points), reply.Subject(), reply.Result())
		if others := suspects.Difference(ucd.SetOf(e.Points...)); others.Len() > 0 {
			f.Message += " The cause may also be " + describe(slices.Collect(others.All())) + ", which was in no accepted label either."
		}
		s.report(s.placed(f.About(e.Points...), e.Line, reply))
	}
}

// describe names a code point, or spells a sequence.
func describe(points []rune) string {
	if len(points) == 1 {
		return ucd.Describe(points[0])
	}
	return lgr.Notation(points)
}

func describeAll(pieces []*piece) string {
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		switch texts[i] = lgr.Notation(p.entries[0].Points); {
		case p.mapping != nil:
			texts[i] = "the mapping from " + texts[i] + " to " + lgr.Notation(p.mapping.Points)
		case p.branchOf != nil:
			texts[i] += " under one branch of the rule " + strconv.Quote(p.branchOf.Name)
		case len(p.entries) > 1:
			texts[i] += " before " + lgr.Notation(p.entries[1].Points)
		case p.first:
			texts[i] += " at the start"
		case p.last:
			texts[i] += " at the end"
		}
	}
	return strings.Join(texts, " with ")
}

// pointsOf returns the code points that pieces are about, each once.
func pointsOf(pieces []*piece) (points []rune) {
	add := func(more []rune) {
		for _, r := range more {
			if !slices.Contains(points, r) {
				points = append(points, r)
			}
		}
	}
	for _, p := range pieces {
		for _, e := range p.entries {
			add(e.Points)
		}
		if p.mapping != nil {
			add(p.mapping.Points)
		}
	}
	return points
}
