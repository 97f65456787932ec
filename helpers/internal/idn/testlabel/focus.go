package testlabel

import (
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A focus is the code points and sequences that a rule restricts.
type focus struct {
	points    ucd.Set
	sequences [][]rune
}

// focusOf returns the entries that carry a context. For an action it returns
// the usable code points that its rule singles out, or all if it names none.
func focusOf(rule witness.Rule, usable ucd.Set) focus {
	if rule.Action != nil {
		named, namesAny := namedPoints(rule.Context.Rule.Body, usable, map[*lgr.Rule]bool{})
		if !namesAny || rule.Context.Negated {
			return focus{points: usable}
		}
		return focus{points: named}
	}
	var f focus
	var points []rune
	for _, entry := range rule.Entries {
		if len(entry.Points) == 1 {
			points = append(points, entry.Points[0])
		} else {
			f.sequences = append(f.sequences, entry.Points)
		}
	}
	f.points = ucd.SetOf(points...)
	return f
}

// namedPoints returns the usable code points of the sets in a rule that leave
// some out, and whether there is such a set.
func namedPoints(node *lgr.Node, usable ucd.Set, seen map[*lgr.Rule]bool) (named ucd.Set, namesAny bool) {
	subs := node.Subs
	switch {
	case node.Op == lgr.OpSet && len(usable.Difference(node.Set)) > 0:
		return node.Set.Intersect(usable), true
	case node.Op == lgr.OpRef && !seen[node.Rule]:
		seen[node.Rule], subs = true, []*lgr.Node{node.Rule.Body}
	}
	for _, sub := range subs {
		more, found := namedPoints(sub, usable, seen)
		named, namesAny = named.Union(more), namesAny || found
	}
	return named, namesAny
}

func (f focus) empty() bool { return len(f.points) == 0 && len(f.sequences) == 0 }

func (f focus) touches(points ucd.Set) bool { return len(f.points.Intersect(points)) > 0 }

// expr matches one member.
func (f focus) expr() witness.Expr {
	choices := []witness.Expr{witness.In(f.points)}
	for _, sequence := range f.sequences {
		choices = append(choices, witness.Text(sequence...))
	}
	return witness.Choice(choices...)
}

// A span is the place of a member in a label.
type span struct{ start, end int }

// spans returns the places of the members in a label, from left to right.
func (f focus) spans(label []rune) (spans []span) {
	for i := 0; i < len(label); {
		length := 0
		if f.points.Contains(label[i]) {
			length = 1
		}
		for _, sequence := range f.sequences {
			if end := i + len(sequence); end <= len(label) && slices.Equal(label[i:end], sequence) {
				length = max(length, len(sequence))
			}
		}
		if length > 0 {
			spans = append(spans, span{i, i + length})
		}
		i += max(length, 1)
	}
	return spans
}

// around returns what stands before and after the first member in a label.
func (f focus) around(label []rune) (before, after []rune) {
	if spans := f.spans(label); spans != nil {
		return label[:spans[0].start], label[spans[0].end:]
	}
	return nil, nil
}

// A pointKind holds each property by which a registry's rules may tell code points apart.
type pointKind struct {
	script                         ucd.Script
	category, bidi, joining        string
	ascii, combines, virama, bound bool
	// row tells the sets of digits apart, which never share a row of 16 code points.
	row rune
}

func kindOf(point rune) pointKind {
	const viramaClass = 9
	class := ucd.CombiningClass(point)
	_, bound := idna2008.ContextRule(point)
	kind := pointKind{
		script: ucd.ScriptOf(point), category: ucd.Category(point), bidi: ucd.BidiClass(point), joining: ucd.JoiningType(point),
		ascii: asciiPoints.Contains(point), combines: class != 0, virama: class == viramaClass, bound: bound,
	}
	if kind.category == "Nd" {
		kind.row = point / 16
	}
	return kind
}

// maxKinds is the number of kinds past which script and joining type do not
// count. Only a table of many scripts, such as ICANN's Common LGR, has as many.
const maxKinds = 32

// kinds splits a focus by [pointKind]. Its sequences are one kind. Two code
// points are always two, since a rule may forbid them together in one order only.
func (f focus) kinds() []focus {
	if kinds := f.split(kindOf); len(kinds) <= maxKinds {
		return kinds
	}
	return f.split(func(point rune) pointKind {
		kind := kindOf(point)
		kind.script, kind.joining = "", ""
		return kind
	})
}

func (f focus) split(kindOf func(rune) pointKind) (kinds []focus) {
	var members [][]rune
	index := map[pointKind]int{}
	two := f.points.Len() == 2
	for point := range f.points.All() {
		kind := kindOf(point)
		if _, known := index[kind]; !known || two {
			index[kind], members = len(members), append(members, nil)
		}
		members[index[kind]] = append(members[index[kind]], point)
	}
	for _, points := range members {
		kinds = append(kinds, focus{points: ucd.SetOf(points...)})
	}
	if f.sequences != nil {
		kinds = append(kinds, focus{sequences: f.sequences})
	}
	return kinds
}

// String names a member, as in "U+00B7 MIDDLE DOT" or "a code point such as U+093E DEVANAGARI VOWEL SIGN AA".
func (f focus) String() string {
	count := f.points.Len() + len(f.sequences)
	switch {
	case len(f.points) == 0 && count == 1:
		return "the sequence " + lgr.Notation(f.sequences[0])
	case len(f.points) == 0:
		return "a sequence such as " + lgr.Notation(f.sequences[0])
	case count == 1:
		return ucd.Describe(f.points[0].Lo)
	}
	return "a code point such as " + ucd.Describe(f.points[0].Lo)
}
