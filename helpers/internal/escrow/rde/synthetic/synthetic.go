// Package synthetic writes valid deposits of any size, for benchmarks.
package synthetic

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"time"
)

// Date is the day of the full deposit's watermark. The TLD is example.
const Date = "2026-12-01"

const (
	ietf       = "urn:ietf:params:xml:ns:"
	registrars = 50
)

type writer struct {
	*bufio.Writer
	*rand.Rand
	domains, hosts int
}

// Write writes the XML of a full deposit that passes every test case with the
// maximum data model. Each domain has a contact, and each tenth a host and a DS
// record. All references point forward, and random text keeps the file from
// compressing better than a real one. The same number gives the same file.
func Write(out io.Writer, domains int) error {
	w := newWriter(out, domains, 0)
	return w.deposit(0, nil, []section{
		{"rdeDomain", domains, span{0, domains}, w.domain}, {"rdeHost", w.hosts, span{0, w.hosts}, w.host},
		{"rdeContact", domains, span{0, domains}, w.contact},
		{"rdeRegistrar", registrars, span{0, registrars}, w.registrar}, {"rdeEppParams", 1, span{0, 1}, w.eppParams},
	})
}

// WriteDifferential writes the deposit of a day after that of [Write], from 1
// to 100. It writes 1% of the domains, contacts and hosts, a quarter of the
// domains and contacts being new, and deletes as many domains as it adds.
func WriteDifferential(out io.Writer, domains, day int) error {
	w := newWriter(out, domains, day)
	n := domains / 400
	at, hosts := 4*n*(day-1), w.hosts/100
	// Of 4n numbers, n stand for new objects, and their old ones are deleted.
	renumbered := func(write func(int)) func(int) {
		return func(i int) {
			if i < at+n {
				i += domains
			}
			write(i)
		}
	}
	return w.deposit(day, &span{at, at + n}, []section{
		{"rdeDomain", domains, span{at, at + 4*n}, renumbered(w.domain)}, {"rdeHost", w.hosts, span{hosts * (day - 1), hosts * day}, w.host},
		{"rdeContact", domains + n*day, span{at, at + 4*n}, renumbered(w.contact)},
		{prefix: "rdeRegistrar", count: registrars}, {prefix: "rdeEppParams", count: 1},
	})
}

// DateOf returns the day of the watermark some days after [Date].
func DateOf(day int) string {
	first, _ := time.Parse(time.DateOnly, Date)
	return first.AddDate(0, 0, day).Format(time.DateOnly)
}

func newWriter(out io.Writer, domains, day int) writer {
	return writer{bufio.NewWriterSize(out, 1<<20), rand.New(rand.NewPCG(1, 2+uint64(day))), domains, domains/10 + 1}
}

// A span is the objects with the numbers from one to before another.
type span struct{ from, to int }

// A section is one kind of object: how many the registry has, and which the deposit holds.
type section struct {
	prefix string
	count  int
	span
	write func(int)
}

// deposit writes a full deposit, or with deleted domains a differential one.
func (w writer) deposit(day int, deleted *span, sections []section) error {
	kind := `"FULL"`
	if deleted != nil {
		kind = fmt.Sprintf(`"DIFF" prevId="%d"`, day)
	}
	w.printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rde:deposit type=%s id=\"%d\"\n  xmlns:secDNS=\"%ssecDNS-1.1\"", kind, day+1, ietf)
	for prefix := range strings.FieldsSeq("rde rdeHeader rdePolicy rdeDomain rdeHost rdeContact rdeRegistrar rdeEppParams domain contact epp") {
		w.printf("\n  xmlns:%s=\"%s%[1]s-1.0\"", prefix, ietf)
	}
	w.printf(">\n<rde:watermark>%sT00:00:00Z</rde:watermark>\n<rde:rdeMenu>\n  <rde:version>1.0</rde:version>\n", DateOf(day))
	for _, s := range sections {
		w.printf("  <rde:objURI>%s%s-1.0</rde:objURI>\n", ietf, s.prefix)
	}
	w.printf("</rde:rdeMenu>\n")
	if deleted != nil {
		w.printf("<rde:deletes><rdeDomain:delete>\n")
		for i := deleted.from; i < deleted.to; i++ {
			w.printf("  <rdeDomain:name>%s</rdeDomain:name>\n", domainName(i))
		}
		w.printf("</rdeDomain:delete></rde:deletes>\n")
	}
	w.printf("<rde:contents>\n<rdeHeader:header>\n  <rdeHeader:tld>example</rdeHeader:tld>\n")
	for _, s := range sections {
		w.printf("  <rdeHeader:count uri=\"%s%s-1.0\">%d</rdeHeader:count>\n", ietf, s.prefix, s.count)
	}
	w.printf("</rdeHeader:header>\n")
	for _, s := range sections {
		for i := s.from; i < s.to; i++ {
			s.write(i)
		}
	}
	w.printf(`<rdePolicy:policy scope="//rde:deposit/rde:contents/rdeDomain:domain" element="rdeDomain:registrant"/>
</rde:contents>
</rde:deposit>
`)
	return w.Flush()
}

// printf leaves any error to Flush.
func (w writer) printf(format string, args ...any) { _, _ = fmt.Fprintf(w.Writer, format, args...) }

// word returns syllables, as names have.
func (w writer) word() []byte {
	const consonants, vowels = "bdfgklmnprstv", "aeiou"
	word := make([]byte, 0, 12)
	for range 2 + w.IntN(4) {
		word = append(word, consonants[w.IntN(len(consonants))], vowels[w.IntN(len(vowels))])
	}
	return word
}

// domainName is the same in every deposit.
func domainName(i int) string {
	return fmt.Sprintf("%s%d.example", writer{Rand: rand.New(rand.NewPCG(uint64(i), 0))}.word(), i)
}

func (w writer) timeIn(year int) string {
	return time.Date(year, 1, 1, 0, 0, w.IntN(365*24*60*60), 0, time.UTC).Format(time.RFC3339)
}

// sponsor writes the elements that domains, hosts and contacts share.
func (w writer) sponsor(prefix string) {
	w.printf(`  <%s:clID>rar-%d</%[1]s:clID>
  <%[1]s:crRr>rar-%[2]d</%[1]s:crRr>
  <%[1]s:crDate>%[3]s</%[1]s:crDate>
`, prefix, w.IntN(registrars), w.timeIn(2020))
}

func (w writer) domain(i int) {
	w.printf(`<rdeDomain:domain>
  <rdeDomain:name>%s</rdeDomain:name>
  <rdeDomain:roid>D%[2]d-EXAMPLE</rdeDomain:roid>
  <rdeDomain:status s="clientDeleteProhibited"/>
  <rdeDomain:registrant>id-%[2]d</rdeDomain:registrant>
  <rdeDomain:contact type="admin">id-%d</rdeDomain:contact>
  <rdeDomain:ns><domain:hostObj>ns%d.host.test</domain:hostObj></rdeDomain:ns>
`, domainName(i), i, w.IntN(w.domains), w.IntN(w.hosts))
	w.sponsor("rdeDomain")
	w.printf("  <rdeDomain:exDate>%s</rdeDomain:exDate>\n", w.timeIn(2030))
	if i%10 == 0 {
		w.printf(`  <rdeDomain:secDNS><secDNS:dsData>
    <secDNS:keyTag>%d</secDNS:keyTag><secDNS:alg>8</secDNS:alg><secDNS:digestType>2</secDNS:digestType>
    <secDNS:digest>%016X%016X%016X%016X</secDNS:digest>
  </secDNS:dsData></rdeDomain:secDNS>
`, w.IntN(1<<16), w.Uint64(), w.Uint64(), w.Uint64(), w.Uint64())
	}
	w.printf("</rdeDomain:domain>\n")
}

func (w writer) host(i int) {
	w.printf(`<rdeHost:host>
  <rdeHost:name>ns%d.host.test</rdeHost:name>
  <rdeHost:roid>H%[1]d-EXAMPLE</rdeHost:roid>
  <rdeHost:status s="linked"/>
`, i)
	w.sponsor("rdeHost")
	w.printf("</rdeHost:host>\n")
}

func (w writer) contact(i int) {
	w.printf(`<rdeContact:contact>
  <rdeContact:id>id-%d</rdeContact:id>
  <rdeContact:roid>C%[1]d-EXAMPLE</rdeContact:roid>
  <rdeContact:status s="linked"/>
  <rdeContact:postalInfo type="loc">
    <contact:name>%s %s</contact:name>
    <contact:addr>
      <contact:street>%sstraße %d</contact:street>
      <contact:city>%s</contact:city><contact:cc>DE</contact:cc>
    </contact:addr>
  </rdeContact:postalInfo>
  <rdeContact:voice>+49.%09d</rdeContact:voice>
  <rdeContact:email>%s@post.test</rdeContact:email>
`, i, w.word(), w.word(), w.word(), 1+w.IntN(300), w.word(), w.IntN(1e9), w.word())
	w.sponsor("rdeContact")
	w.printf("</rdeContact:contact>\n")
}

func (w writer) registrar(i int) {
	w.printf(`<rdeRegistrar:registrar>
  <rdeRegistrar:id>rar-%d</rdeRegistrar:id>
  <rdeRegistrar:name>%s</rdeRegistrar:name>
  <rdeRegistrar:gurid>%d</rdeRegistrar:gurid>
</rdeRegistrar:registrar>
`, i, w.word(), 9000+i)
}

func (w writer) eppParams(int) {
	w.printf(`<rdeEppParams:eppParams>
  <rdeEppParams:version>1.0</rdeEppParams:version>
  <rdeEppParams:lang>de</rdeEppParams:lang>
  <rdeEppParams:objURI>%scontact-1.0</rdeEppParams:objURI>
  <rdeEppParams:objURI>%[1]sdomain-1.0</rdeEppParams:objURI>
  <rdeEppParams:objURI>%[1]shost-1.0</rdeEppParams:objURI>
  <rdeEppParams:svcExtension>
    <epp:extURI>%[1]ssecDNS-1.1</epp:extURI>
    <epp:extURI>%[1]srgp-1.0</epp:extURI>
  </rdeEppParams:svcExtension>
  <rdeEppParams:dcp>
    <epp:access><epp:none/></epp:access>
    <epp:statement>
      <epp:purpose><epp:admin/></epp:purpose>
      <epp:recipient><epp:same/></epp:recipient>
      <epp:retention><epp:legal/></epp:retention>
    </epp:statement>
  </rdeEppParams:dcp>
</rdeEppParams:eppParams>
`, ietf)
}
