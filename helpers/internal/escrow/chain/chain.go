// Package chain asks whether a registry could be rebuilt from its newest full
// deposit and those after it. It puts the deposits in order and checks how they
// link up; [audit.Rebuild] follows their objects.
package chain

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/audit"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

var codeInvalid = finding.Declare(finding.Entry{
	Name:    "ESCROW_CHAIN_LINK_INVALID",
	Meaning: "A deposit of the chain could be applied, but it is not valid, so the escrow agent would refuse it.",
	Source:  "RFC 9022 section 8",
	Remedy:  "Run plan v1, whose Content test cases list the deposit's faults, and resend it.",
})

// A Chain is the deposits of one case. What it works out is remembered.
type Chain struct {
	once     sync.Once
	deposits []tap.Deposit

	orderMu  sync.Mutex
	order    *order
	orderErr error

	resultMu  sync.Mutex
	result    *audit.Rebuilt
	resultErr error

	invalid sync.Map // The first fault of each link that has one, by its index.
}

var chains = percase.New(func(*casedir.Case) *Chain { return new(Chain) })

// Of returns the chain of a deposit's case. The deposit may be a stand-in.
func Of(d tap.Deposit) *Chain {
	c := chains.Of(d.Case())
	c.once.Do(func() { c.deposits = d.Peers() })
	return c
}

// rebuilds reads the later deposits as the pass over the full one is about to start.
var rebuilds = tap.New(func(ctx context.Context, d tap.Deposit) (*audit.Rebuild, *rde.Listener) {
	if !d.Case().HasPlan(casedir.PlanDeep) || len(d.Peers()) < 2 {
		return nil, nil
	}
	c := Of(d)
	o, err := c.arranged(ctx)
	if err != nil || len(o.links) < 2 || o.links[0].deposit != d {
		return nil, nil
	}
	links := make([]audit.Link, len(o.links))
	for i, l := range o.links {
		links[i] = audit.Link{Name: l.name(), Incremental: l.Type == typeIncremental}
		links[i].Read = func(ctx context.Context, listener rde.Listener) (*rde.Deposit, error) {
			outline, err := l.deposit.Reread(ctx, listener)
			return outline, c.vet(i, l, outline, err)
		}
	}
	rebuild, listener := audit.NewRebuild(ctx, d.Case(), links)
	return rebuild, &listener
})

// Links returns the findings about the order of the deposits, and how many
// come after the full one. The error says why that is not known.
func (c *Chain) Links(ctx context.Context) (found []finding.Finding, later int, err error) {
	o, err := c.arranged(ctx)
	switch {
	case err == nil:
		return slices.Clone(o.findings), len(o.links) - 1, nil
	case len(c.deposits) > 0 && !slices.ContainsFunc(c.deposits, func(d tap.Deposit) bool { return !d.IsFull() }):
		return nil, 0, nil // Whatever they hold, none is handed in as a later one.
	}
	return nil, 0, err
}

func (c *Chain) arranged(ctx context.Context) (*order, error) {
	c.orderMu.Lock()
	defer c.orderMu.Unlock()
	if c.order == nil && c.orderErr == nil {
		c.order, c.orderErr = arrange(ctx, c.deposits)
	}
	return c.order, c.orderErr
}

// Rebuild follows the objects through the chain. The error says why it could not.
func (c *Chain) Rebuild(ctx context.Context) (*audit.Rebuilt, error) {
	c.resultMu.Lock()
	defer c.resultMu.Unlock()
	if c.result == nil && c.resultErr == nil {
		c.result, c.resultErr = c.rebuild(ctx)
	}
	return c.result, c.resultErr
}

func (c *Chain) rebuild(ctx context.Context) (*audit.Rebuilt, error) {
	o, err := c.arranged(ctx)
	if err != nil {
		return nil, err
	} else if len(o.links) < 2 {
		return nil, errors.New("no deposit follows the full one")
	}
	rebuild, outline, err := rebuilds.Heard(ctx, o.links[0].deposit)
	if err = c.vet(0, o.links[0], outline, err); err != nil {
		return nil, err
	}
	result, err := rebuild.Finish(ctx, outline)
	if err != nil {
		return nil, err
	}
	for i := range o.links {
		if f, ok := c.invalid.Load(i); ok {
			result.Changes = append(result.Changes, f.(finding.Finding))
		}
	}
	return result, nil
}

// vet takes the outcome of a pass. Its error says why the link cannot be applied.
func (c *Chain) vet(i int, l link, outline *rde.Deposit, err error) error {
	switch {
	case err != nil:
	case outline.Gap() != nil:
		gap := outline.Gap()
		err = errors.New(gap.Place() + ": " + strings.TrimSuffix(gap.Message, "."))
	case outline.Head() != l.Head:
		err = errors.New("its id, type or watermark is not what the start of its XML seemed to say")
	}
	if err != nil {
		return unreadable(l.deposit, err)
	}
	faults := slices.Concat(outline.XML.Invalid, outline.CSV)
	if at := slices.IndexFunc(faults, func(f finding.Finding) bool { return f.Severity == finding.Fail }); at >= 0 {
		f := codeInvalid.Warnf("The deposit %s was applied, though it is not valid. %s", l.name(), faults[at].Message).At(faults[at].File, faults[at].Line)
		f.Object = faults[at].Object
		c.invalid.Store(i, f)
	} else if named, tld := outline.TLD, l.deposit.Case().TLD; named.Line > 0 && !strings.EqualFold(named.Value, tld) {
		c.invalid.Store(i, codeInvalid.Warnf("The deposit %s was applied, though its header names the TLD %.255q and not %s.",
			l.name(), named.Value, tld).At(outline.File, named.Line))
	}
	return nil
}
