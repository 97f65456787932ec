package sweep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
)

// maxStreak is the number of refusals after which their control is sent again.
const maxStreak = 50

// A streak is refusals in a row whose controls were all accepted before it
// began. A registry that has come to refuse everything, as at the end of a
// quota, answers just the same.
type streak struct {
	length int
	// last is the latest refusal, and control its control before padding.
	last    probe.Reply
	control []rune
}

// lean notes a refusal that rests on an earlier control.
func (s *Sweep) lean(control []rune, refusal probe.Reply) {
	if s.unvouched == nil {
		s.unvouched = new(streak)
	}
	*s.unvouched = streak{s.unvouched.length + 1, refusal, control}
}

// vouch ends a streak by sending its control again. Unless that is accepted,
// the streak does not count as tried. If it is refused, the sweep ends.
func (s *Sweep) vouch(ctx context.Context, t topic) {
	run := s.unvouched
	if run == nil {
		return
	}
	defer s.session.Sweep(ctx)
	_, reply := s.register(ctx, draft{label: run.control}, func(d draft) bool { return s.registrable(d.label) }, probe.Owner)
	s.unvouched = nil
	a := s.answerOf(reply)
	if a != accepted {
		s.tallies[t].add(-run.length, 0)
	}
	if a == refused {
		s.halt = derailed
		s.report(reply.Evidence(codeUncontrolled.Warnf(
			"The registry refused %s, and then also the valid label %s with %s, though it had accepted one like it. "+
				"So its latest refusals prove nothing, and the sweep stopped. It may limit the number or the rate of creates.",
			run.last.Subject(), reply.Subject(), reply.Result())))
	}
}
