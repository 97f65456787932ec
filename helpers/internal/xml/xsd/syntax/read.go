package syntax

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// AnyType names the type that all others are derived from.
var AnyType = Name{Space: Namespace, Local: "anyType"}

// document reads the tree's definitions into a namespace.
func (t *tree) document(namespace string) (*Document, error) {
	if err := t.checkForm(t.root, ""); err != nil {
		return nil, err
	}
	r := reader{tree: t, namespace: namespace}
	d := &Document{Namespace: namespace, Prefixes: map[string]string{}}
	for _, a := range t.root.Attr {
		if a.Space == "xmlns" && a.Key != "" {
			d.Prefixes[a.Key] = a.Value
		}
	}
	for _, e := range t.root.ChildElements() {
		switch e.Tag {
		case "element":
			d.Elements = append(d.Elements, r.element(e, r.name(e)))
		case "attribute":
			d.Attributes = append(d.Attributes, r.attribute(e, r.name(e)))
		case "simpleType", "complexType":
			d.Types = append(d.Types, r.typeDefinition(e, r.name(e)))
		case "group":
			d.Groups = append(d.Groups, &Group{Place: r.place(e), Name: r.name(e), Particle: r.particle(e.ChildElements()[0])})
		case "attributeGroup":
			group := &AttributeGroup{Place: r.place(e), Name: r.name(e), Attributes: r.attributes(e)}
			// Part 1, section 3.2.2: outside a restriction, a prohibited attribute stands for nothing.
			group.Uses = slices.DeleteFunc(group.Uses, func(a *Attribute) bool { return a.Use == Prohibited })
			d.AttributeGroups = append(d.AttributeGroups, group)
		}
	}
	return d, r.err
}

func (r *reader) element(e *etree.Element, name Name) *Element {
	return &Element{
		Place:    r.place(e),
		Name:     name,
		Type:     r.typeRef(e, "type"),
		Head:     r.reference(e, "substitutionGroup"),
		Abstract: r.flag(e, "abstract"),
		Nillable: r.flag(e, "nillable"),
		Value:    r.constraint(e),
		Block:    r.methods(e, "block"),
		Final:    r.methods(e, "final"),

		Identities: r.identities(e),
	}
}

func (r *reader) attribute(e *etree.Element, name Name) *Attribute {
	a := &Attribute{
		Place: r.place(e),
		Name:  name,
		Type:  r.typeRef(e, "type"),
		Use:   Use(r.keyword(e, "use", "optional", "required", "prohibited")),
		Value: r.constraint(e),
	}
	if a.Use != Optional && a.Value != nil && !a.Value.Fixed {
		r.fail(e, "an attribute with a default must be optional")
	}
	return a
}

func (r *reader) attributes(parent *etree.Element) (list Attributes) {
	for _, e := range parent.ChildElements() {
		_, isRef := attr(e, "ref")
		switch {
		case e.Tag == "attributeGroup":
			list.Groups = append(list.Groups, r.requiredReference(e, "ref"))
		case e.Tag == "anyAttribute":
			list.AnyAttribute = r.wildcard(e)
		case e.Tag == "attribute" && isRef:
			r.checkReference(e, "name", "type", "form")
			a := r.attribute(e, r.reference(e, "ref"))
			a.IsRef, list.Uses = true, append(list.Uses, a)
		case e.Tag == "attribute":
			list.Uses = append(list.Uses, r.attribute(e, r.localName(e)))
		}
	}
	return list
}

// typeRef reads a type that is named by an attribute, or defined by a child.
func (r *reader) typeRef(e *etree.Element, name string) TypeRef {
	ref := TypeRef{Name: r.reference(e, name), Inline: r.inlineType(e)}
	if ref.Inline != nil && ref.Name != (Name{}) {
		r.fail(e, "this <%s> has both %s and a type of its own", e.Tag, name)
	}
	return ref
}

func (r *reader) inlineType(parent *etree.Element) *Type {
	if e := child(parent, "simpleType", "complexType"); e != nil {
		return r.typeDefinition(e, Name{})
	}
	return nil
}

// child returns the first child with one of the names, or nil.
func child(parent *etree.Element, names ...string) *etree.Element {
	for e := range parent.ChildElementsSeq() {
		if slices.Contains(names, e.Tag) {
			return e
		}
	}
	return nil
}

func (r *reader) typeDefinition(e *etree.Element, name Name) *Type {
	t := &Type{Place: r.place(e), Name: name}
	if name != (Name{}) {
		t.Final = r.methods(e, "final")
	}
	if e.Tag == "simpleType" {
		t.Simple = r.simple(e.ChildElements()[0])
	} else {
		t.Complex = r.complex(e)
	}
	return t
}

func (r *reader) simple(e *etree.Element) *Simple {
	s := new(Simple)
	switch e.Tag {
	case "restriction":
		s.Base, s.Facets = r.typeRef(e, "base"), r.facets(e)
	case "list":
		s.Item = r.typeRef(e, "itemType")
	default:
		names, _ := attr(e, "memberTypes")
		for name := range strings.FieldsSeq(names) {
			s.Members = append(s.Members, TypeRef{Name: r.resolve(e, "memberTypes", name)})
		}
		for _, member := range e.ChildElements() {
			s.Members = append(s.Members, TypeRef{Inline: r.typeDefinition(member, Name{})})
		}
	}
	if s.Base.IsZero() && s.Item.IsZero() && s.Members == nil {
		r.fail(e, "this <%s> names no type to build on", e.Tag)
	}
	return s
}

func (r *reader) facets(parent *etree.Element) (facets []datatype.Facet) {
	for _, e := range parent.ChildElements() {
		if slices.Contains(datatype.FacetNames, e.Tag) {
			facets = append(facets, datatype.Facet{Name: e.Tag, Value: r.required(e, "value"), Fixed: r.flag(e, "fixed"), Scope: scope{e}})
		}
	}
	return facets
}

func (r *reader) complex(e *etree.Element) *Complex {
	c := &Complex{
		Base:     AnyType,
		Method:   Restriction,
		Mixed:    r.flag(e, "mixed"),
		Abstract: r.flag(e, "abstract"),
		Block:    r.methods(e, "block"),
	}
	body := e
	if content := child(e, "simpleContent", "complexContent"); content != nil {
		body = content.ChildElements()[0]
		c.Base, c.Method = r.requiredReference(body, "base"), methodNames[body.Tag]
		if _, ok := attr(content, "mixed"); ok {
			c.Mixed = r.flag(content, "mixed")
		}
		if content.Tag == "simpleContent" {
			c.Text = &Simple{Base: TypeRef{Inline: r.inlineType(body)}, Facets: r.facets(body)}
		}
	}
	if model := child(body, "sequence", "choice", "all", "group"); model != nil {
		if p := r.particle(model); !p.isEmpty() {
			c.Particle = p
		}
	}
	c.Attributes = r.attributes(body)
	return c
}

// isEmpty reports whether a type's particle counts as none (part 1, section 3.4.2).
func (p *Particle) isEmpty() bool {
	return p.Max == 0 || len(p.Parts) == 0 && (p.Term == Sequence || p.Term == All || p.Term == Choice && p.Min == 0)
}

func (r *reader) particle(e *etree.Element) *Particle {
	p := &Particle{Place: r.place(e), Min: r.count(e, "minOccurs"), Max: r.count(e, "maxOccurs")}
	if p.Max != Unbounded && p.Max < p.Min {
		r.fail(e, "minOccurs is greater than maxOccurs")
	}
	switch _, isRef := attr(e, "ref"); {
	case e.Tag == "any":
		p.Term, p.Wildcard = Any, r.wildcard(e)
	case e.Tag == "group":
		p.Term, p.Ref = GroupRef, r.requiredReference(e, "ref")
	case isRef:
		r.checkReference(e, "name", "type", "form", "nillable", "default", "fixed", "block")
		p.Term, p.Ref = ElementRef, r.reference(e, "ref")
	case e.Tag == "element":
		p.Term, p.Element = LocalElement, r.element(e, r.localName(e))
	default:
		p.Term = map[string]Term{"sequence": Sequence, "choice": Choice, "all": All}[e.Tag]
		for _, part := range e.ChildElements() {
			p.Parts = append(p.Parts, r.particle(part))
		}
	}
	return p
}
