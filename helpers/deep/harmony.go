package deep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/agree"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
)

// A Harmony holds the step of IDNharmony, which compares the tables of a TLD with each other.
type Harmony struct {
	variants func(context.Context) []finding.Finding
}

// NewHarmony fails if a table that the comparison needs cannot be loaded.
func NewHarmony(submission *idn.Submission) (*Harmony, error) {
	set := idncase.Of(submission.Case())
	if set.Common() != nil {
		c, err := agree.NewCommon(set)
		if err != nil {
			return nil, err
		}
		return &Harmony{c.Variants}, nil
	}
	h, err := agree.NewHarmony(set)
	if err != nil {
		return nil, err
	}
	return &Harmony{h.Variants}, nil
}

// Variants reports labels that are variants in one table and not in the common
// table or, if the case has none, not in other tables that accept them.
func (h *Harmony) Variants(ctx context.Context) []finding.Finding { return h.variants(ctx) }
