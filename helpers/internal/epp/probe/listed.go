package probe

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// TryListed tests the case's variant policy with a pair that is given, not
// drawn, and whose label the owner has registered. The holders take turns with
// the one variant until a create is not refused. A variant that gets through is
// deleted at once, lest it block the label's other variants.
func (s *Session) TryListed(ctx context.Context, table string, pair testlabel.Pair) (trials []Trial) {
	for _, a := range s.attempts(pair) {
		trial := Trial{Role: a.role, Of: pair.Label}
		if s.Missing(a.holder) == "" {
			trial.Reply = s.Create(ctx, Request{Label: pair.Variant, Table: table, Holder: a.holder, Variant: true})
		}
		if untried, ok := s.untried(a); ok { // The create may have found that out.
			trials = append(trials, untried)
			continue
		}
		if trial.Reply.Outcome == Accepted {
			s.Delete(ctx, trial.Reply)
		} else if trial.Wanted() == Accepted && pair.Automatic && epp.Code(trial.Reply.Code) == epp.CodeExists {
			trial.Reply.Outcome = Accepted // The registry activated it together with the original.
		}
		if trials = append(trials, trial); trial.Reply.Outcome != Refused {
			break
		}
	}
	return trials
}
