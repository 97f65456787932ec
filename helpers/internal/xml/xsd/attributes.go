package xsd

import (
	"bytes"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/syntax"
)

// isInstance reports whether a name is one of the four xsi attributes.
func isInstance(name symbol) bool { return xsiType <= name && name <= xsiNoNamespaceSchemaLocation }

// checkAttributes settles an element's type and validates its attributes. If
// the element is heard, it lists them for the listener.
func (v *validator) checkAttributes(f *frame, attrs []xmlscan.Attr, heard bool) {
	v.scratch = v.scratch[:0]
	for i := range attrs {
		if a := &attrs[i]; isInstance(a.Symbol) && f.typ != v.schema.skipType {
			v.checkInstanceAttribute(f, a)
		}
	}
	if f.typ.abstract {
		v.reportAbstractType(f)
	}
	t, required, wildIDs := f.typ, 0, 0
	for i := range attrs {
		a := &attrs[i]
		value := a.Value
		if j := findAttribute(t.attrs, a.Symbol); j >= 0 {
			if value = v.checkAttribute(a, t.attrs[j].typ, t.attrs[j].value); t.attrs[j].use == syntax.Required {
				required++
			}
		} else if !isInstance(a.Symbol) {
			value = v.checkOtherAttribute(t, a, &wildIDs)
		}
		if heard {
			v.attrs = append(v.attrs, Attr{})
			kept := &v.attrs[len(v.attrs)-1] // Setting its fields here saves building it elsewhere and copying it.
			kept.Name, kept.Value = a.Name, value
		}
	}
	if required < t.required || t.hasDefaultRoles || heard && t.hasDefaults {
		v.checkAbsentAttributes(t, attrs)
	}
}

// checkAttribute validates an attribute's value, and returns it normalised.
func (v *validator) checkAttribute(a *xmlscan.Attr, t *SimpleType, given *constraint) []byte {
	value := a.Value
	if a.IsWord && given == nil && !t.HasRoles() && t.AcceptsWord(value) {
		return value
	}
	if !t.IsNormal(value) {
		start := len(v.scratch)
		v.scratch = t.AppendNormal(v.scratch, value)
		value = v.scratch[start:]
	}
	err := t.Validate(value, v.scanner)
	if err == nil && (given != nil || t.HasRoles()) {
		err = v.checkMeaning(t, value, v.scanner, given)
	}
	if err != nil {
		v.report(v.depth, invalidAttribute, a.Raw, func() string {
			return describeValue(value, "the attribute "+a.Raw+" of "+v.scanner.RawName(v.depth), err, t.String())
		})
	}
	return value
}

// checkOtherAttribute validates an attribute that the type does not declare.
// wildIDs counts those that are IDs.
func (v *validator) checkOtherAttribute(t *typeDef, a *xmlscan.Attr, wildIDs *int) []byte {
	if w := t.anyAttribute; w != nil && w.Allows(a.Name.Space) {
		if global := v.schema.attributes[a.Name]; global != nil && w.Process != syntax.Skip {
			if global.typ.IsID() {
				*wildIDs++
				v.checkWildID(t, a, *wildIDs)
			}
			return v.checkAttribute(a, global.typ, global.value)
		}
		if w.Process != syntax.Strict {
			return a.Value
		}
	}
	v.report(v.depth, unexpectedAttribute, a.Raw, func() string {
		var names []string
		for _, declared := range t.attrs {
			names = append(names, declared.name.String())
		}
		if t.anyAttribute != nil {
			names = append(names, describeWildcard(t.anyAttribute, "attribute"))
		}
		if names == nil {
			names = []string{"none"}
		}
		return fmt.Sprintf("%s cannot have the attribute %s; it allows %s.", v.scanner.RawName(v.depth), a.Raw, datatype.Alternatives(names))
	})
	return a.Value
}

// checkAbsentAttributes reports the required ones, and lists the defaults.
func (v *validator) checkAbsentAttributes(t *typeDef, attrs []xmlscan.Attr) {
	for _, declared := range t.attrs {
		switch {
		case hasAttribute(attrs, declared.symbol):
		case declared.use == syntax.Required:
			v.report(v.depth, missingAttribute, declared.name.Local, func() string {
				return fmt.Sprintf("%s lacks the required attribute %s.", v.scanner.RawName(v.depth), declared.name)
			})
		case declared.value != nil:
			v.attrs = append(v.attrs, Attr{Name: declared.name, Value: declared.value.normal, Defaulted: true})
			if declared.typ.HasRoles() {
				v.noteIdentifiers(declared.value.value)
			}
		}
	}
}

// A typedAttribute is an attribute of the innermost element, given or defaulted.
type typedAttribute struct {
	name  Name
	typ   *SimpleType
	text  []byte
	scope datatype.Scope
}

// typedAttributes yields the attributes of the innermost element, whose type is t.
func (v *validator) typedAttributes(t *typeDef) iter.Seq[typedAttribute] {
	return func(yield func(typedAttribute) bool) {
		attrs := v.scanner.Attrs()
		for _, a := range attrs {
			if !yield(typedAttribute{a.Name, v.attributeType(t, a.Tag), a.Value, v.scanner}) {
				return
			}
		}
		for _, a := range t.attrs {
			if a.value != nil && !hasAttribute(attrs, a.symbol) && !yield(typedAttribute{a.name, a.typ, a.value.normal, a.value.Scope}) {
				return
			}
		}
	}
}

func (v *validator) attributeType(t *typeDef, name *xmlscan.Tag) *SimpleType {
	if i := findAttribute(t.attrs, name.Symbol); i >= 0 {
		return t.attrs[i].typ
	}
	if global := v.schema.attributes[name.Name]; global != nil && t.anyAttribute != nil && t.anyAttribute.Process != syntax.Skip {
		return global.typ
	}
	if name.Symbol == xsiType || name.Symbol == xsiNil {
		return datatype.Builtins()[instanceTypes[name.Symbol]].Type
	}
	return datatype.Builtins()["anySimpleType"].Type
}

func hasAttribute(attrs []xmlscan.Attr, name symbol) bool {
	return slices.ContainsFunc(attrs, func(a xmlscan.Attr) bool { return a.Symbol == name })
}

// instanceTypes names the built-in type of each xsi attribute, or of its items.
var instanceTypes = [...]string{xsiType: "QName", xsiNil: "boolean", xsiSchemaLocation: "anyURI", xsiNoNamespaceSchemaLocation: "anyURI"}

func (v *validator) checkInstanceAttribute(f *frame, a *xmlscan.Attr) {
	t := datatype.Builtins()[instanceTypes[a.Symbol]]
	switch a.Symbol {
	case xsiSchemaLocation:
		for location := range bytes.FieldsSeq(a.Value) {
			v.checkAttribute(&xmlscan.Attr{Tag: a.Tag, Value: location}, t.Type, nil)
		}
	case xsiType:
		if qname := v.checkAttribute(a, t.Type, nil); t.Validate(qname, v.scanner) == nil {
			v.changeType(f, string(qname))
		}
	case xsiNil:
		v.setNil(f, datatype.IsTrue(v.checkAttribute(a, t.Type, nil)))
	default:
		v.checkAttribute(a, t.Type, nil)
	}
}

// changeType applies xsi:type.
func (v *validator) changeType(f *frame, qname string) {
	prefix, local, qualified := strings.Cut(qname, ":")
	if !qualified {
		prefix, local = "", prefix
	}
	uri, _ := v.scanner.LookupPrefix(prefix)
	t, fault := v.schema.types[Name{Space: uri, Local: local}], ""
	if t == nil {
		fault = "is not a type of the profile"
	} else if f.decl != nil {
		if used, _, ok := t.derivation(f.typ); !ok {
			fault = "is not derived from the element's declared type"
		} else if used&(f.decl.source.Block|f.typ.block) != 0 {
			fault = "is derived in a way that the element or its declared type blocks"
		}
	}
	if fault == "" {
		f.typ = t
		return
	}
	v.report(v.depth, invalidType, "", func() string {
		return fmt.Sprintf("The xsi:type %s of %s %s.", datatype.Quote([]byte(qname)), v.scanner.RawName(v.depth), fault)
	})
	f.typ = v.schema.anyType
}

func (v *validator) reportAbstractType(f *frame) {
	v.report(v.depth, invalidType, "abstract", func() string {
		return fmt.Sprintf("The type %s of %s is abstract; an xsi:type attribute must name one that is derived from it.",
			f.typ.name.Local, v.scanner.RawName(v.depth))
	})
	f.typ = v.schema.anyType
}

// setNil applies xsi:nil.
func (v *validator) setNil(f *frame, isNil bool) {
	if f.decl == nil {
		return
	}
	fault := ""
	switch {
	case !f.decl.source.Nillable:
		fault = "it is not declared nillable"
	case isNil && f.decl.value != nil && f.decl.value.Fixed:
		fault = "it has a fixed value"
	default:
		f.nilled = isNil
		return
	}
	v.report(v.depth, invalidNil, "", func() string {
		return fmt.Sprintf("%s cannot have the attribute xsi:nil, because %s.", v.scanner.RawName(v.depth), fault)
	})
}
