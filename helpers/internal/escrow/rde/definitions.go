package rde

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/spelling"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// This file holds CSV definitions to RFC 9022 section 5.

var (
	codeFieldAbsent = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_FIELD_ABSENT",
		Meaning: "A CSV definition lacks a field that RFC 9022 lists for that table.",
		Source:  "RFC 9022 section 5, under each CSV File Definition",
		Remedy:  "Add the field to the definition's rdeCsv:fields, and its column to the files, even where its values are empty.",
	})
	codeTableUnknown = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_TABLE_UNKNOWN",
		Meaning: "A CSV definition has a name that RFC 9022 does not have for its kind of object.",
		Source:  "RFC 9022 sections 4.6.2.1 and 5",
		Remedy:  "Spell the name as the RFC does. A table of your own needs the escrow agent's agreement, and best a namespace of its own.",
	})
	codeFieldAttribute = finding.Declare(finding.Entry{
		Name:    "ESCROW_CSV_FIELD_ATTRIBUTE",
		Meaning: "A field of a CSV definition has another isRequired or index than RFC 9022 prescribes for it there.",
		Source:  "RFC 9022 sections 5.2.2.1.3, 5.3.2.1.3, 5.4.2 and 5.5.2.1.1",
		Remedy:  "State the attribute on the field, as the finding gives it; the schema's default may be the wrong one for this table.",
	})
)

// A definition is what the RFC asks of a table. Fields have the RFC's prefixes.
type definition struct {
	name, section string
	// fields lists those that must be there, with | between alternatives.
	fields string
	// isRequired gives the value that this attribute must have for some fields.
	isRequired map[string]bool
}

const (
	sponsorFields  = " rdeCsv:fClID|csvRegistrar:fGurid"
	transferFields = " rdeCsv:fTrStatus rdeCsv:fReRr rdeCsv:fReDate rdeCsv:fAcRr rdeCsv:fAcDate"
	// A table "dnssec" must have all fields of one of RFC 5910's two interfaces.
	dsFields  = "csvDomain:fKeyTag csvDomain:fDsAlg csvDomain:fDigestType csvDomain:fDigest"
	keyFields = "csvDomain:fFlags csvDomain:fProtocol csvDomain:fKeyAlg csvDomain:fPubKey"
)

// contentTables lists each kind's parent table, and then its child tables.
var contentTables = [Kinds][]definition{
	Domain: {
		{"domain", "5.1.2.1.1", "csvDomain:fName rdeCsv:fRoid" + sponsorFields, nil},
		{"domainContacts", "5.1.2.1.2", "csvDomain:fName csvDomain:fContactType csvContact:fId", nil},
		{"domainStatuses", "5.1.2.1.3", "csvDomain:fName csvDomain:fStatus", nil},
		{"domainNameServers", "5.1.2.1.4", "csvDomain:fName csvHost:fName|rdeCsv:fRoid", nil},
		{"domainNameServersAddresses", "5.1.2.1.5", "csvDomain:fName csvHost:fName", nil},
		{"dnssec", "5.1.2.1.6", "csvDomain:fName", nil},
		{"domainTransfer", "5.1.2.1.7", "csvDomain:fName" + transferFields, nil},
	},
	Host: {
		{"host", "5.2.2.1.1", "csvHost:fName rdeCsv:fRoid", nil},
		{"hostStatuses", "5.2.2.1.2", "csvHost:fStatus rdeCsv:fRoid", nil},
		{
			"hostAddresses", "5.2.2.1.3", "csvHost:fAddr csvHost:fAddrVersion rdeCsv:fRoid",
			map[string]bool{"csvHost:fAddr": true, "csvHost:fAddrVersion": true},
		},
	},
	Contact: {
		{"contact", "5.3.2.1.1", "csvContact:fId csvContact:fEmail rdeCsv:fRoid" + sponsorFields, nil},
		{"contactStatuses", "5.3.2.1.2", "csvContact:fId csvContact:fStatus", nil},
		{"contactPostal", "5.3.2.1.3", "csvContact:fId csvContact:fPostalType csvContact:fName csvContact:fStreet csvContact:fCity csvContact:fCc", nil},
		{"contactTransfer", "5.3.2.1.4", "csvContact:fId" + transferFields, nil},
		{"contactDisclose", "5.3.2.1.5", "csvContact:fId", nil},
	},
	Registrar: {{"registrar", "5.4.2.1.1", "csvRegistrar:fId|csvRegistrar:fGurid csvRegistrar:fName", map[string]bool{"csvContact:fEmail": false}}},
	IDNTable:  {{"idnLanguage", "5.5.2.1.1", "rdeCsv:fIdnTableId rdeCsv:fUrl", map[string]bool{"rdeCsv:fIdnTableId": true, "rdeCsv:fUrl": true}}},
	NNDN:      {{"NNDN", "5.6.2.1.1", "csvNNDN:fAName csvNNDN:fNameState", nil}},
}

var deleteTables = [Kinds][]definition{
	Domain:    {{"domain", "5.1.2.2.1", "csvDomain:fName", nil}},
	Host:      {{"host", "5.2.2.2.1", "rdeCsv:fRoid", nil}},
	Contact:   {{"contact", "5.3.2.2.1", "csvContact:fId", nil}},
	Registrar: {{"registrar", "5.4.2.2.1", "csvRegistrar:fId|csvRegistrar:fGurid", map[string]bool{"csvRegistrar:fGurid": true}}},
	// The RFC wants isRequired here too, but its own example in section 17 has none.
	IDNTable: {{"idnLanguage", "5.5.2.2.1", "rdeCsv:fIdnTableId", nil}},
	NNDN:     {{"NNDN", "5.6.2.2.1", "csvNNDN:fAName", nil}},
}

// definitions returns those that the RFC has where the table stands, and the
// index of the table's own, in any letter case, or -1.
func (t *Table) definitions() (known []definition, own int) {
	if known = contentTables[t.Kind]; t.Deletes {
		known = deleteTables[t.Kind]
	}
	return known, slices.IndexFunc(known, func(d definition) bool { return t.is(d.name) })
}

// prefixed returns the name of a field as the RFC writes it: "rdeCsv:fRoid".
func prefixed(element xsd.Name) string {
	return strings.TrimSuffix(strings.TrimPrefix(element.Space, IETFPrefix), "-1.0") + ":" + element.Local
}

// lacking returns those of a list of fields that the table does not have.
func (t *Table) lacking(fields string) (lacking []string) {
	for choice := range strings.FieldsSeq(fields) {
		names := strings.Split(choice, "|")
		if !slices.ContainsFunc(t.Columns, func(c Column) bool { return slices.Contains(names, c.prefixed) }) {
			lacking = append(lacking, strings.Join(names, " or "))
		}
	}
	return lacking
}

func (l *listener) checkDefinition(t *Table) {
	known, own := t.definitions()
	if len(known) > 0 && (own < 0 || known[own].name != t.Name) {
		names := make([]string, len(known))
		for i, d := range known {
			names[i] = d.name
		}
		l.faults.Add(codeTableUnknown.Warnf("RFC 9022 has no CSV definition %.80q here; the nearest is %q.",
			t.Name, spelling.Nearest(t.Name, names, 1)[0]).At(l.deposit.File, t.Line))
	}
	if own < 0 {
		return
	}
	d := known[own]
	l.checkFieldsPresent(t, d)
	for _, c := range t.Columns {
		if want, ruled := d.isRequired[c.prefixed]; ruled && c.Required != want {
			l.faults.Add(codeFieldAttribute.Warnf(`In the CSV definition %q, %s must have isRequired="%t" (RFC 9022 section %s).`,
				d.name, c.prefixed, want, d.section).At(l.deposit.File, c.Line))
		}
	}
}

func (l *listener) checkFieldsPresent(t *Table, d definition) {
	lacking := t.lacking(d.fields)
	switch d.name {
	case "dnssec":
		ds, key := t.lacking(dsFields), t.lacking(keyFields)
		// Key data may stand beside DS data, but DS data is whole or absent.
		if hasNoDS := len(ds) == len(strings.Fields(dsFields)); hasNoDS && len(key) < len(strings.Fields(keyFields)) {
			lacking = append(lacking, key...)
		} else {
			lacking = append(lacking, ds...)
		}
	case "domainStatuses":
		// The RFC lists it under MUST, yet it has a value only under RFC 3915,
		// which a registry need not use, and is optional in the XML model.
		if t.lacking("csvDomain:fRgpStatus") != nil {
			l.faults.Add(codeFieldAbsent.Infof(`The CSV definition %q has no csvDomain:fRgpStatus, which RFC 9022 section %s lists. `+
				"A registry that has grace periods needs it.", d.name, d.section).At(l.deposit.File, t.Line))
		}
	}
	if lacking != nil {
		l.xmlFault(t.Line, codeFieldAbsent, "The CSV definition %q lacks %s, which RFC 9022 section %s requires.",
			d.name, strings.Join(lacking, ", "), d.section)
	}
}

// checkStreet checks the number of an address's line.
func (l *listener) checkStreet(c Column, index string) {
	if number, err := strconv.Atoi(index); c.prefixed == "csvContact:fStreet" && err == nil && (number < 0 || number > 2) {
		l.faults.Add(codeFieldAttribute.Warnf("The field %s has the index %d, but an address has the lines 0 to 2 (RFC 9022 section 5.3.2.1.3).",
			c.prefixed, number).At(l.deposit.File, c.Line))
	}
}
