package online

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

func variantsUntriedf(format string, args ...any) finding.Finding {
	return codeVariantsUntried.Infof(format, args...)
}

// VariantsUntried says why IDNvalid07 does not go online for a table.
func VariantsUntried(table *idn.Table) finding.Finding {
	if !table.InGeneralRegistration() {
		return variantsUntriedf("The table is not in general registration, so the verdict rests on the documents.")
	}
	return variantsUntriedf("The case has no epp section, so the verdict rests on the documents.")
}

// withBuilder returns a step that builds labels from a table.
func (s *Session) withBuilder(table *idn.Table, step func(context.Context, *testlabel.Builder) []finding.Finding) func(context.Context) []finding.Finding {
	return func(ctx context.Context) []finding.Finding {
		b, err := testlabel.ForTable(ctx, s.c, table.Name())
		if err != nil {
			return []finding.Finding{variantsUntriedf("No label can be built: %v.", err)}
		}
		return step(ctx, b)
	}
}

// TryReplacement returns step 4 of IDNvalid07. It sends a label whose own form
// the table does not allocate, and for which it prefers or activates a variant.
func (s *Session) TryReplacement(table *idn.Table) func(context.Context) []finding.Finding {
	return s.withBuilder(table, func(ctx context.Context, b *testlabel.Builder) []finding.Finding {
		defer s.probe.Sweep(ctx)
		var reply probe.Reply
		for range probe.MaxTries {
			pair, ok := b.Replaced(ctx)
			if !ok {
				break
			}
			reply = s.probe.Create(ctx, probe.Request{Label: pair.Label, Table: table.Name(), Replacement: pair.Variant})
			if reply.Outcome != probe.Taken {
				break
			}
		}
		switch {
		case reply.Request.Label == "":
			return []finding.Finding{codeNoReplacement.Infof(
				"No label was found that the table replaces by a variant on registration, so none was sent.")}
		case reply.Outcome == probe.Accepted && !reply.Replaced:
			return []finding.Finding{reply.Evidence(codeReplacementHidden.Failf(
				"The registry accepted %s with %s. The table does not allocate that form, so the reply must refuse it or name its variant %s.",
				reply.Subject(), reply.Result(), reply.Request.Replacement))}
		}
		return reply.Problem()
	})
}

// TryVariants returns step 5 of IDNvalid07. It registers labels and then asks
// for their variants, as each party that the policy speaks of.
func (s *Session) TryVariants(table *idn.Table) func(context.Context) []finding.Finding {
	return s.withBuilder(table, func(ctx context.Context, b *testlabel.Builder) (found []finding.Finding) {
		if s.c.IDN.Policy.VariantHandling == casedir.VariantsNone {
			return []finding.Finding{variantsUntriedf("The policy does not manage variants, so there is no behaviour to expect.")}
		}
		var trials []probe.Trial
		for _, allocatable := range []bool{false, true} {
			trials = append(trials, s.probe.TryVariants(ctx, table.Name(), func() (testlabel.Pair, bool) { return b.Pair(ctx, allocatable) })...)
		}
		if trials == nil {
			return []finding.Finding{variantsUntriedf("No label was found that has a variant which the table accepts too, so none was sent.")}
		}
		for _, trial := range trials {
			for _, f := range judgeTrial(trial) {
				if !slices.ContainsFunc(found, func(earlier finding.Finding) bool { return earlier.Message == f.Message }) {
					found = append(found, f)
				}
			}
		}
		return found
	})
}

var holderNames = map[probe.Holder]string{
	probe.Owner:           "the same registrar and registrant",
	probe.OtherRegistrant: "another registrant of the same registrar",
	probe.OtherRegistrar:  "another registrar",
}

func judgeTrial(trial probe.Trial) []finding.Finding {
	reply := trial.Reply
	holder := holderNames[reply.Request.Holder]
	var f finding.Finding
	switch {
	case trial.Missing != "":
		return []finding.Finding{variantsUntriedf("No variant was tried for %s, since %s.", holder, trial.Missing)}
	case reply.Outcome == trial.Wanted():
		return nil
	case reply.Outcome != probe.Accepted && reply.Outcome != probe.Refused:
		return reply.Problem()
	case trial.Role == probe.Original:
		f = codeLabelRefused.Failf("The registry refused %s with %s. The table accepts it, and no variant of it was registered in this run.%s",
			reply.Subject(), reply.Result(), reply.Hint())
	case trial.Role == probe.Unrelated:
		f = codeLabelRefused.Failf("The registry refused %s for %s with %s. The table accepts it, and it is no variant of %s.%s",
			reply.Subject(), holder, reply.Result(), trial.Of, reply.Hint())
	case trial.Role == probe.Blocked:
		f = codeNotBlocked.Failf("With %s registered, the registry accepted its variant %s for %s, with %s. That variant must be blocked.",
			trial.Of, reply.Subject(), holder, reply.Result())
	case trial.Wanted() == probe.Refused:
		f = codeWrongHolder.Failf("With %s registered, the registry accepted its variant %s for %s, with %s. The policy does not let that party activate it.",
			trial.Of, reply.Subject(), holder, reply.Result())
	default:
		f = codeNotActivated.Failf("With %s registered, the registry refused its variant %s for %s, with %s. The policy lets that party activate it.",
			trial.Of, reply.Subject(), holder, reply.Result())
	}
	return []finding.Finding{reply.Evidence(f)}
}
