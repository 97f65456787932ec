package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// VariantsUntried says why IDNvalid07 does not go online for a table.
func VariantsUntried(table *idn.Table) finding.Finding {
	if !table.InGeneralRegistration() {
		return codeVariantsUntried.Infof("The table is not in general registration, so the verdict rests on the documents.")
	}
	return codeVariantsUntried.Infof("The case has no epp section, so the verdict rests on the documents.")
}

// withBuilder returns a step that builds labels from a table.
func (s *Session) withBuilder(table *idn.Table, step func(context.Context, *testlabel.Builder) []finding.Finding) func(context.Context) []finding.Finding {
	return func(ctx context.Context) []finding.Finding {
		tagless, trouble := s.probe.Tagless(ctx, idncase.Of(s.c).Named(table.Name()))
		if trouble != nil {
			return trouble
		}
		b, err := s.builder(ctx, table.Name(), tagless)
		if err != nil {
			return []finding.Finding{codeVariantsUntried.Infof("No label can be built: %v.", err)}
		}
		return step(ctx, b)
	}
}

// TryReplacement returns step 4 of IDNvalid07. It sends a label whose own form
// the table does not allocate, and for which it prefers or activates a variant.
func (s *Session) TryReplacement(table *idn.Table) func(context.Context) []finding.Finding {
	return s.withBuilder(table, func(ctx context.Context, b *testlabel.Builder) []finding.Finding {
		defer s.probe.Sweep(ctx)
		pair, ok := b.Replaced(ctx)
		if !ok {
			return []finding.Finding{codeNoReplacement.Infof("No label was found that the table replaces by a variant on registration, so none was sent.")}
		}
		var reply probe.Reply
		for tries := 0; ok && tries < probe.MaxTries; tries++ {
			reply = s.create(ctx, probe.Request{Label: pair.Label, Table: table.Name(), Replacement: pair.Variant}, false)
			if reply.Outcome != probe.Taken {
				break
			}
			pair, ok = pair.Redraw()
		}
		switch {
		case reply.Outcome == probe.Accepted && !reply.Replaced:
			return []finding.Finding{reply.Evidence(codeReplacementHidden.Failf(
				"The registry accepted %s with %s. The table does not allocate that form, so the reply must refuse it or name its variant %s.",
				reply.Subject(), reply.Result(), reply.Request.Replacement))}
		case reply.Outcome == probe.Refused:
			return s.confirm(ctx, reply, builtSample(pair.Control(), table.Name()))
		case lacksIDNs(reply):
			return []finding.Finding{notYetSupported(reply)}
		}
		return reply.Problem()
	})
}

// TryVariants returns step 5 of IDNvalid07. It registers labels and then asks
// for their variants, as each party that the policy speaks of.
func (s *Session) TryVariants(table *idn.Table) func(context.Context) []finding.Finding {
	return s.withBuilder(table, func(ctx context.Context, b *testlabel.Builder) []finding.Finding {
		if s.c.IDN.Policy.VariantHandling == casedir.VariantsNone {
			return []finding.Finding{codeVariantsUntried.Infof("The policy does not manage variants, so there is no behaviour to expect.")}
		}
		return s.tryPairs(ctx, b, table.Name(), v1)
	})
}
