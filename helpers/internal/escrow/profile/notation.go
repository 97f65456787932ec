package profile

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// A document collects the definitions of one namespace, written in a short
// notation. A type with no prefix is a built-in one, or else the document's own.
// A content model is a list of items, separated by commas:
//
//	name type        a local element; with no type, it may hold anything
//	prefix:name      a reference to a global element
//	%name            a reference to a group
//	##other lax      a wildcard, strict unless it says otherwise; also ##any
//	(item | item)    a choice
//
// A count, which is ?, *, + or {least,most}, may follow the name or the bracket.
// An attribute is "name type", "name! type" if required, or "name type=default".
type document struct{ *syntax.Document }

func (d document) own(local string) syntax.Name { return syntax.Name{Space: d.Namespace, Local: local} }

func (d document) name(text string) syntax.Name {
	if prefix, local, ok := strings.Cut(text, ":"); ok {
		return syntax.Name{Space: namespace(prefix), Local: local}
	}
	if _, ok := datatype.Builtins()[text]; ok {
		return syntax.Name{Space: syntax.Namespace, Local: text}
	}
	if text == "" {
		return syntax.Name{}
	}
	return d.own(text)
}

func (d document) typeRef(text string) syntax.TypeRef { return syntax.TypeRef{Name: d.name(text)} }

// elements declares global elements, "name type, name type", that may stand for head.
func (d document) elements(head, list string) {
	for _, item := range splitList(list) {
		name, typeName, _ := strings.Cut(item, " ")
		d.Elements = append(d.Elements, &syntax.Element{Name: d.own(name), Type: d.typeRef(typeName), Head: d.name(head)})
	}
}

// abstract declares one abstract element.
func (d document) abstract(head, item string) {
	d.elements(head, item)
	d.Elements[len(d.Elements)-1].Abstract = true
}

// simple defines a restriction. Each facet is "name value".
func (d document) simple(name, base string, facets ...string) {
	s := &syntax.Simple{Base: d.typeRef(base)}
	for _, facet := range facets {
		name, value, _ := strings.Cut(facet, " ")
		s.Facets = append(s.Facets, datatype.Facet{Name: name, Value: value})
	}
	d.Types = append(d.Types, &syntax.Type{Name: d.own(name), Simple: s})
}

// sized defines a restriction to a range of lengths.
func (d document) sized(name, base string, least, most int) {
	d.simple(name, base, "minLength "+strconv.Itoa(least), "maxLength "+strconv.Itoa(most))
}

// enumeration defines a restriction to some words.
func (d document) enumeration(name, base, words string) {
	var facets []string
	for word := range strings.FieldsSeq(words) {
		facets = append(facets, "enumeration "+word)
	}
	d.simple(name, base, facets...)
}

// A complexType is a complex type that is still being described.
type complexType struct {
	d document
	*syntax.Complex
}

// empty defines a complex type with no content so far.
func (d document) empty(name string) complexType {
	c := &syntax.Complex{Base: syntax.AnyType, Method: syntax.Restriction}
	d.Types = append(d.Types, &syntax.Type{Name: d.own(name), Complex: c})
	return complexType{d, c}
}

func (d document) sequence(name, items string) complexType {
	c := d.empty(name)
	c.Particle = d.model(syntax.Sequence, splitList(items))
	return c
}

func (d document) choice(name, items string) {
	d.sequence(name, items).Particle.Term = syntax.Choice
}

// text defines a complex type that adds attributes to a simple one.
func (d document) text(name, base, attributes string) {
	d.empty(name).extends(base).with(attributes).Text = new(syntax.Simple)
}

func (c complexType) extends(base string) complexType {
	c.Base, c.Method = c.d.name(base), syntax.Extension
	return c
}

// times gives the whole content model a count.
func (c complexType) times(count string) complexType {
	c.Particle.Min, c.Particle.Max = parseCount(count)
	return c
}

func (c complexType) mixed() complexType {
	c.Mixed = true
	return c
}

// with adds attributes, separated by commas.
func (c complexType) with(attributes string) complexType {
	for _, item := range splitList(attributes) {
		name, rest, _ := strings.Cut(item, " ")
		name, isRequired := strings.CutSuffix(name, "!")
		typeName, preset, hasDefault := strings.Cut(rest, "=")
		a := &syntax.Attribute{Name: syntax.Name{Local: name}, Type: c.d.typeRef(typeName)}
		if isRequired {
			a.Use = syntax.Required
		}
		if hasDefault {
			a.Value = &syntax.Constraint{Text: preset}
		}
		c.Uses = append(c.Uses, a)
	}
	return c
}

var (
	listSeparator = regexp.MustCompile(`,\s+`)
	itemParts     = regexp.MustCompile(`(?s)^(\(.*\)|[\w:#%]+)(\S*) ?(.*)$`)
)

func splitList(list string) []string { return listSeparator.Split(strings.TrimSpace(list), -1) }

func (d document) model(term syntax.Term, items []string) *syntax.Particle {
	p := &syntax.Particle{Term: term, Min: 1, Max: 1}
	for _, item := range items {
		p.Parts = append(p.Parts, d.particle(strings.TrimSpace(item)))
	}
	return p
}

func (d document) particle(item string) *syntax.Particle {
	parts := itemParts.FindStringSubmatch(item)
	name, count, detail := parts[1], parts[2], parts[3]
	p := new(syntax.Particle)
	switch {
	case name[0] == '(':
		p = d.model(syntax.Choice, strings.Split(name[1:len(name)-1], "|"))
	case name[0] == '%':
		p.Term, p.Ref = syntax.GroupRef, d.own(name[1:])
	case name[0] == '#':
		process := map[string]syntax.Process{"lax": syntax.Lax, "skip": syntax.Skip}[detail]
		p.Term, p.Wildcard = syntax.Any, &syntax.Wildcard{Except: true, Process: process}
		if name == "##other" {
			p.Wildcard.Namespaces = []string{d.Namespace, ""}
		}
	case strings.Contains(name, ":"):
		p.Term, p.Ref = syntax.ElementRef, d.name(name)
	default:
		p.Term, p.Element = syntax.LocalElement, &syntax.Element{Name: d.own(name), Type: d.typeRef(detail)}
	}
	p.Min, p.Max = parseCount(count)
	return p
}

func parseCount(count string) (least, most int) {
	switch count {
	case "":
		return 1, 1
	case "?":
		return 0, 1
	case "*":
		return 0, syntax.Unbounded
	case "+":
		return 1, syntax.Unbounded
	}
	from, to, _ := strings.Cut(strings.Trim(count, "{}"), ",")
	least, _ = strconv.Atoi(from)
	most, _ = strconv.Atoi(to)
	return least, most
}
