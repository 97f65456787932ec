package pattern

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
)

// A tree is a parsed expression that waits for the symbols of each set, which
// are known only once all the sets are.
type tree func(symbols [][]int) *automaton.Expr

// A parser keeps its first error, and then reads nothing more.
type parser struct {
	rest     string
	depth    int
	sets     []set
	ids      map[string]int // of sets, by their source
	compiler *automaton.Compiler
	err      error
}

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
}

func (p *parser) at(prefix string) bool { return strings.HasPrefix(p.rest, prefix) }

func (p *parser) take(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	p.rest = p.rest[size:]
	return r
}

// nest goes one level deeper, and returns the way back.
func (p *parser) nest() (leave func()) {
	if p.depth++; p.depth > MaxNesting {
		p.fail("it is nested deeper than the limit of %d", MaxNesting)
	}
	return func() { p.depth-- }
}

func (p *parser) whole() tree {
	t := p.branches()
	if p.rest != "" {
		p.fail("a ')' closes nothing")
	}
	return t
}

func (p *parser) branches() tree {
	subs := []tree{p.branch()}
	for p.take("|") {
		subs = append(subs, p.branch())
	}
	return join(automaton.Choice, subs)
}

func (p *parser) branch() tree {
	var subs []tree
	for p.rest != "" && !p.at("|") && !p.at(")") {
		atom := p.atom()
		least, most := p.quantifier()
		subs = append(subs, func(symbols [][]int) *automaton.Expr { return automaton.Repeat(atom(symbols), least, most) })
	}
	return join(automaton.Sequence, subs)
}

func join(operator func(...*automaton.Expr) *automaton.Expr, subs []tree) tree {
	return func(symbols [][]int) *automaton.Expr {
		exprs := make([]*automaton.Expr, len(subs))
		for i, sub := range subs {
			exprs[i] = sub(symbols)
		}
		return operator(exprs...)
	}
}

func (p *parser) quantifier() (least, most int) {
	switch {
	case p.take("?"):
		return 0, 1
	case p.take("*"):
		return 0, automaton.Unbounded
	case p.take("+"):
		return 1, automaton.Unbounded
	case !p.take("{"):
		return 1, 1
	}
	least = p.number()
	switch {
	case !p.take(","):
		most = least
	case p.at("}"):
		most = automaton.Unbounded
	default:
		if most = p.number(); most < least {
			p.fail("the count {%d,%d} runs backwards", least, most)
		}
	}
	if !p.take("}") {
		p.fail("a '{' is not closed")
	}
	return least, most
}

func (p *parser) number() int {
	rest := strings.TrimLeft(p.rest, "0123456789")
	n, err := strconv.ParseInt(p.rest[:len(p.rest)-len(rest)], 10, 32)
	if p.rest = rest; err != nil {
		p.fail("a count in braces is not a number of a usable size")
	}
	return int(n)
}

func (p *parser) atom() tree {
	if p.take("(") {
		defer p.nest()()
		t := p.branches()
		if !p.take(")") {
			p.fail("a '(' is not closed")
		}
		return t
	}
	before := p.rest
	s := p.characterClass()
	source := before[:len(before)-len(p.rest)]
	id, known := p.ids[source]
	if !known {
		id, p.ids[source] = len(p.sets), len(p.sets)
		p.sets = append(p.sets, s)
	}
	return func(symbols [][]int) *automaton.Expr { return automaton.Leaf(id, symbols[id]) }
}

func (p *parser) characterClass() set {
	switch r := p.next(); r {
	case '[':
		return p.bracket()
	case '\\':
		s, _ := p.escape()
		return s
	case '.':
		return setOf("\n\r").complement()
	case '?', '*', '+', '{', '}', ']':
		p.fail("%q has nothing to apply to; write a literal one as \\%c", r, r)
		return nil
	default:
		return set{{r, r}}
	}
}

// bracket reads a class expression after its "[".
func (p *parser) bracket() set {
	defer p.nest()()
	negated := p.take("^")
	s := p.member(true)
	for p.rest != "" && !p.at("]") && !p.at("-[") {
		s = append(s, p.member(false)...)
	}
	if s = s.union(nil); negated {
		s = s.complement()
	}
	if p.take("-[") {
		s = s.complement().union(p.bracket()).complement()
	}
	if !p.take("]") {
		p.fail("a '[' is not closed")
	}
	return s
}

// member reads a character, a range or an escape within brackets.
func (p *parser) member(first bool) set {
	if p.take("-") {
		if !first && !p.at("]") && !p.at("-[") {
			p.fail("a '-' in a class must come first or last, or be written \\-")
		}
		return setOf("-")
	}
	lo, single := p.memberCharacter()
	if !single || !p.at("-") || p.at("-]") || p.at("-[") || p.at("--[") {
		return lo
	}
	p.take("-")
	unescapedDash := p.at("-")
	hi, single := p.memberCharacter()
	if !single || unescapedDash || hi[0].lo < lo[0].lo {
		p.fail("the range from %q has no proper end", lo[0].lo)
		return nil
	}
	return set{{lo[0].lo, hi[0].lo}}
}

func (p *parser) memberCharacter() (s set, single bool) {
	switch r := p.next(); r {
	case '\\':
		return p.escape()
	case '[', ']':
		p.fail("a class is empty, or holds %q without a backslash", r)
		return nil, false
	default:
		return set{{r, r}}, true
	}
}

// escape reads what follows a backslash, and says if that is a single character.
func (p *parser) escape() (s set, single bool) {
	if p.rest == "" {
		p.fail("it ends in a backslash")
		return nil, false
	}
	switch r := p.next(); r {
	case 'n', 'r', 't':
		return setOf(map[rune]string{'n': "\n", 'r': "\r", 't': "\t"}[r]), true
	case '\\', '|', '.', '?', '*', '+', '(', ')', '{', '}', '-', '[', ']', '^':
		return set{{r, r}}, true
	case 'p':
		s = p.property()
	case 'P':
		s = p.property().complement()
	case 's', 'i', 'c', 'd', 'w':
		s = shorthands[r]()
	case 'S', 'I', 'C', 'D', 'W':
		s = shorthands[r-'A'+'a']().complement()
	default:
		p.fail("XML Schema has no escape \\%c", r)
	}
	if !p.compiler.Spend(len(s)) {
		p.fail("%w", automaton.ErrTooLarge)
	}
	return s, false
}

func (p *parser) property() set {
	opened := p.take("{")
	name, rest, closed := strings.Cut(p.rest, "}")
	p.rest = rest
	s, known := namedSet(name)
	if !opened || !closed || !known {
		p.fail("\\p{%.40s} names no category or block of XML Schema 1.0", name)
	}
	return s
}
