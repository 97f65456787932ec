package probe

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// A Role is the part that one create plays in the test of a variant policy.
type Role int

// The roles.
const (
	Original        Role = iota // The label that is registered first.
	Blocked                     // Its variant, which nobody may have.
	WrongRegistrar              // Its variant, from a registrar that may not activate it.
	WrongRegistrant             // Its variant, for a registrant who may not.
	SameRegistrar               // Its variant, from the registrar that may.
	SameRegistrant              // Its variant, for the registrant who may.
	Unrelated                   // Another label, which shows that a refused holder can register at all.
)

// A Trial is one create of [Session.TryVariants].
type Trial struct {
	Role  Role
	Reply Reply
	// Of is the label that was registered first.
	Of string
	// Missing says why nothing was sent, or is empty.
	Missing string
}

// Wanted returns the outcome that the policy calls for.
func (t Trial) Wanted() Outcome {
	if t.Role == Blocked || t.Role == WrongRegistrar || t.Role == WrongRegistrant {
		return Refused
	}
	return Accepted
}

type attempt struct {
	role   Role
	holder Holder
}

// untried returns the trial of a holder for whom nothing can be sent, if it is one.
func (s *Session) untried(a attempt) (Trial, bool) {
	trial := Trial{Role: a.role, Reply: Reply{Request: Request{Holder: a.holder}}, Missing: s.Missing(a.holder)}
	return trial, trial.Missing != ""
}

// attempts returns who tries the variant of a pair under the case's policy.
func (s *Session) attempts(pair testlabel.Pair) []attempt {
	handling := s.c.IDN.Policy.VariantHandling
	switch {
	case handling == casedir.VariantsNone:
		return nil
	case handling == casedir.VariantsBlock || !pair.Allocatable && !pair.Undecided:
		return []attempt{{Blocked, OtherRegistrar}, {Blocked, Owner}}
	}
	strangers, entitled := []attempt{{WrongRegistrar, OtherRegistrar}}, SameRegistrar
	if registry.ActivationOf(s.c.IDN) == casedir.SameRegistrant {
		strangers, entitled = append(strangers, attempt{WrongRegistrant, OtherRegistrant}), SameRegistrant
	}
	if pair.Undecided {
		return strangers
	}
	return append(strangers, attempt{entitled, Owner})
}

// TryVariants tests the case's variant policy with pairs of one kind from next.
// For each holder that the policy speaks of, the owner registers a fresh label
// and the holder tries its variant; a holder who must be refused then tries an
// unrelated label. It stops when an original is not accepted.
func (s *Session) TryVariants(ctx context.Context, table string, next func() (testlabel.Pair, bool)) []Trial {
	sample, ok := next()
	if !ok {
		return nil
	}
	defer s.Sweep(ctx)
	var trials []Trial
	for _, a := range s.attempts(sample) {
		if trial, ok := s.untried(a); ok {
			trials = append(trials, trial)
			continue
		}
		made := s.try(ctx, table, a, next)
		if trials = append(trials, made...); len(made) < 2 {
			break
		}
	}
	return trials
}

func (s *Session) try(ctx context.Context, table string, a attempt, next func() (testlabel.Pair, bool)) []Trial {
	var pair testlabel.Pair
	draw := func() (string, bool) {
		fresh, ok := next()
		if ok {
			pair = fresh
		}
		return pair.Label, ok
	}
	if _, ok := draw(); !ok {
		return nil
	}
	original := s.CreateFresh(ctx, Request{Label: pair.Label, Table: table}, draw)
	of := pair.Label
	trials := []Trial{{Role: Original, Reply: original, Of: of}}
	if original.Outcome != Accepted {
		return trials
	}

	variant := Trial{Role: a.role, Of: of, Reply: s.Create(ctx, Request{Label: pair.Variant, Table: table, Holder: a.holder, Variant: true})}
	if trial, ok := s.untried(a); ok {
		return append(trials, trial)
	}
	if variant.Wanted() == Accepted {
		if pair.Automatic && epp.Code(variant.Reply.Code) == epp.CodeExists {
			variant.Reply.Outcome = Accepted // The registry activated it together with the original.
		}
		return append(trials, variant)
	}
	unrelated := s.CreateFresh(ctx, Request{Label: pair.Unrelated, Table: table, Holder: a.holder}, draw)
	return append(trials, variant, Trial{Role: Unrelated, Reply: unrelated, Of: of})
}
