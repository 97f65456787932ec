package audit

import (
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// An edit holds pairs of old and new text.
type edit = []string

// statuses gives the first object with a status more of them, in each model.
func statuses(prefix, key, old string, all ...string) (xml, csv edit) {
	element := func(s string) string { return "<" + prefix + `:status s="` + s + `"/>` }
	xml, csv = edit{element(old), ""}, edit{key + "," + old + "\r\n", ""}
	for _, status := range all {
		xml[1], csv[1] = xml[1]+element(status), csv[1]+key+","+status+"\r\n"
	}
	return xml, csv
}

func TestStatusesThatExcludeEachOther(t *testing.T) {
	objects := map[string][3]string{"domain": {"d", "one.example", "ok"}, "host": {"h", "H2-EX", "ok"}, "contact": {"c", "ann", "ok"}}
	for set, conflict := range map[string]bool{
		"domain ok inactive": true, "domain serverUpdateProhibited ok": true, "domain pendingRenew pendingUpdate": true,
		"domain pendingDelete serverHold clientDeleteProhibited": true, "domain serverRenewProhibited pendingRenew": true,
		"domain pendingTransfer clientTransferProhibited": true, "domain pendingUpdate clientUpdateProhibited": true,
		"host ok clientUpdateProhibited": true, "host pendingDelete serverDeleteProhibited": true, "host pendingCreate pendingTransfer": true,
		"contact ok pendingCreate": true, "contact serverTransferProhibited pendingTransfer": true,

		"domain inactive clientHold pendingDelete clientRenewProhibited": false, "domain ok clientUpdateProhibited": false,
		"host ok linked": false, "contact linked ok": false, "contact linked clientDeleteProhibited serverDeleteProhibited": false,
	} {
		words, want := strings.Fields(set), ""
		if conflict {
			want = "ESCROW_STATUS_CONFLICT"
		}
		o := objects[words[0]]
		xml, csv := statuses(o[0], o[1], o[2], words[1:]...)
		wantWarning(t, want, xml, csv)
	}
}

func dsRecord(digestType string, digits int) (xml, csv edit) {
	digest := strings.Repeat("A", digits)
	return edit{"<d:trnData>", `<d:secDNS><dsData xmlns="urn:ietf:params:xml:ns:secDNS-1.1"><keyTag>1</keyTag><alg>8</alg><digestType>` +
			digestType + "</digestType><digest>" + digest + "</digest></dsData></d:secDNS><d:trnData>"},
		edit{`"domainContacts"`, `"dnssec"`, "<cc:fId/><cd:fContactType/>", "<cd:fDigest/><cd:fKeyTag/><cd:fDsAlg/><cd:fDigestType/>",
			"bob,tech", digest + ",1,8," + digestType}
}

func TestDigestLengths(t *testing.T) {
	for _, test := range []struct {
		digestType string
		digits     int
		want       string
	}{{"1", 40, ""}, {"02", 64, ""}, {"4", 96, ""}, {"200", 10, ""}, {"2", 40, "ESCROW_DNSSEC_INVALID"}, {"1", 64, "ESCROW_DNSSEC_INVALID"}} {
		xml, csv := dsRecord(test.digestType, test.digits)
		wantWarning(t, test.want, xml, csv)
	}
}

func phone(number string) edit {
	return edit{"<c:email>bob", "<c:voice>" + number + "</c:voice><c:email>bob"}
}

func TestValueWarnings(t *testing.T) {
	const table, gurid = "<d:idnTableId>de</d:idnTableId>", "9002</r:gurid>"
	registrarField := func(field, value string) edit {
		return edit{"<cr:fGurid/>", "<cr:fGurid/>" + field, "9001\r", "9001," + value + "\r", "9002\r", "9002," + value + "\r", "9003\r", "9003," + value + "\r"}
	}
	address := func(form, city, country string) string {
		return `<r:postalInfo type="` + form + `"><r:addr><r:city>` + city + "</r:city><r:cc>" + country + "</r:cc></r:addr></r:postalInfo>"
	}
	for _, test := range []struct {
		code     string
		xml, csv edit
	}{
		{"ESCROW_DATE_NOT_UTC", edit{"07Z</d:crDate>", "07+01:00</d:crDate>"}, edit{"2030-03-04T05:06:07Z", "2030-03-04T05:06:07"}},
		{"ESCROW_DATE_NOT_UTC", edit{"2001-01-01T00:00:00Z", "2001-01-01T00:00:00"}, edit{"2001-01-01T00:00:00Z", "2001-01-01T00:00:00"}},
		{"ESCROW_ROID_SHARED", edit{"C2-EX", "D1-EX"}, edit{"D2-EX", "H1-EX"}},
		{"ESCROW_CONTACT_NO_STATUS", nil, edit{"bob,ok\r\n", ""}},
		{"ESCROW_IDN_NO_TABLE_ID", edit{table, ""}, edit{"de,blocked", ",blocked"}},
		{"", edit{table, "<d:uName>Bücher.example</d:uName>" + table}, nil},
		{"ESCROW_UNAME_MISMATCH", edit{table, "<d:uName>bücher</d:uName>" + table},
			edit{"<cn:fNameState/>", "<cn:fNameState/><f:fUName/>", "blocked", "blocked,möller.example", "withheld", "withheld,"}},
		{"ESCROW_ORIGINAL_NAME_INVALID", edit{table, table + "<d:originalName>bucher</d:originalName>"}, nil},
		{"ESCROW_DNSSEC_INVALID", edit{"<d:trnData>", `<d:secDNS><keyData xmlns="urn:ietf:params:xml:ns:secDNS-1.1"><flags>257</flags>` +
			"<protocol>1</protocol><alg>8</alg><pubKey>AQ==</pubKey></keyData></d:secDNS><d:trnData>"}, nil},
		{"ESCROW_DNSSEC_INVALID", edit{"<d:trnData>", `<d:secDNS><dsData xmlns="urn:ietf:params:xml:ns:secDNS-1.1"><keyTag>1</keyTag>` +
			"<alg>8</alg><digestType>2</digestType><digest/></dsData></d:secDNS><d:trnData>"}, nil},
		{"ESCROW_INT_NOT_ASCII", edit{"Oslo", "Tromsø"}, edit{"Oslo", "Tromsø"}},
		{"", nil, edit{"<cc:fCity/>", `<cc:fCity isLoc="true"/>`, "Oslo", "Tromsø"}},
		{"ESCROW_INT_NOT_ASCII", edit{gurid, gurid + address("int", "Köln", "DE")}, edit{"Second", "Sécond"}},
		{"", edit{gurid, gurid + address("int", "Cologne", "DE") + address("loc", "Köln", "DE")}, edit{"<cr:fName/>", `<cr:fName isLoc="1"/>`, "Second", "Sécond"}},
		{"ESCROW_REGISTRAR_VALUE", edit{gurid, gurid + address("loc", "A", "DE") + address("loc", "B", "DE")}, nil},
		{"ESCROW_REGISTRAR_VALUE", edit{gurid, gurid + address("int", "London", "UK")}, nil},
		{"ESCROW_REGISTRAR_VALUE", edit{gurid, gurid + "<r:email>nobody</r:email>"}, nil},
		{"ESCROW_REGISTRAR_VALUE", edit{gurid, gurid + "<r:url>www.test</r:url>"}, nil},
		{"", phone("+1.7035555555"), registrarField("<cc:fFax/>", "+358.912345")},
		{"", phone(""), nil},
		{"ESCROW_PHONE_INVALID", phone("+180.95555555"), nil},
		{"ESCROW_PHONE_INVALID", phone("+049.30123"), nil},
		{"ESCROW_PHONE_INVALID", phone("+4.930123"), nil},
		{"ESCROW_DISCLOSE_EMPTY", edit{`<contact:name type="int"/><contact:email/>`, ""}, disclosure("1,0")},
		{"", nil, disclosure("0,1")},
		{"ESCROW_EPP_PARAMS_VALUE", edit{"<epp:prov/>", ""}, edit{"<epp:ours/>", ""}},
		{"ESCROW_EPP_PARAMS_VALUE", edit{"<e:lang>en", "<e:lang>en-a"}, nil},
	} {
		wantWarning(t, test.code, test.xml, test.csv)
	}
}

// disclosure puts a flag and a preference for the voice number in the place of a contact's transfer.
func disclosure(values string) edit {
	return edit{`"contactTransfer"><f:fields><cc:fId parent="true"/><f:fTrStatus/><f:fReRr/><f:fReDate/><f:fAcRr/><f:fAcDate/>`,
		`"contactDisclose"><f:fields><cc:fId parent="true"/><cc:fDiscloseFlag/><cc:fDiscloseVoice/>`,
		"ann,pending,rar2,2026-11-28T00:00:00Z,rar1,2026-11-28T00:00:00Z", "ann," + values}
}

// wantWarning checks that an edit in each model gives one warning about an
// object, or none for the code "", and no failure.
func wantWarning(t *testing.T, code string, xml, csv edit) {
	t.Helper()
	for _, d := range []*rdetest.Deposit{rdetest.New(t), rdetest.New(t, rdetest.AllCSV...)} {
		edits := xml
		if len(d.After) > 0 {
			edits = csv
		}
		if edits == nil {
			continue
		}
		found, _ := run(t, d.Edit(edits...))
		found = slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Severity == finding.Info })
		one := len(found) == 1 && found[0].Code == code && found[0].Severity == finding.Warn && found[0].Object != ""
		if code == "" && len(found) > 0 || code != "" && !one {
			t.Errorf("%q: want the warning %q, got %v", edits, code, found)
		}
	}
}

func TestHostAttributes(t *testing.T) {
	c := testCase()
	c.Escrow.HostModel = casedir.HostAttributes
	for server, want := range map[string]int{"ns.far.test,192.0.2.1,v4": 0, "ns_1.test,::1,v6": 1, "ns.far.test,999.1.1.1,v4": 1, "ns.far.test,::1,v4": 1} {
		part := strings.Split(server, ",")
		for _, d := range []*rdetest.Deposit{
			rdetest.New(t).Edit("<domain:hostObj>ns.one.example</domain:hostObj>", "<domain:hostAttr><domain:hostName>"+part[0]+
				`</domain:hostName><domain:hostAddr ip="`+part[2]+`">`+part[1]+"</domain:hostAddr></domain:hostAttr>"),
			rdetest.New(t, rdetest.AllCSV...).Edit(`"domainNameServers"`, `"domainNameServersAddresses"`,
				`"true"/><ch:fName/>`, `"true"/><ch:fName/><ch:fAddr/><ch:fAddrVersion/>`, "example,ns.one.example", "example,"+server),
		} {
			report, err := Run(t.Context(), d.Walk, profile.Builtin(), c, nil)
			if err != nil {
				t.Fatal(err)
			}
			found := slices.DeleteFunc(slices.Concat(report.Objects[:]...), func(f finding.Finding) bool { return f.Code != "ESCROW_HOST_ATTRIBUTE_INVALID" })
			if len(found) != want {
				t.Errorf("%s: got %v", server, found)
			}
		}
	}
}

func TestPublishedValuesAreQuiet(t *testing.T) {
	for _, file := range []string{"rfc9022-xml-full.xml", "rfc9022-xml-diff.xml", "nomulus-full.xml"} {
		d := rdetest.New(t)
		d.XML = string(corpus.Read(t, "deposits/"+file))
		report, err := Run(t.Context(), d.Walk, profile.Builtin(), testCase(), nil)
		if err != nil {
			t.Fatal(err)
		}
		if found := slices.Concat(report.Objects[:]...); finding.Has(found, finding.Warn) {
			t.Errorf("%s: got %v", file, found)
		}
	}
}

func TestNoReferenceIsDull(t *testing.T) {
	for kind := range references {
		for field, ref := range references[kind] {
			if ref.what != "" && dull>>field&1 != 0 {
				t.Errorf("the %s would not be noted", ref.what)
			}
		}
	}
}
