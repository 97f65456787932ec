package rdetest

import "github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"

// A table is a CSV definition with one file, named after it.
type table struct{ name, fields, rows string }

const (
	created  = "2020-03-04T05:06:07Z"
	expires  = "2030-03-04T05:06:07Z"
	asked    = "2026-11-28T00:00:00Z"
	transfer = `<f:fTrStatus/><f:fReRr/><f:fReDate/><f:fAcRr/><f:fAcDate/>`
)

// objects holds the same registry in both models, with one object a line.
var objects = []struct {
	kind           rde.Kind
	xmlPrefix, xml string
	csvPrefix      string
	tables         []table
}{
	{rde.Domain, "d", `<d:domain><d:name>one.example</d:name><d:roid>D1-EX</d:roid><d:status s="ok"/><d:registrant>ann</d:registrant>` +
		`<d:contact type="tech">bob</d:contact><d:ns><domain:hostObj>ns.one.example</domain:hostObj></d:ns>` +
		`<d:clID>rar1</d:clID><d:crRr>rar2</d:crRr><d:crDate>` + created + `</d:crDate><d:exDate>` + expires + `</d:exDate><d:upRr>rar1</d:upRr>` +
		`<d:trnData><d:trStatus>pending</d:trStatus><d:reRr>rar2</d:reRr><d:reDate>` + asked + `</d:reDate>` +
		`<d:acRr>rar1</d:acRr><d:acDate>` + asked + `</d:acDate><d:exDate>2001-01-01T00:00:00Z</d:exDate></d:trnData></d:domain>
<d:domain><d:name>xn--bcher-kva.example</d:name><d:roid>D2-EX</d:roid><d:idnTableId>de</d:idnTableId><d:status s="pendingDelete"/>` +
		`<d:registrant>bob</d:registrant><d:clID>rar2</d:clID><d:crDate>` + created + `</d:crDate><d:exDate>2026-01-01T00:00:00Z</d:exDate></d:domain>
`, "cd", []table{
		{"domain", `<cd:fName/><f:fRoid/><f:fIdnTableId/><f:fRegistrant isRequired="true"/><f:fClID/><f:fCrRr/><f:fCrDate/><f:fExDate/><f:fUpRr/>`,
			"one.example,D1-EX,,ann,rar1,rar2," + created + "," + expires + ",rar1\n" +
				"xn--bcher-kva.example,D2-EX,de,bob,rar2,," + created + ",2026-01-01T00:00:00Z,\n"},
		{"domainStatuses", `<cd:fName parent="true"/><cd:fStatus/>`, "one.example,ok\nxn--bcher-kva.example,pendingDelete\n"},
		{"domainContacts", `<cd:fName parent="true"/><cc:fId/><cd:fContactType/>`, "one.example,bob,tech\n"},
		{"domainNameServers", `<cd:fName parent="true"/><ch:fName/>`, "one.example,ns.one.example\n"},
		{"domainTransfer", `<cd:fName parent="true"/>` + transfer + `<f:fExDate/>`,
			"one.example,pending,rar2," + asked + ",rar1," + asked + ",2001-01-01T00:00:00Z\n"},
	}},
	{rde.Host, "h", `<h:host><h:name>ns.one.example</h:name><h:roid>H1-EX</h:roid><h:status s="linked"/>` +
		`<h:addr>192.0.2.1</h:addr><h:addr ip="v6">2001:db8::1</h:addr><h:clID>rar1</h:clID></h:host>
<h:host><h:name>ns.far.test</h:name><h:roid>H2-EX</h:roid><h:status s="ok"/><h:clID>rar2</h:clID></h:host>
`, "ch", []table{
		{"host", `<ch:fName/><f:fRoid/><f:fClID/>`, "ns.one.example,H1-EX,rar1\nns.far.test,H2-EX,rar2\n"},
		{"hostStatuses", `<f:fRoid parent="true"/><ch:fStatus/>`, "H1-EX,linked\nH2-EX,ok\n"},
		{"hostAddresses", `<f:fRoid parent="true"/><ch:fAddr isRequired="true"/><ch:fAddrVersion isRequired="true"/>`, "H1-EX,192.0.2.1,v4\nH1-EX,2001:db8::1,v6\n"},
	}},
	{rde.Contact, "c", `<c:contact><c:id>ann</c:id><c:roid>C1-EX</c:roid><c:status s="ok"/>` +
		`<c:postalInfo type="int"><contact:name>Ann</contact:name><contact:addr><contact:city>Cologne</contact:city><contact:cc>DE</contact:cc></contact:addr></c:postalInfo>` +
		`<c:postalInfo type="loc"><contact:name>Ann</contact:name><contact:addr><contact:city>Köln</contact:city><contact:cc>DE</contact:cc></contact:addr></c:postalInfo>` +
		`<c:email>ann@post.test</c:email><c:clID>rar1</c:clID><c:crRr>rar2</c:crRr><c:upRr>rar1</c:upRr>` +
		`<c:trnData><c:trStatus>pending</c:trStatus><c:reRr>rar2</c:reRr><c:reDate>` + asked + `</c:reDate>` +
		`<c:acRr>rar1</c:acRr><c:acDate>` + asked + `</c:acDate></c:trnData>` +
		`<c:disclose flag="0"><contact:name type="int"/><contact:email/></c:disclose></c:contact>
<c:contact><c:id>bob</c:id><c:roid>C2-EX</c:roid><c:status s="ok"/>` +
		`<c:postalInfo type="int"><contact:name>Bob, "B"</contact:name><contact:addr><contact:city>Oslo</contact:city><contact:cc>NO</contact:cc></contact:addr></c:postalInfo>` +
		`<c:email>bob@post.test</c:email><c:clID>rar2</c:clID></c:contact>
`, "cc", []table{
		{"contact", `<cc:fId/><f:fRoid/><cc:fEmail/><f:fClID/><f:fCrRr/><f:fUpRr/>`, "ann,C1-EX,ann@post.test,rar1,rar2,rar1\nbob,C2-EX,bob@post.test,rar2,,\n"},
		{"contactStatuses", `<cc:fId parent="true"/><cc:fStatus/>`, "ann,ok\nbob,ok\n"},
		{"contactPostal", `<cc:fId parent="true"/><cc:fPostalType/><cc:fName/><cc:fStreet index="0"/><cc:fCity/><cc:fCc/>`,
			"ann,int,Ann,,Cologne,DE\nann,loc,Ann,,Köln,DE\nbob,int,\"Bob, \"\"B\"\"\",,Oslo,NO\n"},
		{"contactTransfer", `<cc:fId parent="true"/>` + transfer, "ann,pending,rar2," + asked + ",rar1," + asked + "\n"},
	}},
	{rde.Registrar, "r", `<r:registrar><r:id>rar1</r:id><r:name>First</r:name><r:gurid>9001</r:gurid><r:whoisInfo><r:name>whois.test</r:name></r:whoisInfo></r:registrar>
<r:registrar><r:id>rar2</r:id><r:name>Second</r:name><r:gurid>9002</r:gurid></r:registrar>
<r:registrar><r:id>idle</r:id><r:name>Third</r:name><r:gurid>9003</r:gurid></r:registrar>
`, "cr", []table{
		{"registrar", `<cr:fId/><cr:fName/><cr:fGurid/>`, "rar1,First,9001\nrar2,Second,9002\nidle,Third,9003\n"},
	}},
	{rde.IDNTable, "i", `<i:idnTableRef id="de"><i:url>https://nic.example/de</i:url><i:urlPolicy>https://nic.example/idn</i:urlPolicy></i:idnTableRef>
`, "ci", []table{
		{"idnLanguage", `<f:fIdnTableId isRequired="true"/><f:fUrl isRequired="true"/>`, "de,https://nic.example/de\n"},
	}},
	{rde.NNDN, "n", `<n:NNDN><n:aName>xn--mller-kva.example</n:aName><n:idnTableId>de</n:idnTableId><n:nameState>blocked</n:nameState></n:NNDN>
<n:NNDN><n:aName>nic.example</n:aName><n:nameState>withheld</n:nameState></n:NNDN>
`, "cn", []table{
		{"NNDN", `<cn:fAName/><f:fIdnTableId/><cn:fNameState/>`, "xn--mller-kva.example,de,blocked\nnic.example,,withheld\n"},
	}},
	{kind: rde.EPPParams, xmlPrefix: "e", xml: EPPParams},
}

// EPPParams is the EPP parameters object of each deposit.
const EPPParams = `<e:eppParams><e:version>1.0</e:version><e:lang>en</e:lang>` +
	`<e:objURI>` + rde.IETFPrefix + `domain-1.0</e:objURI><e:objURI>` + rde.IETFPrefix + `host-1.0</e:objURI><e:objURI>` + rde.IETFPrefix + `contact-1.0</e:objURI>` +
	`<e:svcExtension><epp:extURI>` + rde.IETFPrefix + `rgp-1.0</epp:extURI><epp:extURI>` + rde.IETFPrefix + `secDNS-1.1</epp:extURI></e:svcExtension>` +
	`<e:dcp><epp:access><epp:none/></epp:access><epp:statement><epp:purpose><epp:prov/></epp:purpose><epp:recipient><epp:ours/></epp:recipient>` +
	`<epp:retention><epp:none/></epp:retention></epp:statement></e:dcp></e:eppParams>
`

// Policy is the policy object of each deposit.
const Policy = `<p:policy scope="//rde:deposit/rde:contents/d:domain" element="d:registrant"/>`
