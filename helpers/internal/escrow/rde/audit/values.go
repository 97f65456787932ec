package audit

import (
	"bytes"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// This file warns of values that break an RFC where ICANN has no test.

// dull has a bit for each field that checkValues has nothing to do for, unless it is internationalized.
const dull uint64 = 1<<rde.FieldOther | 1<<rde.FieldName | 1<<rde.FieldID | 1<<rde.FieldROID | 1<<rde.FieldStatus | 1<<rde.FieldCC | 1<<rde.FieldEmail

// checkValues also notes the keys that the values refer to.
func (a *auditor) checkValues(o *rde.Object) {
	for i := range o.Values {
		v := &o.Values[i]
		if dull>>v.Field&1 != 0 && v.IsLoc != rde.FormInt {
			continue
		}
		if len(v.Text) == 0 && (o.CSV || v.Field != rde.FieldDigest) { // XML's schema lets a digest be empty.
			continue
		}
		switch v.Field {
		case rde.FieldCrDate, rde.FieldExDate, rde.FieldOtherDate:
			if v.Text[len(v.Text)-1] != 'Z' {
				a.warn(o, dateNotUTC, "has the %s %.80s, which does not end in Z. RFC 9022 section 4.1 requires UTC with no offset.", v.Name, v.Text)
			}
		case rde.FieldOriginalName:
			if fault := hostnameFault(a.fold(v.Text)); fault != "" {
				a.warn(o, originalNameInvalid, "has the originalName %.255q, which %s.", v.Text, fault)
			}
		case rde.FieldHostName:
			if fault := hostnameFault(a.fold(v.Text)); fault != "" {
				a.warn(o, hostAttributeInvalid, "has the name server %.255q, which %s.", v.Text, fault)
			}
		case rde.FieldHostAddr:
			a.checkAddress(o, i, finding.Warn, hostAttributeInvalid)
		case rde.FieldDigest:
			a.checkDigest(o, i)
		case rde.FieldProtocol:
			if string(canonicalNumber(v.Text)) != "3" {
				a.warn(o, dnssecInvalid, "has a key with the protocol %.20s, but RFC 4034 section 2.1.2 requires 3.", v.Text)
			}
		case rde.FieldPhone:
			if fault := phoneFault(v.Text); fault != "" {
				a.warn(o, phoneInvalid, "has the %s number %.80q, %s (ITU-T E.164).", v.Name, v.Text, fault)
			}
		case rde.FieldPostalInfo:
			if string(v.Text) == "int" {
				a.checkInternational(o, i)
			}
		default:
			if ref := referenceOf(a.kase, o, v); ref != nil {
				a.refer(ref.space, v.Text, o)
			}
		}
		if v.IsLoc == rde.FormInt {
			a.checkASCII(o, v)
		}
	}
}

// checkInternational checks the postal address whose type is the value at an index.
func (a *auditor) checkInternational(o *rde.Object, at int) {
	values := o.Values
	if !o.CSV {
		values = within(o, at)
	}
	for i := range values {
		// A field's own isLoc overrides the row's type, and its key is no part of the address.
		if v := &values[i]; v.IsLoc == rde.FormUnstated && v.Field != rde.FieldID {
			a.checkASCII(o, v)
		}
	}
}

// checkASCII does not quote the value, which is personal data.
func (a *auditor) checkASCII(o *rde.Object, v *rde.Value) {
	if !isASCII(v.Text) {
		a.warn(o, intNotASCII, "has characters beyond ASCII in its %s of the internationalized form (int), which RFC 9022 section 4.6.3 forbids.", v.Name)
	}
}

// within returns the values inside the XML element at an index.
func within(o *rde.Object, at int) []rde.Value {
	end, depth := at+1, o.Values[at].Depth
	for end < len(o.Values) && (o.Values[end].Path == nil || o.Values[end].Depth > depth) {
		end++
	}
	return o.Values[at+1 : end]
}

// hasEmpty reports whether an element of the RFCs with a name has no child.
func hasEmpty(o *rde.Object, name string) bool {
	for i := range o.Values {
		if v := &o.Values[i]; v.Name == name && v.Path != nil && strings.HasPrefix(v.Path.Name.Space, rde.IETFPrefix) && len(within(o, i)) == 0 {
			return true
		}
	}
	return false
}

// digestSizes has the bytes of each type of DS digest: SHA-1, SHA-256, GOST R
// 34.11-94, SHA-384, GOST R 34.11-2012 and SM3.
var digestSizes = map[string]int{"1": 20, "2": 32, "3": 32, "4": 48, "5": 32, "6": 32}

// checkDigest checks the digest at an index. Its type directly precedes an XML
// element, and may be any field of a row.
func (a *auditor) checkDigest(o *rde.Object, i int) {
	kind := o.Get(rde.FieldDigestType)
	if !o.CSV {
		kind = o.Values[i-1].Text
	}
	if size, digits := digestSizes[string(canonicalNumber(kind))], len(o.Values[i].Text); size > 0 && digits != 2*size {
		a.warn(o, dnssecInvalid, "has a DS digest of %d hexadecimal digits, but one of type %.20s has %d.", digits, kind, 2*size)
	}
}

// phoneFault looks at what the schema's pattern lets through.
func phoneFault(number []byte) string {
	const maxDigits = 15
	switch country, rest, ok := bytes.Cut(number[1:], []byte(".")); {
	case !ok || len(country) == 0:
		return "which is not a plus sign, a country code, a dot and digits"
	case country[0] == '0', (country[0] == '1' || country[0] == '7') != (len(country) == 1):
		return "which does not start with a country code"
	case len(country)+len(rest) > maxDigits:
		return "which has more than 15 digits"
	}
	return ""
}

// isIDN reports whether a label before the TLD starts with xn--.
func isIDN(name []byte) bool {
	if bytes.IndexByte(name, '-') < 0 {
		return false
	}
	own := name[:max(bytes.LastIndexByte(name, '.'), 0)]
	return bytes.HasPrefix(own, []byte("xn--")) || bytes.Contains(own, []byte(".xn--"))
}

// checkIDN checks what goes with the name of a domain or an NNDN.
func (a *auditor) checkIDN(o *rde.Object, name []byte) {
	name = a.fold(name)
	if len(o.Get(rde.FieldIDNTableID)) == 0 && isIDN(name) {
		a.warn(o, tableIDAbsent, "is an IDN, but has no idnTableId, which RFC 9022 requires of one.")
	}
	if uName := o.Get(rde.FieldUName); len(uName) > 0 {
		labels := strings.Split(string(name), ".")
		for i, label := range labels {
			if encoded, prefixed := strings.CutPrefix(label, "xn--"); prefixed {
				labels[i], _ = idna2008.DecodePunycode(encoded)
			}
		}
		// A name that cannot be decoded has a finding of its own.
		if want := strings.Join(labels, "."); string(a.fold(uName)) != want && !slices.Contains(labels, "") {
			a.warn(o, uNameWrong, "has the uName %.255q, but its name stands for %.255q.", uName, want)
		}
	}
}
