package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// IDNOnlyFindings checks that the registry refuses a valid ASCII name that is
// not yet registered (RST v2.0's idn-02).
func (s *Session) IDNOnlyFindings(ctx context.Context) []finding.Finding {
	label := testlabel.PlainASCII()
	reply := s.probe.CreateFresh(ctx, probe.Request{Label: label.Text}, label.Another)
	switch reply.Outcome {
	case probe.Accepted:
		return []finding.Finding{reply.Evidence(codeAcceptsASCII.Failf(
			"The registry accepted the ASCII label %s with %s, but idn.ascii_domains is false: the TLD is for IDNs only.", reply.Subject(), reply.Result()))}
	case probe.Refused:
		return s.confirmRefusal(ctx)
	default:
		return reply.Problem()
	}
}

// confirmRefusal sends a valid IDN, since a registry that refuses every create,
// as for want of a contact, has not shown what it makes of ASCII names.
func (s *Session) confirmRefusal(ctx context.Context) []finding.Finding {
	for _, table := range idncase.Of(s.c).General() {
		b, err := testlabel.ForTable(ctx, s.c, table.Name)
		if err != nil {
			continue // idn-01 reports the table.
		}
		label := b.Valid(ctx)
		if label.Text == "" {
			continue
		}
		switch reply := s.probe.CreateFresh(ctx, probe.Request{Label: label.Text, Table: table.Name}, label.Another); reply.Outcome {
		case probe.Accepted:
			return nil
		case probe.Failed:
			return reply.Problem()
		default:
			return []finding.Finding{reply.Evidence(codeUnconfirmed.Warnf(
				"The registry refused the ASCII label, but answered the valid IDN %s with %s, so the refusal may have another cause.%s",
				reply.Subject(), reply.Result(), reply.Hint()))}
		}
	}
	return []finding.Finding{codeUnconfirmed.Infof(
		"The registry refused the ASCII label. No table in general registration gives a valid IDN, to show that it accepts any create.")}
}
