// Package rdetest builds small deposits for tests: one valid registry, with
// each kind of object in either model, that a test then edits.
package rdetest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
)

// XMLName is the name of a full deposit's XML file.
const XMLName = "example_" + rydetest.Date + "_full_S1_R0.xml"

// AllCSV lists the kinds that the CSV model has.
var AllCSV = []rde.Kind{rde.Domain, rde.Host, rde.Contact, rde.Registrar, rde.IDNTable, rde.NNDN}

// A Deposit is an XML file, and the CSV files that follow it in the archive.
type Deposit struct {
	rydetest.Deposit
	tb testing.TB
}

// New returns a full deposit that passes every test case with the maximum data
// model, and has some kinds of object in the CSV model.
func New(tb testing.TB, inCSV ...rde.Kind) *Deposit { return NewWithout(tb, rde.Extension, inCSV...) }

// NewWithout is like [New], but neither holds nor lists objects of one kind.
func NewWithout(tb testing.TB, absent rde.Kind, inCSV ...rde.Kind) *Deposit {
	d := &Deposit{tb: tb}
	var namespaces, menu, header, contents strings.Builder
	declare := func(prefix, uri string) { fmt.Fprintf(&namespaces, " xmlns:%s=%q", prefix, uri) }
	for prefix, name := range map[string]string{
		"rde": "rde", "hd": "rdeHeader", "p": "rdePolicy", "f": "rdeCsv", "domain": "domain", "contact": "contact", "epp": "epp",
	} {
		declare(prefix, rde.IETFPrefix+name+"-1.0")
	}
	for _, o := range objects {
		uri := o.kind.XMLURI()
		if declare(o.xmlPrefix, uri); o.csvPrefix != "" {
			declare(o.csvPrefix, o.kind.CSVURI())
		}
		switch {
		case o.kind == absent:
			continue
		case slices.Contains(inCSV, o.kind):
			uri = o.kind.CSVURI()
			fmt.Fprintf(&contents, "<%s:contents>\n%s</%[1]s:contents>\n", o.csvPrefix, d.define(o.tables))
		default:
			contents.WriteString(o.xml)
		}
		fmt.Fprintf(&menu, "<rde:objURI>%s</rde:objURI>\n", uri)
		fmt.Fprintf(&header, "<hd:count uri=%q>%d</hd:count>\n", uri, strings.Count(o.xml, "\n"))
	}
	d.XML = fmt.Sprintf(`<rde:deposit type="FULL" id="2"%s>
<rde:watermark>%sT00:00:00Z</rde:watermark>
<rde:rdeMenu><rde:version>1.0</rde:version>
%s</rde:rdeMenu>
<rde:contents>
<hd:header><hd:tld>example</hd:tld>
%s</hd:header>
%s%s
</rde:contents>
</rde:deposit>
`, &namespaces, rydetest.Date, &menu, &header, &contents, Policy)
	return d
}

func (d *Deposit) define(tables []table) (xml string) {
	for _, t := range tables {
		xml += fmt.Sprintf("<f:csv name=%q><f:fields>%s</f:fields><f:files><f:file>%[1]s.csv</f:file></f:files></f:csv>\n", t.name, t.fields)
		d.After = append(d.After, rydetest.File{Name: t.name + ".csv", Body: strings.ReplaceAll(t.rows, "\n", "\r\n")})
	}
	return xml
}

// Edit takes pairs of old and new text. It replaces the first occurrence of
// each, looking in the XML and then in each CSV file.
func (d *Deposit) Edit(pairs ...string) *Deposit {
	d.tb.Helper()
	texts := []*string{&d.XML}
	for i := range d.After {
		texts = append(texts, &d.After[i].Body)
	}
	for pair := range slices.Chunk(pairs, 2) {
		i := slices.IndexFunc(texts, func(text *string) bool { return strings.Contains(*text, pair[0]) })
		if i < 0 {
			d.tb.Fatalf("the deposit does not hold %q", pair[0])
		}
		*texts[i] = strings.Replace(*texts[i], pair[0], pair[1], 1)
	}
	return d
}

// File returns the text of the XML or of a CSV file, to read or change.
func (d *Deposit) File(name string) *string {
	d.tb.Helper()
	if name == XMLName {
		return &d.XML
	}
	i := slices.IndexFunc(d.After, func(f rydetest.File) bool { return f.Name == name })
	if i < 0 {
		d.tb.Fatalf("the deposit has no file %q", name)
	}
	return &d.After[i].Body
}

// Walk is a [ryde.Walk] over the files, with no encryption.
func (d *Deposit) Walk(visit ryde.Visit) error {
	for _, f := range slices.Concat(d.Before, []rydetest.File{{Name: XMLName, Body: d.XML}}, d.After) {
		visit(ryde.Member{Name: f.Name, Size: int64(len(f.Body)), XML: f.Name == XMLName, Reader: strings.NewReader(f.Body)})
	}
	return nil
}

// Case returns the files of a case with the deposit, as [rydetest.Files] does.
func (d *Deposit) Case(settings ...string) map[string]string {
	d.tb.Helper()
	return rydetest.Files(d.tb, settings, d.Deposit)
}
