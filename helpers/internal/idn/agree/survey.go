package agree

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
)

// A swap is a mapping from one code point to another.
type swap struct{ from, to rune }

// surveyOf returns the survey of a table's pairs. A mapping that shows a fault
// only beside another does so beside hundreds, so just the first such pair is kept.
func surveyOf(t *lgr.Table, pairs *witness.Pairs) search {
	return func(ctx context.Context, all ...witness.Pattern) (witness.PairResult, error) {
		result, err := pairs.Survey(ctx, all...)
		shown := map[swap]bool{}
		result.Pairs = slices.DeleteFunc(result.Pairs, func(pair witness.Pair) bool {
			swaps := swapsOf(t, pair)
			if len(swaps) > 1 && slices.ContainsFunc(swaps, func(s swap) bool { return shown[s] }) {
				return true
			}
			for _, s := range swaps {
				shown[s] = true
			}
			return false
		})
		return result, err
	}
}

// swapsOf returns the table's swaps that make a pair, or nil if it takes other mappings.
func swapsOf(t *lgr.Table, pair witness.Pair) (swaps []swap) {
	if len(pair.Label) != len(pair.Variant) {
		return nil
	}
	for i, from := range pair.Label {
		if from == pair.Variant[i] {
			continue
		}
		if entry := t.Lookup(from); entry == nil || entry.MappingTo(pair.Variant[i:i+1]) == nil {
			return nil
		}
		swaps = append(swaps, swap{from, pair.Variant[i]})
	}
	return swaps
}
