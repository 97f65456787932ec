package sweep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
)

// maxFaults is the number of faults of one step that are narrowed down.
const maxFaults = 100

// A verdict is the outcome of a pack's trial.
type verdict int

const (
	undecided verdict = iota
	right
	labelRefused    // A valid label was refused.
	variantAccepted // A variant went to a holder who may not have it.
	variantRefused  // A variant was kept from its label's holder, who may have it.
	overblocked     // A label was refused as a variant, and is none.
)

// A result is what came of a pack, with the reply that shows it.
type result struct {
	*pack
	verdict verdict
	reply   probe.Reply
	// original is the label that was registered during a trial of variants.
	original string
}

func (r result) wrong() bool { return r.verdict > right }

type trial func(context.Context, *pack) result

// run packs the pieces and tries them. It returns the faults, each narrowed
// down as far as the budget allows, and counts the pieces that were decided.
func (s *Sweep) run(ctx context.Context, t topic, pieces []*piece, try trial) (faults []result, decided int) {
	meter := runlog.Progress(ctx, s.task(t), int64(len(pieces)))
	defer meter.Close()
	var wrong []result
	for _, p := range s.packed(pieces) {
		if s.fruitless() || s.stopped(ctx) {
			break
		}
		r := try(ctx, p)
		if r.verdict != undecided {
			decided += len(p.pieces)
		}
		if r.wrong() {
			wrong = append(wrong, r)
		}
		meter.Add(len(p.pieces))
	}
	for _, r := range wrong {
		faults = s.narrow(ctx, r, try, faults)
	}
	return faults, decided
}

func (s *Sweep) fruitless() bool { return s.accepted == 0 && s.creates >= maxFruitless }

// narrow adds to faults the smallest parts of a wrong pack that are still wrong.
func (s *Sweep) narrow(ctx context.Context, whole result, try trial, faults []result) []result {
	if len(faults) >= maxFaults || s.fruitless() || s.stopped(ctx) {
		return append(faults, whole)
	}
	if len(whole.pieces) == 1 {
		// With other padding, a label is no longer one that the registry happens to hold back.
		if again := try(ctx, whole.pack); again.verdict == right && whole.verdict != variantAccepted {
			return faults
		}
		return append(faults, whole)
	}
	half, found := len(whole.pieces)/2, false
	for _, p := range append(s.packed(whole.pieces[:half]), s.packed(whole.pieces[half:])...) {
		if r := try(ctx, p); r.wrong() {
			faults, found = s.narrow(ctx, r, try, faults), true
		}
	}
	if found {
		return faults
	}
	return append(faults, s.trim(ctx, whole, try))
}

// trim drops pieces from a wrong pack whose halves are right, while it stays wrong.
func (s *Sweep) trim(ctx context.Context, whole result, try trial) result {
	for i := 0; i < len(whole.pieces) && len(whole.pieces) > 2; i++ {
		fewer := s.packed(append(whole.pieces[:i:i], whole.pieces[i+1:]...))
		if len(fewer) > 1 {
			continue
		}
		if r := try(ctx, fewer[0]); r.wrong() {
			whole = r
			i--
		}
	}
	return whole
}

// tryValid is the trial of pieces that must be accepted.
func (s *Sweep) tryValid(ctx context.Context, p *pack) result {
	defer s.session.Sweep(ctx)
	padded, reply := s.register(ctx, p.draft, func(d draft) bool { return s.shows(d, p.pieces) }, probe.Owner)
	r := result{pack: p, reply: reply}
	switch s.answerOf(reply) {
	case accepted:
		r.verdict = right
		for _, point := range padded.label {
			s.proven[point] = true
		}
	case refused:
		r.verdict = labelRefused
	}
	return r
}
