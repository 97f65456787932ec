package sweep

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeRuleIgnored = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_RULE_IGNORED",
		Meaning: "The registry accepted a label that one context or action of the table forbids.",
		Source:  "RFC 7940 sections 8.1 and 8.3",
		Remedy:  "Give the registry's copy of the table the rule that the finding names, for every code point and neighbour that it covers.",
	})
	codeUnlistedAccepted = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_CODE_POINT_ACCEPTED",
		Meaning: "The registry accepted a code point that the table does not allow.",
		Source:  "RFC 7940 section 8.1",
		Remedy:  "Take the code point out of the registry's copy of the table, and check that the registry judges a label by the table that its tag names.",
	})
	codeFormAccepted = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_FORM_UNCHECKED",
		Meaning: "The registry refuses an invalid label as a lower-case A-label, but accepts it as a U-label or in upper case.",
		Source:  "RFC 5891 section 4.2.1",
		Remedy:  "Bring each name into one form before it is checked against the table, or refuse the other forms.",
	})
	codeUncontrolled = finding.Declare(finding.Entry{
		Name:    "IDN_SWEEP_CONTROL_REFUSED",
		Meaning: "The registry refused a label as it must, but also a valid one like it, so that refusal proves nothing.",
		Source:  "rstsuite's own check",
		Remedy:  "Read the server's reason for refusing the valid label. If the second registrar sent it, check that this registrar may create IDNs.",
	})
)

// A refusal is a label that must be refused, for one reason.
type refusal struct {
	draft
	// about are the code points under test.
	about []rune
	// ground is the rule that it breaks, or nil for a code point that no label may hold.
	ground *ground
	// lenient is the table as it would be without that reason.
	lenient *lgr.Table
}

// holds reports whether a longer text is refused for no other reason.
func (b *builder) holds(r refusal, d draft) bool {
	was, is := b.table.Evaluate(r.label), b.table.Evaluate(d.label)
	was.Position = is.Position
	return was == is && b.refusable(d.label) && r.lenient.Accepts(d.label) == r.lenient.Accepts(r.label) &&
		len(idna2008.Check(d.label, ucd.Latest)) <= len(idna2008.Check(r.label, ucd.Latest))
}

// refuse tries labels that must be refused.
func (s *Sweep) refuse(ctx context.Context, t topic, total int, refusals iter.Seq[refusal]) {
	s.tallies[t].add(0, total)
	meter := runlog.Progress(ctx, s.task(t), int64(min(total, s.budget-s.creates)))
	defer meter.Close()
	defer s.vouch(ctx, t)
	for r := range refusals {
		if s.unvouched != nil && s.unvouched.length >= maxStreak {
			s.vouch(ctx, t)
		}
		if s.stopped(ctx) {
			return
		}
		if s.budget-s.creates == 1 { // The last create is kept for a control.
			s.vouch(ctx, t)
			s.halt = max(s.halt, outOfBudget)
			return
		}
		if s.tryInvalid(ctx, r) {
			s.tallies[t].add(1, 0)
		}
		meter.Add(1)
	}
}

// tryInvalid reports whether the registry's answer proved anything.
func (s *Sweep) tryInvalid(ctx context.Context, r refusal) bool {
	defer s.session.Sweep(ctx)
	padded, reply := s.register(ctx, r.draft, func(d draft) bool { return s.holds(r, d) }, probe.Owner)
	switch s.answerOf(reply) {
	case unknown:
		return false
	case accepted:
		s.reportAccepted(r, padded.label, reply)
		return true
	}
	if !s.hasIDNs {
		return false
	}
	control := s.control(ctx, r.label, reply)
	alike := func(other refusal) bool { return other.ground == r.ground }
	if control == accepted && !slices.ContainsFunc(s.refusals, alike) && survivesMapping(padded.label) {
		r.draft = padded
		s.refusals = append(s.refusals, r)
	}
	return control == accepted
}

func (s *Sweep) reportAccepted(r refusal, label []rune, reply probe.Reply) {
	verdict := s.table.Evaluate(label)
	f := codeRuleIgnored.Failf("The registry accepted %s with %s. The table forbids it: %s.", reply.Subject(), reply.Result(), verdict.Reason())
	if r.ground == nil {
		f = codeUnlistedAccepted.Failf("The registry accepted %s with %s. The table does not allow %s: %s.",
			reply.Subject(), reply.Result(), describe(r.about), verdict.Reason())
	}
	f = s.placed(f.About(r.about...), s.table.LineOf(r.about[0]), reply)
	if verdict.Entry != nil {
		f.Line = verdict.Entry.Line
	} else if a := verdict.Action; a != nil && a.Line > 0 && r.ground != nil {
		f = f.At(a.File, a.Line)
	}
	s.report(f)
}

// control sends a valid label that is one edit away from a refused one, unless
// such a label has been sent before.
func (s *Sweep) control(ctx context.Context, label []rune, refusal probe.Reply) answer {
	near := s.edits(label)
	for _, text := range near {
		if reply, sent := s.controls[string(text)]; sent && reply.Outcome == probe.Accepted {
			s.lean(text, refusal)
			return accepted
		}
	}
	i := slices.IndexFunc(near, s.registrable)
	if i < 0 {
		// The fault is spread over the label, and any valid one is as near.
		near, i = [][]rune{s.find(ctx, s.valid)}, 0
	}
	if reply, sent := s.controls[string(near[i])]; sent || near[i] == nil {
		if reply.Outcome == probe.Accepted {
			s.lean(near[i], refusal)
		}
		return s.answerOf(reply)
	}
	_, reply := s.register(ctx, draft{label: near[i]}, func(d draft) bool { return s.registrable(d.label) }, probe.Owner)
	a := s.answerOf(reply)
	if a != unknown {
		s.controls[string(near[i])] = reply
	}
	if a == refused {
		s.uncontrolled(refusal, reply)
	}
	return a
}

// edits returns the label with one code point dropped, replaced by a letter, or added.
func (b *builder) edits(label []rune) (near [][]rune) {
	for at := range label {
		near = append(near, frameAt(label, at, 1).around())
	}
	for _, letter := range b.letters {
		for at := range label {
			near = append(near, frameAt(label, at, 1).around(letter))
		}
		for at := range len(label) + 1 {
			near = append(near, frameAt(label, at, 0).around(letter))
		}
	}
	return near
}

func (s *Sweep) uncontrolled(refusal, control probe.Reply) {
	s.report(control.Evidence(codeUncontrolled.Warnf("The registry refused %s. That proves nothing, as it also refused the valid label %s, with %s.%s",
		refusal.Subject(), control.Subject(), control.Result(), control.Hint())))
}

// survivesMapping reports whether a registry that maps a U-label before it
// judges it, as IDNA2003 and UTS 46 do, is left with the same label.
func survivesMapping(label []rune) bool {
	text := string(label)
	return ucd.NFKC(ucd.FoldCase(text)) == text && !strings.ContainsAny(text, "\u200c\u200d") &&
		idna2008.CheckCodePoints(label, ucd.Latest) == nil
}

// Forms sends one refused label for each rule, and one with an unlisted code
// point, as a raw U-label and as an A-label in upper case.
func (s *Sweep) Forms(ctx context.Context) []finding.Finding {
	s.tallies[topicForms].add(0, 2*len(s.refusals))
	for _, r := range s.refusals {
		ascii, _ := idna2008.ToALabel(string(r.label))
		for _, form := range []struct{ name, text string }{{"as a raw U-label", string(r.label)}, {"in upper case", strings.ToUpper(ascii)}} {
			reply := s.send(ctx, probe.Request{Label: form.text, Raw: true})
			s.session.Sweep(ctx)
			a := s.answerOf(reply)
			if a != unknown {
				s.tallies[topicForms].add(1, 0)
			}
			if a == accepted {
				f := codeFormAccepted.Failf("The registry refuses %s, but accepted it %s, %s, with %s. The table forbids it: %s.",
					ascii, form.name, form.text, reply.Result(), s.table.Evaluate(r.label).Reason()).About(r.about...)
				f.Label, f.ALabel = string(r.label), ascii
				s.report(f)
			}
		}
	}
	return s.finish()
}
