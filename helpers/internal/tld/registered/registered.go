// Package registered holds the domains of a full deposit to the case's IDN
// tables: each IDN must be valid, and names that are variants of each other
// must be allowed by the policy.
//
// It listens to the deposit's one pass. It never lists a name's variants:
// names that may be variants share a key, and only those are compared.
package registered

import (
	"context"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
)

var codeCoverage = finding.Declare(finding.Entry{
	Name:    "IDN_REGISTERED_COVERAGE",
	Meaning: "These figures say how many of the deposit's names were held to the tables, and what could not be judged.",
	Source:  "rstsuite's own check",
	Remedy:  "Nothing is wrong. If the count of IDNs is lower than the registry's own, check that the deposit is complete.",
})

var heard = tap.New(func(_ context.Context, d tap.Deposit) (*Names, *rde.Listener) {
	c := d.Case()
	if !c.HasPlan(casedir.PlanDeep) || !d.IsFull() || rulebooks.Of(c).err != nil {
		return nil, nil
	}
	n := newNames(c)
	return n, &rde.Listener{Objects: n.hear}
})

// Of returns the names of a full deposit, which it reads unless that has been
// done. Its error says why they cannot be judged.
func Of(ctx context.Context, d tap.Deposit) (*Names, error) {
	if err := rulebooks.Of(d.Case()).err; err != nil {
		return nil, err
	}
	n, outline, err := heard.Heard(ctx, d)
	if err != nil {
		return nil, fmt.Errorf("the deposit cannot be read: %w", err)
	}
	n.gap = outline.Gap()
	return n, nil
}

// Missed says why some of the deposit's domains may not have been seen, or returns nothing.
func (n *Names) Missed() string {
	if n.gap == nil {
		return ""
	}
	return "Not all of the deposit's domains could be read: " + n.gap.String()
}

// Coverage gives the figures.
func (n *Names) Coverage() []finding.Finding {
	return []finding.Finding{codeCoverage.Infof("Of %d domains, %d are IDNs, and %d of those are invalid. NNDNs are not judged.", n.domains, n.idns, n.invalid)}
}
