package online

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// A family is a label to register, and the variants to ask for then.
type family struct {
	original sample
	variants []variant
	// padded says that the labels are unique to the run.
	padded bool
	// renew gives the same family under other names.
	renew func() (family, bool)
}

type variant struct {
	// sample is valid if the registry must take the label while the original is not registered.
	sample
	pair testlabel.Pair
	// free says that a check found it available before the original was registered.
	free   bool
	trials []probe.Trial
}

func builtFamily(pair testlabel.Pair, table string) family {
	v := variant{pair: pair, sample: sample{text: pair.Variant, table: table, valid: true}}
	v.control = func(context.Context) sample { return builtSample(pair.Control(), table) }
	return family{
		original: sample{text: pair.Label, table: table, valid: true, ground: "The table accepts it, and no variant of it was registered in this run."},
		variants: []variant{v}, padded: true,
		renew: func() (family, bool) {
			fresh, ok := pair.Redraw()
			return builtFamily(fresh, table), ok
		},
	}
}

// survey notes which variants are free, and reports whether all are that could be.
func (s *Session) survey(ctx context.Context, f family) bool {
	for i := range f.variants {
		v := &f.variants[i]
		v.free = v.valid && s.probe.IsFree(ctx, v.text)
	}
	return !slices.ContainsFunc(f.variants, func(v variant) bool { return v.valid && !v.free })
}

// vacant returns a family under names whose variants are free, if it finds any.
func (s *Session) vacant(ctx context.Context, f family) family {
	for other, tries := f, 1; !s.probe.Broken(); tries++ {
		if s.survey(ctx, other) {
			return other
		}
		var ok bool
		if other, ok = f.renew(); !ok || tries == probe.MaxTries {
			break
		}
	}
	return f
}

// tryFamily registers a label, and asks for each of its variants as each party
// that the policy speaks of.
func (s *Session) tryFamily(ctx context.Context, f family, r rubric) (found []finding.Finding) {
	if f.original.untried != "" {
		return s.try(ctx, f.original, r)
	}
	defer s.probe.Sweep(ctx)
	var redraw func() (sample, bool)
	redraw = func() (sample, bool) {
		fresh, ok := f.renew()
		if ok {
			f = s.vacant(ctx, fresh)
			f.original.redraw = redraw
		}
		return f.original, ok
	}
	f = s.vacant(ctx, f)
	f.original.redraw = redraw
	if original, reply := s.send(ctx, f.original, probe.Owner); reply.Outcome != probe.Accepted {
		return s.judge(ctx, original, reply, r)
	}
	s.hasIDNs = s.hasIDNs || !isPlainASCII(f.original.text)
	for i := range f.variants {
		v := &f.variants[i]
		v.trials = s.probe.TryVariant(ctx, v.request(probe.Owner).Table, v.pair)
		found = append(found, s.tryControls(ctx, f, v, r)...)
	}
	s.probe.Sweep(ctx)
	for _, v := range f.variants {
		found = append(found, s.judgeVariant(ctx, v, r)...)
	}
	return found
}

// tryControls sends an unrelated label for the first party that was refused a
// variant, and for any other that has not yet shown that it can register at all.
func (s *Session) tryControls(ctx context.Context, f family, v *variant, r rubric) (found []finding.Finding) {
	needed := v.valid
	for _, trial := range v.trials {
		holder := trial.Reply.Request.Holder
		if trial.Reply.Outcome != probe.Refused || !needed && (holder == probe.Owner || s.proven[holder]) {
			continue
		}
		control := v.control(ctx)
		if needed = false; control.text == "" {
			found = append(found, v.at(s.confirm(ctx, trial.Reply, control)...)...)
			continue
		}
		control, reply := s.send(ctx, control, holder)
		control.ground = fmt.Sprintf("It was sent for %s. The table accepts it, and it is no variant of %s.", holderNames[holder], f.original.text)
		found = append(found, s.judge(ctx, control, reply, r)...)
		s.probe.Delete(ctx, reply)
		if reply.Outcome == probe.Accepted {
			s.proven[holder] = true
			// Where a check calls even a free name taken, the padding must vouch for the variant.
			v.free = v.free || f.padded && !reply.WasFree
		}
	}
	return found
}

// judgeVariant reports the wrong replies to a variant, once its original is deleted.
func (s *Session) judgeVariant(ctx context.Context, v variant, r rubric) (found []finding.Finding) {
	refusal := slices.IndexFunc(v.trials, func(t probe.Trial) bool { return t.Reply.Outcome == probe.Refused })
	if refusal >= 0 && v.valid && !v.free {
		again := s.create(ctx, v.request(probe.Owner), true)
		s.probe.Delete(ctx, again)
		if reply := v.trials[refusal].Reply; again.Outcome == probe.Failed {
			found = again.Problem()
		} else if again.Outcome != probe.Accepted {
			found = v.at(reply.Evidence(codeUnconfirmed.Warnf(
				"With %s registered, the registry refused its variant %s with %s. That name was not free before, nor after, so the refusal proves nothing.",
				v.pair.Label, reply.Subject(), reply.Result())))
			v.trials = slices.DeleteFunc(v.trials, func(t probe.Trial) bool { return t.Reply.Outcome == probe.Refused })
		}
	}
	for i, trial := range v.trials {
		if trial.Missing != "" {
			found = append(found, codeVariantsUntried.Infof("No variant was tried for %s, since %s.", holderNames[trial.Reply.Request.Holder], trial.Missing))
		} else if trial.Role != probe.AnyRegistrant || i+1 == len(v.trials) || v.trials[i+1].Reply.Outcome == probe.Accepted {
			found = append(found, v.at(judgeTrial(trial, v.pair, r)...)...)
		}
	}
	return found
}

var holderNames = map[probe.Holder]string{
	probe.Owner:           "the same registrar and registrant",
	probe.OtherRegistrant: "another registrant of the same registrar",
	probe.OtherRegistrar:  "another registrar",
}

func judgeTrial(trial probe.Trial, pair testlabel.Pair, r rubric) []finding.Finding {
	reply := trial.Reply
	if reply.Outcome == trial.Role.Wanted() || reply.Outcome != probe.Accepted && reply.Outcome != probe.Refused {
		return reply.Problem()
	}
	verb, mapping := "refused", ""
	if reply.Outcome == probe.Accepted {
		verb = "accepted"
	}
	if len(pair.From)+len(pair.To) > 0 {
		mapping = fmt.Sprintf(" The table maps %s to %s.", lgr.Notation(pair.From), lgr.Notation(pair.To))
	}
	event := fmt.Sprintf("With %s registered, the registry %s its variant %s for %s, with %s.%s",
		pair.Label, verb, reply.Subject(), holderNames[reply.Request.Holder], reply.Result(), mapping)
	var f finding.Finding
	switch code := r.variants[trial.Role]; {
	case trial.Role == probe.AnyRegistrant:
		f = codeNeedsRegistrant.Warnf("%s It gives the variant only to the same registrant, where the policy asks only for the same registrar.", event)
	case trial.Role == probe.Blocked:
		f = code.Failf("%s That variant must be blocked.", event)
	case reply.Outcome == probe.Accepted:
		f = code.Failf("%s The policy does not let that party activate it.", event)
	default:
		f = code.Failf("%s The policy lets that party activate it.", event)
	}
	if mapping != "" {
		f = f.About(slices.Concat(pair.From, pair.To)...)
	}
	return []finding.Finding{reply.Evidence(f)}
}

// tryPairs tests the variant policy with labels that are built from a table.
func (s *Session) tryPairs(ctx context.Context, b *testlabel.Builder, table string, r rubric) []finding.Finding {
	pairs, coverage := b.Pairs(ctx)
	if pairs == nil {
		return []finding.Finding{codeVariantsUntried.Infof("No label was found that has a variant which the table accepts too, so none was sent.")}
	}
	var found stepFindings
	for _, pair := range pairs {
		if !s.probe.Broken() {
			found.add("", s.tryFamily(ctx, builtFamily(pair, table), r)...)
		}
	}
	if !s.probe.Broken() {
		found.add("", codeVariantsCovered.Infof("The labels were for %d of the table's %d variant sets, and %d of its %d mappings between usable code points.",
			coverage.SetsTried, coverage.Sets, len(pairs), coverage.Mappings))
	}
	return found.List()
}
