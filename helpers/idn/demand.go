package idn

import (
	"fmt"
	"math"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A demand is one requirement of IDNvalid03 on labels. Each breach of it is
// laid at one code point, so that all the code points at fault can be listed.
type demand struct {
	code finding.Code
	// question follows "whether".
	question string
	// suspects are the code points that can be at fault.
	suspects ucd.Set
	// at holds for the labels that break the requirement at one of some suspects.
	at func(ucd.Set) witness.Pattern
	// culprit returns the index of such a suspect in a label, or -1.
	culprit func(label []rune, among ucd.Set) int
	// broken are the rules of IDNA2008 that the label may break on that account.
	broken []idna2008.Rule
	// explain returns what follows "but", as a whole sentence, and the code points that it concerns.
	explain func(b breach) (string, []rune)
	// hint is a further sentence, with a space before it.
	hint string
}

// A breach is a label that breaks a demand at an index.
type breach struct {
	label []rune
	index int
	// original is set if the table offers the label only as a variant of that one.
	original []rune
	// rest is set if the search ended here, and says what is known of further breaches.
	rest string
}

func (b breach) point() rune { return b.label[b.index] }

// enforce reports the table's own breaches of a demand, and then those that its reference LGR shares.
func (q *inquiry) enforce(d demand) {
	own := q.breaches(d, nil, q.searchesFor(d))
	offered := q.variantBreaches(d.less(own))
	if len(own)+len(offered) == 0 {
		return
	}
	ref := q.table.sharer(q.ctx)
	var shared []breach
	if ref != nil && len(own) > 0 {
		shared = q.breaches(d, &filter{witness.Accepts(ref.extended), ref.extended.Accepts}, everySearch)
	}
	if len(shared) > 0 {
		rest, again, widened := d.less(shared), d, ref.widened()
		again.suspects = d.suspects.Difference(rest.suspects)
		rejected := &filter{witness.Not(witness.Accepts(widened)), func(label []rune) bool { return !widened.Accepts(label) }}
		own = append(q.breaches(rest, nil, q.searchesFor(d)), q.breaches(again, rejected, q.searchesFor(d))...)
		offered = q.variantBreaches(d.less(own))
	}
	for _, b := range offered {
		if ref != nil && offers(ref.extended, b.original, b.label) {
			shared = append(shared, b)
		} else {
			own = append(own, b)
		}
	}
	for _, f := range q.findingsOf(d, own) {
		q.findings.Add(ref.excuse(f, false))
	}
	for _, f := range q.findingsOf(d, shared) {
		q.findings.Add(ref.excuse(f, true))
	}
}

// The numbers of searches for further code points at fault.
const (
	someSearches = 12
	everySearch  = math.MaxInt
)

// waived reports whether the case has a waiver for the demand's code.
func (q *inquiry) waived(d demand) bool {
	return slices.ContainsFunc(q.table.Case().Waivers, func(w casedir.Waiver) bool { return w.Code == d.code.String() })
}

// searchesFor spares a table of many scripts hundreds of searches, unless a
// waiver could hide what they would find.
func (q *inquiry) searchesFor(d demand) int {
	if q.waived(d) {
		return everySearch
	}
	return someSearches
}

// blame returns the index of the culprit in a label that the search has found.
// A label with several faults may have it elsewhere than at the first.
func (d demand) blame(label []rune) int {
	if index := d.culprit(label, d.suspects); index >= 0 {
		return index
	}
	return slices.IndexFunc(label, d.suspects.Contains)
}

// less returns the demand without the culprits of some breaches among its suspects.
func (d demand) less(found []breach) demand {
	d.suspects = d.suspects.Difference(ucd.SetOf(culprits(found)...))
	return d
}

func culprits(found []breach) (points []rune) {
	for _, b := range found {
		points = append(points, b.point())
	}
	return points
}

// A filter is a condition on labels, for the search and for the evaluator.
type filter struct {
	pattern witness.Pattern
	holds   func(label []rune) bool
}

// breaches returns a label that the table accepts for each suspect that is at
// fault in some, as far as that many searches show.
func (q *inquiry) breaches(d demand, only *filter, searches int) (found []breach) {
	d.suspects = d.suspects.Intersect(q.usable)
	if only == nil {
		only = &filter{witness.And(), func([]rune) bool { return true }}
	}
	for ; len(d.suspects) > 0; searches-- {
		// A longer list must not use up the work that the step's other requirements need.
		if len(found) > 0 && searches < someSearches && q.work > maxWork/4 {
			found[len(found)-1].rest = " Further code points may be at fault, and were not sought."
			break
		}
		fault := witness.And(d.at(d.suspects), wellHyphenated(), only.pattern)
		label := q.counterexample(d.question, fault, d.broken...)
		if label == nil {
			break
		}
		if searches == 0 {
			found[len(found)-1].rest = " Further code points are at fault, and are not listed."
			break
		}
		index := d.blame(label)
		found = append(found, breach{label: label, index: index})
		// Most code points are at fault in the same label, which saves a search for each.
		for point := range d.less(found).suspects.All() {
			other := slices.Clone(label)
			other[index] = point
			if d.culprit(other, ucd.SetOf(point)) == index && idna2008.CheckHyphens(other) == nil && q.model.Accepts(other) && only.holds(other) {
				found = append(found, breach{label: other, index: index})
			}
		}
		d = d.less(found)
	}
	return found
}

// findingsOf gives the breaches one finding, which shows the first. If the case
// has a waiver for the code, each gets its own, so that it can be waived alone.
func (q *inquiry) findingsOf(d demand, found []breach) (findings []finding.Finding) {
	size := max(len(found), 1)
	if q.waived(d) {
		size = 1
	}
	for group := range slices.Chunk(found, size) {
		first, also := group[0], ""
		why, points := d.explain(first)
		others := slices.DeleteFunc(culprits(group[1:]), func(point rune) bool { return slices.Contains(points, point) })
		if len(others) > 0 {
			also = fmt.Sprintf(" It does the same with %s.", describeAll(others))
		}
		if at := slices.IndexFunc(group, func(b breach) bool { return b.rest != "" }); at >= 0 {
			also += group[at].rest
		}
		f := d.code.Failf("The table %s, but %s%s%s", q.treatment(first), why, also, d.hint)
		// A waiver that is copied from this finding must cover each breach on its own.
		points = slices.Concat(points, others)
		listed := ucd.SetOf(points...)
		for _, b := range group[1:] {
			if _, more := d.explain(b); !within(listed, more) {
				points = slices.AppendSeq(points, ucd.SetOf(more...).Difference(listed).All())
				listed = ucd.SetOf(points...)
			}
		}
		findings = append(findings, q.evidence(f, first.label, points...))
	}
	return findings
}

// treatment says what the table does with the label of a breach.
func (q *inquiry) treatment(b breach) string {
	if variant, ok := q.model.VariantOf(b.original, b.label); ok {
		return fmt.Sprintf("makes %s an %s variant of %s", spelt(b.label), variant.Disposition, spelt(b.original))
	}
	return q.admits(b.label)
}

// admits says "accepts" of a label that can be registered, and otherwise gives its disposition.
func (q *inquiry) admits(label []rune) string {
	switch disposition := q.model.Evaluate(label).Disposition; disposition {
	case lgr.Valid, lgr.Allocatable, lgr.Activated:
		return "accepts " + spelt(label)
	default:
		return fmt.Sprintf("gives %s the disposition %.60s, not invalid", spelt(label), disposition)
	}
}
