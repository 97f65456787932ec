// Package lgr models an IDN table as a label generation ruleset (RFC 7940)
// and judges labels by it. Package tablefile reads all three table formats
// into this one model.
//
// A table has a repertoire of code points and sequences. Each may be limited
// to a context, and may map to variants. A label that the repertoire covers
// gets its disposition from the first action that it triggers. Contexts and
// actions both rest on rules, which are regular expressions over code points.
package lgr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// Format is the format of a table file, spelled as in case.yaml.
type Format string

// The three formats.
const (
	RFC7940 Format = "rfc7940"
	RFC4290 Format = "rfc4290"
	RFC3743 Format = "rfc3743"
)

// Title returns the format's name for a message, such as "RFC 7940".
func (f Format) Title() string { return "RFC " + strings.TrimPrefix(string(f), "rfc") }

// The standard dispositions (RFC 7940 section 7.3). They also serve as
// variant types.
const (
	Invalid     = "invalid"
	Blocked     = "blocked"
	Allocatable = "allocatable"
	Activated   = "activated"
	Valid       = "valid"
)

// StandardDispositions lists the standard dispositions, strictest first.
var StandardDispositions = []string{Invalid, Blocked, Allocatable, Activated, Valid}

// The variant types of the second column of an RFC 3743 table.
const (
	TypePreferred     = "preferred"
	TypeSelfPreferred = "r-preferred" // The code point is its own preferred variant.
)

// A Definition is what a table file says.
type Definition struct {
	File string
	// Format is the format that the file is in, whatever was declared.
	Format Format
	Meta   Meta
	// Entries are in file order. A range gives one entry for each code point.
	Entries []Entry
	// Rules are the named rules, in file order.
	Rules []*Rule
	// Actions are in order of precedence, without the default actions.
	Actions []Action
	// Enforces is set for text tables only.
	Enforces Enforces
}

// Meta is a table's metadata. A text table has at most a version and a date.
type Meta struct {
	Version, Date              Field
	UnicodeVersion             Field
	ValidityStart, ValidityEnd Field
	Languages                  []Field
}

// A Field is one item of metadata. Line is 0 if the table lacks it.
type Field struct {
	Value string
	Line  int
}

// An Entry is a member of the repertoire.
type Entry struct {
	// Points is a code point or a sequence. An entry with none is no part of
	// any label, and only a source of variants (RFC 7940 section 5.3.3).
	Points  []rune
	Context Context
	// Variants include the reflexive mappings.
	Variants []Variant
	Line     int
}

// Reflexive reports whether v maps the entry to itself.
func (e *Entry) Reflexive(v *Variant) bool { return slices.Equal(e.Points, v.Points) }

// MappingTo returns the entry's first mapping to a target, or nil.
func (e *Entry) MappingTo(target []rune) *Variant {
	for i := range e.Variants {
		if slices.Equal(e.Variants[i].Points, target) {
			return &e.Variants[i]
		}
	}
	return nil
}

// A Variant is a mapping from the entry that holds it.
type Variant struct {
	// Points is the target, which need not be in the repertoire. It is empty
	// for a null variant.
	Points  []rune
	Type    string
	Context Context
	Line    int
}

// A Context is a when or not-when condition, or an action's match or
// not-match. The zero Context always holds.
type Context struct {
	Rule    *Rule
	Negated bool
}

// String returns the context as an attribute, such as `not-when="first"`.
func (c Context) String() string { return c.attribute("when") }

func (c Context) attribute(name string) string {
	switch {
	case c.Rule == nil:
		return ""
	case c.Negated:
		name = "not-" + name
	}
	return fmt.Sprintf("%s=%q", name, c.Rule.Name)
}

func (c Context) opposite() Context { return Context{Rule: c.Rule, Negated: !c.Negated} }

// A Rule matches a label if its body matches some part of that label.
type Rule struct {
	Name string
	Body *Node
	// Anchored says that the body holds an anchor, directly or by reference.
	Anchored bool
	File     string
	Line     int
}

// Op is the operator of a [Node].
type Op uint8

// The operators. A look-behind or look-ahead is an [OpSeq] beside the anchor.
const (
	OpSet    Op = iota // One code point of Set.
	OpSeq              // Each of Subs in turn.
	OpChoice           // Any one of Subs.
	OpRepeat           // Subs[0], from Min to Max times.
	OpStart            // The start of the label.
	OpEnd              // The end of the label.
	OpAnchor           // The code points whose context is being tested, at their place.
	OpRef              // The body of Rule.
)

// Unbounded is the Max of a repeat with no upper count.
const Unbounded = -1

// A Node is a part of a rule. References are never recursive, but writing
// them out can take exponential space.
type Node struct {
	Op Op
	// Set is not cut to the repertoire.
	Set      ucd.Set
	Subs     []*Node
	Min, Max int
	Rule     *Rule
}

// Trigger is an action's condition on the variant types of a label.
type Trigger uint8

// The triggers of RFC 7940 section 7.2.1.
const (
	NoTrigger Trigger = iota
	AnyVariant
	AllVariants
	OnlyVariants
)

// String returns the name of the trigger's attribute.
func (t Trigger) String() string {
	return [...]string{"", "any-variant", "all-variants", "only-variants"}[t]
}

// An Action gives a disposition to the labels that meet both its conditions.
type Action struct {
	Disposition string
	Match       Context
	Trigger     Trigger
	Types       []string
	File        string
	// Line is 0 for an action that a text format implies.
	Line int
}

// Notation writes code points as "U+0061 U+0301", and none as "nothing".
func Notation(points []rune) string {
	if len(points) == 0 {
		return "nothing"
	}
	words := make([]string, len(points))
	for i, point := range points {
		words[i] = fmt.Sprintf("U+%04X", point)
	}
	return strings.Join(words, " ")
}

// Key returns a map key for code points. Unlike a conversion to a string, it
// keeps surrogates apart.
func Key(points []rune) string {
	key := make([]byte, 0, 24)
	for _, point := range points {
		key = append(key, byte(point>>16), byte(point>>8), byte(point))
	}
	return string(key)
}
