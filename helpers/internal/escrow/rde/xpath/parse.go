// Package xpath evaluates the XPath of a deposit's policies (RFC 9022 section
// 5.8) on one object at a time, since a deposit does not fit in memory.
//
// It knows unions of paths of child, descendant and attribute steps. A
// predicate is a position, or tests paths from its element for presence, with
// = and !=, or with starts-with, ends-with and contains; and, or, not and
// parentheses combine those. Anything else is [ErrUnsupported], never guessed.
package xpath

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// MaxTokens bounds an expression. It also lets the states of a match fit in one word.
const MaxTokens = 120

// ErrUnsupported is the error for XPath that may be right, but is not evaluated.
var ErrUnsupported = errors.New("uses more of XPath than the suite evaluates")

const ncName = `[\pL_][\pL\pM\pN._-]*`

var (
	namePattern   = regexp.MustCompile(`^(?:(` + ncName + `):)?(` + ncName + `)$`)
	numberPattern = regexp.MustCompile(`^\d+(\.\d*)?$`)
	tokenPattern  = regexp.MustCompile(`'[^']*'|"[^"]*"|(?:` + ncName + `:)?` + ncName + `|\d+(?:\.\d*)?|//|!=|::|\.\.|\S`)
	// beyond are the tokens that only the rest of XPath has.
	beyond = strings.Fields(":: .. : < > + - ! $ { * ( , | = != eq ne lt le gt ge div mod is union intersect except")

	stringTests = map[string]func(text, literal string) bool{
		"starts-with": strings.HasPrefix, "ends-with": strings.HasSuffix, "contains": strings.Contains,
	}
)

// A Union selects what any of its paths does.
type Union []Path

// A Path is a location path.
type Path struct {
	Steps    []Step
	Absolute bool
}

// A Step selects the elements or attributes of one name.
type Step struct {
	Name      xsd.Name // Zero for *.
	Attribute bool
	AnyDepth  bool // It follows //.
	tests     []test
	// positional says that one of the tests is a position.
	positional bool
}

// A test is a predicate. Positions count from 1.
type test func(t Tree, node, position int) bool

type parser struct {
	tokens []string
	lookup func(prefix string) (uri string, ok bool)
	err    error
}

// Parse reads an expression. The empty prefix is that of unprefixed elements.
// The error goes on from the expression's text.
func Parse(text string, lookup func(prefix string) (uri string, ok bool)) (Union, error) {
	p := &parser{tokens: tokenPattern.FindAllString(text, MaxTokens+1), lookup: lookup}
	if len(p.tokens) > MaxTokens || strings.Contains(text, "Q{") {
		return nil, ErrUnsupported
	}
	union := Union{p.path()}
	for p.take("|") {
		union = append(union, p.path())
	}
	if len(p.tokens) > 0 {
		p.refuse("its end")
	}
	if p.err != nil {
		return nil, p.err
	}
	return union, nil
}

func (p *parser) peek() string {
	if len(p.tokens) > 0 {
		return p.tokens[0]
	}
	return ""
}

// take moves past the tokens, if they come next.
func (p *parser) take(tokens ...string) bool {
	if len(p.tokens) < len(tokens) || !slices.Equal(p.tokens[:len(tokens)], tokens) {
		return false
	}
	p.tokens = p.tokens[len(tokens):]
	return true
}

func (p *parser) expect(token string) {
	if !p.take(token) {
		p.refuse(token)
	}
}

// stop keeps the first error, and drops the rest of the input.
func (p *parser) stop(err error) {
	if p.err == nil {
		p.err = err
	}
	p.tokens = nil
}

func (p *parser) refuse(wanted string) {
	switch token := p.peek(); {
	case token == "":
		p.stop(fmt.Errorf("ends where %s belongs", wanted))
	case slices.Contains(beyond, token), isLiteral(token), numberPattern.MatchString(token):
		p.stop(ErrUnsupported)
	default:
		p.stop(fmt.Errorf("has %.80q where %s belongs", token, wanted))
	}
}

func isLiteral(token string) bool { return len(token) > 1 && (token[0] == '\'' || token[0] == '"') }

func (p *parser) path() (path Path) {
	path.Absolute = p.peek() == "/" || p.peek() == "//"
	for first := !path.Absolute; ; first = false {
		anyDepth := !first && p.take("//")
		if !first && !anyDepth && !p.take("/") {
			return path
		}
		if !p.take(".") && !p.take("text", "(", ")") { // An element stands for its own text.
			path.Steps = append(path.Steps, p.step(anyDepth))
		} else if anyDepth || p.peek() == "[" {
			p.stop(ErrUnsupported)
		}
	}
}

func (p *parser) step(anyDepth bool) Step {
	s := Step{AnyDepth: anyDepth, Attribute: p.take("@") || p.take("attribute", "::")}
	if !s.Attribute {
		p.take("child", "::")
	}
	if !p.take("*") {
		s.Name = p.name(s.Attribute)
	}
	for p.take("[") {
		if wanted, err := strconv.Atoi(p.peek()); err == nil && p.take(p.peek(), "]") {
			s.tests, s.positional = append(s.tests, func(_ Tree, _, position int) bool { return position == wanted }), true
			continue
		}
		s.tests = append(s.tests, p.or())
		p.expect("]")
	}
	return s
}

func (p *parser) name(ofAttribute bool) xsd.Name {
	match := namePattern.FindStringSubmatch(p.peek())
	if match == nil {
		p.refuse("a name")
		return xsd.Name{}
	}
	if p.take(match[0]); match[1] == "" && ofAttribute {
		return xsd.Name{Local: match[2]}
	}
	uri, declared := p.lookup(match[1])
	if !declared {
		p.stop(fmt.Errorf("uses the prefix %.80q, which is not declared there", match[1]))
	}
	return xsd.Name{Space: uri, Local: match[2]}
}
