package xsd

import (
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// MaxNesting is the length of a chain of definitions, each built on the next:
// base types, groups within groups, heads of substitution groups.
const MaxNesting = 256

// A definition is a component that is built when it is first needed.
type definition[Source, Built any] struct {
	place      syntax.Place
	source     Source
	built      Built
	busy, done bool
}

// A table holds the global definitions of one kind.
type table[Source, Built any] struct {
	kind   string
	byName map[Name]*definition[Source, Built]
	order  []Name
	build  func(Source) Built
}

func newTable[S, B any](kind string, build func(S) B) *table[S, B] {
	return &table[S, B]{kind: kind, byName: map[Name]*definition[S, B]{}, build: build}
}

func (t *table[S, B]) add(c *compiler, place syntax.Place, name Name, source S) {
	if first := t.byName[name]; first != nil {
		c.fail(place, "the %s %s is already defined at %s", t.kind, name, first.place)
	}
	t.byName[name], t.order = &definition[S, B]{place: place, source: source}, append(t.order, name)
}

// get returns the component that a reference names, or the zero value after a failure.
func (t *table[S, B]) get(c *compiler, from syntax.Place, name Name) (built B) {
	switch d := t.byName[name]; {
	case d == nil:
		c.failUndefined(from, t.kind, name)
	case d.busy:
		c.fail(from, "the %s %s is defined in terms of itself", t.kind, name)
	case d.done:
		return d.built
	case c.nesting >= MaxNesting:
		c.failTooDeep(from)
	default:
		c.nesting, d.busy = c.nesting+1, true
		d.built = t.build(d.source)
		c.nesting, d.busy, d.done = c.nesting-1, false, true
		return d.built
	}
	return built
}

func (t *table[S, B]) buildAll(c *compiler) {
	for _, name := range t.order {
		t.get(c, t.byName[name].place, name)
	}
}

// A compiler links definitions into a schema. It keeps its first error, and
// carries on with placeholders to the end of the phase.
type compiler struct {
	*Schema
	typeTable      *table[*syntax.Type, *typeDef]
	elementTable   *table[*syntax.Element, *Element]
	attributeTable *table[*syntax.Attribute, *attribute]
	groups         *table[*syntax.Group, *particle]
	attrGroups     *table[*syntax.AttributeGroup, attributeSet]

	models   []placedType // the types whose content model is still to be compiled
	automata automaton.Compiler
	nesting  int
	err      error
}

type placedType struct {
	place syntax.Place
	*typeDef
}

// compile works in phases. A type needs only the identity of the elements in
// it, so elements get their types afterwards, and recursive models need no care.
func compile(documents []*syntax.Document) (*Schema, error) {
	c := newCompiler(documents)
	for _, phase := range []func(){
		func() { c.elementTable.buildAll(c) },
		func() { c.typeTable.buildAll(c) },
		func() { c.attributeTable.buildAll(c) },
		func() { c.groups.buildAll(c) },
		func() { c.attrGroups.buildAll(c) },
		c.typeElements,
		c.linkIdentities,
		c.formSubstitutionGroups,
		c.compileModels,
	} {
		if phase(); c.err != nil {
			return nil, c.err
		}
	}
	return c.Schema, nil
}

func newCompiler(documents []*syntax.Document) *compiler {
	c := &compiler{Schema: &Schema{
		namespaces: namespacesOf(documents),
		prefixes:   map[string]string{},
		symbols:    map[Name]symbol{},
		globals:    map[Name]*Element{},
		attributes: map[Name]*attribute{},
		types:      map[Name]*typeDef{},
	}}
	for _, local := range []string{"type", "nil", "schemaLocation", "noNamespaceSchemaLocation"} {
		c.symbol(Name{Space: xsiNamespace, Local: local})
	}
	c.typeTable = newTable("type", c.buildType)
	c.elementTable = newTable("element", c.buildGlobalElement)
	c.attributeTable = newTable("attribute", c.buildGlobalAttribute)
	c.groups = newTable("group", func(g *syntax.Group) *particle { return c.buildParticle(g.Particle) })
	c.attrGroups = newTable("attribute group", func(g *syntax.AttributeGroup) attributeSet { return c.buildAttributes(g.Place, g.Attributes) })
	c.addBuiltinTypes()
	for _, d := range documents {
		c.addDocument(d)
	}
	if !c.namespaces[xmlscan.XMLNamespace] {
		c.addDocument(xmlAttributes())
	}
	return c
}

func (c *compiler) addDocument(d *syntax.Document) {
	for prefix, uri := range d.Prefixes {
		if _, taken := c.prefixes[prefix]; !taken {
			c.prefixes[prefix] = uri
		}
	}
	for _, t := range d.Types {
		c.typeTable.add(c, t.Place, t.Name, t)
	}
	for _, e := range d.Elements {
		c.elementTable.add(c, e.Place, e.Name, e)
	}
	for _, a := range d.Attributes {
		c.attributeTable.add(c, a.Place, a.Name, a)
	}
	for _, g := range d.Groups {
		c.groups.add(c, g.Place, g.Name, g)
	}
	for _, g := range d.AttributeGroups {
		c.attrGroups.add(c, g.Place, g.Name, g)
	}
}

func (c *compiler) fail(place syntax.Place, format string, args ...any) {
	if c.err == nil {
		c.err = place.Errorf(format, args...)
	}
}

func (c *compiler) failUndefined(place syntax.Place, kind string, name Name) {
	switch {
	case name.Space == Namespace:
		c.fail(place, "the %s %s is not a supported built-in of XML Schema 1.0", kind, name.Local)
	case name.Space != "" && !c.namespaces[name.Space]:
		c.fail(place, "the %s %s is not defined: no schema here has the target namespace %s, and none is ever fetched", kind, name, name.Space)
	default:
		c.fail(place, "the %s %s is not defined", kind, name)
	}
}

func (c *compiler) failTooDeep(place syntax.Place) {
	c.fail(place, "definitions are built on one another to a depth beyond the limit of %d", MaxNesting)
}

// spend counts work, and fails once the whole schema has taken too much.
func (c *compiler) spend(place syntax.Place, steps int) bool {
	if !c.automata.Spend(steps) {
		c.fail(place, "the schema cannot be compiled: %w", automaton.ErrTooLarge)
	}
	return c.err == nil
}

func (c *compiler) symbol(name Name) symbol {
	if c.symbols[name] == 0 {
		c.symbols[name] = symbol(len(c.symbols) + 1)
	}
	return c.symbols[name]
}

func (c *compiler) newElement(source *syntax.Element) *Element {
	e := &Element{ID: len(c.elements), Name: source.Name, source: source, symbol: c.symbol(source.Name), abstract: source.Abstract}
	c.elements = append(c.elements, e)
	return e
}

// buildGlobalElement builds an element's head first, which so has the lower ID.
func (c *compiler) buildGlobalElement(source *syntax.Element) *Element {
	var head *Element
	if source.Head != (Name{}) {
		head = c.elementTable.get(c, source.Place, source.Head)
	}
	e := c.newElement(source)
	e.Global, e.head, c.globals[e.Name] = true, head, e
	return e
}

// typeElements gives each element its type. An anonymous type may declare more.
func (c *compiler) typeElements() {
	for i := 0; i < len(c.elements) && c.err == nil; i++ {
		e := c.elements[i]
		switch source := e.source; {
		case !source.Type.IsZero():
			e.typ = c.typeOf(source.Place, source.Type)
		case e.head != nil:
			e.typ = e.head.typ
		default:
			e.typ = c.anyType
		}
		switch value := e.source.Value; {
		case value == nil:
		case e.typ.content == mixedContent:
			e.value = &constraint{Constraint: value, normal: []byte(value.Text)}
		case e.typ.content == simpleContent:
			e.value = c.buildConstraint(e.source.Place, e.typ.text, value)
		default:
			c.fail(e.source.Place, "the element %s has a default or fixed value, but its type allows no text", e.Name.Local)
		}
	}
}

func (c *compiler) buildConstraint(place syntax.Place, t *SimpleType, source *syntax.Constraint) *constraint {
	if source == nil {
		return nil
	}
	normal := t.AppendNormal([]byte{}, []byte(source.Text))
	value, err := t.Parse(normal, source.Scope)
	if err != nil {
		c.fail(place, "the default or fixed value %s %w", datatype.Quote(normal), err)
	}
	return &constraint{Constraint: source, normal: normal, value: value}
}

func (c *compiler) formSubstitutionGroups() {
	for _, e := range c.elements {
		for head := e.head; head != nil && c.spend(e.source.Place, 1+e.typ.depth); head = head.head {
			used, blocked, ok := e.typ.derivation(head.typ)
			switch {
			case head == e.head && (!ok || used&head.source.Final != 0):
				c.fail(e.source.Place, "%s cannot be in the substitution group of %s: its type is not derived from that element's in a way that is allowed",
					e.Name.Local, head.Name)
			case (used|syntax.Substitution)&head.source.Block == 0 && used&blocked == 0:
				head.substitutes = append(head.substitutes, e)
			}
		}
	}
}
