package rde

import (
	"math"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A Field identifies a property of RFC 9022 that checks look at.
type Field uint8

// The fields. [fieldsByName] gives their names.
const (
	FieldOther Field = iota
	FieldName
	FieldAName
	FieldID
	FieldROID
	FieldStatus
	FieldIDNTableID
	FieldRegistrant
	FieldContact
	FieldHostObj
	FieldHostROID // A name server given by its ROID, which only the CSV model can do.
	FieldHostName // A name server given as a host attribute.
	FieldClID
	FieldGURID // A registrar's own, or in the CSV model that of an object's sponsor.
	FieldCrRr
	FieldUpRr
	FieldReRr
	FieldAcRr
	FieldCrDate
	FieldExDate
	FieldAddr
	FieldAddrVersion
	FieldPostalInfo
	FieldCC
	FieldEmail
	FieldURL
	FieldURLPolicy
	FieldNameState
	FieldObjURI
	FieldExtURI
	FieldUName
	FieldOriginalName
	FieldOtherDate // Any but an object's crDate and exDate.
	FieldHostAddr
	FieldPhone
	FieldDigestType
	FieldDigest
	FieldProtocol
	// Fields is the number of fields.
	Fields
)

var fieldsByName = map[string]Field{
	"name": FieldName, "aName": FieldAName, "id": FieldID, "roid": FieldROID, "status": FieldStatus,
	"idnTableId": FieldIDNTableID, "registrant": FieldRegistrant, "contact": FieldContact,
	"hostObj": FieldHostObj, "hostRoid": FieldHostROID, "hostName": FieldHostName,
	"clID": FieldClID, "gurid": FieldGURID,
	"crRr": FieldCrRr, "upRr": FieldUpRr, "reRr": FieldReRr, "acRr": FieldAcRr,
	"crDate": FieldCrDate, "exDate": FieldExDate, "addr": FieldAddr, "addrVersion": FieldAddrVersion,
	"postalInfo": FieldPostalInfo, "cc": FieldCC, "email": FieldEmail,
	"url": FieldURL, "urlPolicy": FieldURLPolicy, "nameState": FieldNameState,
	"objURI": FieldObjURI, "extURI": FieldExtURI,
	"uName": FieldUName, "originalName": FieldOriginalName, "hostAddr": FieldHostAddr, "voice": FieldPhone, "fax": FieldPhone,
	"upDate": FieldOtherDate, "trDate": FieldOtherDate, "reDate": FieldOtherDate, "acDate": FieldOtherDate, "trnData/exDate": FieldOtherDate,
	"digestType": FieldDigestType, "digest": FieldDigest, "protocol": FieldProtocol,
}

// A Value is one property of an object.
type Value struct {
	*Property
	// Text has its white space normalised as its type asks.
	Text []byte
}

// A Property is what the values of one column, or of one path, have in common.
type Property struct {
	Field Field
	// IsLoc is that attribute of a CSV field.
	IsLoc Form
	// Name is that of the XML model's element, in both models.
	Name string
	// Path is set if the value is an XML element.
	Path *Path
	// Depth is that of the path, or 0. The reader keeps writing beside the
	// path's own, which makes that slow to read on another processor.
	Depth int
}

// A Form says whether text is internationalized or localized (RFC 9022 section 4.6.3).
type Form uint8

// The forms.
const (
	FormUnstated Form = iota
	FormInt
	FormLoc
)

// An Attr is an attribute of the element at an index of an object's values.
type Attr struct {
	Of   int
	Name xsd.Name
	Text []byte
}

// An Origin is what the rows of one file, or the objects of one path, have in common.
type Origin struct {
	Type
	File string
	// Part is the name of the child table. Such a row holds its parent's key
	// and some of its properties.
	Part string
}

// An Object is an object of the contents, or a row of a child table.
type Object struct {
	*Origin
	Line int
	// Values lists an XML object's own element and all within it, in document
	// order, or the fields of a row that are not empty.
	Values []Value
	// Attrs lists the attributes of those elements, in the same order.
	Attrs []Attr

	// first holds the index of each field's first value, counted from 1, or
	// far if it is that or more.
	first [Fields]uint8
	text  []byte // Holds the text of its values.
}

const far = math.MaxUint8

// Has reports whether the object has a value of a field.
func (o *Object) Has(field Field) bool { return o.first[field] > 0 }

// Get returns the first value of a field, or nil.
func (o *Object) Get(field Field) []byte {
	if i := int(o.first[field]); i > 0 {
		for i >= far && o.Values[i-1].Field != field {
			i++
		}
		return o.Values[i-1].Text
	}
	return nil
}

// Key returns the name or id of the object, or else its ROID or GURID.
func (o *Object) Key() []byte {
	if kinds[o.Kind].key == FieldOther {
		return nil
	}
	for _, field := range [...]Field{kinds[o.Kind].key, FieldROID, FieldGURID} {
		if key := o.Get(field); len(key) > 0 {
			return key
		}
	}
	return nil
}

// String returns the kind and the key: "domain a.example".
func (o *Object) String() string {
	if key := o.Key(); key != nil {
		return o.Kind.String() + " " + string(key)
	}
	return o.Kind.String()
}

func (o *Object) reset(origin *Origin, line int) {
	o.Origin, o.Line = origin, line
	o.Values, o.Attrs, o.text = o.Values[:0], o.Attrs[:0], o.text[:0]
	clear(o.first[:])
}

func (o *Object) add(p *Property, text []byte) {
	if o.Values = append(o.Values, Value{p, text}); o.first[p.Field] == 0 {
		o.first[p.Field] = uint8(min(len(o.Values), far))
	}
}

// keep returns a copy of text that lasts as long as the object. If the buffer
// moves, earlier copies keep the old one alive.
func (o *Object) keep(text []byte) []byte {
	start := len(o.text)
	o.text = append(o.text, text...)
	return o.text[start:]
}

// size is about the memory that the object takes up.
func (o *Object) size() int { return len(o.text) + entryCost*(len(o.Values)+len(o.Attrs)) }
