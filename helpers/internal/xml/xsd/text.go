package xsd

import (
	"bytes"
	"fmt"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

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
	v.report(v.depth, invalidValue, "", func() string {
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
	besideChild := blank && (f.hasChild || token == xmlscan.Start)
	if len(stray) > 0 && !besideChild {
		v.reportStray(f, at, stray)
	}
	return token
}

const whiteSpace = " \t\r\n"

func (v *validator) reportStray(f *frame, at xmlscan.Position, stray []byte) {
	name, code, rule := v.scanner.RawName(v.depth), strayText, "may hold only elements"
	switch {
	case f.nilled:
		code, rule = invalidNil, "has xsi:nil, so it must be empty"
	case f.content == emptyContent:
		rule = "must be empty, without even white space"
	default:
		stray = bytes.TrimRight(stray, whiteSpace)
	}
	v.reportAt(at, v.depth, code, name, func() string {
		return fmt.Sprintf("%s %s, but it holds the text %s.", name, rule, datatype.Quote(stray))
	})
}
