package tablefile

import (
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	charForm  = form{required: names("cp"), optional: names("ref tag comment when not-when"), children: true}
	rangeForm = form{required: names("first-cp last-cp"), optional: charForm.optional}
	varForm   = form{required: names("cp"), optional: names("ref type comment when not-when")}
)

func (r *lgrReader) readData(data *element) {
	r.def.Entries = make([]lgr.Entry, 0, min(len(data.children), MaxEntries))
	for _, e := range data.children {
		switch {
		case r.stopped:
			return
		case e.kind() == "char":
			r.readChar(e)
		case e.kind() == "range":
			r.readRange(e)
		default:
			r.misplaced(e, data)
		}
	}
}

func (r *lgrReader) readChar(e *element) {
	r.checkForm(e, charForm)
	points, ok := r.points(e)
	entry := lgr.Entry{Points: points, Context: r.context(e), Line: e.line, Variants: slices.Grow([]lgr.Variant(nil), len(e.children))}
	for _, child := range e.children {
		if child.kind() == "var" {
			r.readVariant(&entry, child)
		} else {
			r.misplaced(child, e)
		}
	}
	switch {
	case !ok:
		return
	case len(points) == 1:
		r.tag(e, ucd.Range{Lo: points[0], Hi: points[0]})
	case e.has("tag"):
		r.fail(codeAttribute, e.line, "The <char> for %s has a tag, which only a single code point may have (RFC 7940 section 5.5).", lgr.Notation(points))
	}
	if len(points) == 0 && len(e.children) == 0 {
		r.fail(codeAttribute, e.line, "A <char> with an empty cp needs at least one <var> (RFC 7940 section 5.3.3).")
	}
	if earlier := r.add(entry); earlier != nil {
		r.listedTwice(e, earlier)
	}
}

func (r *lgrReader) readRange(e *element) {
	r.checkForm(e, rangeForm)
	first, hasFirst := e.attr("first-cp")
	last, hasLast := e.attr("last-cp")
	if !hasFirst || !hasLast {
		return
	}
	span, ok := r.span(e, first, last)
	if !ok {
		return
	}
	// Counting overlaps too bounds the work for a range that is given many times.
	if r.rangePoints += int(span.Hi-span.Lo) + 1; r.rangePoints > MaxEntries {
		r.limit(e.line, "The table's ranges hold more than %d code points", MaxEntries)
		return
	}
	r.tag(e, span)
	entry := lgr.Entry{Context: r.context(e), Line: e.line}
	overlaps := false
	for point := span.Lo; point <= span.Hi; point++ {
		entry.Points = []rune{point}
		if earlier := r.add(entry); earlier != nil && !overlaps {
			r.listedTwice(e, earlier)
			overlaps = true
		}
	}
}

// span reads the two ends of a range.
func (r *lgrReader) span(e *element, first, last string) (ucd.Range, bool) {
	lo, loOK := r.point(e, first)
	hi, hiOK := r.point(e, last)
	if loOK && hiOK && lo > hi {
		r.fail(codeCodePoint, e.line, "The range from %s to %s runs backwards (RFC 7940 section 5).", first, last)
	}
	return ucd.Range{Lo: lo, Hi: hi}, loOK && hiOK && lo <= hi
}

func (r *lgrReader) listedTwice(e *element, earlier *lgr.Entry) {
	f := codeDuplicate.Failf("%s lists %s, which line %d lists already (RFC 7940 section 5).", e, lgr.Notation(earlier.Points), earlier.Line)
	r.report(f.About(earlier.Points...), e.line)
}

// tag gives the tags of e to a range of code points.
func (r *lgrReader) tag(e *element, span ucd.Range) {
	list, ok := r.typed(e, "tag", tokens)
	if !ok {
		return
	}
	tags, known := r.tagLists[list]
	if !known {
		var distinct bool
		if tags, distinct = r.words(e, "tag", list, "5.5"); distinct {
			r.tagLists[list] = tags
		}
	}
	for _, tag := range tags {
		r.tagged[tag] = append(r.tagged[tag], span)
	}
}

func (r *lgrReader) readVariant(entry *lgr.Entry, e *element) {
	r.checkForm(e, varForm)
	points, ok := r.points(e)
	v := lgr.Variant{Points: points, Context: r.context(e), Line: e.line}
	v.Type, _ = r.typed(e, "type", token)
	r.checkType(e, v.Type)
	if !ok {
		return
	}
	for _, other := range entry.Variants {
		if other.Context == v.Context && slices.Equal(other.Points, v.Points) {
			f := codeDuplicate.Failf("%s maps to %s on line %d already, in the same context (RFC 7940 section 5.3.1).",
				lgr.Notation(entry.Points), lgr.Notation(points), other.Line)
			r.report(f.About(slices.Concat(entry.Points, points)...), e.line)
			return
		}
	}
	r.addVariant(entry, v)
}

func (r *lgrReader) checkType(e *element, variantType string) {
	if strings.HasPrefix(variantType, "_") {
		r.fail(codeAttribute, e.line, "%s has %s, but a variant type or disposition cannot begin with an underscore (RFC 7940 section 5.3.2).", e, quote(variantType))
	}
}

func (r *lgrReader) context(e *element) lgr.Context {
	return r.condition(e, "5.2", "when", "not-when")
}

// condition reads whichever of two opposite attributes e has.
func (r *lgrReader) condition(e *element, section, positive, negative string) lgr.Context {
	which := r.oneOf(e, section, positive, negative)
	if which < 0 {
		return lgr.Context{}
	}
	attribute := [...]string{positive, negative}[which]
	return lgr.Context{Rule: r.namedRule(e, attribute, section), Negated: which == 1}
}

// namedRule returns the rule that an attribute names. If there is none, it
// returns one that never matches.
func (r *lgrReader) namedRule(e *element, attribute, section string) *lgr.Rule {
	name, ok := r.typed(e, attribute, identifier)
	if rule := r.rules[name]; rule != nil {
		return rule
	}
	if ok {
		r.undefined(e, attribute, name, "rule", section)
	}
	return &lgr.Rule{Name: name, Body: never(), File: r.def.File, Line: e.line}
}

// undefined reports a name that is not that of a finished rule or class.
func (r *lgrReader) undefined(e *element, attribute, name, want, section string) {
	problem := "the table defines no such " + want
	if declared := r.names[name]; declared != nil && (declared.kind() == "rule") == (want == "rule") {
		problem = "that " + want + " must be defined in full before it is used"
	} else if declared != nil {
		problem = "that is a " + declared.String() + ", not a " + want
	}
	r.fail(codeUndefined, e.line, "%s of %s names %s, but %s (RFC 7940 section %s).", attribute, e, quote(name), problem, section)
}
