package sweep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
)

const (
	// maxHeld is the number of domains that may fail to be deleted before the sweep stops.
	maxHeld = 10
	// maxUnanswered is the number of replies that prove nothing after which it stops.
	maxUnanswered = 10
	// maxFruitless is the number of valid labels that are sent to a registry that accepts none.
	maxFruitless = 100
)

// A halt is the reason why a sweep sends nothing more.
type halt int

const (
	running     halt = iota
	outOfBudget      // epp.sweep_creates is spent.
	clogged          // The registry does not delete.
	derailed         // A finding has said why.
)

// stopped reports whether no further create may be sent.
func (s *Sweep) stopped(ctx context.Context) bool {
	switch {
	case s.halt != running:
	case ctx.Err() != nil, s.session.Broken(), s.unanswered >= maxUnanswered:
		s.halt = derailed
	case s.creates >= s.budget:
		s.halt = outOfBudget
	case s.session.Held() >= maxHeld:
		s.halt = clogged
	}
	return s.halt != running
}

// send sends one create, of an IDN under the table's tag, unless the sweep has stopped.
func (s *Sweep) send(ctx context.Context, request probe.Request) probe.Reply {
	if s.stopped(ctx) {
		return probe.Reply{Request: request}
	}
	if request.Raw || !isASCII([]rune(request.Label)) {
		request.Table = s.source.Name
	}
	s.creates++
	reply := s.session.Create(ctx, request)
	if reply.Outcome == probe.Accepted {
		s.accepted, s.unvouched = s.accepted+1, nil
	}
	return reply
}

// register pads a draft and sends its label, anew while that turns out to be taken.
func (s *Sweep) register(ctx context.Context, d draft, holds func(draft) bool, holder probe.Holder) (padded draft, reply probe.Reply) {
	for range probe.MaxTries {
		padded = s.pad(d, holds)
		if reply = s.send(ctx, probe.Request{Label: string(padded.label), Holder: holder}); reply.Outcome != probe.Taken {
			break
		}
	}
	return padded, reply
}

// An answer is what a reply says about a label.
type answer int

const (
	unknown answer = iota
	accepted
	refused
)

// answerOf reports the first reply that says nothing, and a failure of the session.
func (s *Sweep) answerOf(reply probe.Reply) answer {
	switch reply.Outcome {
	case probe.Accepted:
		return accepted
	case probe.Refused, probe.Unsupported:
		return refused
	case probe.Skipped:
	default:
		if s.unanswered++; s.unanswered == 1 || reply.Outcome == probe.Failed {
			s.report(reply.Problem()...)
		}
	}
	return unknown
}

// placed returns a finding at a line of the table, with the label of a reply.
func (s *Sweep) placed(f finding.Finding, line int, reply probe.Reply) finding.Finding {
	return reply.Evidence(f.At(s.file, line))
}
