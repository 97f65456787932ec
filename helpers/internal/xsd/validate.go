package xsd

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xsd/datatype"
)

// Options adjust [Schema.Validate].
type Options struct {
	// File goes into each finding.
	File string
	// Root, if set, is the name that the root element must have.
	Root Name
	// Listener, if set, hears the document's elements.
	Listener Listener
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
	scanner *xmlscan.Scanner
	schema  *Schema
	options Options

	depth   int
	audible int // the depth down to which the listener hears
	node    Node
	attrs   []Attr
	text    []byte // of the innermost element, if it came in pieces
	scratch []byte // holds normalised values

	findings capped.Findings
	limit    *finding.Finding
	ids      identifiers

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
		if v.frames[v.depth].content == elementContent {
			token = v.scanner.NextAfterSpace()
		} else {
			token = v.scanner.Next()
		}
	}
}

func (v *validator) start() {
	tag, parent := v.scanner.Tag(), &v.frames[v.depth]
	v.depth++
	f := &v.frames[v.depth]
	f.flags = flags{}
	if e := parent.state.named(tag.Symbol); e != nil && e.most == 0 && !e.decl.abstract {
		parent.state, f.decl, f.typ = e.next, e.decl, e.decl.typ
	} else {
		v.place(parent, f, tag)
	}

	heard, attrs := v.depth <= v.audible, v.scanner.Attrs()
	v.attrs = v.attrs[:0]
	if t := f.typ; len(attrs) > 0 || t.required > 0 || t.abstract || heard && t.hasDefaults {
		v.checkAttributes(f, attrs, heard)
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
	if v.depth <= v.audible {
		n := &v.node
		n.Decl, n.Depth, n.Attrs, n.Value, n.Invalid = f.decl, v.depth, nil, value, f.invalid
		v.options.Listener.End(n)
		v.audible = xmlscan.MaxDepth
	}
	v.depth--
}

// checkText validates an element's whole text, and returns its value.
func (v *validator) checkText(f *frame, text []byte) []byte {
	if len(text) > xmlscan.MaxValue {
		v.stopAtLongValue()
		return nil
	}
	if f.hasChild {
		return nil // The child has been reported.
	}
	var given *constraint
	if f.decl != nil {
		given = f.decl.value
	}
	if f.content == mixedContent {
		if len(text) > 0 && !bytes.Equal(text, given.normal) {
			v.reportValue(text, given.mismatch(), "")
		}
		return nil
	}
	t := f.typ.text
	scope := datatype.Scope(v.scanner)
	if given != nil && len(text) == 0 {
		text, scope = given.normal, given.Scope
	}
	if !t.IsNormal(text) {
		v.scratch = t.AppendNormal(v.scratch[:0], text)
		text = v.scratch
	}
	err := t.Validate(text, scope)
	if err == nil && (given != nil || t.HasRoles()) {
		err = v.checkMeaning(t, text, scope, given)
	}
	if err != nil {
		v.reportValue(text, err, t.String())
	}
	return text
}

// checkMeaning compares a valid value with a fixed one, and notes its IDs.
func (v *validator) checkMeaning(t *SimpleType, text []byte, scope datatype.Scope, given *constraint) error {
	fixed := given != nil && given.Fixed
	if !fixed && !t.HasRoles() {
		return nil
	}
	value, err := t.Parse(text, scope)
	if err != nil {
		return err
	}
	if fixed && !given.is(value, text) {
		return given.mismatch()
	}
	v.noteIdentifiers(value)
	return nil
}

func (c *constraint) is(value datatype.Value, text []byte) bool {
	if c.value == nil {
		return bytes.Equal(text, c.normal)
	}
	return value.Equal(c.value)
}

func (c *constraint) mismatch() error {
	return fmt.Errorf("is not the fixed value %s", datatype.Quote(c.normal))
}

func (v *validator) reportValue(value []byte, err error, typeName string) {
	v.report(v.depth, CodeValue, "", func() string {
		return describeValue(value, v.scanner.RawName(v.depth), err, typeName)
	})
}

func describeValue(value []byte, owner string, err error, typeName string) string {
	if typeName != "" {
		typeName = " (type " + typeName + ")"
	}
	return fmt.Sprintf("The value %s of %s %v%s.", datatype.Quote(value), owner, err, typeName)
}

func (v *validator) stopAtLongValue() {
	v.stop("The value of %s is longer than the limit of %d bytes.", v.scanner.RawName(v.depth), xmlscan.MaxValue)
}

// characters takes a run of text, and returns the token after it.
func (v *validator) characters() xmlscan.Token {
	f, token := &v.frames[v.depth], xmlscan.Text
	if !f.keepsText && f.content != mixedContent {
		return v.strayCharacters(f)
	}
	for ; token == xmlscan.Text; token = v.scanner.Next() {
		if !f.keepsText || f.hasChild {
			continue
		}
		if v.text = append(v.text, v.scanner.Text()...); len(v.text) > xmlscan.MaxValue {
			v.stopAtLongValue()
			return xmlscan.Done
		}
	}
	return token
}

// strayCharacters is like characters, in an element that allows no text.
func (v *validator) strayCharacters(f *frame) xmlscan.Token {
	var (
		stray []byte
		at    xmlscan.Position
		token = xmlscan.Text
	)
	for ; token == xmlscan.Text; token = v.scanner.Next() {
		piece := v.scanner.Text()
		if len(stray) == 0 {
			if f.content == elementContent {
				piece = bytes.TrimLeft(piece, whiteSpace)
			}
			at = v.scanner.TextPosition(len(v.scanner.Text()) - len(piece))
		}
		stray = append(stray, piece[:min(len(piece), datatype.QuoteLength+1-len(stray))]...)
	}
	blank := len(bytes.Trim(stray, whiteSpace)) == 0
	// The white space around an unwanted child is not a fault of its own.
	if len(stray) > 0 && !(blank && (f.hasChild || token == xmlscan.Start)) {
		v.reportStray(f, at, stray)
	}
	return token
}

const whiteSpace = " \t\r\n"

func (v *validator) reportStray(f *frame, at xmlscan.Position, stray []byte) {
	name, code, rule := v.scanner.RawName(v.depth), CodeText, "may hold only elements"
	switch {
	case f.nilled:
		code, rule = CodeNil, "has xsi:nil, so it must be empty"
	case f.content == emptyContent:
		rule = "must be empty, without even white space"
	default:
		stray = bytes.TrimRight(stray, whiteSpace)
	}
	v.reportAt(at, v.depth, code, name, func() string {
		return fmt.Sprintf("%s %s, but it holds the text %s.", name, rule, datatype.Quote(stray))
	})
}
