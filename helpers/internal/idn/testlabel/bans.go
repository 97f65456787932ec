package testlabel

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxKeys is the most texts under which one ban is indexed.
const maxKeys = 64

// A ban is an action that makes a label invalid whenever its rule matches.
type ban struct {
	rule   witness.Rule
	broken witness.Pattern
	// needs lists sets of texts. A match holds a text of each.
	needs [][]string
}

// A banIndex finds the bans that a label breaks without trying them all. A table
// may have thousands, and each gets labels of its own.
type banIndex struct {
	table *lgr.Table
	all   []*ban
	// byKey lists a ban under texts of which each match holds one.
	byKey   map[string][]*ban
	longest int
	unkeyed []*ban
}

// splitBans returns a table's bans, and the table without them. An action is no
// ban if an earlier one can give a label another disposition.
func splitBans(table *lgr.Table) (*banIndex, *lgr.Table) {
	index := &banIndex{table: table, byKey: map[string][]*ban{}}
	rest, leading := table.Definition, true
	rest.Actions, rest.Rules = nil, nil
	keys := keyFinder{table.Repertoire(), map[*lgr.Rule][]string{}}
	own := reflexiveTypes(table)
	for i, action := range table.Actions {
		variantsOnly := action.Trigger != lgr.NoTrigger && !slices.ContainsFunc(action.Types, func(t string) bool { return own[t] })
		leading = leading && (action.Disposition == lgr.Invalid || variantsOnly)
		if !leading || action.Match.Rule == nil || action.Match.Negated || action.Trigger != lgr.NoTrigger {
			rest.Actions = append(rest.Actions, action)
			continue
		}
		body := action.Match.Rule.Body
		index.add(&ban{witness.Rule{Context: action.Match, Action: &table.Actions[i]}, witness.Matches(body), keys.ofParts(body)}, keys.of(body))
	}
	if index.all == nil {
		return index, table
	}
	return index, lgr.New(rest)
}

// reflexiveTypes returns the variant types that a label can have without being a variant.
func reflexiveTypes(table *lgr.Table) map[string]bool {
	types := map[string]bool{}
	for i := range table.Entries {
		entry := &table.Entries[i]
		for j := range entry.Variants {
			if v := &entry.Variants[j]; entry.Reflexive(v) {
				types[v.Type] = true
			}
		}
	}
	return types
}

func (x *banIndex) add(b *ban, keys []string) {
	if x.all = append(x.all, b); keys == nil {
		x.unkeyed = append(x.unkeyed, b)
	}
	for _, key := range keys {
		x.byKey[key], x.longest = append(x.byKey[key], b), max(x.longest, utf8.RuneCountInString(key))
	}
}

// firstBroken returns a ban that the label breaks and that is not waived, or nil.
func (x *banIndex) firstBroken(label []rune, waived func(*ban) bool) *ban {
	text := string(label)
	held := func(key string) bool { return strings.Contains(text, key) }
	lacking := func(keys []string) bool { return !slices.ContainsFunc(keys, held) }
	first := func(candidates []*ban) *ban {
		for _, b := range candidates {
			if !slices.ContainsFunc(b.needs, lacking) && (waived == nil || !waived(b)) && x.table.Holds(b.rule.Context, label, -1, -1) {
				return b
			}
		}
		return nil
	}
	for start := range text {
		length := 0
		for i, point := range text[start:] {
			if length++; length > x.longest {
				break
			}
			key := text[start : start+i+utf8.RuneLen(point)]
			if bans := x.byKey[key]; bans != nil && strings.Index(text, key) == start {
				if b := first(bans); b != nil {
					return b
				}
			}
		}
	}
	return first(x.unkeyed)
}

type keyFinder struct {
	repertoire ucd.Set
	ofRule     map[*lgr.Rule][]string
}

// of returns texts of which each match of a node holds one, or nil if there would be too many.
func (k keyFinder) of(node *lgr.Node) (keys []string) {
	switch node.Op {
	case lgr.OpSet:
		if listed := node.Set.Intersect(k.repertoire); listed.Len() <= maxKeys {
			for point := range listed.All() {
				keys = append(keys, string(point))
			}
		}
	case lgr.OpSeq:
		return k.ofSequence(node.Subs)
	case lgr.OpChoice:
		for _, sub := range node.Subs {
			more := k.of(sub)
			if keys = append(keys, more...); more == nil || len(keys) > maxKeys {
				return nil
			}
		}
	case lgr.OpRepeat:
		if node.Min > 0 {
			return k.of(node.Subs[0])
		}
	case lgr.OpRef:
		if _, known := k.ofRule[node.Rule]; !known {
			k.ofRule[node.Rule] = k.of(node.Rule.Body)
		}
		return k.ofRule[node.Rule]
	}
	return keys
}

// ofSequence joins the keys of neighbouring sets, and returns the most telling: long and few.
func (k keyFinder) ofSequence(parts []*lgr.Node) (best []string) {
	var run []string
	for _, part := range parts {
		keys := k.of(part)
		if part.Op == lgr.OpSet && run != nil && len(run)*len(keys) <= maxKeys {
			keys = product(run, keys)
		}
		if run = nil; part.Op == lgr.OpSet {
			run = keys
		}
		if keys != nil && (best == nil || cmp.Or(utf8.RuneCountInString(keys[0])-utf8.RuneCountInString(best[0]), len(best)-len(keys)) > 0) {
			best = keys
		}
	}
	return best
}

// ofParts returns the keys of each part of a sequence that has any.
func (k keyFinder) ofParts(node *lgr.Node) (needs [][]string) {
	if node.Op != lgr.OpSeq {
		return nil
	}
	for _, part := range slices.Backward(node.Subs) { // The index has seen to the first.
		if keys := k.of(part); keys != nil {
			needs = append(needs, keys)
		}
	}
	return needs
}

func product(heads, tails []string) (texts []string) {
	for _, head := range heads {
		for _, tail := range tails {
			texts = append(texts, head+tail)
		}
	}
	return texts
}
