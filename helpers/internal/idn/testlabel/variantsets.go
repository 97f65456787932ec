package testlabel

import (
	"context"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

const (
	// MaxSets is the number of variant sets that [Builder.Pairs] takes from a table.
	MaxSets = 20
	// maxSetsByKind of them are taken for a kind of mapping, and the rest are spread over the table.
	maxSetsByKind = 14
	// maxLinks is the number of links that it takes from those sets.
	maxLinks = 50
	// maxEmbeddings bounds the links for which it looks for labels.
	maxEmbeddings = 250
)

// A Coverage says how much of a table's variants some pairs try.
type Coverage struct {
	// Sets and Mappings count those between usable code points.
	Sets, Mappings int
	// SetsTried counts the sets that have a pair.
	SetsTried int
}

// A mappingKind is what decides the dispositions that a mapping leads to.
type mappingKind struct {
	variantType, reflexiveType string
	context                    lgr.Context
	sequence                   bool
}

type mapping struct {
	from, to []rune
	kind     mappingKind
}

// A link is the mappings between two entries: one for each direction that the table has.
type link []mapping

// A variantSet is the links between entries that are connected by variants.
type variantSet struct {
	links []link
	// taken is the number of links that have been tried, and pairs are what they gave.
	taken int
	pairs []Pair
}

// mappings returns those between usable code points, each direction once, in file order.
func (b *Builder) mappings() (all []mapping) {
	for i := range b.table.Entries {
		entry := &b.table.Entries[i]
		own := ""
		if j := slices.IndexFunc(entry.Variants, func(v lgr.Variant) bool { return entry.Reflexive(&v) }); j >= 0 {
			own = entry.Variants[j].Type
		}
		for j := range entry.Variants {
			v := &entry.Variants[j]
			if !entry.Reflexive(v) && entry.MappingTo(v.Points) == v && b.allUsable(entry.Points) && b.allUsable(v.Points) {
				all = append(all, mapping{entry.Points, v.Points, mappingKind{v.Type, own, v.Context, len(entry.Points) != 1 || len(v.Points) != 1}})
			}
		}
	}
	return all
}

func (b *Builder) allUsable(points []rune) bool {
	return !slices.ContainsFunc(points, func(r rune) bool { return !b.usable.Contains(r) })
}

// variantSets groups mappings. In each set, the links that bring in another member come first.
func variantSets(mappings []mapping) (sets []*variantSet) {
	parents := map[string]string{}
	root := func(key string) string {
		for parent, ok := parents[key]; ok; parent, ok = parents[key] {
			key = parent
		}
		return key
	}
	var links []link
	var spanning []bool
	known := map[[2]string]int{}
	for _, m := range mappings {
		from, to := lgr.Key(m.from), lgr.Key(m.to)
		if i, ok := known[[2]string{to, from}]; ok {
			links[i] = append(links[i], m)
			continue
		}
		known[[2]string{from, to}] = len(links)
		links, spanning = append(links, link{m}), append(spanning, root(from) != root(to))
		if root(from) != root(to) {
			parents[root(to)] = root(from)
		}
	}
	byRoot := map[string]*variantSet{}
	for _, wanted := range []bool{true, false} {
		for i, l := range links {
			if spanning[i] != wanted {
				continue
			}
			key := root(lgr.Key(l[0].from))
			if byRoot[key] == nil {
				byRoot[key] = new(variantSet)
				sets = append(sets, byRoot[key])
			}
			byRoot[key].links = append(byRoot[key].links, l)
		}
	}
	return sets
}

// A selection is the sets from which pairs have been taken.
type selection struct {
	builder           *Builder
	sets              []*variantSet
	links, embeddings int
}

// take makes pairs of one of a set's links that has not been tried, and reports whether it could.
func (s *selection) take(ctx context.Context, set *variantSet, index int) bool {
	l := set.links[index]
	copy(set.links[set.taken+1:], set.links[set.taken:index])
	set.links[set.taken] = l
	set.taken++
	s.embeddings++
	before := len(set.pairs)
	for _, m := range l {
		if pair, ok := s.builder.pairOf(ctx, m); ok {
			set.pairs = append(set.pairs, pair)
		}
	}
	if len(set.pairs) == before {
		return false
	}
	if s.links++; before == 0 {
		s.sets = append(s.sets, set)
	}
	return true
}

func (s *selection) done(ctx context.Context) bool {
	return ctx.Err() != nil || s.embeddings >= maxEmbeddings || s.links >= maxLinks
}

// takeKinds takes a link for each kind of mapping, as a function tells them apart.
func (s *selection) takeKinds(ctx context.Context, sets []*variantSet, kindOf func(mapping) mappingKind) {
	const triesPerKind = 3
	tries := map[mappingKind]int{}
	for _, set := range sets {
		for i, l := range set.links {
			if s.done(ctx) || len(s.sets) >= maxSetsByKind && set.pairs == nil {
				break
			}
			if !slices.ContainsFunc(l, func(m mapping) bool { return tries[kindOf(m)] < triesPerKind }) {
				continue
			}
			cost := 1
			if i < set.taken || s.take(ctx, set, i) {
				cost = triesPerKind
			}
			for _, m := range l {
				tries[kindOf(m)] += cost
			}
		}
	}
}

// takeNext takes the first link of a set that gives pairs.
func (s *selection) takeNext(ctx context.Context, set *variantSet) bool {
	for set.taken < len(set.links) && !s.done(ctx) {
		if s.take(ctx, set, set.taken) {
			return true
		}
	}
	return false
}

// Pairs returns a pair for each direction of the table's variant mappings. Of
// more than [MaxSets] variant sets, it takes one for each kind of mapping, and
// spreads the rest evenly over the table. The choice is the same in every run.
func (b *Builder) Pairs(ctx context.Context) (pairs []Pair, coverage Coverage) {
	mappings := b.mappings()
	sets := variantSets(mappings)
	s := &selection{builder: b}
	s.takeKinds(ctx, sets, func(m mapping) mappingKind { return mappingKind{variantType: m.kind.variantType} })
	s.takeKinds(ctx, sets, func(m mapping) mappingKind { return m.kind })
	for len(s.sets) < MaxSets && !s.done(ctx) {
		rest := slices.DeleteFunc(slices.Clone(sets), func(set *variantSet) bool { return set.pairs != nil || set.taken == len(set.links) })
		wanted := min(len(rest), MaxSets-len(s.sets))
		if wanted == 0 {
			break
		}
		for i := range wanted {
			s.takeNext(ctx, rest[(i+1)*len(rest)/wanted-1])
		}
	}
	for more := true; more; {
		more = false
		for _, set := range s.sets {
			more = s.takeNext(ctx, set) || more
		}
	}
	for _, set := range sets {
		pairs = append(pairs, set.pairs...)
	}
	return pairs, Coverage{Sets: len(sets), Mappings: len(mappings), SetsTried: len(s.sets)}
}
