package deep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/escrow"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/tap"
	"github.com/rstsuite/rstsuite/helpers/internal/tld/registered"
)

// Registered holds the steps of IDNregistered, which holds the domains of a
// full deposit to the case's IDN tables.
type Registered struct{ names *registered.Names }

// NewRegistered reads a full deposit, in the pass that all test cases share. It
// fails if the case has no tables, or a table or the deposit cannot be read.
func NewRegistered(ctx context.Context, d *escrow.Deposit) (*Registered, error) {
	names, err := registered.Of(ctx, tap.Of(d))
	if err != nil {
		return nil, err
	}
	return &Registered{names}, nil
}

// Labels reports the IDNs that are no right A-labels.
func (r *Registered) Labels(context.Context) []finding.Finding { return r.names.LabelFindings() }

// Tables reports the IDNs that their tables do not allow.
func (r *Registered) Tables(context.Context) []finding.Finding { return r.names.TableFindings() }

// Variants reports the names that are variants of each other against the policy.
func (r *Registered) Variants(ctx context.Context) []finding.Finding {
	return r.names.VariantFindings(ctx)
}

// Coverage says in figures what was judged.
func (r *Registered) Coverage() []finding.Finding { return r.names.Coverage() }

// CSV lists every invalid name, or is nil if there is none.
func (r *Registered) CSV() []byte { return r.names.CSV() }

// Missed says why some of the deposit's domains may not have been seen, or returns nothing.
func (r *Registered) Missed() string { return r.names.Missed() }
