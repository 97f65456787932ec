package xsd_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// sampleDeposit returns a valid deposit with that many domains and contacts.
func sampleDeposit(objects int) string {
	var b strings.Builder
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<rde:deposit type="FULL" id="1001"`)
	for _, prefix := range []string{"rde", "rdeDomain", "rdeContact", "domain", "contact"} {
		fmt.Fprintf(&b, ` xmlns:%s="urn:ietf:params:xml:ns:%[1]s-1.0"`, prefix)
	}
	b.WriteString(` xmlns:secDNS="urn:ietf:params:xml:ns:secDNS-1.1">
<rde:watermark>2026-12-01T00:00:00Z</rde:watermark>
<rde:rdeMenu><rde:version>1.0</rde:version><rde:objURI>urn:ietf:params:xml:ns:rdeDomain-1.0</rde:objURI></rde:rdeMenu>
<rde:contents>
`)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range objects {
		writeDomain(&b, random, i)
	}
	for i := range objects {
		writeContact(&b, random, i)
	}
	b.WriteString("</rde:contents>\n</rde:deposit>\n")
	return b.String()
}

func word(random *rand.Rand) string {
	letters := make([]byte, 4+random.IntN(8))
	for i := range letters {
		letters[i] = byte('a' + random.IntN(26))
	}
	return string(letters)
}

func stamp(random *rand.Rand) string {
	return fmt.Sprintf("2015-%02d-%02dT%02d:%02d:00Z", 1+random.IntN(12), 1+random.IntN(28), random.IntN(24), random.IntN(60))
}

func writeDomain(b *strings.Builder, random *rand.Rand, i int) {
	fmt.Fprintf(b, `<rdeDomain:domain>
  <rdeDomain:name>%s.example</rdeDomain:name>
  <rdeDomain:roid>D%d-EXAMPLE</rdeDomain:roid>
  <rdeDomain:status s="clientHold"/>
  <rdeDomain:registrant>con%[2]d</rdeDomain:registrant>
  <rdeDomain:contact type="tech">con%d</rdeDomain:contact>
  <rdeDomain:ns><domain:hostObj>ns%d.dns.test</domain:hostObj></rdeDomain:ns>
  <rdeDomain:clID>reg%d</rdeDomain:clID>
  <rdeDomain:crRr>reg%[5]d</rdeDomain:crRr>
  <rdeDomain:crDate>%s</rdeDomain:crDate>
  <rdeDomain:exDate>%s</rdeDomain:exDate>
`, word(random), i, random.IntN(300000), random.IntN(30000), i%50, stamp(random), stamp(random))
	if i%10 == 0 {
		fmt.Fprintf(b, "  <rdeDomain:secDNS><secDNS:dsData><secDNS:keyTag>%d</secDNS:keyTag><secDNS:alg>13</secDNS:alg>"+
			"<secDNS:digestType>2</secDNS:digestType><secDNS:digest>%064X</secDNS:digest></secDNS:dsData></rdeDomain:secDNS>\n",
			random.IntN(65536), random.Uint64())
	}
	b.WriteString("</rdeDomain:domain>\n")
}

func writeContact(b *strings.Builder, random *rand.Rand, i int) {
	fmt.Fprintf(b, `<rdeContact:contact>
  <rdeContact:id>con%d</rdeContact:id>
  <rdeContact:roid>C%[1]d-EXAMPLE</rdeContact:roid>
  <rdeContact:status s="ok"/>
  <rdeContact:postalInfo type="loc">
    <contact:name>%s %sé</contact:name>
    <contact:addr><contact:street>%d %s Road</contact:street>
      <contact:city>%s</contact:city><contact:cc>SE</contact:cc></contact:addr>
  </rdeContact:postalInfo>
  <rdeContact:voice>+46.%d</rdeContact:voice>
  <rdeContact:email>%s@mail.test</rdeContact:email>
  <rdeContact:clID>reg%d</rdeContact:clID>
  <rdeContact:crRr>reg%[9]d</rdeContact:crRr>
  <rdeContact:crDate>%s</rdeContact:crDate>
</rdeContact:contact>
`, i, word(random), word(random), random.IntN(999), word(random), word(random), 1e8+random.IntN(9e8), word(random), i%50, stamp(random))
}
