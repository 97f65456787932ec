package probe

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// A Role is the part that a party plays when it asks for a variant.
type Role int

// The roles.
const (
	Blocked         Role = iota // Nobody may have the variant.
	WrongRegistrar              // The registrar may not activate it.
	WrongRegistrant             // The registrant may not.
	AnyRegistrant               // The registrar may, also for another registrant.
	SameRegistrar               // The registrar may.
	SameRegistrant              // The registrant may.
)

// Wanted returns the outcome that the policy calls for.
func (r Role) Wanted() Outcome {
	if r == Blocked || r == WrongRegistrar || r == WrongRegistrant {
		return Refused
	}
	return Accepted
}

// A Trial is one create of [Session.TryVariant].
type Trial struct {
	Role  Role
	Reply Reply
	// Missing says why nothing was sent, or is empty.
	Missing string
}

type attempt struct {
	role   Role
	holder Holder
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
	strangers := []attempt{{WrongRegistrar, OtherRegistrar}}
	entitled := []attempt{{AnyRegistrant, OtherRegistrant}, {SameRegistrar, Owner}}
	if registry.ActivationOf(s.c.IDN) == casedir.SameRegistrant {
		strangers, entitled = append(strangers, attempt{WrongRegistrant, OtherRegistrant}), []attempt{{SameRegistrant, Owner}}
	}
	if pair.Undecided {
		return strangers
	}
	return append(strangers, entitled...)
}

// TryVariant tests the case's variant policy with a pair whose label the owner
// has registered. The parties take turns with the one variant. If it gets through
// it is deleted at once, lest it block the label's other variants; a registry may
// hold a deleted name back, so after that nobody is expected to get it.
func (s *Session) TryVariant(ctx context.Context, table string, pair testlabel.Pair) (trials []Trial) {
	given := false
	for _, a := range s.attempts(pair) {
		if given && a.role.Wanted() == Accepted {
			break
		}
		request := Request{Label: pair.Variant, Table: table, Holder: a.holder, Variant: true}
		trial := Trial{Role: a.role, Reply: Reply{Request: request}}
		if s.Missing(a.holder) == "" {
			trial.Reply = s.Create(ctx, request)
		}
		trial.Missing = s.Missing(a.holder) // The create may have found that out.
		s.Delete(ctx, trial.Reply)
		switch {
		case trial.Reply.Outcome == Unsupported:
			trial.Reply.Outcome = Refused // The label was accepted, so IDNs are supported.
		case a.role.Wanted() == Accepted && pair.Automatic && epp.Code(trial.Reply.Code) == epp.CodeExists:
			trial.Reply.Outcome = Accepted // The registry activated it together with the label.
		}
		given = given || trial.Reply.Outcome == Accepted
		if trials = append(trials, trial); trial.Missing == "" && !given && trial.Reply.Outcome != Refused {
			break
		}
	}
	return trials
}
