package deep

import (
	"context"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/idn"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/sweep"
)

// A Sweep holds the steps of IDNsweep, which tries a whole table on the
// registry. Take them in the order in which they are declared here, and give
// [Sweep.Close] to the test case's Cleanup.
type Sweep struct{ s *sweep.Sweep }

// NewSweep prepares the sweep of a table whose case has an epp section. It
// fails if the table cannot be loaded.
func NewSweep(ctx context.Context, table *idn.Table) (*Sweep, error) {
	s, err := sweep.New(ctx, table.Case(), table.Name())
	if err != nil {
		return nil, err
	}
	return &Sweep{s}, nil
}

// HasIDNs reports whether the table allows any label beyond ASCII.
func (s *Sweep) HasIDNs() bool { return s.s.HasIDNs() }

// Repertoire tries every usable code point and sequence.
func (s *Sweep) Repertoire(ctx context.Context) []finding.Finding { return s.s.Repertoire(ctx) }

// Variants tries every variant mapping.
func (s *Sweep) Variants(ctx context.Context) []finding.Finding { return s.s.Variants(ctx) }

// Rules breaks the context of each code point, and each rule on whole labels.
func (s *Sweep) Rules(ctx context.Context) []finding.Finding { return s.s.Rules(ctx) }

// Neighbours tries each rule with each class of neighbour.
func (s *Sweep) Neighbours(ctx context.Context) []finding.Finding { return s.s.Neighbours(ctx) }

// Excluded tries the code points that the table names but does not allow.
func (s *Sweep) Excluded(ctx context.Context) []finding.Finding { return s.s.Excluded(ctx) }

// Forms sends invalid labels as raw U-labels and in upper case.
func (s *Sweep) Forms(ctx context.Context) []finding.Finding { return s.s.Forms(ctx) }

// Unlisted spends the rest of the budget on unlisted code points.
func (s *Sweep) Unlisted(ctx context.Context) []finding.Finding { return s.s.Unlisted(ctx) }

// Coverage says in figures what was tried.
func (s *Sweep) Coverage(ctx context.Context) []finding.Finding { return s.s.Coverage(ctx) }

// Close deletes what the sweep still holds, and reports what is left behind.
func (s *Sweep) Close(ctx context.Context) []finding.Finding { return s.s.Close(ctx) }
