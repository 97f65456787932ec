// Package dtd takes the DOCTYPE out of a small XML document, such as a schema
// file, so that package xmlscan can read it.
//
// It does what XML 1.0, section 5.1, asks of a processor that does not validate:
// it expands the entities of the internal subset, and supplies the attribute
// defaults that are declared there. Nothing external is ever read. Lines keep
// their numbers, and faults outside the DOCTYPE are left to the scanner.
package dtd

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	// MaxExpansion is the number of bytes that entities and defaults add to a document.
	MaxExpansion = 256 << 10
	// MaxNesting is the depth of entities within entities.
	MaxNesting = 32
)

// An Error is a fault of a DOCTYPE, or of the use of one of its entities.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// An entity is external if it has no text.
type entity struct{ text *string }

type attribute struct{ name, literal string }

// An expander keeps its first fault, and then does nothing more.
type expander struct {
	document string
	at       int                    // the offset in document that is being worked on
	entities map[string]entity      // by their reference: "&name;" or "%name;"
	defaults map[string][]attribute // by element
	open     []string               // the references that are being expanded
	added    int
	out      strings.Builder
	fault    *Error
}

// Expand returns a UTF-8 document as it reads without its DOCTYPE. One that has
// none is returned as it is.
func Expand(document []byte) ([]byte, *Error) {
	prolog := beforeDoctype.FindSubmatch(document)
	if prolog == nil {
		return document, nil
	}
	x := &expander{document: string(document), at: len(prolog[1]), entities: map[string]entity{}, defaults: map[string][]attribute{}}
	start := x.at
	x.doctype()
	x.out.WriteString(x.document[:start] + " " + notLineEnds.ReplaceAllString(x.document[start:x.at], " "))
	x.content(x.document[x.at:])
	if x.fault != nil {
		return nil, x.fault
	}
	return []byte(x.out.String()), nil
}

func (x *expander) fail(format string, args ...any) {
	if x.fault == nil {
		x.fault = &Error{Line: 1 + len(lineEnd.FindAllStringIndex(x.document[:x.at], -1)), Message: fmt.Sprintf(format, args...)}
	}
}

func (x *expander) add(size int) {
	if x.added += size; x.added > MaxExpansion {
		x.fail("its DOCTYPE adds more text than the limit of %d bytes", MaxExpansion)
	}
}

// within calls read with the text of the internal entity that a reference names.
func (x *expander) within(reference string, read func(text string)) {
	switch text := x.entities[reference].text; {
	case text == nil:
		x.fail("the entity %.200s is external, and nothing external is ever read", reference)
	case slices.Contains(x.open, reference):
		x.fail("the entity %.200s is defined in terms of itself", reference)
	case len(x.open) == MaxNesting:
		x.fail("entities are nested deeper than the limit of %d", MaxNesting)
	default:
		if x.add(len(*text)); x.fault == nil {
			x.open = append(x.open, reference)
			read(*text)
			x.open = x.open[:len(x.open)-1]
		}
	}
}

// The parts of XML's grammar that the expressions are made of.
const (
	name        = `[^\s<>&%;"'=/#()|\[\]!?][^\s<>&%;"'=/()|\[\]]*`
	literal     = `(?:"[^"]*"|'[^']*')`
	value       = `(?:"[^<"]*"|'[^<']*')`
	comment     = `<!--(?s:.*?)(?:-->|$)`
	instruction = `<\?(?s:.*?)(?:\?>|$)`
)

var (
	// beforeDoctype spells out comments and instructions, so that none reaches past its end.
	beforeDoctype = regexp.MustCompile(`^((?:\x{FEFF}|\s|<!--(?:[^-]|-[^-])*-->|<\?(?:[^?]|\?+[^?>])*\?+>)*)<!DOCTYPE`)
	lineEnd       = regexp.MustCompile(`\r\n?|\n`)
	notLineEnds   = regexp.MustCompile(`[^\r\n]+`)
	reference     = regexp.MustCompile(`&` + name + `;`)
	given         = regexp.MustCompile(`(` + name + `)\s*=\s*` + value)
	// markup gives the name and the attributes of a start tag.
	markup = regexp.MustCompile(comment + `|` + instruction + `|<!\[CDATA\[(?s:.*?)(?:\]\]>|$)|&` + name + `;|` +
		`<(` + name + `)((?:\s+` + name + `\s*=\s*` + value + `)*)`)
)

// content writes out a part of the document, or an entity that is used there.
func (x *expander) content(text string) {
	for x.fault == nil {
		m := markup.FindStringSubmatchIndex(text)
		if m == nil {
			x.out.WriteString(text)
			return
		}
		if len(x.open) == 0 {
			x.at = len(x.document) - len(text) + m[0]
		}
		x.out.WriteString(text[:m[0]])
		found := text[m[0]:m[1]]
		switch _, declared := x.entities[found]; {
		case declared:
			x.within(found, func(text string) { x.content(lineEnd.ReplaceAllString(text, " ")) })
		case m[2] >= 0:
			x.values(found)
			x.addDefaults(text[m[2]:m[3]], text[m[4]:m[5]])
		default:
			x.out.WriteString(found)
		}
		text = text[m[1]:]
	}
}

// inValue keeps an entity's text from ending an attribute's value, or a line.
var inValue = strings.NewReplacer(`"`, "&quot;", "'", "&apos;", "\n", " ", "\r", " ")

// values writes out text whose references are all within attributes' values.
func (x *expander) values(text string) {
	for x.fault == nil {
		m := reference.FindStringIndex(text)
		if m == nil {
			x.out.WriteString(text)
			return
		}
		found := text[m[0]:m[1]]
		x.out.WriteString(text[:m[0]])
		if _, declared := x.entities[found]; declared {
			x.within(found, func(text string) { x.values(inValue.Replace(text)) })
		} else {
			x.out.WriteString(found)
		}
		text = text[m[1]:]
	}
}

// addDefaults writes out the attributes that a start tag leaves to the DOCTYPE.
func (x *expander) addDefaults(element, attributes string) {
	if len(x.defaults[element]) == 0 {
		return
	}
	settled := map[string]bool{}
	for _, m := range given.FindAllStringSubmatch(attributes, -1) {
		settled[m[1]] = true
	}
	for _, a := range x.defaults[element] {
		if x.add(len(a.name) + len(a.literal)); !settled[a.name] && a.literal != "" {
			x.values(" " + a.name + "=" + lineEnd.ReplaceAllString(a.literal, " "))
		}
		settled[a.name] = true // The first declaration is the one that counts.
	}
}
