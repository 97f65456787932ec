package agree

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/idncase"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

var (
	codeDisagree = finding.Declare(finding.Entry{
		Name:    "IDN_TABLES_DISAGREE",
		Meaning: "Two labels that are variants in one table can both be registered through tables that do not relate them. It is a warning if the reference LGRs differ in the same way.",
		Source:  "rstsuite's own check",
		Remedy:  "Add the mapping to every table that has one of its code points. If the registry blocks variants across tables by one merged LGR, name that as common_table.",
	})
	codeOneSided = finding.Declare(finding.Entry{
		Name:    "IDN_VARIANT_OPEN_ELSEWHERE",
		Meaning: "One of two labels that are variants in a table is also valid in a table that does not relate them.",
		Source:  "rstsuite's own check",
		Remedy:  "Make sure that the registry looks for a new label's variants among the names of all its tables, or list the mapping in the other table too.",
	})
)

// tablesNamed is the most further tables that a finding names.
const tablesNamed = 8

// A Harmony compares the tables of a TLD with each other.
type Harmony struct{ members []*member }

// NewHarmony fails if a table or its reference LGR cannot be loaded.
func NewHarmony(set *idncase.Set) (*Harmony, error) {
	h := &Harmony{}
	for _, t := range set.Tables {
		m, err := newMember(t)
		if err != nil {
			return nil, err
		}
		h.members = append(h.members, m)
	}
	return h, nil
}

// Variants reports labels that are variants in one table and free of each other in others.
func (h *Harmony) Variants(ctx context.Context) []finding.Finding {
	q := newInquiry(ctx)
	var remarks []finding.Finding
	for _, m := range h.members {
		if !m.model.HasVariants() {
			continue
		}
		r := &relation{inquiry: q, of: m, pairs: witness.NewPairs(m.model)}
		r.findExposures(h.members)
		if !r.reportClashes() {
			remarks = append(remarks, r.remark()...)
		}
	}
	q.findings.Add(remarks...)
	return q.findings.List()
}

// A relation is one table's variants, as the other tables see them.
type relation struct {
	*inquiry
	of    *member
	pairs *witness.Pairs
	// exposures are by the label of a pair that is exposed.
	exposures [2][]exposure
}

// An exposure is a table that lets one label of some pairs be registered, and does not relate them.
type exposure struct {
	*member
	example witness.Pair
	// spelt has the bits of [member.spells].
	spelt *big.Int
	// unshared holds for the pairs of which the references do not show the same, and own says that there may be one.
	unshared witness.Pattern
	own      bool
}

func (r *relation) question(others ...string) string {
	return fmt.Sprintf("the variants of %s are also such in %s", r.of.Name, strings.Join(slices.Compact(others), " and "))
}

func (r *relation) findExposures(members []*member) {
	for _, m := range members {
		if m.model == r.of.model {
			continue
		}
		for side, spelt := range m.spells(r.of.model) {
			if spelt.Sign() == 0 {
				continue
			}
			found := r.ask(r.of.table, r.question(m.Name), r.pairs.Find, m.exposes[side])
			if found == nil {
				continue
			}
			e := exposure{member: m, example: found[0], spelt: spelt, unshared: witness.Or()}
			if !r.of.adopted || !m.adopted {
				e.unshared = witness.Not(witness.And(r.of.refRelates, m.refExposes[side]))
				e.own = !r.rulesOut(r.pairs, m.exposes[side], e.unshared)
			}
			r.exposures[side] = append(r.exposures[side], e)
		}
	}
}

// rivals yields the exposures of a label and of its variant that may concern the same pair.
func (r *relation) rivals(yield func(first, second exposure) bool) {
	var common big.Int
	for _, first := range r.exposures[original] {
		for _, second := range r.exposures[variant] {
			if common.And(first.spelt, second.spelt).Sign() != 0 && !yield(first, second) {
				return
			}
		}
	}
}

// reportClashes fails each mapping of which both labels are exposed in a way
// that the references do not share, and reports whether there is one.
func (r *relation) reportClashes() (found bool) {
	for first, second := range r.rivals {
		if !first.own && !second.own {
			continue
		}
		for _, pair := range r.ask(r.of.table, r.question(first.Name, second.Name), surveyOf(r.of.model, r.pairs),
			first.exposes[original], second.exposes[variant], witness.Or(first.unshared, second.unshared)) {
			if found = true; r.isNew(pair) {
				r.findings.Add(r.of.about(codeDisagree.Failf("%s", r.clash(pair, first, second)), pair))
			}
		}
	}
	return found
}

func (r *relation) clash(pair witness.Pair, first, second exposure) string {
	where := fmt.Sprintf("the first is valid in %s and the second in %s, neither of which relates them", first.Name, second.Name)
	if first.member == second.member {
		where = fmt.Sprintf("both are valid in %s, which does not relate them", first.Name)
	}
	return fmt.Sprintf("The labels %s are variants in the table %s, but %s. So they can go to different holders.%s",
		both(pair), r.of.Name, where, cmp.Or(first.despite(pair), second.despite(pair)))
}

// remark returns a warning if the table has any exposure: of a clash that the
// references share, or else of the shortest label that is exposed.
func (r *relation) remark() []finding.Finding {
	all := slices.Concat(r.exposures[:]...)
	if len(all) == 0 {
		return nil
	}
	for first, second := range r.rivals {
		if found := r.ask(r.of.table, r.question(first.Name, second.Name), r.pairs.Find, first.exposes[original], second.exposes[variant]); found != nil {
			f := codeDisagree.Warnf("%s The reference LGRs differ in the same way.%s", r.clash(found[0], first, second), besides(all, first, second))
			return []finding.Finding{r.of.about(f, found[0])}
		}
	}
	shortest := slices.MinFunc(all, func(a, b exposure) int { return cmp.Compare(len(a.example.Label), len(b.example.Label)) })
	which := "second"
	if slices.ContainsFunc(r.exposures[original], func(e exposure) bool { return e.spelt == shortest.spelt }) {
		which = "first"
	}
	f := codeOneSided.Warnf("The labels %s are variants in the table %s, but the %s is also valid in %s, which does not relate them.%s",
		both(shortest.example), r.of.Name, which, shortest.Name, besides(all, shortest))
	return []finding.Finding{r.of.about(f, shortest.example)}
}

// besides names, as a further sentence, the tables of the exposures other than those already named.
func besides(all []exposure, named ...exposure) string {
	var names []string
	for _, e := range all {
		if !slices.Contains(names, e.Name) && !slices.ContainsFunc(named, func(n exposure) bool { return n.member == e.member }) {
			names = append(names, e.Name)
		}
	}
	if len(names) == 0 {
		return ""
	}
	if len(names) > tablesNamed {
		names = append(names[:tablesNamed], "and "+compare.Count(len(names)-tablesNamed, "other"))
	}
	return " Labels that it relates are also valid and unrelated in " + strings.Join(names, ", ") + "."
}
