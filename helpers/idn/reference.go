package idn

import (
	"context"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var codeReferenceUsed = finding.Declare(finding.Entry{
	Name:    "IDN_REFERENCE_USED",
	Meaning: "The finding names the reference LGR that the table was compared with, and why that one was chosen.",
	Source:  "IDN test area specification, sections 9.2 and 12.2",
	Remedy:  "Nothing, if it is the right file. Otherwise correct the table's tag, or add the right LGR to reference_lgrs.",
})

// A referenceLGR is ICANN's table for the language or script of a table.
type referenceLGR struct {
	src   *idncase.Table
	name  string
	match reference.Match
	// model and usable are as published. In extended and repertoire, the code
	// points that the reference leaves to a registry's choice are switched on.
	model, extended    *lgr.Table
	usable, repertoire ucd.Set
	// widened is extended with the table's further code points of the same
	// scripts. A fault that it accepts is the reference's, whatever stands around it.
	widened func() *lgr.Table
}

// reference returns nil if the case has no reference LGR for the table, or with an error.
func (t *Table) reference(ctx context.Context) (*referenceLGR, error) {
	src, err := t.src.Reference()
	if src == nil {
		return nil, err
	}
	ref := &referenceLGR{src: src, name: src.Entry.File, match: t.src.MatchWith(src)}
	if ref.model, err = src.Model(); err != nil {
		return nil, err
	}
	if ref.usable, err = src.Usable(ctx); err != nil {
		return nil, err
	}
	if ref.repertoire, err = src.Repertoire(ctx); err != nil {
		return nil, err
	}
	ref.extended = reference.Extended(ref.model)
	ref.widened = sync.OnceValue(func() *lgr.Table {
		var further []rune
		own := groupByScript(ref.repertoire)
		for script, points := range groupByScript(t.model().Repertoire().Difference(ref.repertoire)) {
			if own[script] != nil {
				further = append(further, points...)
			}
		}
		return witness.Widen(ref.extended, slices.Sorted(slices.Values(further))...)
	})
	return ref, nil
}

// sharer returns the reference LGR that may share a fault, or nil. One that
// cannot be read shares none; the steps that need it report that.
func (t *Table) sharer(ctx context.Context) *referenceLGR {
	ref, _ := t.reference(ctx)
	return ref
}

// used returns the finding that names the reference.
func (ref *referenceLGR) used(t *Table) finding.Finding {
	lent := "its rules and its repertoire"
	if !ref.match.LendsRepertoire() {
		lent = "its rules, but not its repertoire"
	}
	return t.about(codeReferenceUsed.Infof("The reference LGR is %s, for %s, which is %s. It lends %s.", ref.name, ref.src.Entry.Tag, ref.match, lent))
}

// excuse makes a warning of a failure that the reference shares. Without a
// reference, which is a nil one, the failure stands and says how to give one.
func (ref *referenceLGR) excuse(f finding.Finding, shared bool) finding.Finding {
	switch {
	case f.Severity != finding.Fail:
	case ref == nil:
		f.Message += " If ICANN's LGR does the same, give it in reference_lgrs and this becomes a warning."
	case shared:
		f.Severity = finding.Warn
		f.Message += " The reference LGR " + ref.name + " does the same, so this is only a warning."
	}
	return f
}
