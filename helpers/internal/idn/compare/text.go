package compare

import (
	"fmt"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// listed is the number of ranges or mappings that the text of a difference names.
const listed = 12

// Lines describes the difference: a sentence, and then its details.
func (d Difference) Lines() []string {
	side, other := d.Side, d.Side.Other()
	own, theirs := d.Results[side], d.Results[other]
	switch d.Kind {
	case CodePoints:
		lines := []string{fmt.Sprintf("Only %s can use %s.", side, Count(d.Points.Len(), "code point")), Ranges(d.Points)}
		if d.Label != nil {
			lines = append(lines, "shortest label: "+Spelt(d.Label))
		}
		return lines
	case Label:
		return []string{fmt.Sprintf("Only in %s is the label %s %s.", side, Spelt(d.Label), own.Disposition), fmt.Sprintf("invalid in %s: %s", other, theirs.Reason())}
	case Disposition:
		return append([]string{fmt.Sprintf("The label %s is %s in A and %s in B.", Spelt(d.Label), d.Results[A].Disposition, d.Results[B].Disposition)}, d.reasons()...)
	case Variant:
		return []string{fmt.Sprintf("Only in %s does %s have the variant %s, which is %s.", side, Spelt(d.Label), Spelt(d.Variant), own.Disposition), d.mappings()}
	}
	sentence := fmt.Sprintf("The variant %s of %s is %s in A and %s in B.", Spelt(d.Variant), Spelt(d.Label), d.Results[A].Disposition, d.Results[B].Disposition)
	return append(append([]string{sentence}, d.reasons()...), d.mappings())
}

func (d Difference) reasons() []string {
	return []string{"in A: " + d.Results[A].Reason(), "in B: " + d.Results[B].Reason()}
}

func (d Difference) mappings() string {
	count := Count(len(d.Mappings), "mapping")
	if d.More {
		count = "at least " + count
	}
	return "shown by " + count + ": " + abridged(len(d.Mappings), func(i int) string {
		return lgr.Notation(d.Mappings[i].Label) + " to " + lgr.Notation(d.Mappings[i].Variant)
	})
}

// Ranges writes the first ranges of a set.
func Ranges(set ucd.Set) string {
	return abridged(len(set), func(i int) string {
		if set[i].Lo == set[i].Hi {
			return fmt.Sprintf("U+%04X", set[i].Lo)
		}
		return fmt.Sprintf("U+%04X..U+%04X", set[i].Lo, set[i].Hi)
	})
}

func abridged(count int, item func(int) string) string {
	var items []string
	for i := range min(count, listed) {
		items = append(items, item(i))
	}
	if count > listed {
		items = append(items, "...")
	}
	return strings.Join(items, ", ")
}

// Spelt returns a label with its code points, since variants often look alike.
func Spelt(label []rune) string { return fmt.Sprintf("%s (%s)", string(label), lgr.Notation(label)) }

// Count returns a number with a noun, in the plural where that is due.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
