package xmlscan

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The two namespaces that are bound without a declaration.
const (
	XMLNamespace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsNamespace = "http://www.w3.org/2000/xmlns/"
)

// maxRemembered is the number of names and URIs past which the scanner forgets
// them all and starts afresh.
const maxRemembered = 4096

// A Name is a namespace URI, which may be empty, and a local name.
type Name struct{ Space, Local string }

// String returns "{space}local", or the local name if there is no namespace.
func (n Name) String() string {
	if n.Space == "" {
		return n.Local
	}
	return "{" + n.Space + "}" + n.Local
}

// A Tag is the name of an element or an attribute.
type Tag struct {
	// Raw is the name as written, with its prefix.
	Raw  string
	Name Name
	// Symbol is what [Options.Symbol] gave for Name.
	Symbol int32

	spelling spelling // with its ">"
	prefix   *prefix
	space    *namespace // what the prefix stood for when Name was set
	declares *prefix    // set for an xmlns attribute
	seenIn   uint64     // the last start tag that had this attribute

	// The names that lately came next: elements after this element's start and
	// end tags, and attributes after this name within a tag.
	afterStart, afterEnd, nextAttr guesses

	// soleAttr is an attribute with no prefix that the element has had alone.
	soleAttr         *Tag
	soleAttrSpelling spelling // up to the value
}

// guesses holds the last two names that were seen at some point, newest first.
type guesses [2]*Tag

// A namespace is an interned URI, so that comparing two takes no time.
type namespace struct{ uri string }

type prefix struct {
	name  string
	space *namespace // nil while it is not declared
}

// A binding is a namespace declaration in scope.
type binding struct {
	prefix *prefix
	outer  *namespace // what the declaration hides
}

// names holds the names that have been seen, and the prefixes in scope.
type names struct {
	elements, attributes map[string]*Tag
	spaces               map[string]*namespace
	prefixes             map[string]*prefix
	unqualified          *prefix // of attributes with no prefix, which the default namespace does not reach
	remembered           int     // entries made in the tables
	bindings             []binding
	guesses              *guesses // for the next start tag
	serial               uint64   // of the start tag that is being parsed
}

func (n *names) initNames() {
	n.elements, n.attributes = map[string]*Tag{}, map[string]*Tag{}
	n.spaces = map[string]*namespace{}
	n.unqualified = &prefix{space: n.namespace(nil)}
	n.prefixes = map[string]*prefix{
		"":    {space: n.namespace(nil)},
		"xml": {name: "xml", space: n.namespace([]byte(XMLNamespace))},
	}
	n.guesses = new(guesses)
}

// LookupPrefix returns the URI that a prefix stands for in the innermost open
// element. The empty prefix stands for the default namespace.
func (s *Scanner) LookupPrefix(name string) (uri string, ok bool) {
	if p := s.prefixes[name]; p != nil && p.space != nil {
		return p.space.uri, true
	}
	return "", false
}

// Declarations returns the prefixes that the innermost open element declares.
func (s *Scanner) Declarations() []string {
	var declared []string
	for _, b := range s.bindings[s.open[len(s.open)-1].bindings:] {
		declared = append(declared, b.prefix.name)
	}
	return declared
}

// Spell returns an element's name as the document could write it at this
// point, or as [Name.String] does if no prefix stands for its namespace.
func (s *Scanner) Spell(name Name) string {
	for _, b := range slices.Backward(s.bindings) {
		if b.prefix.space.uri == name.Space {
			return strings.TrimPrefix(b.prefix.name+":"+name.Local, ":")
		}
	}
	return name.String()
}

func (n *names) namespace(uri []byte) *namespace {
	space := n.spaces[string(uri)]
	if space == nil {
		space = &namespace{uri: string(uri)}
		n.spaces[space.uri] = space
		n.remembered++
	}
	return space
}

func (n *names) prefix(name string) *prefix {
	p := n.prefixes[name]
	if p == nil {
		p = &prefix{name: name}
		n.prefixes[name] = p
	}
	return p
}

// standsAt reports whether a tag has this name, whole, at an offset.
func (t *Tag) standsAt(buf []byte, i int) bool {
	if t == nil {
		return false
	}
	end := i + len(t.Raw)
	return end < len(buf) && classes[buf[end]]&afterName != 0 && string(buf[i:end]) == t.Raw
}

// name reads the name at an offset when the first guess was wrong. It returns
// nil if it cannot.
func (s *Scanner) name(i int, g *guesses, isAttr bool) *Tag {
	tag := g[1]
	if !tag.standsAt(s.buf, i) {
		if tag = s.intern(i, isAttr); tag == nil {
			return nil
		}
	}
	g[0], g[1] = tag, g[0]
	return tag
}

func (s *Scanner) intern(i int, isAttr bool) *Tag {
	table, what := s.elements, "an element's name after '<' (write a literal one as &lt;)"
	if isAttr {
		table, what = s.attributes, "an attribute's name or the end of the tag"
	}
	end := s.nameEnd(i, what)
	if end == halt {
		return nil
	}
	if tag := table[string(s.buf[i:end])]; tag != nil {
		return tag
	}
	raw := string(s.buf[i:end])
	before, local, qualified := strings.Cut(raw, ":")
	if !qualified {
		before, local = "", raw
	}
	first, _ := utf8.DecodeRuneInString(local)
	if raw[0] == ':' || local == "" || strings.Contains(local, ":") || !unicode.Is(NameStartChars, first) {
		s.fail(Malformed, i, "%s is not a qualified name: a colon may stand only once, between two names.", raw)
		return nil
	}
	tag := &Tag{Raw: raw, Name: Name{Local: local}, spelling: spell(raw + ">"), prefix: s.prefix(before)}
	switch {
	case !isAttr:
	case raw == "xmlns":
		tag.declares = s.prefix("")
	case before == "xmlns":
		tag.declares = s.prefix(local)
	case !qualified:
		tag.prefix = s.unqualified
	}
	table[raw] = tag
	s.remembered++
	return tag
}

// forget empties the tables of names, so that a document with ever new names
// cannot fill the memory. It runs between tags.
func (s *Scanner) forget() {
	for _, e := range s.open {
		e.tag.afterStart, e.tag.afterEnd, e.tag.nextAttr = guesses{}, guesses{}, guesses{}
		e.tag.soleAttr = nil
	}
	s.guesses, s.remembered = new(guesses), 0
	clear(s.open[len(s.open):cap(s.open)])
	clear(s.attrs[:cap(s.attrs)])
	clear(s.elements)
	clear(s.attributes)
	clear(s.spaces)
	maps.DeleteFunc(s.prefixes, func(_ string, p *prefix) bool { return p.space == nil })
}

// resolve brings a tag's Name up to date with the declarations in scope.
func (s *Scanner) resolve(tag *Tag) bool {
	switch {
	case tag.prefix.name == "xmlns":
		s.fail(Malformed, s.pos, "The element %s has the prefix xmlns, which is reserved.", tag.Raw)
		return false
	case tag.prefix.space == nil:
		s.fail(Malformed, s.pos, "The prefix %s of %s is not declared; it needs an attribute xmlns:%[1]s.", tag.prefix.name, tag.Raw)
		return false
	}
	tag.space, tag.Name.Space = tag.prefix.space, tag.prefix.space.uri
	if s.options.Symbol != nil {
		tag.Symbol = s.options.Symbol(tag.Name)
	}
	return true
}

// resolved reports whether the tag's Name is up to date.
func (t *Tag) resolved() bool { return t.space == t.prefix.space && t.space != nil }

// bind applies an xmlns attribute.
func (s *Scanner) bind(attr Attr) bool {
	p, uri := attr.declares, attr.Value
	switch {
	case len(uri) > MaxName:
		s.fail(Limit, s.pos, "The namespace URI in %s is longer than the limit of %d bytes.", attr.Raw, MaxName)
	case len(s.bindings) == MaxNamespaces:
		s.fail(Limit, s.pos, "More namespace declarations are in scope than the limit of %d.", MaxNamespaces)
	case p.name == "xmlns" || string(uri) == xmlnsNamespace:
		s.fail(Malformed, s.pos, "%s declares the prefix xmlns or its namespace, which are reserved.", attr.Raw)
	case (p.name == "xml") != (string(uri) == XMLNamespace):
		s.fail(Malformed, s.pos, "%s parts the prefix xml from the namespace %s; each is reserved for the other.", attr.Raw, XMLNamespace)
	case len(uri) == 0 && p.name != "":
		s.fail(Malformed, s.pos, "%s is empty, but XML 1.0 cannot undeclare a prefix.", attr.Raw)
	default:
		s.bindings = append(s.bindings, binding{prefix: p, outer: p.space})
		p.space = s.namespace(uri)
		return true
	}
	return false
}

// unbind undoes the newest declarations, until keep are left.
func (n *names) unbind(keep int) {
	for _, b := range slices.Backward(n.bindings[keep:]) {
		b.prefix.space = b.outer
	}
	n.bindings = n.bindings[:keep]
}
