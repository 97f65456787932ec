package escrow_test

import "github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"

// An objectFault is an edit of the valid deposit, in one model or in both.
type objectFault struct {
	// codes lists all that fail in rde-05 to rde-15. The
	// first is that of the test case id, and names the object with the key.
	id, codes, key string
	xml, csv       edit
}

// An edit holds pairs of old and new text.
type edit = []string

const (
	ietf        = "urn:ietf:params:xml:ns:"
	nndnMenu    = "<rde:objURI>" + ietf + "rdeNNDN-1.0</rde:objURI>"
	nndnCount   = `<hd:count uri="` + ietf + `rdeNNDN-1.0">2</hd:count>`
	hostCount   = `<hd:count uri="` + ietf + `rdeHost-1.0">2</hd:count>`
	hostObject  = "<domain:hostObj>ns.one.example</domain:hostObj>"
	firstDomain = "one.example"
)

func withPolicy(scope, element string) edit {
	return edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="` + scope + `" element="` + element + `"/>`}
}

var objectFaults = []objectFault{
	{"rde-05", "RDE_MENU_AND_HEADER_URIS_DIFFER", "", edit{nndnMenu, ""}, edit{"<rde:objURI>" + ietf + "csvNNDN-1.0</rde:objURI>", ""}},
	{"rde-05", "RDE_UNEXPECTED_OBJECT_URI RDE_MENU_AND_HEADER_URIS_DIFFER", "", edit{nndnMenu, nndnMenu + "<rde:objURI>urn:test:odd</rde:objURI>"}, nil},
	{"rde-05", "RDE_MISSING_OBJECT_URI RDE_MENU_AND_HEADER_URIS_DIFFER RDE_UNEXPECTED_OBJECT", "", edit{hostCount, ""}, nil},
	{"rde-05", "RDE_MISSING_OBJECT_URI RDE_OBJECT_COUNT_MISMATCH", "", edit{`Host-1.0">2`, `Host-1.0">0`}, edit{`Host-1.0">2`, `Host-1.0">0`}},

	{"rde-06", "RDE_OBJECT_COUNT_MISMATCH", "", edit{`Domain-1.0">2`, `Domain-1.0">3`}, edit{`Domain-1.0">2`, `Domain-1.0">7`}},
	{"rde-06", "RDE_UNEXPECTED_OBJECT", "", edit{nndnMenu, "", nndnCount, ""}, nil},

	{"rde-07", "RDE_DOMAIN_HAS_INVALID_NAME", "one.other", edit{"<d:name>one.example", "<d:name>one.other"}, edit{"one.example,D1", "one.other,D1", "one.example,ok", "one.other,ok"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_NAME", "oneexample", edit{"<d:name>one.example", "<d:name>oneexample"}, nil},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_NAME", "bücher.example", edit{"xn--bcher-kva", "bücher"}, nil},
	{"rde-07", "RDE_DOMAIN_HAS_NON_UNIQUE_NAME", "ONE.example", edit{"xn--bcher-kva", "ONE"}, edit{"xn--bcher-kva", "ONE", "xn--bcher-kva", "ONE"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_ROID", firstDomain, edit{"<d:roid>D1-EX</d:roid>", ""}, edit{"D1-EX", ""}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_ROID", firstDomain, edit{"D1-EX", "D1"}, edit{"D1-EX", "D1"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_ROID", firstDomain, edit{"D1-EX", "D1-UNKNOWN"}, edit{"D1-EX", "D1-UNKNOWN"}},
	{"rde-07", "RDE_DOMAIN_HAS_NON_UNIQUE_ROID", "xn--bcher-kva.example", edit{"D2-EX", "D1-EX"}, edit{"D2-EX", "D1-EX"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_STATUS", firstDomain, edit{`<d:status s="ok"/>`, ""}, edit{"one.example,ok\r\n", ""}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_STATUS", firstDomain, edit{`<d:status s="ok"`, `<d:status s="linked"`}, edit{"example,ok", "example,linked"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_REGISTRANT RDE_POLICY_OBJECT_MISSING_OBJECTS", firstDomain, edit{"<d:registrant>ann</d:registrant>", ""}, nil},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_REGISTRANT", firstDomain, nil, edit{",ann,", ",,"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_REGISTRANT", firstDomain, edit{"registrant>ann", "registrant>ANN"}, edit{",ann,", ",ANN,"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_CONTACT", firstDomain, edit{`"tech">bob`, `"tech">eve`}, edit{"bob,tech", "eve,tech"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_NAMESERVER", firstDomain, edit{"hostObj>ns.", "hostObj>nx."}, edit{"example,ns.", "example,nx."}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_NAMESERVER", firstDomain, nil, edit{`"true"/><ch:fName/>`, `"true"/><f:fRoid/>`, "example,ns.one.example", "example,H3-EX"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_CLID", firstDomain, edit{"<d:clID>rar1</d:clID>", ""}, edit{"ann,rar1", "ann,"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_CLID", firstDomain, edit{"d:clID>rar1", "d:clID>gone"}, edit{"ann,rar1", "ann,gone"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_CLID", firstDomain, nil, edit{"<f:fClID/>", "<cr:fGurid/>", "ann,rar1", "ann,9004", "bob,rar2", "bob,9002"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_CRDATE", firstDomain, edit{"<d:crDate>2020-03-04T05:06:07Z</d:crDate>", ""}, edit{"2020-03-04T05:06:07Z", ""}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_CRDATE", firstDomain, edit{"2020-03-04T05:06:07Z", "2026-12-01T00:00:00Z"}, edit{"2020-03-04T05:06:07Z", "2026-11-30T23:00:00-02:00"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_CRDATE", firstDomain, edit{"2020-03-04", "2020-02-30"}, edit{"2020-03-04", "2020-02-30"}},
	{"rde-07", "RDE_DOMAIN_HAS_MISSING_EXDATE", firstDomain, edit{"<d:exDate>2030-03-04T05:06:07Z</d:exDate>", ""}, edit{"2030-03-04T05:06:07Z", ""}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_EXDATE", firstDomain, edit{"2030-03-04T05:06:07Z", "2026-12-01T00:00:00Z"}, edit{"2030-", "2025-"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_EXDATE", "xn--bcher-kva.example", edit{"pendingDelete", "ok"}, edit{"pendingDelete", "ok"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_CRRR", firstDomain, edit{"d:crRr>rar2", "d:crRr>gone"}, edit{"rar2,2020", "gone,2020"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_UPRR", firstDomain, edit{"d:upRr>rar1", "d:upRr>gone"}, edit{"07Z,rar1", "07Z,gone"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_RERR", firstDomain, edit{"d:reRr>rar2", "d:reRr>gone"}, edit{"example,pending,rar2", "example,pending,gone"}},
	{"rde-07", "RDE_DOMAIN_HAS_INVALID_ACRR", firstDomain, edit{"d:acRr>rar1", "d:acRr>gone"}, edit{"00Z,rar1", "00Z,gone"}},
	{"rde-07", "RDE_IDN_OBJECT_MISSING", "xn--bcher-kva.example", edit{"d:idnTableId>de", "d:idnTableId>fr"}, edit{"D2-EX,de", "D2-EX,fr"}},
	{"rde-07", "RDE_DOMAIN_HAS_UNEXPECTED_HOST_ATTRIBUTES", firstDomain,
		edit{hostObject, "<domain:hostAttr><domain:hostName>ns.far.test</domain:hostName></domain:hostAttr>"},
		edit{`"domainNameServers"`, `"domainNameServersAddresses"`}},

	{"rde-08", "RDE_HOST_HAS_INVALID_NAME", "ns_1.far.test", edit{"ns.far", "ns_1.far"}, edit{"ns.far", "ns_1.far"}},
	{"rde-08", "RDE_HOST_HAS_NON_UNIQUE_NAME RDE_HOST_HAS_MISSING_IP_ADDRESS", "NS.one.example", edit{"ns.far.test", "NS.one.example"}, edit{"ns.far.test", "NS.one.example"}},
	{"rde-08", "RDE_HOST_HAS_MISSING_ROID", "ns.far.test", edit{"<h:roid>H2-EX</h:roid>", ""}, nil},
	{"rde-08", "RDE_HOST_HAS_MISSING_ROID RDE_HOST_HAS_MISSING_STATUS", "ns.far.test", nil, edit{"H2-EX", ""}},
	{"rde-08", "RDE_HOST_HAS_INVALID_ROID", "ns.far.test", edit{"H2-EX", "H2-NO"}, edit{"H2-EX", "H2-NO", "H2-EX", "H2-NO"}},
	{"rde-08", "RDE_HOST_HAS_NON_UNIQUE_ROID", "ns.far.test", edit{"H2-EX", "H1-EX"}, edit{"H2-EX", "H1-EX"}},
	{"rde-08", "RDE_HOST_HAS_MISSING_STATUS", "ns.far.test", edit{`<h:status s="ok"/>`, ""}, edit{"H2-EX,ok\r\n", ""}},
	{"rde-08", "RDE_HOST_HAS_INVALID_STATUS", "", edit{`<h:status s="ok"`, `<h:status s="inactive"`}, edit{"H2-EX,ok", "H2-EX,inactive"}},
	{"rde-08", "RDE_HOST_HAS_MISSING_IP_ADDRESS", "ns.far.EXAMPLE", edit{"far.test", "far.EXAMPLE"}, edit{"far.test", "far.EXAMPLE"}},
	{"rde-08", "RDE_HOST_HAS_INVALID_IP_ADDRESS", "", edit{"192.0.2.1", "192.0.2.256"}, edit{"192.0.2.1", "192.0.2.256"}},
	{"rde-08", "RDE_HOST_HAS_INVALID_IP_ADDRESS", "", edit{` ip="v6"`, ""}, edit{"::1,v6", "::1,v4"}},
	{"rde-08", "RDE_HOST_HAS_MISSING_CLID", "ns.far.test", edit{"<h:clID>rar2</h:clID>", ""}, edit{"H2-EX,rar2", "H2-EX,"}},
	{"rde-08", "RDE_HOST_HAS_INVALID_CLID", "ns.far.test", edit{"h:clID>rar2", "h:clID>gone"}, edit{"H2-EX,rar2", "H2-EX,gone"}},

	{"rde-09", "RDE_CONTACT_HAS_NON_UNIQUE_ID RDE_DOMAIN_HAS_INVALID_REGISTRANT RDE_DOMAIN_HAS_MISSING_CONTACT", "ann", edit{"c:id>bob", "c:id>ann"}, edit{"bob,C2", "ann,C2"}},
	{"rde-09", "RDE_CONTACT_HAS_INVALID_ROID", "bob", edit{"C2-EX", "C2-NO"}, edit{"C2-EX", "C2-NO"}},
	{"rde-09", "RDE_CONTACT_HAS_NON_UNIQUE_ROID", "bob", edit{"C2-EX", "C1-EX"}, edit{"C2-EX", "C1-EX"}},
	{"rde-09", "RDE_CONTACT_HAS_MULTIPLE_POSTALINFO_TYPES", "ann", edit{`"loc"`, `"int"`}, edit{"ann,loc", "ann,int"}},
	{"rde-09", "RDE_CONTACT_HAS_INVALID_CC", "bob", edit{"cc>NO", "cc>UK"}, edit{"Oslo,NO", "Oslo,UK"}},
	{"rde-09", "RDE_CONTACT_HAS_INVALID_EMAIL", "bob", edit{"bob@", "bob.@"}, edit{"bob@", "bob"}},
	{"rde-09", "RDE_CONTACT_HAS_UNKNOWN_CLID", "ann", edit{"c:clID>rar1", "c:clID>gone"}, edit{"test,rar1", "test,gone"}},
	{"rde-09", "RDE_CONTACT_HAS_UNKNOWN_CRRR", "ann", edit{"c:crRr>rar2", "c:crRr>gone"}, edit{"test,rar1,rar2", "test,rar1,gone"}},
	{"rde-09", "RDE_CONTACT_HAS_UNKNOWN_UPRR", "ann", edit{"c:upRr>rar1", "c:upRr>gone"}, edit{"rar2,rar1", "rar2,gone"}},
	{"rde-09", "RDE_CONTACT_HAS_UNKNOWN_RERR", "ann", edit{"c:reRr>rar2", "c:reRr>gone"}, edit{"ann,pending,rar2", "ann,pending,gone"}},
	{"rde-09", "RDE_CONTACT_HAS_UNKNOWN_ACRR", "ann", edit{"c:acRr>rar1", "c:acRr>gone"}, edit{"rar1,2026-11-28T00:00:00Z\r", "gone,2026-11-28T00:00:00Z\r"}},

	{"rde-10", "RDE_REGISTRAR_HAS_NON_UNIQUE_ID", "rar1", edit{"idle", "rar1"}, edit{"idle", "rar1"}},
	{"rde-10", "RDE_REGISTRAR_HAS_MISSING_ID", "9003", edit{"<r:id>idle</r:id>", ""}, edit{"idle", ""}},
	{"rde-10", "RDE_REGISTRAR_HAS_INVALID_ID", "id", edit{"idle", "id"}, edit{"idle", "id"}},
	{"rde-10", "RDE_REGISTRAR_HAS_MISSING_NAME", "rar1", edit{"<r:name>First</r:name>", ""}, edit{"First", ""}},
	{"rde-10", "RDE_REGISTRAR_HAS_INVALID_NAME", "rar1", edit{"First", " "}, edit{"First", " "}},
	{"rde-10", "RDE_REGISTRAR_HAS_MISSING_GURID", "idle", edit{"<r:gurid>9003</r:gurid>", ""}, edit{"9003", ""}},
	{"rde-10", "RDE_REGISTRAR_HAS_INVALID_GURID", "idle", edit{"9003", "9004"}, edit{"9003", "0"}},

	{"rde-11", "RDE_IDN_OBJECT_INVALID", "de", edit{"https://nic.example/idn", "policy.html"}, edit{"https://nic.example/de", "nic.example/de"}},
	{"rde-11", "RDE_IDN_OBJECT_UNEXPECTED RDE_IDN_OBJECT_MISSING", "fr", edit{`id="de"`, `id="fr"`}, edit{"de,https", "fr,https"}},
	{"rde-11", "RDE_IDN_OBJECT_MISSING RDE_IDN_OBJECT_UNEXPECTED", "", edit{`id="de"`, `id="de-CH"`}, nil},

	{"rde-12", "RDE_NNDN_HAS_NON_UNIQUE_NAME", "nic.example", edit{"xn--mller-kva", "NIC"}, edit{"xn--mller-kva", "NIC"}},
	{"rde-12", "RDE_NNDN_CONFLICTS_WITH_DOMAIN", "One.example", edit{"xn--mller-kva", "One"}, edit{"xn--mller-kva", "One"}},
	{"rde-12", "RDE_IDN_OBJECT_MISSING", "xn--mller-kva.example", edit{"n:idnTableId>de", "n:idnTableId>fr"}, edit{"de,blocked", "fr,blocked"}},
	{"rde-12", "ESCROW_NNDN_INVALID", "nic.example", edit{"withheld", "taken"}, edit{"withheld", "taken"}},

	{"rde-13", "RDE_MULTIPLE_EPP_PARAMS_OBJECTS", "", edit{rdetest.Policy, rdetest.EPPParams + rdetest.Policy, `Params-1.0">1`, `Params-1.0">2`}, nil},
	{"rde-13", "RDE_EPP_PARAMS_MISSING_OBJURI", "", edit{"<e:objURI>" + ietf + "host-1.0</e:objURI>", ""}, nil},
	{"rde-13", "RDE_EPP_PARAMS_UNEXPECTED_OBJURI", "", edit{"<e:objURI>", "<e:objURI>urn:test:odd</e:objURI><e:objURI>"}, nil},
	{"rde-13", "RDE_EPP_PARAMS_MISSING_EXTURI", "", edit{"secDNS-1.1", "launch-1.0"}, nil},
	{"rde-13", "RDE_EPP_PARAMS_UNEXPECTED_EXTURI", "", edit{"<epp:extURI>", "<epp:extURI>urn:test:odd</epp:extURI><epp:extURI>"}, nil},

	{"rde-14", "RDE_POLICY_OBJECT_MISSING", "", edit{rdetest.Policy, ""}, nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", "bob", edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="//c:contact" element="c:crRr"/>`}, nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", "ann", edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="//c:postalInfo/contact:addr" element="contact:pc"/>`}, nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", "", edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="//hd:header" element="hd:contentTag"/>`}, nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", firstDomain, withPolicy("//d:domain[d:ns]", "d:contact[@type='admin']"), nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", "xn--bcher-kva.example", withPolicy("//d:domain[starts-with(d:name,'xn--')]", "d:uName"), nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", "ann", withPolicy("//c:postalInfo[@type='loc']", "contact:addr/contact:pc"), nil},
	{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", firstDomain, withPolicy("//d:crRr", "@client"), nil},
	{"rde-14", "RDE_POLICY_OBJECT_INVALID", "", withPolicy("//d:domain[", "d:ns"), nil},
	{"rde-14", "RDE_POLICY_OBJECT_INVALID", "", edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="//x:host" element="h:addr"/>`}, nil},
	{"rde-14", "RDE_POLICY_OBJECT_INVALID", "", edit{rdetest.Policy, rdetest.Policy + `<p:policy scope="//h:host" element="h:colour"/>`}, nil},

	{"rde-15", "RDE_ISREQUIRED_ATTRIBUTE_IS_ABSENT", "", nil, edit{` isRequired="true"`, ""}},
	{"rde-15", "RDE_ISREQUIRED_ATTRIBUTE_IS_FALSE", "", nil, edit{`isRequired="true"`, `isRequired="0"`}},
}
