package idn

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

const (
	// labelsPermuted is the number of labels sampled, shared among the irregular mappings.
	labelsPermuted = 40
	// variantsListed is the number of variant labels tried for each.
	variantsListed = 100
	// evaluationWork is what judging one variant label costs, in search steps.
	evaluationWork = 20
)

// sampleOrder takes irregular mappings that are harmless by themselves. One may
// still do harm along with a second mapping, which changes its context. The
// search cannot rule that out, so this tries short labels and says how many.
func (q *inquiry) sampleOrder(gaps gapReporter, harmless []gap) {
	var mapped []rune
	for _, entry := range q.model.Entries {
		if slices.ContainsFunc(entry.Variants, func(v lgr.Variant) bool { return !entry.Reflexive(&v) }) {
			mapped = append(mapped, entry.Points...)
		}
	}
	other := witness.In(ucd.SetOf(mapped...))
	tried, open := 0, false
	for _, irregularity := range harmless {
		forms := q.orderClash(irregularity).forms
		source := witness.Text(forms[0]...)
		wanted := witness.And(
			witness.Matches(witness.Choice(witness.Seq(source, witness.Anything, other), witness.Seq(other, witness.Anything, source))),
			q.accepted, witness.Protocol())
		var earlier []witness.Expr
		result := q.try(nil, wanted)
		for ; result.Found() && len(earlier)*len(harmless) < labelsPermuted; tried++ {
			if labels := q.orderAmongVariants(result.Label, forms[1:]); labels != nil {
				gaps.report(irregularity, labels)
				result = witness.Result{}
				break
			}
			earlier = append(earlier, witness.Text(result.Label...))
			result = q.try(nil, wanted, witness.Not(witness.Matches(witness.Start, witness.Choice(earlier...), witness.End)))
		}
		open = open || result.Found() || result.Bounded
	}
	if open && q.going() {
		q.findings.Add(q.table.about(codeSearchBounded.Infof("Labels in which an irregular mapping applies along with another mapping "+
			"were only sampled: %d short ones, each with up to %d of its variant labels.", tried, variantsListed)))
	}
}

// orderAmongVariants returns labels for which the order matters: this one and,
// for each of one or two targets, a variant of it that holds the target.
func (q *inquiry) orderAmongVariants(label []rune, targets [][]rune) [][]rune {
	holding := make([][][]rune, len(targets))
	listed := 0
	for variant, err := range q.model.Variants(label) {
		if err != nil {
			q.polish += lgr.MaxPermutations * evaluationWork
		}
		if listed++; err != nil || listed > variantsListed {
			break
		}
		for i, target := range targets {
			if strings.Contains(string(variant.Label), string(target)) && q.registrable(variant.Label) {
				holding[i] = append(holding[i], slices.Clone(variant.Label))
			}
		}
	}
	matters := func(labels ...[]rune) bool {
		q.polish += len(labels) * evaluationWork
		return orderMatters(q.model, labels)
	}
	for _, one := range holding[0] {
		if len(targets) == 1 {
			if matters(label, one) {
				return [][]rune{label, one}
			}
			continue
		}
		for _, another := range holding[1] {
			if !slices.Equal(one, another) && matters(label, one, another) {
				return [][]rune{label, one, another}
			}
		}
	}
	return nil
}
