package chain_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// An object is one of a model registry. Only a domain refers to a contact and a host.
type object struct {
	kind                             rde.Kind
	key, roid, contact, host, holder string
}

// id is what stays the same while an object lives.
func (o object) id() string {
	if o.kind == rde.Host {
		return "host " + o.roid
	}
	return o.String()
}

func (o object) String() string { return o.kind.String() + " " + o.key }

// A registry holds objects by their ids.
type registry map[string]object

func (r registry) sorted() (objects []object) {
	for _, id := range slices.Sorted(maps.Keys(r)) {
		objects = append(objects, r[id])
	}
	return objects
}

func (r registry) with(objects ...object) registry {
	next := maps.Clone(r)
	for _, o := range objects {
		next[o.id()] = o
	}
	return next
}

func (r registry) without(ids ...string) registry {
	next := maps.Clone(r)
	for _, id := range ids {
		delete(next, id)
	}
	return next
}

func (r registry) count(kind rde.Kind) int {
	return len(slices.DeleteFunc(r.sorted(), func(o object) bool { return o.kind != kind }))
}

// A deposit is the XML of a plain one, and its CSV files.
type deposit struct {
	xml   string
	files map[string]string
}

// A notation says how one kind is written. Its texts take an object's key, ROID, contact, host and holder.
type notation struct {
	kind                rde.Kind
	name, xml, deletion string
	tables              []table // The first is the parent's.
	deletions           table
}

type table struct{ name, fields, row string }

var notations = []notation{
	{rde.Domain, "Domain", `<domain %[6]s><name>%[1]s</name><roid>%[2]s</roid><status s="ok"/><contact type="tech">%[3]s</contact>` +
		`<ns><hostObj xmlns="` + rde.IETFPrefix + `domain-1.0">%[4]s</hostObj></ns><clID>%[5]s</clID></domain>`, "<name>%[1]s</name>",
		[]table{
			{"domain", "<csvDomain:fName/><fRoid/><fClID/>", "%[1]s,%[2]s,%[5]s"},
			{"domainContacts", `<csvDomain:fName parent="true"/><csvContact:fId/><csvDomain:fContactType/>`, "%[1]s,%[3]s,tech"},
			{"domainNameServers", `<csvDomain:fName parent="true"/><csvHost:fName/>`, "%[1]s,%[4]s"},
		}, table{"domain", "<csvDomain:fName/>", "%[1]s"}},
	{rde.Host, "Host", `<host %[6]s><name>%[1]s</name><roid>%[2]s</roid><status s="ok"/><clID>%[5]s</clID></host>`, "<name>%[1]s</name>",
		[]table{{"host", "<csvHost:fName/><fRoid/><fClID/>", "%[1]s,%[2]s,%[5]s"}}, table{"host", "<fRoid/>", "%[2]s"}},
	{rde.Contact, "Contact", `<contact %[6]s><id>%[1]s</id><roid>%[2]s</roid><status s="ok"/><postalInfo type="int"><c:name>A</c:name>` +
		`<c:addr><c:city>B</c:city><c:cc>SE</c:cc></c:addr></postalInfo><email>a@b.test</email><clID>%[5]s</clID></contact>`, "<id>%[1]s</id>",
		[]table{{"contact", "<csvContact:fId/><fRoid/><csvContact:fEmail/><fClID/>", "%[1]s,%[2]s,a@b.test,%[5]s"}}, table{"contact", "<csvContact:fId/>", "%[1]s"}},
	{rde.Registrar, "Registrar", `<registrar %[6]s><id>%[1]s</id><name>R</name></registrar>`, "<id>%[1]s</id>",
		[]table{{"registrar", "<csvRegistrar:fId/><csvRegistrar:fName/>", "%[1]s,R"}}, table{"registrar", "<csvRegistrar:fId/>", "%[1]s"}},
	{rde.NNDN, "NNDN", `<NNDN %[6]s><aName>%[1]s</aName><nameState>blocked</nameState></NNDN>`, "<aName>%[1]s</aName>",
		[]table{{"NNDN", "<csvNNDN:fAName/><csvNNDN:fNameState/>", "%[1]s,blocked"}}, table{"NNDN", "<csvNNDN:fAName/>", "%[1]s"}},
}

func (n notation) lines(format string, objects []object) (text string) {
	for _, o := range objects {
		if o.kind == n.kind {
			text += fmt.Sprintf(format, o.key, o.roid, o.contact, o.host, o.holder, `xmlns="`+n.kind.XMLURI()+`"`) + "\r\n"
		}
	}
	return text
}

func (d deposit) define(n notation, t table, file string, objects []object) string {
	d.files[file] = n.lines(t.row, objects)
	return fmt.Sprintf("<csv name=%q><fields>%s</fields><files><file>%s</file></files></csv>\n", t.name, t.fields, file)
}

// write returns the deposit of a day in November, whose id is that day, with
// what has changed from one state to another. The CSV model holds some kinds.
func write(kind string, day int, from, to registry, inCSV ...rde.Kind) deposit {
	deleted := slices.DeleteFunc(from.sorted(), func(o object) bool { return to[o.id()] != object{} })
	written := slices.DeleteFunc(to.sorted(), func(o object) bool { return from[o.id()] == o })
	d := deposit{files: map[string]string{}}
	var namespaces, counts, deletes, contents strings.Builder
	for _, n := range notations {
		fmt.Fprintf(&namespaces, " xmlns:csv%s=%q", n.name, n.kind.CSVURI())
		uri := n.kind.XMLURI()
		if slices.Contains(inCSV, n.kind) {
			uri = n.kind.CSVURI()
			fmt.Fprintf(&deletes, "<csv%s:deletes>%s</csv%[1]s:deletes>", n.name, d.define(n, n.deletions, n.name+"-gone.csv", deleted))
			fmt.Fprintf(&contents, "<csv%s:contents>", n.name)
			for _, t := range n.tables {
				contents.WriteString(d.define(n, t, t.name+".csv", written))
			}
			fmt.Fprintf(&contents, "</csv%s:contents>", n.name)
		} else {
			fmt.Fprintf(&deletes, "<delete xmlns=%q>%s</delete>\n", uri, n.lines(n.deletion, deleted))
			contents.WriteString(n.lines(n.xml, written))
		}
		fmt.Fprintf(&counts, "<h:count uri=%q>%d</h:count>\n", uri, to.count(n.kind))
	}
	previous, gone := "", ""
	if kind != "FULL" {
		previous, gone = fmt.Sprintf(` prevId="%d"`, day-1), "<r:deletes>"+deletes.String()+"</r:deletes>"
	}
	d.xml = fmt.Sprintf(`<r:deposit type=%q id="%d"%s xmlns="%srdeCsv-1.0" xmlns:r="%[4]srde-1.0" xmlns:h="%[4]srdeHeader-1.0" xmlns:c="%[4]scontact-1.0"%s>
<r:watermark>2026-11-%02[2]dT00:00:00Z</r:watermark><r:rdeMenu><r:version>1.0</r:version><r:objURI>urn:a</r:objURI></r:rdeMenu>
%[6]s<r:contents><h:header><h:tld>example</h:tld>
%s</h:header>
%s</r:contents></r:deposit>
`, kind, day, previous, rde.IETFPrefix, &namespaces, gone, &counts, &contents)
	return d
}

// caseOf returns the files of a case, which lists the deposits newest first.
func caseOf(deposits ...deposit) map[string]string {
	files := map[string]string{"case.yaml": "tld: example\ndate: 2026-12-01\nescrow:\n  plain:\n"}
	for i, d := range slices.Backward(deposits) {
		files["case.yaml"] += fmt.Sprintf("    - d%d/dump.xml\n", i)
		files[fmt.Sprintf("d%d/dump.xml", i)] = d.xml
		for name, text := range d.files {
			files[fmt.Sprintf("d%d/%s", i, name)] = text
		}
	}
	return files
}
