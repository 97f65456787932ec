package deep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/agree"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
)

// A Reference holds the steps of IDNreference, which compares a table with its reference LGR.
type Reference struct{ r *agree.Reference }

// NewReference fails if the table has no reference LGR, or either cannot be loaded.
func NewReference(ctx context.Context, table *idn.Table) (*Reference, error) {
	r, err := agree.NewReference(ctx, idncase.Of(table.Case()).Named(table.Name()))
	if err != nil {
		return nil, err
	}
	return &Reference{r}, nil
}

// CodePoints warns of usable code points that the reference does not offer.
func (r *Reference) CodePoints(context.Context) []finding.Finding { return r.r.CodePoints() }

// MissingVariants reports labels of the table that only the reference relates.
func (r *Reference) MissingVariants(ctx context.Context) []finding.Finding {
	return r.r.MissingVariants(ctx)
}

// AllocatedVariants warns of variant labels that only the reference blocks.
func (r *Reference) AllocatedVariants(ctx context.Context) []finding.Finding {
	return r.r.AllocatedVariants(ctx)
}
