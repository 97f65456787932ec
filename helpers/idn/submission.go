// Package idn holds the subjects of the IDN test area: a TLD's [Submission] and
// each [Table] in it.
//
// Most methods are one step of a test case, and return that step's findings.
// For house rules there are [Table.Tag], [Table.File], [Table.Format],
// [Table.CodePoints], [Table.Disposition] and [Table.VariantDisposition].
// A table is read on first use and only once.
package idn

import (
	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
)

// A Submission is all that a registry hands in about the IDNs of one TLD: its
// Exhibit A, its policy and its tables.
type Submission struct {
	set    *idncase.Set
	tables []*Table
}

// NewSubmission returns the submission of a case, without reading any table.
// It returns nil if the case has no idn section.
func NewSubmission(c *casedir.Case) *Submission {
	if c.IDN == nil {
		return nil
	}
	s := &Submission{set: idncase.Of(c)}
	for _, src := range s.set.Tables {
		s.tables = append(s.tables, &Table{src: src})
	}
	return s
}

// Name returns the TLD.
func (s *Submission) Name() string { return s.set.Case.TLD }

// Case returns the case that the submission is part of.
func (s *Submission) Case() *casedir.Case { return s.set.Case }

// Tables returns the tables that case.yaml declares, in its order.
func (s *Submission) Tables() []*Table { return s.tables }

// OffersIDNs reports whether Exhibit A allows the TLD any IDN table.
func (s *Submission) OffersIDNs() bool { return len(s.set.Case.IDN.ExhibitA.Tables) > 0 }
