package xsd

// A Listener hears every element of a document, valid or not. Start and End are
// paired, unless the document stops. The node and its bytes are valid only
// during the call, and must not be changed.
type Listener interface {
	Start(n *Node)
	End(n *Node)
}

// A Node is the element that a [Listener] is told of.
type Node struct {
	// Decl is nil for an undeclared element. One that is merely out of place
	// has the declaration that its parent's type, or the schema, gives its name.
	Decl *Element
	// Depth is 1 for the root.
	Depth int
	// Attrs is set in Start. It has defaults, and no namespace declarations.
	Attrs []Attr
	// Value is set in End, for simple content. It is normalised, or the default.
	Value []byte
	// Invalid says, in Start, that the element is out of place or has a wrong
	// attribute and, in End, that its own content is wrong.
	Invalid bool

	v *validator
}

// An Attr is an attribute, with its value normalised by its type.
type Attr struct {
	Name  Name
	Value []byte
	// Defaulted says that the attribute comes from the schema.
	Defaulted bool
}

// Name returns the element's name.
func (n *Node) Name() Name { return n.v.scanner.Name() }

// Attr returns the value of an unqualified attribute, in Start.
func (n *Node) Attr(local string) (value []byte, ok bool) {
	for i := range n.Attrs {
		if a := &n.Attrs[i]; a.Name.Local == local && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return nil, false
}

// Line returns the line of the element's start tag.
func (n *Node) Line() int { return n.v.scanner.Position(n.Depth).Line }

// Column returns the column of the element's start tag.
func (n *Node) Column() int { return n.v.scanner.Position(n.Depth).Column }

// Path returns the names, as written, from the root down to the element.
func (n *Node) Path() string { return n.v.path(n.Depth) }

// LookupPrefix returns the URI that a prefix stands for in the element. The
// empty prefix stands for the default namespace.
func (n *Node) LookupPrefix(prefix string) (uri string, ok bool) {
	return n.v.scanner.LookupPrefix(prefix)
}

// Mute keeps all that is inside the element from the listener, if called in
// Start. It is still validated, and the element's own End still comes.
func (n *Node) Mute() { n.v.audible = n.Depth }
