// Package pattern matches the regular expressions of XML Schema 1.0 (part 2,
// appendix F).
//
// They differ from Go's: a pattern is anchored at both ends, ^ and $ are
// ordinary characters, \d and \w are Unicode classes and \w leaves out the
// underscore, \i and \c are XML's name characters, and one class can be
// subtracted from another. A pattern is compiled to a table, so a match takes
// one look-up a character and allocates nothing. One whose table would be huge,
// such as .{1,64}@.{1,255}, is simulated instead, also in linear time.
package pattern

import (
	"fmt"
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
)

const (
	// MaxLength is the size of a pattern in bytes.
	MaxLength = 32 << 10
	// MaxNesting is the depth of a pattern's groups and subtractions.
	MaxNesting = 100
)

// A Pattern is a compiled expression. It is safe for concurrent use.
type Pattern struct {
	// Characters that the pattern cannot tell apart form one class. Those from
	// starts[i] up to the next start are of classes[i].
	starts  []rune
	classes []int32
	ascii   [utf8.RuneSelf]int32

	// table has a row for each state, with the offset of the next row for each
	// class, and then 1 if the state is final. Row 0 is the dead state, and row 1
	// the start.
	table []int32
	width int32 // the number of classes

	simulation *automaton.Simulation // in place of the table
}

// Compile compiles a pattern, charging the work to a compiler.
func Compile(source string, compiler *automaton.Compiler) (*Pattern, error) {
	if len(source) > MaxLength {
		return nil, fmt.Errorf("it is longer than the limit of %d bytes", MaxLength)
	}
	parser := parser{rest: source, ids: map[string]int{}, compiler: compiler}
	tree := parser.whole()
	if parser.err != nil {
		return nil, parser.err
	}
	p := new(Pattern)
	symbols, ok := p.partition(parser.sets, compiler)
	if !ok {
		return nil, automaton.ErrTooLarge
	}
	expr := tree(symbols)
	if states, ok := compiler.Attempt(expr); ok && compiler.Spend(len(states)*int(p.width)) {
		p.tabulate(states)
		return p, nil
	}
	var err error
	if p.simulation, err = compiler.Simulate(expr); err != nil {
		return nil, err
	}
	return p, nil
}

// Match reports whether the whole of a value matches.
func (p *Pattern) Match(value []byte) bool {
	if p.simulation != nil {
		return p.simulate(value)
	}
	row, table := p.width+1, p.table
	for i := 0; i < len(value); {
		if b := value[i]; b < utf8.RuneSelf {
			row = table[row+p.ascii[b]]
			i++
			continue
		}
		r, size := utf8.DecodeRune(value[i:])
		if size == 1 {
			return false
		}
		row = table[row+p.class(r)]
		i += size
	}
	return table[row+p.width] == 1
}

func (p *Pattern) simulate(value []byte) bool {
	return utf8.Valid(value) && p.simulation.Match(func(yield func(int) bool) {
		for _, r := range string(value) {
			if !yield(int(p.class(r))) {
				return
			}
		}
	})
}

func (p *Pattern) class(r rune) int32 {
	i, exact := slices.BinarySearch(p.starts, r)
	if !exact {
		i--
	}
	return p.classes[i]
}

// partition divides the characters into classes, and returns those of each set.
func (p *Pattern) partition(sets []set, compiler *automaton.Compiler) (symbols [][]int, ok bool) {
	bounds := map[rune]bool{0: true}
	for _, s := range sets {
		for _, span := range s {
			bounds[span.lo], bounds[span.hi+1] = true, true
		}
	}
	if !compiler.Spend(len(bounds) * len(sets)) {
		return nil, false
	}
	p.starts = slices.Sorted(maps.Keys(bounds))
	symbols = make([][]int, len(sets))
	known, signature := map[string]int32{}, make([]byte, len(sets))
	for _, start := range p.starts {
		for i, s := range sets {
			if signature[i] = 0; s.has(start) {
				signature[i] = 1
			}
		}
		class, seen := known[string(signature)]
		if !seen {
			class, known[string(signature)] = p.width, p.width
			p.width++
			for i, member := range signature {
				if member == 1 {
					symbols[i] = append(symbols[i], int(class))
				}
			}
		}
		p.classes = append(p.classes, class)
	}
	for b := range p.ascii {
		p.ascii[b] = p.class(rune(b))
	}
	return symbols, true
}

func (p *Pattern) tabulate(states []automaton.State) {
	size := int(p.width) + 1
	p.table = make([]int32, (len(states)+1)*size)
	for i, state := range states {
		row := p.table[(i+1)*size:]
		if state.Final {
			row[p.width] = 1
		}
		for _, edge := range state.Edges {
			row[edge.Symbol] = int32((edge.Next + 1) * size)
		}
	}
}
