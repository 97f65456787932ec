package registered_test

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	_ "github.com/rstsuite/rstsuite/suites/deep"
)

const id = "IDNregistered"

func lgrOf(data string) string {
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><char cp="002D"/><range first-cp="0030" last-cp="0039"/>` +
		`<range first-cp="0061" last-cp="007A"/>` + data + `</data>` +
		`<rules><rule name="last"><anchor/><look-ahead><end/></look-ahead></rule></rules></lgr>`
}

// In the German table, ä gives ö and ü, which block each other. The French one
// has ä and ö with no variants, and relates è and é at the end of a label.
var tables = map[string]string{
	"de.xml": lgrOf(`<char cp="0073 0073"><var cp="00DF" type="blocked"/></char><char cp="00DF"><var cp="0073 0073" type="allocatable"/></char>` +
		`<char cp="00E4"><var cp="00F6" type="allocatable"/><var cp="00FC" type="allocatable"/></char>` +
		`<char cp="00F6"><var cp="00FC" type="blocked"/></char><char cp="00FC"><var cp="00F6" type="blocked"/></char>`),
	"fr.xml": lgrOf(`<char cp="00E4"/><char cp="00F6"/><char cp="00E7" not-when="last"/>` +
		`<char cp="00E8"><var cp="00E9" type="blocked" when="last"/></char><char cp="00E9"><var cp="00E8" type="blocked" when="last"/></char>`),
	"common.xml": lgrOf(`<char cp="00E4"><var cp="00F6" type="blocked"/></char><char cp="00F6"/>` +
		`<char cp="00E9"><var cp="00FC" type="blocked"/></char><char cp="00FC"/>`),
}

const (
	block      = "policy: {variant_handling: block}"
	registrar  = "policy: {variant_handling: activate, activation: same-registrar}"
	registrant = "policy: {variant_handling: activate, activation: same-registrant}"
)

// deposit adds domains to the usual ones. Each is written as label, idnTableId,
// registrant and registrar, with commas; a label that starts with = is not encoded.
func deposit(t *testing.T, inCSV bool, domains ...string) *rdetest.Deposit {
	var text strings.Builder
	for i, domain := range domains {
		field := append(strings.Split(domain, ","), "", "ann", "rar1")[:4]
		switch strings.Count(domain, ",") {
		case 1:
			field[2], field[3] = "ann", "rar1"
		case 2:
			field[3] = "rar1"
		}
		label, zone, _ := strings.Cut(field[0]+".example", ".")
		name, raw := strings.CutPrefix(label, "=")
		if !raw {
			name, _ = idna2008.ToALabel(label)
		}
		if inCSV {
			fmt.Fprintf(&text, "%s.%s,N%d-EX,%s,%s,%s,,,,\n", name, zone, i, field[1], field[2], field[3])
			continue
		}
		optional := func(element, value string) string {
			if value == "" {
				return ""
			}
			return fmt.Sprintf("<d:%s>%s</d:%[1]s>", element, value)
		}
		fmt.Fprintf(&text, `<d:domain><d:name>%s.%s</d:name><d:roid>N%d-EX</d:roid>%s<d:status s="ok"/>%s<d:clID>%s</d:clID></d:domain>`+"\n",
			name, zone, i, optional("idnTableId", field[1]), optional("registrant", field[2]), field[3])
	}
	if inCSV {
		return rdetest.New(t, rde.Domain).Edit("one.example,D1-EX", text.String()+"one.example,D1-EX")
	}
	return rdetest.New(t).Edit("<d:domain>", text.String()+"<d:domain>")
}

func withTables(files map[string]string, settings ...string) map[string]string {
	files["case.yaml"] += "plans: [deep]\nidn:\n  exhibit_a: {tables: [de, fr]}\n  epp_tags: {de: GER, fr: FRE}\n  tables: [{file: de.xml, tag: de}, {file: fr.xml, tag: fr}]\n  " +
		strings.Join(settings, "\n  ") + "\n"
	for name, text := range tables {
		files[name] = text
	}
	return files
}

func run(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, suitetest.Write(t, files), suitetest.Options{Only: []string{id}})
}

func TestVerdictsInBothModels(t *testing.T) {
	const (
		badLabel = "IDN_REGISTERED_BAD_A_LABEL"
		invalid  = "IDN_REGISTERED_INVALID"
		blocked  = "IDN_REGISTERED_VARIANT_BLOCKED"
		holder   = "IDN_REGISTERED_VARIANT_HOLDER"
		unjudged = "IDN_REGISTERED_VARIANTS_UNJUDGED"
		coverage = "IDN_REGISTERED_COVERAGE"
		common   = registrar + "\n  common_table: common.xml"
	)
	for _, c := range []struct {
		name, policy, domains string
		verdict               report.Verdict
		code, mention         string
	}{
		{"valid names", block, "café straße,ger ça,FR-Latn =XN--MLLER-KVA a_b", report.Pass, coverage, "Of 7 domains, 5 are IDNs, and 0"},
		{"bad Punycode", block, "=xn--a-", report.Fail, badLabel, "not the A-label of what it decodes to"},
		{"no Punycode", block, "=xn--99999999999", report.Fail, badLabel, "not valid Punycode"},
		{"a U-label", block, "=café", report.Fail, badLabel, "not written as an A-label"},
		{"against IDNA2008", block, "-é", report.Fail, badLabel, "U+002D at position 1"},
		{"a disallowed code point", block, "é é☃", report.Fail, badLabel, "U+2603 at position 2"},
		{"in no table", block, "éñ", report.Fail, invalid, "in fr, U+00F1 at position 2"},
		{"in another table than it names", block, "café,de", report.Fail, invalid, "invalid in the table de"},
		{"out of context", block, "aç,FRE", report.Fail, invalid, `not-when="last"`},
		{"an unknown table", block, "café,it", report.Warn, "IDN_REGISTERED_TABLE_UNKNOWN", `"it"`},
		{"an ASCII variant", block, "strasse straße", report.Fail, blocked, "strasse.example and xn--strae-oqa.example (straße)"},
		{"variants in two zones", block, "strasse.co straße", report.Pass, coverage, ""},
		{"a context that holds", registrar, "café cafè", report.Fail, blocked, "the table blocks"},
		{"a context that fails", block, "éa èa", report.Pass, coverage, ""},
		{"an activated variant", registrar, "strasse,,bob straße", report.Pass, coverage, ""},
		{"another registrar", registrar, "strasse,,ann,rar2 straße", report.Fail, holder, "registrars rar2 and rar1"},
		{"another registrant", registrant, "strasse,,bob straße", report.Fail, holder, "different registrants"},
		{"one registrant", registrant, "strasse straße", report.Pass, coverage, ""},
		{"no registrant", registrant, "strasse,, straße", report.Pass, unjudged, "only their registrars"},
		{"blocked beside each other", registrar, "xö,de xü,de", report.Fail, blocked, ""},
		{"both given by a third", registrar, "xö,de xü,de xä,de", report.Pass, coverage, ""},
		{"in a table with no variants", block, "xä,fr xö,fr", report.Pass, coverage, ""},
		{"in either table", block, "xä xö", report.Warn, blocked, "no idnTableId"},
		{"across tables", registrar, "xé xü", report.Pass, coverage, ""},
		{"across tables with a common one", common, "xé xü", report.Fail, blocked, "common.xml"},
		{"allocated in spite of the common table", common, "xä,de xö,de", report.Pass, coverage, ""},
		{"no policy", "", "strasse straße", report.Pass, unjudged, "variant_handling is none"},
	} {
		for _, inCSV := range []bool{false, true} {
			t.Run(fmt.Sprint(c.name, " ", inCSV), func(t *testing.T) {
				outcome := run(t, withTables(deposit(t, inCSV, strings.Fields(c.domains)...).Case(), c.policy))
				outcome.Want(id, c.verdict, c.code)
				outcome.Mentions(id, c.mention)
			})
		}
	}
}

func TestEveryInvalidNameIsInTheCSV(t *testing.T) {
	domains := []string{"=xn--a-"}
	for i := range 40 {
		domains = append(domains, fmt.Sprintf("é%d,de", i))
	}
	result := run(t, withTables(deposit(t, false, domains...).Case(), block)).Want(id, report.Fail)
	if len(result.Attachments) != 1 || len(result.Findings) > 12 {
		t.Fatalf("got %d files and %d findings", len(result.Attachments), len(result.Findings))
	}
	rows, err := csv.NewReader(strings.NewReader(string(result.Attachments[0].Data))).ReadAll()
	if err != nil || len(rows) != 42 {
		t.Fatalf("got %d rows: %v", len(rows), err)
	}
	f := result.Findings[1]
	want := []string{"xn--0-9fa.example", "é0", "de", "rar1", f.File, fmt.Sprint(f.Line), f.Code,
		"is invalid in the table de: U+00E9 at position 1 is not in the repertoire"}
	if !slices.Equal(rows[2], want) || f.Object != "domain xn--0-9fa.example" || f.Line == 0 {
		t.Errorf("the row is %q, and the finding %s about %s", rows[2], f, f.Object)
	}
}

// These two names have 3^40 permutations each.
func TestVariantsAreNeverListed(t *testing.T) {
	long := strings.Repeat("ä", 40)
	d := deposit(t, false, long+",de", strings.Repeat("ü", 40)+",de,ann,rar2")
	run(t, withTables(d.Case(), registrar)).Want(id, report.Fail, "IDN_REGISTERED_VARIANT_HOLDER")
}

func TestHugeGroupIsAWarning(t *testing.T) {
	var domains []string
	for i := range 256 {
		domains = append(domains, strings.NewReplacer("0", "ä", "1", "ö").Replace(fmt.Sprintf("%08b,fr", i)))
	}
	run(t, withTables(deposit(t, false, domains...).Case(), block)).Want(id, report.Warn, "IDN_REGISTERED_GROUP_TOO_LARGE")
}

func TestPlainDeposit(t *testing.T) {
	xml := *deposit(t, false, "éñ").File(rdetest.XMLName)
	files := map[string]string{"case.yaml": "tld: example\nescrow: {plain: [dump.xml]}\n", "dump.xml": xml}
	run(t, withTables(files, block)).Want(id, report.Fail, "IDN_REGISTERED_INVALID")
}

func TestMissingInputIsNoPass(t *testing.T) {
	files := deposit(t, false).Case()
	files["case.yaml"] += "plans: [deep]\n"
	run(t, files).Want(id, report.NotRun)

	files = withTables(deposit(t, false).Case(), block)
	files["fr.xml"] = "<lgr"
	run(t, files).Want(id, report.NotRun)

	run(t, withTables(deposit(t, false).Edit("</d:domain>", "</d:oops>").Case(), block)).Want(id, report.NotRun)
}
