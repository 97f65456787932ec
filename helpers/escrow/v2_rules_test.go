package escrow_test

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestV2Accepts(t *testing.T) {
	const domainCount = `<hd:count uri="` + ietf + `rdeDomain-1.0"`
	for name, d := range map[string]*rdetest.Deposit{
		"names in any case":      rdetest.New(t).Edit("hostObj>ns.one", "hostObj>NS.One", "d:name>one.example", "d:name>One.EXAMPLE"),
		"white space":            rdetest.New(t).Edit("d:clID>rar1", "d:clID>\n rar1\t", "192.0.2.1", " 192.0.2.1\n"),
		"a moment's difference":  rdetest.New(t).Edit("2020-03-04T05:06:07Z", "2026-12-01T01:59:59.9+02:00", "2030-03-04T05:06:07Z", "2026-12-01T00:00:00.001Z"),
		"the header in the menu": rdetest.New(t).Edit(nndnMenu, nndnMenu+"<rde:objURI>"+rde.NSHeader+"</rde:objURI><rde:objURI>"+rde.NSPolicy+"</rde:objURI>"),
		"one kind in two models": withCSVRegistrar(t, "rar4").Edit("d:clID>rar1", "d:clID>rar4"),
		"no NNDN":                rdetest.NewWithout(t, rde.NNDN),
		"a relative scope":       rdetest.New(t).Edit("//rde:deposit/rde:contents/d:domain", "d:domain"),
		"counts by zone":         rdetest.New(t).Edit(domainCount+">2", domainCount+` rcdn="example">2</hd:count>`+domainCount+` rcdn="co.example">1`, "d:name>one", "d:name>one.co"),
		"counts by registrar":    rdetest.New(t).Edit(domainCount+">2", domainCount+` registrarId="9001">1</hd:count>`+domainCount+` registrarId="9002">1`),
		"sponsors by IANA id":    rdetest.New(t, rde.Domain).Edit("<f:fClID/>", "<cr:fGurid/>", "ann,rar1", "ann,9001", "bob,rar2", "bob,09002"),
		"name servers by ROID":   rdetest.New(t, rde.Domain).Edit(`"true"/><ch:fName/>`, `"true"/><f:fRoid/>`, "example,ns.one.example", "example,H1-EX"),
	} {
		t.Run(name, func(t *testing.T) { wantOnly(t, runV2(t, v2Case(d)), "rde-01", "") })
	}
}

func TestV2PoliciesWithPredicatesHold(t *testing.T) {
	for _, policy := range []edit{
		withPolicy("//d:domain[d:ns]", "d:contact[@type='tech']"),
		withPolicy("//d:domain[d:status/@s='pendingDelete']", "d:idnTableId[.='de']"),
		withPolicy("//h:host[h:addr]", "h:addr[@ip='v4']"),
		withPolicy("//c:contact/c:postalInfo[2]", "@type[.='loc']"),
		withPolicy("//d:domain", "d:ns|d:idnTableId"),
	} {
		runV2(t, v2Case(rdetest.New(t).Edit(policy...))).Want("rde-14", report.Pass)
	}
}

func TestV2NotesAnApprovedExtension(t *testing.T) {
	d := rdetest.New(t).Edit(nndnMenu, nndnMenu+"<rde:objURI>urn:test:tier</rde:objURI>",
		nndnCount, nndnCount+`<hd:count uri="urn:test:tier">1</hd:count>`, rdetest.Policy, `<tier xmlns="urn:test:tier"/>`+rdetest.Policy)
	files := v2Case(d, "data_model: maximum", "extensions: approved")
	files["approved/tier.xsd"] = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:rde="` + rde.NSDeposit + `" targetNamespace="urn:test:tier">
<import namespace="` + rde.NSDeposit + `"/><element name="tier" substitutionGroup="rde:content"/></schema>`
	runV2(t, files).Want("rde-05", report.Pass, "ESCROW_EXTENSION_URI")
}

func TestV2NarrowCounts(t *testing.T) {
	const count = `Domain-1.0">2`
	for _, narrow := range []string{`" rcdn="co.example">2`, `" registrarId="9001">2`, `" registrarId="9001">1`} {
		runV2(t, v2Case(rdetest.New(t).Edit(count, "Domain-1.0"+narrow))).Want("rde-06", report.Fail, "RDE_OBJECT_COUNT_MISMATCH")
	}
	// A header may follow the objects that it counts.
	d := rdetest.New(t).Edit(count, `Domain-1.0" rcdn="example">2`)
	header := d.XML[strings.Index(d.XML, "<hd:header>"):strings.Index(d.XML, "<d:domain>")]
	runV2(t, v2Case(d.Edit(header, "", rdetest.Policy, rdetest.Policy+header))).Want("rde-06", report.Pass)
}

func TestV2Remarks(t *testing.T) {
	for _, test := range []struct {
		id, code string
		deposit  *rdetest.Deposit
	}{
		{"rde-06", "ESCROW_WATERMARK_IN_FUTURE", rdetest.New(t).Edit("watermark>2026-12-01", "watermark>2026-12-02")},
		{"rde-07", "ESCROW_REPOSITORY_ID_CASE", rdetest.New(t).Edit("D1-EX", "D1-ex")},
		{"rde-07", "ESCROW_CSV_ORPHAN_ROW", rdetest.New(t, rde.Domain).Edit("one.example,bob", "two.example,bob")},
		{"rde-09", "ESCROW_CONTACT_NO_ADDRESS", rdetest.New(t, rde.Contact).Edit("bob,int", "ann,int", "ann,int,Ann,,Cologne,DE\r\n", "")},
		{"rde-05", "RDE_MENU_AND_HEADER_URIS_DIFFER", rdetest.New(t).Edit(nndnMenu, nndnMenu+"<rde:objURI>"+rde.NSPolicy+"</rde:objURI>")},
		{"rde-05", "RDE_MENU_AND_HEADER_URIS_DIFFER", rdetest.New(t).Edit(nndnCount, nndnCount+`<hd:count uri="`+rde.NSPolicy+`">1</hd:count>`)},
		{"rde-06", "ESCROW_DATE_NOT_UTC", rdetest.New(t).Edit("00Z</rde:watermark>", "00+00:00</rde:watermark>")},
		{"rde-06", "ESCROW_HEADER_TLD", rdetest.New(t).Edit("tld>example", "tld>other")},
		{"rde-06", "ESCROW_HEADER_TLD", rdetest.New(t).Edit("<hd:tld>example</hd:tld>", "<hd:registrar>9001</hd:registrar>")},
		{"rde-06", "ESCROW_HEADER_REPEATED", rdetest.New(t).Edit(rdetest.Policy, "<hd:header><hd:tld>example</hd:tld>"+nndnCount+"</hd:header>"+rdetest.Policy)},
		{"rde-06", "ESCROW_DELETES_IGNORED", rdetest.New(t).Edit("<rde:contents>", "<rde:deletes/><rde:contents>")},
		{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", rdetest.New(t).Edit(`element="d:registrant"`, `element="d:crDate"`)},
		{"rde-14", "RDE_POLICY_OBJECT_MISSING_OBJECTS", rdetest.New(t).Edit(`d:domain" element`, `d:domain[d:ns]" element`)},
		{"rde-14", "ESCROW_NOT_CHECKED", rdetest.New(t).Edit(withPolicy("//rde:contents[h:host]/d:domain", "d:ns")...)},
		{"rde-14", "ESCROW_NOT_CHECKED", rdetest.New(t).Edit(withPolicy("//d:domain", "d:contact[last()]")...)},
		{"rde-14", "ESCROW_POLICY_PREFIX", rdetest.New(t).Edit("contents/d:domain", "contents/rdeDomain:domain")},
		{"rde-14", "ESCROW_NOT_CHECKED", rdetest.New(t).Edit(rdetest.Policy, rdetest.Policy+`<p:policy scope="//h:host[1]" element="h:addr"/>`)},
	} {
		runV2(t, v2Case(test.deposit)).Want(test.id, report.Warn, test.code)
	}
}

func TestV2ThinRegistryWithHostAttributes(t *testing.T) {
	d := rdetest.NewWithout(t, rde.Contact).Edit(rdetest.Policy, "", "<e:objURI>"+ietf+"contact-1.0</e:objURI>", "",
		"<d:registrant>ann</d:registrant>", "", "<d:registrant>bob</d:registrant>", "", `<d:contact type="tech">bob</d:contact>`, "")
	outcome := runV2(t, v2Case(d, "data_model: minimum"))
	wantOnly(t, outcome, "rde-01", "")
	outcome.Want("rde-09", report.NotApplicable)

	d = rdetest.NewWithout(t, rde.Host).Edit("<e:objURI>"+ietf+"host-1.0</e:objURI>", "",
		hostObject, "<domain:hostAttr><domain:hostName>ns.far.test</domain:hostName></domain:hostAttr>")
	outcome = runV2(t, v2Case(d, "host_model: attributes"))
	wantOnly(t, outcome, "rde-01", "")
	outcome.Want("rde-08", report.NotApplicable)
}

func TestV2WarnsOfAnEPPObjectThatTheTLDDoesNotUse(t *testing.T) {
	for _, setting := range []string{"data_model: minimum", "host_model: attributes"} {
		runV2(t, caseWith(setting)(t)).Want("rde-13", report.Warn, "RDE_EPP_PARAMS_UNEXPECTED_OBJURI")
	}
}

func TestV2WithoutOptionalInputs(t *testing.T) {
	outcome := runV2(t, rdetest.NewWithout(t, rde.NNDN).Edit("D1-EX", "D1-UNKNOWN").Case())
	for _, id := range []string{"rde-05", "rde-07", "rde-08", "rde-09", "rde-10", "rde-11", "rde-13"} {
		outcome.Want(id, report.Pass, "ESCROW_NOT_CHECKED")
	}
	outcome.Want("rde-12", report.NotApplicable)
	runV2(t, rdetest.NewWithout(t, rde.IDNTable).Case()).Want("rde-11", report.NotApplicable)
}

func TestV2UnusableList(t *testing.T) {
	for _, text := range []string{"", "<html>", "ID,Name\n"} {
		files := v2Case(rdetest.New(t))
		files["registrars.csv"] = text
		runV2(t, files).Want("rde-10", report.Fail, "ESCROW_IANA_LIST")
	}
}

func TestV2Gates(t *testing.T) {
	run := func(edits ...string) *suitetest.Outcome {
		return suitetest.Run(t, suitetest.Write(t, rdetest.New(t).Edit(edits...).Case()), suitetest.Options{Plans: []string{"v2"}})
	}
	if blocker := run("D1-EX", "D1").Want("rde-09", report.NotRun).BlockedBy; blocker != "rde-04" {
		t.Errorf("rde-09 is blocked by %q", blocker)
	}
	run(nndnMenu, "").Want("rde-06", report.Pass)
	runV2(t, rdetest.New(t).Edit("</rde:deposit>", "").Case()).Want("rde-07", report.NotRun)
}

// The published deposits are illustrations, with true faults. RFC 9022's lacks
// the contact jd1234 and the host ns1.example.com. That of Nomulus counts one
// of its two hosts, and requires registrants that its domains do not have.
func TestV2OfPublishedDeposits(t *testing.T) {
	for _, test := range []struct{ file, model, codes string }{
		{"rfc9022-xml-full.xml", "maximum", "RDE_DOMAIN_HAS_INVALID_REGISTRANT RDE_DOMAIN_HAS_MISSING_NAMESERVER"},
		{"nomulus-full.xml", "minimum", "RDE_OBJECT_COUNT_MISMATCH RDE_POLICY_OBJECT_INVALID RDE_POLICY_OBJECT_MISSING_OBJECTS"},
	} {
		xml := strings.ReplaceAll(string(corpus.Read(t, "deposits/"+test.file)), ".test<", ".example<")
		files := rydetest.Files(t, []string{"data_model: " + test.model}, rydetest.Deposit{XML: xml})
		wantOnly(t, runV2(t, files), "rde-01", test.codes)
	}
}
