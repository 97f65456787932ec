package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

var codePrecomposedPairUncontrolled = finding.Declare(finding.Entry{
	Name:    "IDN_PRECOMPOSED_PAIR_UNCONTROLLED",
	Meaning: "A letter and a sequence that looks the same can be registered separately, since NFC does not unite them.",
	Source:  "IDN test area specification, section 18.2 and 18.8, step 3",
	Remedy:  "Map the two to each other, as rstsuite mend does, give them contexts that exclude each other, or remove one form.",
})

// HasPrecomposedPairs reports whether the table can use both a letter with a
// stroke, bar, overlay or hamza that NFC does not decompose, and the code
// points that spell it in two parts. It is also true if that cannot be decided.
func (t *Table) HasPrecomposedPairs(ctx context.Context) bool {
	usable, err := t.src.Usable(ctx)
	return err != nil || len(requirement.Pairs(usable)) > 0
}

// PrecomposedPairFindings reports each such pair whose two forms can stand in
// the same place of valid labels that are not variants of each other.
func (t *Table) PrecomposedPairFindings(ctx context.Context) []finding.Finding {
	return t.inquire(ctx, func(q *inquiry) {
		for _, pair := range requirement.Pairs(q.usable) {
			whole, parts := pair.Whole, pair.Parts
			labels := q.seek(clash{
				question: fmt.Sprintf("%s and %s are kept apart", lgr.Notation(whole), lgr.Notation(parts)),
				forms:    [][]rune{whole, parts},
				suspect:  witness.Not(witness.And(witness.Maps(q.model, whole, parts), witness.Maps(q.model, parts, whole))),
				shows:    func(l [][]rune) bool { return !q.isVariant(l[0], l[1]) || !q.isVariant(l[1], l[0]) },
			})
			if labels != nil {
				q.report(codePrecomposedPairUncontrolled.Failf("The table accepts both %s and %s, and they are not each a variant of the other. "+
					"%s looks like %s, and NFC does not make them the same.",
					spelt(labels[0]), spelt(labels[1]), describeAll(whole), describeAll(parts)),
					labels[0], slices.Concat(whole, parts)...)
			}
		}
	})
}
