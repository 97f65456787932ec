package online

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/probe"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/testlabel"
)

// IDNOnlyFindings checks that the registry refuses a valid ASCII name that is
// not yet registered (RST v2.0's idn-02).
func (s *Session) IDNOnlyFindings(ctx context.Context) []finding.Finding {
	defer s.probe.Sweep(ctx)
	_, reply := s.send(ctx, s.asciiSample(testlabel.PlainASCII()), probe.Owner)
	reply.Request.Name = ""
	switch reply.Outcome {
	case probe.Accepted:
		return []finding.Finding{reply.Evidence(codeAcceptsASCII.Failf(
			"The registry accepted the ASCII label %s with %s, but idn.ascii_domains is false: the TLD is for IDNs only.", reply.Subject(), reply.Result()))}
	case probe.Refused:
		return s.confirm(ctx, reply, s.anyValidIDN(ctx))
	default:
		return reply.Problem()
	}
}
