package agree

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeCompared = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_COMPARED",
		Meaning: "Names the reference LGR that the table was compared with, and says if its repertoire had no say.",
		Source:  "rstsuite's own check",
		Remedy:  "Nothing, if it is the right file. Otherwise put the LGR for the table's own tag in reference_lgrs.",
	})
	codeBeyond = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_EXCEEDED",
		Meaning: "The table can use code points that its reference LGR does not offer, so the reference says nothing of their safety.",
		Source:  "rstsuite's own check",
		Remedy:  "Remove them, or work out their variants and rules yourself and give each a justification, marked accepted: true once it is agreed.",
	})
	codeVariantMissing = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_VARIANT_MISSING",
		Meaning: "Two labels that the reference LGR treats as variants are unrelated in the table, and can go to different holders.",
		Source:  "rstsuite's own check; RFC 7940 section 8.2",
		Remedy:  "Add the reference's mapping in both directions, as rstsuite mend does, or remove one of the code points.",
	})
	codeVariantAllocated = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_VARIANT_ALLOCATED",
		Meaning: "The table lets a variant label be used that the reference LGR blocks.",
		Source:  "rstsuite's own check; RFC 7940 section 7.3",
		Remedy:  "Give the mapping the type blocked, and see that an action blocks that type before any lenient one, unless holders really need both labels.",
	})
)

// pointsListed is the most code points that a finding lists.
const pointsListed = 50

// A Reference compares one table with its reference LGR.
type Reference struct {
	table, ref table
	match      reference.Match
	// beyond are the table's usable code points that the reference does not offer.
	beyond ucd.Set
	// pairs are among the variants of extended, the reference with its optional code points switched on.
	extended *lgr.Table
	pairs    *witness.Pairs
}

// NewReference fails, with a sentence for the user, if the table has no
// reference LGR or either cannot be loaded.
func NewReference(ctx context.Context, t *idncase.Table) (r *Reference, err error) {
	r = &Reference{}
	if r.table, err = load(t); err != nil {
		return nil, err
	}
	ref, err := t.Reference()
	switch {
	case err != nil:
		return nil, err
	case t.Case.IDN.ReferenceLGRs == "":
		return nil, errors.New("the case has no reference_lgrs")
	case ref == nil:
		return nil, fmt.Errorf("reference_lgrs has no LGR for %s", t.Entry.Tag)
	}
	if r.ref, err = load(ref); err != nil {
		return nil, err
	}
	r.match, r.extended = t.MatchWith(ref), reference.Extended(r.ref.model)
	r.pairs = witness.NewPairs(r.extended)
	usable, err := t.Usable(ctx)
	if err != nil {
		return nil, err
	}
	offered, err := ref.Repertoire(ctx)
	r.beyond = usable.Difference(offered)
	return r, err
}

// CodePoints warns of usable code points that the reference does not offer.
func (r *Reference) CodePoints() []finding.Finding {
	file, name := r.table.Entry.File, r.ref.Entry.File
	if !r.match.LendsRepertoire() {
		return []finding.Finding{codeCompared.Infof("The reference is %s, the LGR for %s. It lends only its rules and variants, "+
			"so the code points were not compared.", name, r.match).At(file, 0)}
	}
	findings := []finding.Finding{codeCompared.Infof("The reference is %s, the LGR for %s.", name, r.match).At(file, 0)}
	var accepted, others []rune
	for point := range r.beyond.All() {
		if j, _ := r.table.Justification(point); j.Accepted {
			accepted = append(accepted, point)
		} else {
			others = append(others, point)
		}
	}
	report := func(severity finding.Severity, points []rune, remark string) {
		if len(points) > 0 {
			f := codeBeyond.Newf(severity, "The table can use %s that the reference LGR %s does not offer%s: %s.",
				compare.Count(len(points), "code point"), name, remark, compare.Ranges(ucd.SetOf(points...)))
			findings = append(findings, f.At(file, r.table.model.LineOf(points[0])).About(slices.Clip(points[:min(len(points), pointsListed)])...))
		}
	}
	report(finding.Warn, others, "")
	report(finding.Info, accepted, ", by a justification that a test officer has accepted")
	return findings
}

// MissingVariants reports each mapping of the reference that the table lacks between two of its labels.
func (r *Reference) MissingVariants(ctx context.Context) []finding.Finding {
	q, accepted := newInquiry(ctx), witness.Accepts(r.table.model)
	for _, pair := range r.survey(q, "the table has each variant of "+r.ref.Entry.File,
		witness.Original(accepted), witness.Variant(accepted), witness.Not(witness.Relates(r.table.model))) {
		if q.isNew(pair) {
			q.findings.Add(r.table.about(codeVariantMissing.Failf("Of the table's labels %s, the reference LGR %s makes the second a variant of the first, "+
				"and the table does not.%s", both(pair), r.ref.Entry.File, r.table.despite(pair)), pair))
		}
	}
	return q.findings.List()
}

// AllocatedVariants warns of each mapping that makes a variant which the reference blocks and the table does not.
func (r *Reference) AllocatedVariants(ctx context.Context) []finding.Finding {
	q, model := newInquiry(ctx), r.table.model
	for _, pair := range r.survey(q, "the table blocks each variant that "+r.ref.Entry.File+" blocks",
		witness.RelatesAs(r.extended, lgr.Blocked), witness.Relates(model), witness.Not(witness.RelatesAs(model, lgr.Blocked))) {
		if variant, _ := model.VariantOf(pair.Label, pair.Variant); q.isNew(pair) {
			q.findings.Add(r.table.about(codeVariantAllocated.Warnf("As a variant of %s, the label %s is %s in the table, but the reference LGR %s blocks it.",
				compare.Spelt(pair.Label), compare.Spelt(pair.Variant), variant.Disposition, r.ref.Entry.File), pair))
		}
	}
	return q.findings.List()
}

func (r *Reference) survey(q *inquiry, question string, all ...witness.Pattern) []witness.Pair {
	if r.table.model == r.ref.model || !r.extended.HasVariants() {
		return nil
	}
	return q.ask(r.table, question, surveyOf(r.extended, r.pairs), all...)
}
