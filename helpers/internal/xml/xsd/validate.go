package xsd

import (
	"context"
	"io"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// Options adjust [Schema.Validate].
type Options struct {
	// File goes into each finding.
	File string
	// Root, if set, is the name that the root element must have.
	Root Name
	// Listener, if set, hears the document's elements.
	Listener Listener
	// Objects, if set, lets findings name the object that they are in.
	Objects Objects
}

// Validate reads a document and returns what is wrong with it. It stops reading
// where the document is malformed or passes a limit. The error is only ever the
// reader's or the context's, and the result then holds what was found so far.
func (s *Schema) Validate(ctx context.Context, r io.Reader, options Options) (Result, error) {
	v := &validator{schema: s, options: options}
	v.scanner = xmlscan.New(contextReader{ctx, r}, xmlscan.Options{Symbol: func(name Name) symbol { return s.symbols[name] }})
	v.node.v = v
	v.frames[0].state = noChildren
	if options.Listener != nil {
		v.audible = xmlscan.MaxDepth
		v.leafListener, _ = options.Listener.(LeafListener)
	}
	v.run()
	return v.result()
}

type contextReader struct {
	ctx context.Context
	io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// A frame is what the validator knows of an open element.
type frame struct {
	decl  *Element // nil if it is undeclared
	typ   *typeDef
	state *state // noChildren whenever children need more than an edge
	flags

	seen   []bool // the members of an all group
	repair repair
}

// flags is the part of a frame that is zero at a start tag.
type flags struct {
	content   content // the type's, or emptyContent if the element is nil
	keepsText bool
	nilled    bool
	invalid   bool
	hasChild  bool // kept up for all groups, and where text is kept
	repairing bool
	// The last counted particle that was taken, and how often.
	leaf  int32
	taken int
}

type validator struct {
	scanner      *xmlscan.Scanner
	schema       *Schema
	options      Options
	leafListener LeafListener // the listener, if it is one

	depth   int
	audible int // the depth down to which the listener hears
	node    Node
	attrs   []Attr
	text    []byte // of the innermost element, if it came in pieces
	scratch []byte // holds normalised values

	findings capped.Findings
	limit    *finding.Finding
	ids      identifiers
	object   object

	selections selections
	heirlooms  []heirloom
	retained   int // bytes, towards MaxIDMemory

	frames [xmlscan.MaxDepth + 1]frame // frame 0 is the document's
}

func (v *validator) run() {
	for token := v.scanner.Next(); token != xmlscan.Done && v.limit == nil; {
		switch token {
		case xmlscan.Start:
			v.start()
		case xmlscan.End:
			v.end(v.text)
		default:
			token = v.characters()
			continue
		}
		if f := &v.frames[v.depth]; f.content == elementContent {
			v.passLeaves(f)
			token = v.scanner.NextAfterSpace()
		} else {
			token = v.scanner.Next()
		}
	}
}

func (v *validator) start() {
	tag, attrs, parent := v.scanner.Tag(), v.scanner.Attrs(), &v.frames[v.depth]
	e := parent.state.named(tag.Symbol)
	v.depth++
	f := &v.frames[v.depth]
	f.flags = flags{}
	if e != nil && e.most == 0 && !e.decl.abstract {
		parent.state, f.decl, f.typ = e.next, e.decl, e.decl.typ
	} else {
		v.place(parent, f, tag)
	}

	heard := v.depth <= v.audible
	v.attrs = v.attrs[:0]
	if t := f.typ; len(attrs) > 0 || t.required > 0 || t.abstract || t.hasDefaultRoles || heard && t.hasDefaults {
		v.checkAttributes(f, attrs, heard)
	}
	if v.depth == v.options.Objects.Depth {
		v.openObject(f.decl)
	}
	if len(v.selections.scopes) > 0 || f.decl != nil && f.decl.identities != nil {
		v.enterSelections(f)
	}
	f.state, f.content = f.typ.start, f.typ.content
	f.keepsText = f.content == simpleContent
	if f.nilled || f.typ.all != nil || f.content == mixedContent {
		f.prepareRareContent()
	}
	if heard {
		n := &v.node
		n.Decl, n.Depth, n.Attrs, n.Value, n.Invalid = f.decl, v.depth, v.attrs, nil, f.invalid
		v.options.Listener.Start(n)
	}
	f.invalid = false

	if f.content != elementContent {
		if text, ok := v.scanner.Leaf(f.keepsText); ok {
			v.end(text)
		} else {
			v.text = v.text[:0]
		}
	}
}

func (f *frame) prepareRareContent() {
	if f.nilled {
		f.state, f.content, f.keepsText = noChildren, emptyContent, false
		return
	}
	if all := f.typ.all; all != nil {
		f.seen = slices.Grow(f.seen[:0], len(all.required))[:len(all.required)]
		clear(f.seen)
	}
	if f.content == mixedContent && f.decl != nil && f.decl.value != nil && f.decl.value.Fixed {
		f.state, f.keepsText = noChildren, true
	}
}

// end closes the innermost element. text is its text, if that is kept.
func (v *validator) end(text []byte) {
	f := &v.frames[v.depth]
	var value []byte
	switch {
	case f.keepsText:
		value = v.checkText(f, text)
	case !f.state.final || f.repairing || f.typ.all != nil:
		v.checkComplete(f)
	}
	if len(v.selections.scopes) > 0 {
		v.leaveSelections(f, value)
	}
	switch v.depth {
	case v.object.keyDepth:
		v.offerKey(v.scanner.Name().Local, value)
	case v.options.Objects.Depth:
		v.closeObject()
	}
	if v.depth <= v.audible {
		n := &v.node
		n.Decl, n.Depth, n.Attrs, n.Value, n.Invalid = f.decl, v.depth, nil, value, f.invalid
		v.options.Listener.End(n)
		v.audible = xmlscan.MaxDepth
	}
	v.depth--
}
