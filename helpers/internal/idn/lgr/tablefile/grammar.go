package tablefile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A datatype is a kind of value in the grammar of RFC 7940 appendix D.
type datatype struct {
	// want describes the values, for a message.
	want    string
	pattern *regexp.Regexp
}

// The characters of XML names, other than the colon (XML 1.0 productions 4 and 4a).
const (
	nameStart = `A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}` +
		`\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`
	nameChar = nameStart + `\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}\x{2040}`
)

const hexForm = "4 to 6 upper-case hexadecimal digits with no U+"

var (
	identifier  = newDatatype("a name with no space or colon that begins with a letter or _", `[`+nameStart+`][`+nameChar+`]*`)
	token       = newDatatype("one word of letters, digits and . - _ :", `[:`+nameChar+`]+`)
	tokens      = newDatatype("words of letters, digits and . - _ :", `[ :`+nameChar+`]+`)
	referenceID = newDatatype("made of 0-9, A-Z and . - _ :", `[-_.:0-9A-Z]+`)
	refList     = newDatatype("ids made of 0-9, A-Z and . - _ :", `[-_.:0-9A-Z ]+`)
	countForm   = newDatatype("n, n+ or n:m", `[0-9]+(?:\+|:[0-9]+)?`)
	dateForm    = newDatatype("a date as YYYY-MM-DD", `[0-9]{4}-[0-9]{2}-[0-9]{2}`)
	versionForm = newDatatype("a version as x.y.z", `[0-9]+\.[0-9]+\.[0-9]+`)
)

func newDatatype(want, pattern string) *datatype {
	return &datatype{want: want, pattern: regexp.MustCompile(`^(?:` + pattern + `)$`)}
}

// A form is what the grammar allows of one element, other than which children.
type form struct {
	required, optional []string
	text, children     bool
}

func names(list string) []string { return strings.Fields(list) }

// checkForm reports the attributes, text and children that e must not have,
// and the attributes that it lacks.
func (r *lgrReader) checkForm(e *element, f form) {
	for _, a := range e.attrs {
		if !slices.Contains(f.optional, a.name) && !slices.Contains(f.required, a.name) {
			r.ungrammatical(e, "%s cannot have the attribute %s here", e, a.name)
		}
	}
	for _, name := range f.required {
		if !e.has(name) {
			r.ungrammatical(e, "%s lacks the attribute %s", e, name)
		}
	}
	if !f.text && e.text != "" {
		r.ungrammatical(e, "%s cannot hold text, but holds %s", e, quote(e.text))
	}
	if !f.children && len(e.children) > 0 {
		r.misplaced(e.children[0], e)
	}
	if slices.Contains(f.optional, "ref") {
		r.checkRef(e)
	}
}

func (r *lgrReader) ungrammatical(e *element, format string, args ...any) {
	r.fail(codeGrammar, e.line, format+" (RFC 7940 appendix D).", args...)
}

func (r *lgrReader) misplaced(child, parent *element) {
	r.ungrammatical(child, "%s cannot stand here in %s", child, parent)
}

// typed returns an attribute, if e has it and its value is of the datatype.
func (r *lgrReader) typed(e *element, name string, t *datatype) (value string, ok bool) {
	value, has := e.attr(name)
	if !has {
		return "", false
	}
	known := typedValue{t, value}
	if !r.wellTyped[known] {
		if !t.pattern.MatchString(value) {
			r.ungrammatical(e, "%s of %s is %s, but must be %s", name, e, quote(value), t.want)
			return "", false
		}
		r.wellTyped[known] = true
	}
	return value, true
}

type typedValue struct {
	datatype *datatype
	value    string
}

// oneOf returns the index of the first of some attributes that e has, or -1.
// It reports a second one, citing a section of RFC 7940.
func (r *lgrReader) oneOf(e *element, section string, choices ...string) int {
	first := slices.IndexFunc(choices, e.has)
	if second := slices.IndexFunc(choices[first+1:], e.has); second >= 0 {
		r.fail(codeAttribute, e.line, "%s has both %s and %s, which exclude each other (RFC 7940 section %s).",
			e, choices[first], choices[first+1+second], section)
	}
	return first
}

// words splits a list, and reports a word that it repeats.
func (r *lgrReader) words(e *element, name, list, section string) (words []string, distinct bool) {
	words = strings.Split(list, " ")
	sorted := slices.Sorted(slices.Values(words))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			r.fail(codeDuplicate, e.line, "%s of %s repeats %s (RFC 7940 section %s).", name, e, quote(sorted[i]), section)
			return words, false
		}
	}
	return words, true
}

// checkRef checks that a ref attribute names declared references, each once.
func (r *lgrReader) checkRef(e *element) {
	if list, has := e.attr("ref"); !has || r.soundRefs[list] {
		return
	}
	list, ok := r.typed(e, "ref", refList)
	if !ok {
		return
	}
	ids, sound := r.words(e, "ref", list, "5.4.1")
	for _, id := range ids {
		if r.references[id] == 0 {
			r.fail(codeUndefined, e.line, "ref of %s names the reference %s, which <references> does not declare (RFC 7940 section 5.4.1).", e, quote(id))
			sound = false
		}
	}
	r.soundRefs[list] = sound
}

// point reads one code point of an attribute or of an element's text.
func (r *lgrReader) point(e *element, digits string) (rune, bool) {
	point, ok := parseHex(digits, 6)
	switch {
	case !ok || strings.ContainsAny(digits, "abcdef"):
		r.ungrammatical(e, "%s has %s for a code point, which must be %s", e, quote(digits), hexForm)
	case point > unicode.MaxRune:
		r.fail(codeCodePoint, e.line, "%s has %s, but the last code point is 10FFFF (RFC 7940 section 5).", e, digits)
	}
	return point, ok && point <= unicode.MaxRune
}

// points reads the cp attribute, which may be empty.
func (r *lgrReader) points(e *element) ([]rune, bool) {
	list, has := e.attr("cp")
	if list == "" {
		return nil, has
	}
	count := 1 + strings.Count(list, " ")
	if !r.fits(count, e.line) {
		return nil, false
	}
	points := make([]rune, 0, count)
	for digits := range strings.SplitSeq(list, " ") {
		point, ok := r.point(e, digits)
		if !ok {
			return nil, false
		}
		points = append(points, point)
	}
	return points, true
}
