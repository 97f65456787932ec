package sweep

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

var (
	codeVariantAccepted = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_VARIANT_ACCEPTED",
		Meaning: "The registry gave a variant of a registered label to a holder who may not have it.",
		Source:  "RFC 7940 sections 7.3 and 8.2",
		Remedy:  "Add the mapping, in this direction and with its type, to the registry's copy of the table, and compare the two lists of actions.",
	})
	codeVariantRefused = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_VARIANT_REFUSED",
		Meaning: "The registry keeps a variant from the holder of its label, although the table and the policy let that holder have it.",
		Source:  "RFC 7940 section 7.3",
		Remedy:  "Correct the mapping's type or the action in the registry. If it activates no variants by a create, set idn.policy.variant_handling to block.",
	})
	codeOverblocked = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_CONTEXT_IGNORED",
		Meaning: "The registry applies a variant mapping where the mapping's context does not hold, and so blocks a label that the table leaves free.",
		Source:  "RFC 7940 section 5.3.5",
		Remedy:  "Give the mapping its when or not-when in the registry, or publish it with none.",
	})
)

// Variants tries every variant mapping, in each direction that the table states.
func (s *Sweep) Variants(ctx context.Context) []finding.Finding {
	if !s.table.HasVariants() || s.halt == derailed {
		return nil
	}
	if s.policy == casedir.VariantsNone {
		s.report(codeSkipped.Infof("The variant mappings were not tried, as idn.policy.variant_handling is none."))
		return s.finish()
	}
	applied, withheld, unfit := s.mappingPieces(ctx)
	s.tallies[topicMappings].unfit += unfit
	var actions, ascii []*piece
	if s.asciiDomains {
		ascii = s.asciiPieces(ctx)
	}
	if s.policy == casedir.VariantsActivate {
		actions = s.actionPieces(ctx, applied)
	}
	if missing := s.session.Missing(probe.OtherRegistrar); missing != "" && slices.ContainsFunc(slices.Concat(applied, ascii), s.mayActivate) {
		s.report(codeSkipped.Infof("Variants that their label's holder may have were not tried from another registrar, as %s.", missing))
		untriable := func(p *piece) bool { return s.mayActivate(p) && !s.mustActivate(p) }
		all := len(applied)
		applied, actions, ascii = slices.DeleteFunc(applied, untriable), slices.DeleteFunc(actions, untriable), slices.DeleteFunc(ascii, untriable)
		s.tallies[topicMappings].skipped += all - len(applied)
	}
	// A mapping that is at fault is not tried in further ways.
	faulty := s.runPairs(ctx, topicMappings, applied)
	atFault := func(p *piece) bool { return faulty[p.mapping] }
	applied = slices.DeleteFunc(applied, atFault)
	s.runPairs(ctx, topicConditions, append(withheld, actions...))
	s.runPairs(ctx, topicStranger, s.strangerPieces(applied))
	maps.Copy(faulty, s.runPairs(ctx, topicTypes, s.typePieces(applied)))
	s.runPairs(ctx, topicASCII, slices.DeleteFunc(ascii, atFault))
	return s.finish()
}

// runPairs returns the mappings that it has reported.
func (s *Sweep) runPairs(ctx context.Context, t topic, pieces []*piece) map[*lgr.Variant]bool {
	faulty := map[*lgr.Variant]bool{}
	faults, decided := s.run(ctx, t, pieces, s.tryPair)
	s.tallies[t].add(decided, len(pieces))
	for _, fault := range faults {
		s.reportPair(fault)
		for _, p := range fault.pieces {
			faulty[p.mapping] = true
		}
	}
	return faulty
}

// mayActivate reports whether the holder of a piece's label may have its
// variant. RFC 4290 cannot say, and RFC 3743 section 3.4 lets a registry
// activate a reserved variant.
func (s *Sweep) mayActivate(p *piece) bool {
	return s.policy == casedir.VariantsActivate && (p.kind.relation.disposition != lgr.Blocked || s.table.Format != lgr.RFC7940)
}

// mustActivate reports whether that holder must be given it.
func (s *Sweep) mustActivate(p *piece) bool {
	return s.policy == casedir.VariantsActivate && p.kind.relation.disposition != lgr.Blocked && s.table.Format != lgr.RFC4290
}

// tryPair registers a pack's label, and then asks for its variant.
func (s *Sweep) tryPair(ctx context.Context, p *pack) result {
	defer s.session.Sweep(ctx)
	holds := func(d draft) bool { return s.shows(d, p.pieces) }
	pair, reply := s.register(ctx, p.draft, holds, probe.Owner)
	outcome := func(v verdict, reply probe.Reply) result { return result{p, v, reply, string(pair.label)} }
	switch s.answerOf(reply) {
	case unknown:
		return outcome(undecided, reply)
	case refused:
		return outcome(labelRefused, reply)
	}

	first, related := p.pieces[0], p.pieces[0].kind.relation != relation{}
	request := probe.Request{Label: string(pair.variant), Variant: true}
	hasStranger := s.session.Missing(probe.OtherRegistrar) == ""
	if hasStranger && (!related || s.mayActivate(first) || first.kind.stranger) {
		request.Holder = probe.OtherRegistrar
	}
	if related && s.mustActivate(first) && !hasStranger {
		return outcome(s.activate(ctx, first, pair))
	}
	reply = s.send(ctx, request)
	switch a := s.answerOf(reply); {
	case a == unknown:
		return outcome(undecided, reply)
	case a == accepted && related:
		return outcome(variantAccepted, reply)
	case a == accepted:
		return outcome(right, reply)
	}
	if related && s.mustActivate(first) {
		if v, reply := s.activate(ctx, first, pair); v != right {
			return outcome(v, reply)
		}
	}

	switch control := s.freed(ctx, p, request); s.answerOf(control) {
	case unknown:
		return outcome(undecided, control)
	case refused:
		s.uncontrolled(reply, control)
		return outcome(undecided, control)
	}
	if !related {
		return outcome(overblocked, reply)
	}
	return outcome(right, reply)
}

// activate asks for a variant as the holder of its label.
func (s *Sweep) activate(ctx context.Context, p *piece, pair draft) (verdict, probe.Reply) {
	reply := s.send(ctx, probe.Request{Label: string(pair.variant), Variant: true})
	automatic := p.kind.relation.disposition == lgr.Activated && epp.Code(reply.Code) == epp.CodeExists
	switch a := s.answerOf(reply); {
	case a == unknown:
		return undecided, reply
	case a == accepted, automatic:
		return right, reply
	case slices.ContainsFunc(s.others, func(t *lgr.Table) bool { return relate(t, pair).disposition == lgr.Blocked }):
		return right, reply
	}
	return variantRefused, reply
}

// freed sends the control of a refused variant: the same request, once the
// label is deleted. Where a deleted domain lingers, it takes other padding.
func (s *Sweep) freed(ctx context.Context, p *pack, request probe.Request) probe.Reply {
	s.session.Sweep(ctx)
	if !s.lingers {
		if reply := s.send(ctx, request); reply.Outcome != probe.Refused {
			return reply
		}
	}
	variant := draft{label: p.variant}
	_, reply := s.register(ctx, variant, func(d draft) bool { return s.registrableAs(d.label, isASCII(p.variant)) }, request.Holder)
	s.lingers = s.lingers || reply.Outcome == probe.Accepted
	return reply
}

func (s *Sweep) reportPair(fault result) {
	first, reply := fault.pieces[0], fault.reply
	what, r := describeAll(fault.pieces), first.kind.relation
	if len(fault.pieces) > 1 {
		what = "one or more of these: " + what
	}
	why := fmt.Sprintf("It is %s, by %s", r.disposition, lgr.Result{Disposition: r.disposition, Cause: lgr.ByDefault}.Reason())
	if r.action != nil {
		why = fmt.Sprintf("It is %s, by %s", r.disposition, lgr.Result{Cause: lgr.ByAction, Action: r.action}.Reason())
	}
	var f finding.Finding
	switch fault.verdict {
	case labelRefused:
		s.reportRefused([]result{fault})
		return
	case variantAccepted:
		who := "the same holder"
		if reply.Request.Holder == probe.OtherRegistrar {
			who = "another registrar"
		}
		f = codeVariantAccepted.Failf("With %s registered, the registry accepted %s from %s, with %s. That is its variant through %s. %s.",
			fault.original, reply.Subject(), who, reply.Result(), what, why)
		if first.kind.ascii != neither {
			f.Message += " The registry may leave ASCII names out of its variant checks."
		}
	case variantRefused:
		f = codeVariantRefused.Failf("With %s registered, the registry refused %s to the same holder, with %s. That is its variant through %s. %s.",
			fault.original, reply.Subject(), reply.Result(), what, why)
	default:
		f = codeOverblocked.Warnf("With %s registered, the registry refused %s with %s, and it accepts such a label otherwise. But %s has %s, which does not hold there.",
			fault.original, reply.Subject(), reply.Result(), what, first.mapping.Context)
	}
	s.report(s.placed(f.About(pointsOf(fault.pieces)...), first.mapping.Line, reply))
}
