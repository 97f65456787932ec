package probe

import (
	"context"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
)

// Tagless reports whether the case tells a table from another by an EPP tag that
// its creates do not carry, so that the registry may take them under either. It
// logs in if the answer hangs on the greeting, and reports a failure of that.
func (s *Session) Tagless(ctx context.Context, table *idncase.Table) (bool, []finding.Finding) {
	apart := func(other *idncase.Table) bool { return !strings.EqualFold(other.EPPTag(), table.EPPTag()) }
	if s.broken || !slices.ContainsFunc(idncase.Of(s.c).General(), apart) {
		return false, nil
	}
	client, err := s.client(ctx, first)
	if err != nil {
		return false, Reply{Outcome: Failed, failure: s.fail(err)}.Problem()
	}
	return !s.endpoint.extension.Carries(client.Greeting(), table.EPPTag()), nil
}
