package deep

import (
	"context"
	"maps"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/chain"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

// A Chain is the newest full deposit of a case and the deposits after it.
type Chain struct {
	tld   string
	chain *chain.Chain
}

// Chains returns the one chain of a case, or none if it has no escrow section.
func Chains(c *casedir.Case) ([]*Chain, error) {
	full, err := escrow.Full(c)
	if len(full) == 0 {
		return nil, err
	}
	return []*Chain{{c.TLD, chain.Of(tap.Of(full[0]))}}, nil
}

// Name returns the TLD.
func (c *Chain) Name() string { return c.tld }

// Links checks that each deposit follows the one before it, and returns how
// many come after the full one. The error says why their order is not known.
func (c *Chain) Links(ctx context.Context) (found []finding.Finding, later int, err error) {
	return c.chain.Links(ctx)
}

// Rebuild follows the objects through the deposits. The error says why it could not.
func (c *Chain) Rebuild(ctx context.Context) (*Rebuilt, error) {
	r, err := c.chain.Rebuild(ctx)
	if err != nil {
		return nil, err
	}
	return &Rebuilt{slices.Clone(r.Changes), slices.Clone(r.Counts), slices.Clone(r.LastState), maps.Clone(r.Objects)}, nil
}

// Rebuilt holds what came of rebuilding the registry.
type Rebuilt struct {
	// Changes is about the deletes and contents, Counts about each header, and
	// LastState about uniqueness and references at the chain's end.
	Changes, Counts, LastState []finding.Finding
	// Objects counts those of the last state, by the name of their kind.
	Objects map[string]int
}
