package dtd

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	externalID = `(?:SYSTEM\s+` + literal + `|PUBLIC\s+` + literal + `\s+` + literal + `)`
	// definition gives an attribute's name and its default, if it has one.
	definition = `\s+(` + name + `)\s+(?:[A-Z]+|(?:NOTATION\s+)?\([^()<>]*\))\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?(` + value + `))`
)

var (
	doctypeStart = regexp.MustCompile(`^<!DOCTYPE\s+` + name + `(?:\s+` + externalID + `)?\s*[\[>]`)
	doctypeEnd   = regexp.MustCompile(`^\]\s*>`)
	ignored      = regexp.MustCompile(`^(?:\s+|` + comment + `|` + instruction + `|<!(?:ELEMENT|NOTATION)\s(?:[^<>"']|` + literal + `)*>)`)
	parameter    = regexp.MustCompile(`^%` + name + `;`)
	entityDecl   = regexp.MustCompile(`^<!ENTITY\s+(%\s+)?(` + name + `)\s+(?:(` + literal + `)|` + externalID + `(?:\s+NDATA\s+` + name + `)?)\s*>`)
	listDecl     = regexp.MustCompile(`^<!ATTLIST\s+(` + name + `)((?:` + definition + `)*)\s*>`)
	definitions  = regexp.MustCompile(definition)
	characterRef = regexp.MustCompile(`&#(?:[0-9]+|x[0-9A-Fa-f]+);`)
)

// doctype reads the DOCTYPE, and moves past it.
func (x *expander) doctype() {
	start := doctypeStart.FindString(x.document[x.at:])
	if x.at += len(start); strings.HasSuffix(start, ">") {
		return
	}
	if start != "" {
		x.declarations(x.document[x.at:])
	}
	end := doctypeEnd.FindString(x.document[x.at:])
	if end == "" {
		x.fail("the DOCTYPE is malformed here")
	}
	x.at += len(end)
}

// declarations reads the declarations that text starts with, and returns the rest.
func (x *expander) declarations(text string) string {
	for x.fault == nil {
		size := x.declaration(text)
		if size == 0 {
			break
		}
		if text = text[size:]; len(x.open) == 0 {
			x.at += size
		}
	}
	return text
}

// declaration reads one declaration, and returns its size, or 0 if there is none.
func (x *expander) declaration(text string) int {
	if m := entityDecl.FindStringSubmatch(text); m != nil {
		x.declareEntity(m[1] != "", m[2], m[3])
		return len(m[0])
	}
	if m := listDecl.FindStringSubmatch(text); m != nil {
		for _, d := range definitions.FindAllStringSubmatch(m[2], -1) {
			x.defaults[m[1]] = append(x.defaults[m[1]], attribute{name: d[1], literal: d[2]})
		}
		return len(m[0])
	}
	found := parameter.FindString(text)
	if x.entities[found].text != nil { // An external one is passed over, like the external subset.
		x.within(found, func(text string) {
			if x.declarations(text) != "" {
				x.fail("the entity %.200s does not hold whole declarations", found)
			}
		})
	}
	return len(found) + len(ignored.FindString(text))
}

// declareEntity records an entity, unless it is known. An external one has no literal.
func (x *expander) declareEntity(isParameter bool, name, literal string) {
	key := "&" + name + ";"
	if isParameter {
		key = "%" + name + ";"
	}
	if _, known := x.entities[key]; known || slices.Contains([]string{"&amp;", "&lt;", "&gt;", "&apos;", "&quot;"}, key) {
		return
	}
	var e entity
	if literal != "" {
		text := lineEnd.ReplaceAllString(literal[1:len(literal)-1], "\n")
		e.text = new(characterRef.ReplaceAllStringFunc(text, character))
	}
	x.entities[key] = e
}

// character returns what a character reference stands for. One that stands for
// no character is kept, for the scanner to refuse.
func character(reference string) string {
	digits, base := reference[len("&#"):len(reference)-1], 10
	if digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	n, err := strconv.ParseInt(digits, base, 32)
	if err != nil || !utf8.ValidRune(rune(n)) {
		return reference
	}
	return string(rune(n))
}
