package testlabel

import (
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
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

// around returns what stands before and after the first member in a label.
func (f focus) around(label []rune) (before, after []rune) {
	for i, point := range label {
		for _, sequence := range f.sequences {
			if end := i + len(sequence); end <= len(label) && slices.Equal(label[i:end], sequence) {
				return label[:i], label[end:]
			}
		}
		if f.points.Contains(point) {
			return label[:i], label[i+1:]
		}
	}
	return nil, nil
}

// String names a member, as in "U+00B7 MIDDLE DOT" or "one of 12 entries (U+093E and on)".
func (f focus) String() string {
	count := f.points.Len() + len(f.sequences)
	switch {
	case len(f.points) == 0 && count == 1:
		return "the sequence " + lgr.Notation(f.sequences[0])
	case len(f.points) == 0:
		return fmt.Sprintf("one of %d sequences (such as %s)", count, lgr.Notation(f.sequences[0]))
	case count == 1:
		return ucd.Describe(f.points[0].Lo)
	}
	return fmt.Sprintf("one of %d entries (such as %s)", count, ucd.Describe(f.points[0].Lo))
}
