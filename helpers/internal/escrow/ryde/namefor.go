package ryde

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/tldname"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// The elements of RFC 8909 and RFC 9022 that a deposit's name comes from.
var (
	depositElement   = xmlscan.Name{Space: "urn:ietf:params:xml:ns:rde-1.0", Local: "deposit"}
	watermarkElement = xmlscan.Name{Space: depositElement.Space, Local: "watermark"}
	tldElement       = xmlscan.Name{Space: "urn:ietf:params:xml:ns:rdeHeader-1.0", Local: "tld"}
)

// NameFor returns the name for a deposit's files. The fields that given leaves
// empty come from the XML file: its header's TLD, the date of its watermark,
// its type, and its resend attribute. That file may be gzipped, and is read no
// further than needed.
func NameFor(ctx context.Context, xmlPath string, given Name) (Name, error) {
	file := OpenPlain(ctx, xmlPath)
	defer file.Close()
	scanner := xmlscan.New(file, xmlscan.Options{})
	name := given
	for slices.Contains([]string{name.TLD, name.Date, name.Type, name.Revision}, "") {
		token := scanner.Next()
		if token == xmlscan.Done {
			break
		}
		if token == xmlscan.Start {
			name.learn(scanner)
		}
	}
	switch missing := name.missing(); {
	case file.parts.fault != nil:
		return name, file.parts.fault
	case missing != "" && scanner.Err() != nil:
		return name, fmt.Errorf("cannot read %s (%w), so give its %s", xmlPath, scanner.Err(), missing)
	case missing != "":
		return name, fmt.Errorf("%s does not say what it is, so give its %s", xmlPath, missing)
	}
	return name.normalised()
}

// missing names the flags of rstsuite pack for the fields that have no value.
func (n Name) missing() string {
	var fields []string
	for i, value := range []string{n.TLD, n.Date, n.Type} {
		if value == "" {
			fields = append(fields, [...]string{"--tld", "--date", "--type"}[i])
		}
	}
	return strings.Join(fields, ", ")
}

// learn fills empty fields in from the element that has just started.
func (n *Name) learn(scanner *xmlscan.Scanner) {
	switch scanner.Name() {
	case depositElement:
		for _, attr := range scanner.Attrs() {
			switch value := strings.TrimSpace(string(attr.Value)); attr.Raw {
			case "type":
				n.Type = cmp.Or(n.Type, value)
			case "resend":
				n.Revision = cmp.Or(n.Revision, strings.TrimPrefix(value, "+"))
			}
		}
	case watermarkElement:
		day, _, _ := strings.Cut(TextOf(scanner), "T")
		n.Date = cmp.Or(n.Date, day)
	case tldElement:
		n.TLD = cmp.Or(n.TLD, TextOf(scanner))
	}
	n.Revision = cmp.Or(n.Revision, "0")
}

// TextOf returns the text of the element that has just started, less the space around it.
func TextOf(scanner *xmlscan.Scanner) string {
	var value []byte
	for len(value) < xmlscan.MaxValue && scanner.Next() == xmlscan.Text {
		value = append(value, scanner.Text()...)
	}
	return strings.TrimSpace(string(value))
}

// normalised returns the name as RS5 wants it, or says why it cannot be.
func (n Name) normalised() (Name, error) {
	tld, err := tldname.ToASCII(n.TLD)
	if err != nil {
		return n, fmt.Errorf("the TLD %.80q is not a valid A-label or U-label", n.TLD)
	}
	if _, err := time.Parse(time.DateOnly, n.Date); err != nil {
		return n, fmt.Errorf("the date %.80q is no day in the form YYYY-MM-DD", n.Date)
	}
	kind := Fold(n.Type)
	if kind != TypeFull && kind != TypeDiff {
		return n, fmt.Errorf("the type %.80q is neither %s nor %s", n.Type, TypeFull, TypeDiff)
	}
	revision, err := strconv.ParseUint(cmp.Or(n.Revision, "0"), 10, 16)
	if err != nil {
		return n, fmt.Errorf("the revision %.80q is not a number from 0 to 65535", n.Revision)
	}
	return Name{TLD: tld, Date: n.Date, Type: kind, Revision: strconv.FormatUint(revision, 10)}, nil
}
