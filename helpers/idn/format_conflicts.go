package idn

import (
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

var codeVariantConflict = finding.Declare(finding.Entry{
	Name:    "IDN_VARIANT_DUPLICATE",
	Meaning: "The table makes one variant label in two ways that give it different dispositions.",
	Source:  "RFC 7940, section 8.4",
	Remedy:  "Give the mappings of a sequence the types that those of its parts lead to, or use contexts so that only one way applies.",
})

// maxAmbiguities is the number of stretches of a label that are tried for conflicting variant labels.
const maxAmbiguities = 5000

// conflictingVariants warns of variant labels that have two dispositions.
func (q *inquiry) conflictingVariants() {
	tried := 0
	for stretch := range q.model.Ambiguities() {
		if tried++; tried > maxAmbiguities {
			q.findings.Add(q.table.about(codeSearchBounded.Infof(
				"Only the first %d places where sequences or mappings overlap were tried for variant labels with two dispositions.", maxAmbiguities)))
			return
		}
		if !q.going() {
			return
		}
		label := stretch
		if !q.model.Accepts(label) && within(q.usable, stretch) {
			label = q.try(nil, witness.Matches(witness.Text(stretch...)), q.accepted).Label
		}
		if c, found := q.model.Conflict(label); found {
			q.report(codeVariantConflict.Warnf("From the label %s the table makes %s in two ways, once as %.60s and once as %.60s (RFC 7940 section 8.4).",
				spelt(label), spelt(c.Variant), c.One, c.Other), label, stretch...)
		}
	}
}
