package lgr_test

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// This file judges labels the slow and plain way, by backtracking and by
// listing everything, for the property tests to compare against.

// backtrack reports whether n matches from a position in some way that lets
// the rest match too.
func backtrack(n *lgr.Node, label []rune, anchor [2]int, at int, rest func(int) bool) bool {
	switch n.Op {
	case lgr.OpSet:
		return at < len(label) && n.Set.Contains(label[at]) && rest(at+1)
	case lgr.OpStart:
		return at == 0 && rest(at)
	case lgr.OpEnd:
		return at == len(label) && rest(at)
	case lgr.OpAnchor:
		return at == anchor[0] && rest(anchor[1])
	case lgr.OpRef:
		return backtrack(n.Rule.Body, label, anchor, at, rest)
	case lgr.OpChoice:
		return slices.ContainsFunc(n.Subs, func(sub *lgr.Node) bool { return backtrack(sub, label, anchor, at, rest) })
	case lgr.OpSeq:
		if len(n.Subs) == 0 {
			return rest(at)
		}
		tail := &lgr.Node{Op: lgr.OpSeq, Subs: n.Subs[1:]}
		return backtrack(n.Subs[0], label, anchor, at, func(next int) bool { return backtrack(tail, label, anchor, next, rest) })
	}
	if n.Min == 0 && rest(at) {
		return true
	}
	fewer := &lgr.Node{Op: lgr.OpRepeat, Subs: n.Subs, Min: max(n.Min-1, 0), Max: max(n.Max-1, lgr.Unbounded)}
	return n.Max != 0 && backtrack(n.Subs[0], label, anchor, at, func(next int) bool {
		return (next > at || n.Min > 0) && backtrack(fewer, label, anchor, next, rest)
	})
}

func plainlyHolds(c lgr.Context, label []rune, start, end int) bool {
	if c.Rule == nil {
		return true
	}
	for at := range len(label) + 1 {
		if backtrack(c.Rule.Body, label, [2]int{start, end}, at, func(int) bool { return true }) {
			return !c.Negated
		}
	}
	return c.Negated
}

func fitsAt(e lgr.Entry, label []rune, at int) bool {
	end := at + len(e.Points)
	return end <= len(label) && slices.Equal(label[at:end], e.Points) && plainlyHolds(e.Context, label, at, end)
}

// A permutation is a label with what was recorded in making it.
type permutation struct {
	label    string
	types    []string
	unmapped bool
}

func (p permutation) kept(e lgr.Entry, label []rune, at int) permutation {
	next := permutation{p.label + string(e.Points), slices.Clone(p.types), true}
	for _, v := range e.Variants {
		if slices.Equal(v.Points, e.Points) && plainlyHolds(v.Context, label, at, at+len(e.Points)) {
			next.types, next.unmapped = append(next.types, v.Type), p.unmapped
		}
	}
	return next
}

// plainlyEligible returns the label as its own permutation, if it is eligible.
func plainlyEligible(def lgr.Definition, label []rune) (p permutation, ok bool) {
	for at := 0; at < len(label); {
		var longest lgr.Entry
		for _, e := range def.Entries {
			if len(e.Points) > len(longest.Points) && fitsAt(e, label, at) {
				longest = e
			}
		}
		if longest.Points == nil {
			return p, false
		}
		p, at = p.kept(longest, label, at), at+len(longest.Points)
	}
	return p, len(label) > 0
}

func plainDisposition(def lgr.Definition, p permutation) string {
	types := slices.DeleteFunc(slices.Clone(p.types), func(t string) bool { return t == "" })
	for _, a := range def.Actions {
		some := slices.ContainsFunc(types, func(t string) bool { return slices.Contains(a.Types, t) })
		all := some && !slices.ContainsFunc(types, func(t string) bool { return !slices.Contains(a.Types, t) })
		if []bool{true, some, all, all && !p.unmapped}[a.Trigger] && plainlyHolds(a.Match, []rune(p.label), -1, -1) {
			return a.Disposition
		}
	}
	for _, disposition := range lgr.StandardDispositions {
		if slices.Contains(types, disposition) {
			return disposition
		}
	}
	return lgr.Valid
}

func plainlyEvaluate(def lgr.Definition, label []rune) string {
	if p, ok := plainlyEligible(def, label); ok {
		return plainDisposition(def, p)
	}
	return lgr.Invalid
}

func permute(def lgr.Definition, label []rune, at int, p permutation, visit func(permutation)) {
	if at == len(label) {
		visit(p)
	}
	for _, e := range def.Entries {
		if !fitsAt(e, label, at) {
			continue
		}
		end := at + len(e.Points)
		permute(def, label, end, p.kept(e, label, at), visit)
		for _, v := range e.Variants {
			if !slices.Equal(v.Points, e.Points) && plainlyHolds(v.Context, label, at, end) {
				permute(def, label, end, permutation{p.label + string(v.Points), append(slices.Clone(p.types), v.Type), p.unmapped}, visit)
			}
		}
	}
}

// plainVariants returns the strictest disposition of each variant label.
func plainVariants(def lgr.Definition, label []rune) map[string]string {
	variants := map[string]string{}
	if plainlyEvaluate(def, label) == lgr.Invalid {
		return variants
	}
	rank := func(disposition string) int { return slices.Index(lgr.StandardDispositions, disposition) }
	permute(def, label, 0, permutation{}, func(p permutation) {
		if _, ok := plainlyEligible(def, []rune(p.label)); !ok || p.label == string(label) {
			return
		}
		disposition := plainDisposition(def, p)
		if known, seen := variants[p.label]; disposition != lgr.Invalid && (!seen || rank(disposition) < rank(known)) {
			variants[p.label] = disposition
		}
	})
	return variants
}
