package witness

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A partition groups symbols into classes. The gap is always alone in its
// class. It is kept as runs of symbols, since a rule of one script treats the
// thousands of code points of the others alike.
type partition struct {
	runs  []run    // ascending, from the gap on
	first []symbol // the preferred member of each class, in order of preference
}

// A run is the symbols from its start to that of the next.
type run struct {
	start symbol
	class int32
}

func (p *partition) classOf(s symbol) int32 {
	lo, hi := 0, len(p.runs)
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) >> 1); p.runs[mid].start <= s {
			lo = mid
		} else {
			hi = mid
		}
	}
	return p.runs[lo].class
}

// extend adds a run, unless the last one has its class.
func extend(runs []run, start symbol, class int32) []run {
	if len(runs) > 0 && runs[len(runs)-1].class == class {
		return runs
	}
	return append(runs, run{start, class})
}

// end returns the symbol after a run.
func (a *alphabet) end(runs []run, i int) symbol {
	if i+1 < len(runs) {
		return runs[i+1].start
	}
	return symbol(len(a.points))
}

// ordered makes a partition of runs whose classes are any numbers below keys.
func (a *alphabet) ordered(runs []run, keys int) *partition {
	best := slices.Repeat([]rank{noRank}, keys)
	var used []int32
	for i, r := range runs {
		if best[r.class] == noRank {
			used = append(used, r.class)
		}
		best[r.class] = min(best[r.class], a.bestRank(r.start, a.end(runs, i)))
	}
	slices.SortFunc(used, func(x, y int32) int { return cmp.Compare(best[x], best[y]) })
	p := &partition{runs: runs, first: make([]symbol, len(used))}
	classes := make([]int32, keys)
	for class, key := range used {
		p.first[class], classes[key] = best[key].symbol(), int32(class)
	}
	for i := range runs {
		runs[i].class = classes[runs[i].class]
	}
	return p
}

// group returns the partition whose classes are the symbols of equal keys,
// each of which is less than keys.
func (a *alphabet) group(keys int, keyOf func(symbol) int) *partition {
	runs := []run{{gapSymbol, int32(keys)}}
	for s := gapSymbol + 1; int(s) < len(a.points); s++ {
		runs = extend(runs, s, int32(keyOf(s)))
	}
	return a.ordered(runs, keys+1)
}

// split returns the coarsest partition in which no class straddles the edge of a set.
func (a *alphabet) split(sets []ucd.Set) *partition {
	edges := make([][]symbol, len(sets))
	starts := []symbol{gapSymbol, gapSymbol + 1, symbol(len(a.points))}
	for i, set := range sets {
		edges[i] = a.edges(set)
		starts = append(starts, edges[i]...)
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	keyOf := make([]int32, len(starts)-1)
	keyOf[gapSymbol] = 1
	inside := []int32{0, 0} // by key: the key of its members that are in the current set
	for _, list := range edges {
		fresh := int32(len(inside))
		for span := range slices.Chunk(list, 2) {
			for i, _ := slices.BinarySearch(starts, span[0]); starts[i] < span[1]; i++ {
				if inside[keyOf[i]] < fresh {
					inside[keyOf[i]] = int32(len(inside))
					inside = append(inside, 0)
				}
				keyOf[i] = inside[keyOf[i]]
			}
		}
	}
	runs := make([]run, 0, len(keyOf))
	for i, key := range keyOf {
		runs = extend(runs, starts[i], key)
	}
	return a.ordered(runs, len(inside))
}

// meet returns the coarsest partition that refines both p and q.
func (a *alphabet) meet(p, q *partition) *partition {
	if p == a.whole || p == q {
		return q
	}
	// By class of p: the class of q that it last met, plus one, and the key of the two.
	latest := make([][2]int32, len(p.first))
	var pairs numbering[[2]int32]
	runs := make([]run, 0, len(p.runs)+len(q.runs))
	for i, j, start := 0, 0, gapSymbol; int(start) < len(a.points); {
		x, y := p.runs[i].class, q.runs[j].class
		if latest[x][0] != y+1 {
			key, _ := pairs.of([2]int32{x, y})
			latest[x] = [2]int32{y + 1, key}
		}
		runs = append(runs, run{start, latest[x][1]})
		endP, endQ := a.end(p.runs, i), a.end(q.runs, j)
		if start = min(endP, endQ); endP == start {
			i++
		}
		if endQ == start {
			j++
		}
	}
	return a.ordered(runs, len(pairs.numbers))
}

// members returns the code points of each class, in ascending order.
func (a *alphabet) members(p *partition) [][]rune {
	classes := make([][]rune, len(p.first))
	for i, r := range p.runs {
		classes[r.class] = append(classes[r.class], a.points[r.start:a.end(p.runs, i)]...)
	}
	return classes
}
