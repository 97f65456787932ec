package xsd

import (
	"math"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// maxUnrolled is the largest maxOccurs that is written out as states where a
// counter can do instead.
const maxUnrolled = 32

// A particle is a part of a content model, with its references resolved.
type particle struct {
	term        syntax.Term // never ElementRef or GroupRef
	least, most int
	parts       []*particle
	element     *Element
	wildcard    *syntax.Wildcard
}

// A state is a point in a content model.
type state struct {
	edges []edge // for named elements, in the order of the model
	wild  []edge // for wildcards
	final bool
	// likely holds, by the low bits of a symbol, the index of the first edge
	// that has them, or a lower one.
	likely [32]uint8
}

// noChildren is the content model that allows no element.
var noChildren = &state{final: true}

// An edge leads from a state on a child element.
type edge struct {
	symbol   symbol
	leaf     int32 // tells the particles of one model apart
	most     int   // if not 0, how often the particle may be taken
	next     *state
	decl     *Element
	wildcard *syntax.Wildcard
	// leafType is set if taking the edge needs no count, and a child with no
	// attributes needs no check but that of its text against this type.
	leafType *SimpleType
}

// named returns the edge for a declared name, or nil.
func (s *state) named(name symbol) *edge {
	// No edge for the name comes before the likely one.
	for i := int(s.likely[name&31]); i < len(s.edges); i++ {
		if e := &s.edges[i]; e.symbol == name {
			return e
		}
	}
	return nil
}

// find returns the edge for an element, or nil.
func (s *state) find(name symbol, namespace string) *edge {
	if e := s.named(name); e != nil {
		return e
	}
	for i := range s.wild {
		if e := &s.wild[i]; e.wildcard.Allows(namespace) {
			return e
		}
	}
	return nil
}

// An allGroup allows its members in any order, each at most once.
type allGroup struct {
	members  state  // their edges, whose leaves index required
	required []bool // if any member is there, or the group is not optional
	optional bool
}

func (c *compiler) buildParticle(source *syntax.Particle) *particle {
	p := &particle{term: source.Term, least: source.Min, most: source.Max, wildcard: source.Wildcard}
	switch source.Term {
	case syntax.LocalElement:
		p.element = c.newElement(source.Element)
	case syntax.ElementRef:
		p.term, p.element = syntax.LocalElement, c.elementTable.get(c, source.Place, source.Ref)
	case syntax.GroupRef:
		if group := c.groups.get(c, source.Place, source.Ref); group != nil {
			p.term, p.parts = group.term, group.parts
		}
	default:
		for _, part := range source.Parts {
			p.parts = append(p.parts, c.buildParticle(part))
		}
	}
	return p
}

func (c *compiler) compileModels() {
	for _, t := range c.models {
		m := modeller{compiler: c, placedType: t}
		if t.children = map[Name]*edge{}; t.particle.term == syntax.All {
			m.compileAll()
		} else {
			m.compileAutomaton()
		}
		if c.err != nil {
			return
		}
	}
}

// A modeller compiles one type's content model.
type modeller struct {
	*compiler
	placedType
	leaves []leaf
	// The automaton's symbols are the names that the model mentions, and then
	// names with no local part, which stand for the rest of a namespace.
	alphabet []Name
	letters  map[Name]int
}

// A leaf is one occurrence of an element or a wildcard in a model.
type leaf struct {
	*particle
	counted bool
}

// candidates returns the elements that may stand where e is declared.
func (e *Element) candidates() []*Element { return append([]*Element{e}, e.substitutes...) }

func (e *Element) isPlainLeaf() bool {
	t := e.typ
	return t.content == simpleContent && !t.text.HasRoles() && t.required == 0 && !t.hasDefaults && !t.abstract && !e.abstract &&
		e.value == nil && e.identities == nil
}

func (m *modeller) failAmbiguous(name Name) {
	what := name.String()
	if name.Local == "" {
		what = "some elements"
	}
	m.fail(m.place, "the content model is ambiguous: two of its particles can match %s at one point (Unique Particle Attribution)", what)
}

func (m *modeller) compileAll() {
	m.all = &allGroup{optional: m.particle.least == 0}
	for _, part := range append([]*particle{m.particle}, m.particle.parts...) {
		if part.most != 0 && part.most != 1 {
			m.fail(m.place, "an all group and its elements cannot occur more than once")
		}
	}
	for i, part := range m.particle.parts {
		m.all.required = append(m.all.required, part.least > 0)
		if part.most == 0 || !m.spend(m.place, 1+len(part.element.substitutes)) {
			continue
		}
		for _, decl := range part.element.candidates() {
			if m.children[decl.Name] != nil {
				m.failAmbiguous(decl.Name)
			}
			e := edge{symbol: decl.symbol, leaf: int32(i), decl: decl}
			m.all.members.edges, m.children[decl.Name] = append(m.all.members.edges, e), &e
		}
	}
}

func (m *modeller) compileAutomaton() {
	m.letters = map[Name]int{}
	m.addLetter(Name{Space: "\x00"}) // stands for the namespaces that the model does not mention
	if m.collect(m.particle, 0); m.err != nil {
		return
	}
	compiled, err := m.automata.Compile(m.expression(m.particle, false))
	if err != nil {
		m.fail(m.place, "the content model cannot be compiled: %w", err)
		return
	}
	states := make([]state, len(compiled))
	for i, from := range compiled {
		states[i].final = from.Final
		for _, e := range from.Edges {
			m.addEdge(&states[i], e, &states[e.Next])
		}
		for j, e := range slices.Backward(states[i].edges) {
			states[i].likely[e.symbol&31] = uint8(min(j, math.MaxUint8))
		}
	}
	m.start = &states[0]
}

func (m *modeller) addLetter(name Name) {
	if _, known := m.letters[name]; !known {
		m.letters[name], m.alphabet = len(m.alphabet), append(m.alphabet, name)
	}
}

// collect builds the alphabet, and checks the model's shape and size.
func (m *modeller) collect(p *particle, depth int) {
	switch {
	case !m.spend(m.place, 10):
	case depth > MaxNesting:
		m.failTooDeep(m.place)
	case p.term == syntax.All:
		m.fail(m.place, "an all group must be the whole content model of its type")
	case p.element != nil:
		m.spend(m.place, len(p.element.substitutes))
		for _, decl := range p.element.candidates() {
			m.addLetter(decl.Name)
		}
	case p.wildcard != nil:
		for _, namespace := range p.wildcard.Namespaces {
			m.addLetter(Name{Space: namespace})
		}
	default:
		for _, part := range p.parts {
			m.collect(part, depth+1)
		}
	}
}

// expression translates a particle. repeated says that one around it can repeat.
func (m *modeller) expression(p *particle, repeated bool) *automaton.Expr {
	if p.element != nil || p.wildcard != nil {
		l := leaf{particle: p, counted: !repeated && p.most > max(maxUnrolled, p.least)}
		m.leaves = append(m.leaves, l)
		term := automaton.Leaf(len(m.leaves)-1, m.lettersOf(p))
		if l.counted {
			return automaton.Repeat(term, p.least, automaton.Unbounded)
		}
		return automaton.Repeat(term, p.least, p.most)
	}
	var parts []*automaton.Expr
	for _, part := range p.parts {
		if part.most != 0 {
			parts = append(parts, m.expression(part, repeated || p.most != 1))
		}
	}
	if p.term == syntax.Choice {
		return automaton.Repeat(automaton.Choice(parts...), p.least, p.most)
	}
	return automaton.Repeat(automaton.Sequence(parts...), p.least, p.most)
}

func (m *modeller) lettersOf(p *particle) (letters []int) {
	if p.element != nil {
		for _, decl := range p.element.candidates() {
			letters = append(letters, m.letters[decl.Name])
		}
	} else if m.spend(m.place, len(m.alphabet)) {
		for i, name := range m.alphabet {
			if p.wildcard.Allows(name.Space) {
				letters = append(letters, i)
			}
		}
	}
	return letters
}

func (m *modeller) addEdge(from *state, compiled automaton.Edge, next *state) {
	name, l := m.alphabet[compiled.Symbol], m.leaves[compiled.Leaf]
	if compiled.Ambiguous {
		m.failAmbiguous(name)
	}
	e := edge{leaf: int32(compiled.Leaf), next: next, decl: l.element, wildcard: l.wildcard}
	if l.counted {
		e.most = l.most
	}
	if e.wildcard != nil {
		if !slices.ContainsFunc(from.wild, func(other edge) bool { return other.leaf == e.leaf }) {
			from.wild = append(from.wild, e)
		}
		return
	}
	if e.decl.Name != name {
		e.decl = m.globals[name]
	}
	e.symbol = e.decl.symbol
	if e.most == 0 && e.decl.isPlainLeaf() {
		e.leafType = e.decl.typ.text
	}
	from.edges = append(from.edges, e)
	if first := m.children[name]; first == nil {
		m.children[name] = &e
	} else if first.decl.typ != e.decl.typ {
		m.fail(m.place, "the content model gives the element %s two different types (Element Declarations Consistent)", name)
	}
}
