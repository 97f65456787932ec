package tablefile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A place is where a class stands, which decides its name and count.
type place uint8

const (
	atTop place = iota
	inRule
	inOperator
)

// A setOperator combines classes (RFC 7940 section 6.2.5).
type setOperator struct {
	// operands is how many it takes, or the least if it takes more.
	operands int
	more     bool
	want     string
	apply    func(sets []ucd.Set) ucd.Set
}

var setOperators = map[string]setOperator{
	"complement":           {1, false, "one class", func(s []ucd.Set) ucd.Set { return s[0].Complement() }},
	"intersection":         {2, false, "two classes", func(s []ucd.Set) ucd.Set { return s[0].Intersect(s[1]) }},
	"difference":           {2, false, "two classes", func(s []ucd.Set) ucd.Set { return s[0].Difference(s[1]) }},
	"symmetric-difference": {2, false, "two classes", func(s []ucd.Set) ucd.Set { return s[0].SymmetricDifference(s[1]) }},
	"union":                {2, true, "two classes or more", union},
}

func union(sets []ucd.Set) ucd.Set {
	var ranges []ucd.Range
	for _, set := range sets {
		ranges = append(ranges, set...)
	}
	return ucd.NewSet(ranges...)
}

var (
	classUseForm = form{required: names("by-ref"), optional: names("count comment")}
	classForm    = form{optional: names("name count comment ref property from-tag"), text: true}
	operatorForm = form{optional: names("name count comment ref"), children: true}
)

func isClass(e *element) bool {
	_, isOperator := setOperators[e.kind()]
	return isOperator || e.kind() == "class"
}

// class returns the code points of a class or a set operator.
func (r *lgrReader) class(e *element, at place) ucd.Set {
	if at != inRule && e.has("count") {
		r.fail(codeCount, e.line, "%s cannot have a count here: only a class that is matched in a rule can (RFC 7940 section 6.3.3).", e)
	}
	if e.kind() == "class" && e.has("by-ref") && at != atTop {
		r.checkForm(e, classUseForm)
		return r.namedClass(e)
	}
	if e.has("name") != (at == atTop) {
		r.fail(codeAttribute, e.line, "%s has a name if, and only if, it stands directly in <rules> (RFC 7940 section 6.2.1).", e)
	}
	if operator, is := setOperators[e.kind()]; is {
		r.checkForm(e, operatorForm)
		return r.combine(e, operator)
	}
	r.checkForm(e, classForm)
	switch property, tag, list := e.has("property"), e.has("from-tag"), e.text != ""; {
	case property && !tag && !list:
		return r.propertyClass(e)
	case tag && !property && !list:
		return r.tagClass(e)
	case list && !property && !tag:
		return r.listedClass(e)
	}
	r.ungrammatical(e, "<class> is defined by exactly one of property, from-tag and a list of code points")
	return nil
}

func (r *lgrReader) namedClass(e *element) ucd.Set {
	name, ok := r.typed(e, "by-ref", identifier)
	set, defined := r.classes[name]
	if ok && !defined {
		r.undefined(e, "by-ref", name, "class", "6.2.1")
	}
	return set
}

func (r *lgrReader) combine(e *element, operator setOperator) ucd.Set {
	var sets []ucd.Set
	for _, child := range e.children {
		if !isClass(child) {
			r.misplaced(child, e)
			continue
		}
		set := r.class(child, inOperator)
		if r.classRanges += len(set); r.classRanges > MaxClassRanges {
			r.limit(child.line, "The set operators take in more than %d ranges of code points", MaxClassRanges)
			return nil
		}
		sets = append(sets, set)
	}
	if len(sets) < operator.operands || len(sets) > operator.operands && !operator.more {
		r.ungrammatical(e, "%s takes %s, but has %d", e, operator.want, len(sets))
		return nil
	}
	return operator.apply(sets)
}

func (r *lgrReader) tagClass(e *element) ucd.Set {
	tag, ok := r.typed(e, "from-tag", token)
	set, known := r.tagSets[tag]
	if ok && !known {
		set = ucd.NewSet(r.tagged[tag]...)
		r.tagSets[tag] = set
		if len(set) == 0 {
			r.report(codeUnusedTag.Infof("No code point has the tag %s, so this class is empty (RFC 7940 section 6.2.2).", quote(tag)), e.line)
		}
	}
	return set
}

func (r *lgrReader) listedClass(e *element) ucd.Set {
	var ranges []ucd.Range
	for item := range strings.SplitSeq(e.text, " ") {
		if first, last, isRange := strings.Cut(item, "-"); isRange {
			if span, ok := r.span(e, first, last); ok {
				ranges = append(ranges, span)
			}
		} else if point, ok := r.point(e, item); ok {
			ranges = append(ranges, ucd.Range{Lo: point, Hi: point})
		}
	}
	r.checkAssigned(e, ranges...)
	return ucd.NewSet(ranges...)
}

// checkAssigned warns of code points in a class or rule that the LGR's version
// of Unicode lacks. A range may span some that no version has.
func (r *lgrReader) checkAssigned(e *element, ranges ...ucd.Range) {
	var ends []rune
	for _, span := range ranges {
		ends = append(ends, span.Lo, span.Hi)
	}
	lacking := ucd.SetOf(ends...).Intersect(ucd.KnownSet("gc", "Cn")).Union(ucd.NewSet(ranges...).Intersect(r.later()))
	if len(lacking) == 0 || r.def.Meta.UnicodeVersion.Value != r.version.String() {
		return
	}
	more := ""
	if n := lacking.Len() - 1; n > 0 {
		more = fmt.Sprintf(" and %d more", n)
	}
	f := codeRuleNotInVersion.Warnf("The LGR is for Unicode %s, which lacks %s%s in this %s.", r.version, ucd.Describe(lacking[0].Lo), more, e)
	r.report(f.About(lacking[0].Lo), e.line)
}

func (r *lgrReader) propertyClass(e *element) ucd.Set {
	text, ok := r.typed(e, "property", token)
	if !ok {
		return nil
	}
	if r.def.Meta.UnicodeVersion.Line == 0 {
		r.fail(codeProperty, e.line, "The class uses the property %s, so <meta> must have a <unicode-version> (RFC 7940 section 6.2.3).", quote(text))
	}
	if text == "sc:Kata" {
		r.warn(codeProperty, e.line, "Unicode has no script Kata, although an example in RFC 7940 uses it. It is read as Katakana; write sc:Kana.")
		text = "sc:Kana"
	}
	name, value, _ := strings.Cut(text, ":")
	set, doubtful, err := ucd.PropertySetIn(name, value, r.version)
	switch {
	case errors.Is(err, ucd.ErrUnsupportedProperty):
		r.fail(codeLimit, e.line, "This suite has no data for the Unicode property %s, so it cannot apply the table. "+
			"The limit is the suite's, and no fault of the table; to test it here, list the code points of the class.", quote(name))
		r.stopped = true
	case err != nil:
		r.fail(codeProperty, e.line, "%s is not a Unicode property and one of its values, as gc:Mn is (RFC 7940 section 6.2.3).", quote(text))
	case !ucd.IsExactAlias(name, value):
		r.fail(codeProperty, e.line, "%s is not spelled exactly as in the Unicode Character Database; letter case and underscores count (RFC 7940 section 6.2.3).", quote(text))
	case len(doubtful) > 0 && slices.ContainsFunc(r.def.Entries, func(entry lgr.Entry) bool { return slices.ContainsFunc(entry.Points, doubtful.Contains) }):
		r.warn(codePropertyVersion, e.line, "This suite does not have the property %s as it was in Unicode %s, and uses the nearest version that it has. "+
			"The class may differ from the one that the registry uses.", quote(name), r.version)
	}
	return set
}
