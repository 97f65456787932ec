package xsd

import (
	"cmp"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

func builtinName(local string) Name { return Name{Space: Namespace, Local: local} }

func (c *compiler) addBuiltinTypes() {
	c.anyType, c.skipType = c.openType(syntax.Lax), c.openType(syntax.Skip)
	c.types[syntax.AnyType] = c.anyType
	for local, builtin := range datatype.Builtins() {
		name := builtinName(local)
		c.types[name] = &typeDef{name: name, isSimple: true, method: syntax.Restriction, content: simpleContent, text: builtin.Type, start: noChildren}
	}
	for local, builtin := range datatype.Builtins() {
		c.types[builtinName(local)].base = c.types[builtinName(builtin.Base)]
	}
}

// openType returns a type that allows any attributes and content.
func (c *compiler) openType(process syntax.Process) *typeDef {
	wildcard := &syntax.Wildcard{Except: true, Process: process}
	t := &typeDef{
		name:         syntax.AnyType,
		content:      mixedContent,
		anyAttribute: wildcard,
		particle:     &particle{term: syntax.Any, most: syntax.Unbounded, wildcard: wildcard},
	}
	c.models = append(c.models, placedType{typeDef: t})
	return t
}

// xmlAttributes declares xml:lang and its kin, which schemas import from the W3C.
func xmlAttributes() *syntax.Document {
	builtin := func(local string) syntax.TypeRef { return syntax.TypeRef{Name: builtinName(local)} }
	inline := func(s syntax.Simple) syntax.TypeRef { return syntax.TypeRef{Inline: &syntax.Type{Simple: &s}} }
	empty := inline(syntax.Simple{Base: builtin("string"), Facets: []datatype.Facet{{Name: "length", Value: "0"}}})
	spaces := []datatype.Facet{{Name: "enumeration", Value: "default"}, {Name: "enumeration", Value: "preserve"}}
	declare := func(local string, t syntax.TypeRef) *syntax.Attribute {
		return &syntax.Attribute{Name: Name{Space: xmlscan.XMLNamespace, Local: local}, Type: t}
	}
	return &syntax.Document{Attributes: []*syntax.Attribute{
		declare("lang", inline(syntax.Simple{Members: []syntax.TypeRef{builtin("language"), empty}})),
		declare("space", inline(syntax.Simple{Base: builtin("NCName"), Facets: spaces})),
		declare("base", builtin("anyURI")),
		declare("id", builtin("ID")),
	}}
}

// typeOf returns the type that is referred to, or anyType after a failure.
func (c *compiler) typeOf(from syntax.Place, ref syntax.TypeRef) *typeDef {
	if ref.Inline != nil {
		return c.buildType(ref.Inline)
	}
	if t := c.types[ref.Name]; t != nil {
		return t
	}
	return cmp.Or(c.typeTable.get(c, from, ref.Name), c.anyType)
}

// simpleTypeOf is like typeOf where only a simple type will do. With no
// reference, or after a failure, it returns anySimpleType.
func (c *compiler) simpleTypeOf(from syntax.Place, ref syntax.TypeRef) *typeDef {
	if !ref.IsZero() {
		t := c.typeOf(from, ref)
		if t.isSimple {
			return t
		}
		c.fail(from, "%s is a complex type, but a simple one is needed here", t.name)
	}
	return c.types[builtinName("anySimpleType")]
}

func (c *compiler) buildType(source *syntax.Type) *typeDef {
	t := &typeDef{name: source.Name, final: source.Final, start: noChildren}
	if source.Simple != nil {
		c.buildSimple(source.Place, t, source.Simple)
	} else {
		c.buildComplex(source.Place, t, source.Complex)
	}
	if t.depth = t.base.depth + 1; t.depth > MaxNesting {
		c.failTooDeep(source.Place)
	}
	if t.name != (Name{}) {
		c.types[t.name] = t
	}
	return t
}

// buildOn returns base, once it has checked that base may be built on in that way.
func (c *compiler) buildOn(place syntax.Place, base *typeDef, method syntax.Methods) *typeDef {
	if base.final&method != 0 {
		c.fail(place, "the type %s is final, and forbids this kind of derivation", base.name)
	}
	return base
}

func (c *compiler) buildSimple(place syntax.Place, t *typeDef, source *syntax.Simple) {
	t.isSimple, t.content, t.method = true, simpleContent, syntax.Restriction
	t.base = c.buildOn(place, c.simpleTypeOf(place, source.Base), syntax.Restriction)
	var err error
	switch {
	case !source.Base.IsZero():
		t.members = t.base.members
		t.text, err = t.base.text.Restrict(t.name.Local, source.Facets, &c.automata)
	case !source.Item.IsZero():
		t.text, err = datatype.List(t.name.Local, c.buildOn(place, c.simpleTypeOf(place, source.Item), syntax.List).text)
	default:
		var members []*SimpleType
		for _, ref := range source.Members {
			member := c.buildOn(place, c.simpleTypeOf(place, ref), syntax.Union)
			t.members, members = append(t.members, member), append(members, member.text)
		}
		t.text, err = datatype.Union(t.name.Local, members)
	}
	if err != nil {
		c.fail(place, "the type %s cannot be used: %w", cmp.Or(t.name.Local, "defined here"), err)
		t.text = t.base.text
	}
}

func (c *compiler) buildComplex(place syntax.Place, t *typeDef, source *syntax.Complex) {
	t.base = c.buildOn(place, c.typeOf(place, syntax.TypeRef{Name: source.Base}), source.Method)
	t.method, t.abstract, t.block = source.Method, source.Abstract, source.Block
	if source.Text != nil {
		t.content, t.text = simpleContent, c.buildText(place, t, source.Text)
	} else {
		c.buildContent(place, t, source)
	}
	c.inheritAttributes(place, t, c.buildAttributes(place, source.Attributes))
}

// buildText returns the type of a complex type's simple content.
func (c *compiler) buildText(place syntax.Place, t *typeDef, source *syntax.Simple) *SimpleType {
	text := t.base.text
	if text == nil || !source.Base.IsZero() {
		text = c.simpleTypeOf(place, source.Base).text
	}
	switch {
	case t.base.text == nil && (t.base.content != mixedContent || source.Base.IsZero()):
		c.fail(place, "simpleContent cannot be based on %s, which has no simple content", t.base.name)
	case t.method == syntax.Restriction && t.base.isSimple:
		c.fail(place, "simpleContent can extend the simple type %s, but not restrict it", t.base.name)
	case t.method == syntax.Restriction:
		narrowed, err := text.Restrict(t.name.Local, source.Facets, &c.automata)
		if err == nil {
			return narrowed
		}
		c.fail(place, "the type %s cannot be used: %w", cmp.Or(t.name.Local, "defined here"), err)
	}
	return text
}

// buildContent works out complex content, as part 1, section 3.4.2 says.
func (c *compiler) buildContent(place syntax.Place, t *typeDef, source *syntax.Complex) {
	switch {
	case source.Particle != nil:
		t.content, t.particle = elementContent, c.buildParticle(source.Particle)
	case source.Mixed:
		t.particle = &particle{term: syntax.Sequence, least: 1, most: 1}
	}
	if source.Mixed {
		t.content = mixedContent
	}
	switch base := t.base; {
	case base.isSimple:
		c.fail(place, "complexContent cannot be based on the simple type %s", base.name)
	case t.method == syntax.Restriction || base.content == emptyContent:
	case t.content == emptyContent:
		t.content, t.text, t.particle = base.content, base.text, base.particle
	case t.content != base.content:
		c.fail(place, "an extension must have the same kind of content as its base %s: simple, mixed or only elements", base.name)
	case source.Particle == nil:
		t.particle = base.particle
	default:
		t.particle = &particle{term: syntax.Sequence, least: 1, most: 1, parts: []*particle{base.particle, t.particle}}
	}
	if t.particle != nil {
		c.models = append(c.models, placedType{place, t})
	}
}

// An attributeSet is a list of attributes with the groups in it expanded.
type attributeSet struct {
	uses     []*attribute
	wildcard *syntax.Wildcard
}

func findAttribute(list []*attribute, name symbol) int {
	for i, a := range list {
		if a.symbol == name {
			return i
		}
	}
	return -1
}

func (c *compiler) buildGlobalAttribute(source *syntax.Attribute) *attribute {
	c.attributes[source.Name] = c.buildAttribute(source)
	return c.attributes[source.Name]
}

func (c *compiler) buildAttribute(source *syntax.Attribute) *attribute {
	a := &attribute{name: source.Name, symbol: c.symbol(source.Name), use: source.Use}
	a.typ = c.simpleTypeOf(source.Place, source.Type).text
	if source.IsRef {
		if global := c.attributeTable.get(c, source.Place, source.Name); global != nil {
			a.typ, a.value = global.typ, global.value
		}
	}
	own := c.buildConstraint(source.Place, a.typ, source.Value)
	if own != nil && a.value != nil && a.value.Fixed && (!own.Fixed || !own.value.Equal(a.value.value)) {
		c.fail(source.Place, "the declaration of the attribute %s fixes another value", a.name)
	}
	a.value = cmp.Or(own, a.value)
	return a
}

func (c *compiler) buildAttributes(place syntax.Place, source syntax.Attributes) attributeSet {
	set := attributeSet{wildcard: source.AnyAttribute}
	for _, a := range source.Uses {
		set.uses = c.addAttributes(a.Place, set.uses, c.buildAttribute(a))
	}
	for _, name := range source.Groups {
		group := c.attrGroups.get(c, place, name)
		set.uses = c.addAttributes(place, set.uses, group.uses...)
		set.wildcard = set.wildcard.Intersection(group.wildcard)
	}
	return set
}

func (c *compiler) addAttributes(place syntax.Place, list []*attribute, more ...*attribute) []*attribute {
	for _, a := range more {
		switch i := findAttribute(list, a.symbol); {
		case !c.spend(place, 1+len(list)):
			return list
		case i < 0:
			list = append(list, a)
		case list[i] != a:
			c.fail(place, "the attribute %s is declared twice for one type", a.name)
		}
	}
	return list
}

// inheritAttributes gives a type its own attributes and its base's.
func (c *compiler) inheritAttributes(place syntax.Place, t *typeDef, own attributeSet) {
	inherited := slices.Clone(t.base.attrs)
	if t.anyAttribute = own.wildcard; t.method == syntax.Extension {
		t.anyAttribute = own.wildcard.Union(t.base.anyAttribute)
	} else {
		inherited = slices.DeleteFunc(inherited, func(a *attribute) bool { return findAttribute(own.uses, a.symbol) >= 0 })
	}
	c.spend(place, len(t.base.attrs))
	allowed := slices.DeleteFunc(own.uses, func(a *attribute) bool { return a.use == syntax.Prohibited })
	t.attrs = c.addAttributes(place, inherited, allowed...)
	for _, a := range t.attrs {
		if a.use == syntax.Required {
			t.required++
		}
		t.hasDefaults = t.hasDefaults || a.value != nil
		t.hasDefaultRoles = t.hasDefaultRoles || a.value != nil && a.typ.HasRoles()
	}
}
