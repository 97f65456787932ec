package escrow

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/audit"
)

// V2Files checks, for rde-04, that the XML is valid, that the CSV files are
// there and sound, and that no object is in both models.
func (d *Deposit) V2Files(ctx context.Context) []finding.Finding {
	if c := d.content(ctx); c != nil && c.outline == nil {
		return slices.Clone(c.failure)
	} else if c != nil && c.audit != nil {
		return slices.Clone(c.audit.Files)
	}
	return d.notAudited(ctx)
}

// V2Unchecked says why rde-05 to rde-15 cannot judge the deposit's objects, or
// returns "" if they can.
func (d *Deposit) V2Unchecked(ctx context.Context) string {
	if why := d.Unreadable(ctx); why != "" {
		return why
	}
	switch c := d.content(ctx); {
	case c.outline == nil:
		return c.failure[0].Message
	case c.audit == nil:
		return "Only plan v2 looks into objects, and only into those of full deposits."
	case !c.outline.XML.Complete() || c.outline.Limit != nil:
		return "The XML could not be read to its end."
	}
	return ""
}

// V2URIs checks the object URIs of the menu and the header, for rde-05.
func (d *Deposit) V2URIs(ctx context.Context) []finding.Finding {
	return d.audited(ctx, func(r *audit.Report) []finding.Finding { return r.URIs })
}

// V2Counts checks the header's counts against the objects, for rde-06.
func (d *Deposit) V2Counts(ctx context.Context) []finding.Finding {
	return d.audited(ctx, func(r *audit.Report) []finding.Finding { return r.Counts })
}

// V2Objects returns the check of one kind of object, for rde-07 to rde-13.
func (d *Deposit) V2Objects(kind Kind) func(context.Context) []finding.Finding {
	return func(ctx context.Context) []finding.Finding {
		return d.audited(ctx, func(r *audit.Report) (found []finding.Finding) {
			for k := range rde.Kinds {
				if kindOf(k) == kind {
					found = r.Objects[k]
				}
			}
			return found
		})
	}
}

// V2Policies checks the policy objects, and the objects in their scope, for rde-14.
func (d *Deposit) V2Policies(ctx context.Context) []finding.Finding {
	return d.audited(ctx, func(r *audit.Report) []finding.Finding { return r.Policies })
}

// V2RegistrantField checks the isRequired attribute of fRegistrant, for rde-15.
func (d *Deposit) V2RegistrantField(ctx context.Context) []finding.Finding {
	return d.audited(ctx, func(r *audit.Report) []finding.Finding { return r.Registrant })
}

func (d *Deposit) audited(ctx context.Context, part func(*audit.Report) []finding.Finding) []finding.Finding {
	if d.V2Unchecked(ctx) != "" {
		return d.notAudited(ctx)
	}
	return slices.Clone(part(d.content(ctx).audit))
}

func (d *Deposit) notAudited(ctx context.Context) []finding.Finding {
	return []finding.Finding{codeNotChecked.Infof("The objects were not checked. %s", d.V2Unchecked(ctx))}
}
