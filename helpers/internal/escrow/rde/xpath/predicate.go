package xpath

import (
	"slices"
	"strconv"
	"strings"
)

// This file compiles what stands between square brackets.

func (p *parser) or() test {
	left := p.and()
	if !p.take("or") {
		return left
	}
	right := p.or()
	return func(t Tree, node, at int) bool { return left(t, node, at) || right(t, node, at) }
}

func (p *parser) and() test {
	left := p.operand()
	if !p.take("and") {
		return left
	}
	right := p.and()
	return func(t Tree, node, at int) bool { return left(t, node, at) && right(t, node, at) }
}

func (p *parser) operand() test {
	switch function := p.peek(); {
	case p.take("("), p.take("exists", "("):
		defer p.expect(")")
		return p.or()
	case p.take("not", "("), p.take("empty", "("):
		defer p.expect(")")
		inner := p.or()
		return func(t Tree, node, at int) bool { return !inner(t, node, at) }
	case stringTests[function] != nil && p.take(function, "("):
		defer p.expect(")")
		return p.stringTest(stringTests[function])
	}
	return p.comparison()
}

// relative reads a path from the predicate's element. One from the root would
// need other objects.
func (p *parser) relative() Path {
	path := p.path()
	if path.Absolute {
		p.stop(ErrUnsupported)
	}
	return path
}

func (p *parser) literal() string {
	token := p.peek()
	switch {
	case isLiteral(token):
		p.take(token)
		return token[1 : len(token)-1]
	case namePattern.MatchString(token), token == "@", token == ".":
		p.stop(ErrUnsupported)
	default:
		p.refuse("a quoted string")
	}
	return ""
}

// stringTest looks at the first node of a path, as XPath 1.0 does.
func (p *parser) stringTest(holds func(text, literal string) bool) test {
	path := p.relative()
	p.expect(",")
	literal := p.literal()
	return func(t Tree, node, _ int) bool {
		var text string
		if nodes := path.Select(t, node); len(nodes) > 0 {
			text = t.Text(nodes[0])
		}
		return holds(text, literal)
	}
}

// comparison holds if some node of a path compares so. A path alone must lead to a node.
func (p *parser) comparison() test {
	path, holds := p.relative(), func(string) bool { return true }
	if equal := p.take("="); equal || p.take("!=") {
		same := p.sameAs()
		holds = func(text string) bool { return same(text) == equal }
	}
	return func(t Tree, node, _ int) bool {
		return slices.ContainsFunc(path.Select(t, node), func(n int) bool { return holds(t.Text(n)) })
	}
}

// sameAs reads a number or a string.
func (p *parser) sameAs() func(string) bool {
	if token := p.peek(); numberPattern.MatchString(token) && p.take(token) {
		wanted, _ := strconv.ParseFloat(token, 64) // One that is too large is infinite.
		return func(text string) bool {
			number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
			return err == nil && number == wanted
		}
	}
	literal := p.literal()
	return func(text string) bool { return text == literal }
}
