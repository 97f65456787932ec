package escrow_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/rstv2"
)

const contentFull, contentDiff = "DataEscrowContent01", "DataEscrowContent02"

func runContent(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{Only: []string{contentFull, contentDiff}})
}

func TestContentSteps(t *testing.T) {
	const deletes = "<rde:deletes><d:delete><d:name>old.example</d:name></d:delete></rde:deletes><rde:contents>"
	for _, test := range []struct {
		name, id   string
		edits      []string
		step, code string // Empty for a pass.
	}{
		{"full", contentFull, nil, "", ""},
		{"end of the day", contentFull, []string{"01T00:00:00Z</rde:w", "01T23:59:59.9Z\n</rde:w"}, "", ""},
		{"full with prevId", contentFull, []string{`id="2"`, `id="2" prevId="1"`}, "", ""},
		{"invalid value", contentFull, []string{"D1-EX", "D1"}, "2", "XSD_VALUE_INVALID"},
		{"cut short", contentFull, []string{"</rde:deposit>", ""}, "2", "XML_MALFORMED"},
		{"doctype", contentFull, []string{"<rde:deposit", "<!DOCTYPE x><rde:deposit"}, "2", "XML_DOCTYPE"},
		{"bad row", contentFull, []string{"H2-EX,ok", "H2-EX,fine"}, "2 CSV", "ESCROW_CSV_VALUE"},
		{"full as INCR", contentFull, []string{"FULL", "INCR"}, "3a", "ESCROW_DEPOSIT_TYPE"},
		{"full of another day", contentFull, []string{"watermark>2026-12-01", "watermark>2026-11-30"}, "3b", "ESCROW_WATERMARK_DATE"},
		{"full with deletes", contentFull, []string{"<rde:contents>", deletes}, "3c", "ESCROW_DELETES_IN_FULL"},

		{"differential", contentDiff, []string{"<rde:contents>", deletes}, "", ""},
		{"invalid differential", contentDiff, []string{"D1-EX", "D1"}, "2", "XSD_VALUE_INVALID"},
		{"bad differential row", contentDiff, []string{"H2-EX,ok", "H2-EX"}, "2 CSV", "ESCROW_CSV_FIELD_COUNT"},
		{"differential as FULL", contentDiff, []string{"DIFF", "FULL"}, "3a", "ESCROW_DEPOSIT_TYPE"},
		{"no prevId", contentDiff, []string{` prevId="1"`, ""}, "3b", "ESCROW_PREVID_MISSING"},
		{"differential of another day", contentDiff, []string{"watermark>2026-12-01", "watermark>2026-12-02"}, "3c", "ESCROW_WATERMARK_DATE"},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := rdetest.New(t, rde.Host)
			if test.id == contentDiff {
				d.Edit(`"FULL"`, `"DIFF" prevId="1"`).Type = "diff"
			}
			outcome := runContent(t, d.Edit(test.edits...).Case())
			if test.code == "" {
				outcome.Want(test.id, report.Pass)
				return
			}
			for _, f := range outcome.Want(test.id, report.Fail, test.code).Findings {
				if f.Severity == finding.Fail && (f.Step != test.step || f.Line == 0) {
					t.Errorf("want failures only in step %s, and with a line; got step %s: %v", test.step, f.Step, f)
				}
			}
		})
	}
}

func TestContentWatermarkWithAnOffset(t *testing.T) {
	runContent(t, rdetest.New(t).Edit("00Z</rde:w", "00-05:00</rde:w").Case()).Want(contentFull, report.Pass)
	runContent(t, rdetest.New(t).Edit("00Z</rde:w", "00+05:00</rde:w").Case()).Want(contentFull, report.Warn, "ESCROW_WATERMARK_ZONE")
}

func TestContentNamesTheModelAndCountsObjects(t *testing.T) {
	for model, inCSV := range map[string][]rde.Kind{"uses the XML model": nil, "uses the CSV model": rdetest.AllCSV, "uses both": {rde.Host}} {
		outcome := runContent(t, rdetest.New(t, inCSV...).Case())
		outcome.Want(contentFull, report.Pass, "ESCROW_MODEL")
		outcome.Mentions(contentFull, model)
		want := map[string]int{}
		for kind, n := range map[rde.Kind]int{rde.Domain: 2, rde.Host: 2, rde.Contact: 2, rde.Registrar: 3, rde.IDNTable: 1, rde.NNDN: 2, rde.EPPParams: 1} {
			if slices.Contains(inCSV, kind) {
				want[kind.String()+" (CSV)"] = n
			} else {
				want[kind.String()] = n
			}
		}
		if got := outcome.Want(contentFull, report.Pass).Tallies; len(got) != 1 || !maps.Equal(got[0].Counts, want) {
			t.Errorf("%s: got the tallies %v, want %v", model, got, want)
		}
	}
}

func TestContentOfNoDeposit(t *testing.T) {
	for _, xml := range []string{"", "<a/>", `<deposit xmlns="urn:ietf:params:xml:ns:rde-1.0"/>`, `<header xmlns="urn:ietf:params:xml:ns:rdeHeader-1.0"/>`} {
		outcome := suitetest.Run(t, suitetest.Write(t, rydetest.Files(t, nil, rydetest.Deposit{XML: xml})),
			suitetest.Options{Plans: []string{"v1", "v2"}, KeepGoing: true})
		outcome.Want(contentFull, report.Fail)
		outcome.Want("rde-04", report.Fail)
		if verdict := outcome.Result("rde-07").Verdict; verdict != report.Fail && verdict != report.NotRun {
			t.Errorf("%q: rde-07 is %s", xml, verdict)
		}
	}
}

const badgeSchema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:rde="urn:ietf:params:xml:ns:rde-1.0"
	targetNamespace="urn:test:badge" elementFormDefault="qualified">
<import namespace="urn:ietf:params:xml:ns:rde-1.0"/>
<element name="badge" substitutionGroup="rde:content"><complexType><complexContent><extension base="rde:contentType">
<attribute name="stars" type="byte"/></extension></complexContent></complexType></element></schema>`

func TestContentExtensions(t *testing.T) {
	run := func(stars, schema string) *suitetest.Outcome {
		files := rdetest.New(t).Edit(rdetest.Policy, `<badge xmlns="urn:test:badge" stars="`+stars+`"/>`).Case("extensions: more")
		files["more/badge.xsd"] = schema
		return runContent(t, files)
	}
	run("3", badgeSchema).Want(contentFull, report.Pass)
	run("many", badgeSchema).Want(contentFull, report.Fail, "XSD_ATTRIBUTE_INVALID")
	run("3", strings.Replace(badgeSchema, "urn:test:badge", "urn:test:other", 1)).Want(contentFull, report.Fail, "XSD_NAMESPACE_UNKNOWN")
	broken := run("3", strings.Replace(badgeSchema, `"byte"`, `"nibble"`, 1))
	broken.Want(contentFull, report.Fail, "ESCROW_PROFILE_UNUSABLE")
	broken.Mentions(contentFull, "badge.xsd", "nibble")
}

func TestContentFieldTypesOfExtensionsWithOnePrefix(t *testing.T) {
	schema := func(namespace, base, typeName string) string {
		return `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:csv="urn:ietf:params:xml:ns:rdeCsv-1.0"
	xmlns:tns="` + namespace + `" targetNamespace="` + namespace + `"><import namespace="urn:ietf:params:xml:ns:rdeCsv-1.0"/>
<simpleType name="rank"><restriction base="` + base + `"/></simpleType>
<element name="fRank" substitutionGroup="csv:field"><complexType><complexContent><extension base="csv:fieldOptionalType">
<attribute name="type" type="token" default="` + typeName + `"/></extension></complexContent></complexType></element></schema>`
	}
	for _, typeName := range []string{`tns\:rank`, "rank"} {
		run := func(rank string) *suitetest.Outcome {
			d := rdetest.New(t, rde.Registrar).Edit("<cr:fGurid/>", `<fRank xmlns="urn:test:b"/>`)
			*d.File("registrar.csv") = "rar1,First," + rank + "\r\n"
			files := d.Case("extensions: more")
			files["more/a.xsd"], files["more/b.xsd"] = schema("urn:test:a", "boolean", typeName), schema("urn:test:b", "byte", typeName)
			return runContent(t, files)
		}
		run("7").Want(contentFull, report.Pass)
		run("true").Want(contentFull, report.Fail, "ESCROW_CSV_VALUE")
	}
}

func TestContentProfileReplacesTheBuiltInOne(t *testing.T) {
	const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:test:draft" elementFormDefault="qualified">
<element name="deposit"><complexType><sequence><element name="watermark" type="dateTime"/></sequence><attribute name="type"/></complexType></element></schema>`
	for xml, verdict := range map[string]report.Verdict{
		`<deposit xmlns="urn:test:draft" type="FULL"><watermark>2026-12-01T00:00:00Z</watermark></deposit>`: report.Pass,
		`<deposit xmlns="urn:test:draft" type="FULL"><watermark>2026-12-02T00:00:00Z</watermark></deposit>`: report.Fail,
		rdetest.New(t).XML: report.Fail,
	} {
		files := rydetest.Files(t, []string{"profile: draft"}, rydetest.Deposit{XML: xml})
		files["draft/rde.xsd"] = schema
		runContent(t, files).Want(contentFull, verdict)
	}
}

func TestContentListsSchemasAmongTheInputs(t *testing.T) {
	files := rdetest.New(t).Case("extensions: more")
	files["more/badge.xsd"] = badgeSchema
	c, d := loadFullDeposit(t, files)
	d.ContentSchema(t.Context())
	if !slices.ContainsFunc(c.Inputs(), func(in casedir.Input) bool { return in.File == "more/badge.xsd" }) {
		t.Errorf("the inputs are %v", c.Inputs())
	}
}

func TestContentOfPublishedDeposits(t *testing.T) {
	for _, test := range []struct{ file, id, kind, watermark string }{
		{"rfc9022-xml-full.xml", contentFull, "full", "2019-10-17"},
		{"rfc9022-xml-diff.xml", contentDiff, "diff", "2019-10-17"},
		{"nomulus-full.xml", contentFull, "full", "2010-10-17"},
	} {
		xml := strings.Replace(string(corpus.Read(t, "deposits/"+test.file)), "watermark>"+test.watermark, "watermark>"+rydetest.Date, 1)
		for _, settings := range [][]string{nil, {"profile: " + corpus.Path(t, "schemas/rde")}} {
			runContent(t, rydetest.Files(t, settings, rydetest.Deposit{XML: xml, Type: test.kind})).Want(test.id, report.Pass)
		}
	}
}
