package online_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/rstv2"
)

// v2Table makes é an allocatable variant of è, ï a blocked one of î, and ss an allocatable one of ß.
const v2Table = `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">
<meta><language>fr</language><unicode-version>11.0.0</unicode-version></meta>
<data><char cp="002D" not-when="hyphen"/><range first-cp="0061" last-cp="007A"/><char cp="00E7"/>
<char cp="0073 0073"><var cp="00DF" type="blocked"/></char><char cp="00DF"><var cp="0073 0073" type="allocatable"/></char>
<char cp="00E8"><var cp="00E9" type="allocatable"/></char><char cp="00E9"><var cp="00E8" type="allocatable"/></char>
<char cp="00EE"><var cp="00EF" type="blocked"/></char><char cp="00EF"><var cp="00EE" type="blocked"/></char></data>
<rules><rule name="hyphen"><choice>
<rule><look-behind><start/></look-behind><anchor/></rule>
<rule><anchor/><look-ahead><end/></look-ahead></rule>
<rule><look-behind><start/><any count="2"/><char cp="002D"/></look-behind><anchor/></rule>
</choice></rule></rules></lgr>`

// v2Labels suits v2Table. Like published files, it repeats a key and has a label that is not Punycode.
const v2Labels = `tag: fr
permittedVariantPolicies: [mayallocatevar, allblockvar]
eppSafeCodePoints: [U+0070, U+00E7]
testLabels:
  allocatableLabels:
    - label: plain
    - label: xn--garon-0ra
    - label: pèrîl
      variants:
        - {label: pérîl, variantTLDAllocatability: [und-Latn, FR]}
      variants:
        - {label: pèrïl, variantTLDAllocatability: [und-Latn]}
    - label: maße
      variants: [{label: masse, variantTLDAllocatability: [fr]}]
  unallocatableLabels:
    - xn--99999999
    - ça-
    - -ça
    - añb
    - r2d2
`

const (
	v2Block      = "variant_handling: block"
	v2Registrant = "variant_handling: activate, activation: same-registrant"
	v2Registrar  = "variant_handling: activate, activation: same-registrar"
)

// A v2Case has one table. By default that is v2Table, with variants blocked and no test label file.
type v2Case struct {
	tag, table, labels string
	// policy is in YAML's flow style, and section is one more line of the idn section.
	policy, section string
}

func (c v2Case) write(t *testing.T) string {
	t.Helper()
	files, entry := map[string]string{"idn/table.xml": cmp.Or(c.table, v2Table)}, ""
	if c.labels != "" {
		files["labels.yaml"], entry = c.labels, "test_labels: labels.yaml"
	}
	files["case.yaml"] = fmt.Sprintf(`tld: example
plans: [v2]
idn:
  exhibit_a: {tables: [%s]}
  policy: {%s}
  epp_tags: {%[1]s: tag}
  tables: [{file: idn/table.xml, tag: %[1]s, format: rfc7940, %[3]s}]
  %[4]s
`, cmp.Or(c.tag, "fr"), cmp.Or(c.policy, v2Block), entry, c.section)
	return suitetest.Write(t, files)
}

// run tests the case on a registry of its own, which must be left empty.
func (c v2Case) run(t *testing.T, id string, faults ...registry.Fault) *suitetest.Outcome {
	t.Helper()
	dir := c.write(t)
	server := registrytest.Serve(t, dir, faults...)
	outcome := suitetest.Run(t, dir, suitetest.Options{Only: []string{id}})
	if left := server.Domains(); len(left) > 0 {
		t.Errorf("domains left behind: %v", left)
	}
	return outcome
}

// v2Faults gives, for each of ICANN's codes of idn-01, a policy and a fault that raise it in a step.
var v2Faults = []struct {
	code, step, policy string
	fault              registry.Fault
	// line is that of the label in v2Labels.
	line int
}{
	{"IDN_SERVER_REJECTS_VALID_LABEL", "2", v2Block, registry.RefuseAll, 6},
	{"IDN_SERVER_ACCEPTS_INVALID_LABEL", "3", v2Block, registry.IgnoreRepertoire, 19},
	{"IDN_SERVER_ACCEPTS_INVALID_LABEL", "3", v2Block, registry.IgnoreHyphens, 17},
	{"IDN_SERVER_ACCEPTS_INVALID_LABEL", "3", v2Block, registry.AcceptAnyALabel, 16},
	{"IDN_VARIANT_LABEL_NOT_BLOCKED", "4", v2Block, registry.IgnoreVariants, 10},
	{"IDN_VARIANT_LABEL_NOT_BLOCKED", "4", v2Registrar, registry.IgnoreVariants, 12},
	{"IDN_VARIANT_SERVER_ACCEPTS_VARIANT_CREATE_FROM_INCORRECT_REGISTRAR", "4", v2Registrar, registry.IgnoreRegistrar, 10},
	{"IDN_VARIANT_SERVER_ACCEPTS_VARIANT_CREATE_WITH_INCORRECT_REGISTRANT", "4", v2Registrant, registry.IgnoreRegistrant, 10},
	{"IDN_VARIANT_SERVER_REJECTS_VARIANT_CREATE_FROM_SAME_REGISTRAR", "4", v2Registrar, registry.NeverActivate, 10},
	{"IDN_VARIANT_SERVER_REJECTS_VARIANT_CREATE_WITH_SAME_REGISTRANT", "4", v2Registrant, registry.NeverActivate, 10},
}

const v2AcceptsASCII = "IDN_IDNONLY_TLD_ACCEPTS_ASCII_DOMAIN"

var v2Sources = map[string]string{"built": "", "listed": v2Labels}

func TestIDN01PassesACorrectRegistry(t *testing.T) {
	for source, labels := range v2Sources {
		for _, policy := range []string{v2Block, v2Registrant, v2Registrar} {
			for _, section := range []string{"ascii_domains: true", "ascii_domains: false"} {
				t.Run(source+", "+policy+", "+section, func(t *testing.T) {
					result := v2Case{labels: labels, policy: policy, section: section}.run(t, "idn-01").Want("idn-01", "PASS")
					if len(result.Steps) != 4 {
						t.Errorf("steps: %v", result.Steps)
					}
				})
			}
		}
	}
}

func TestIDN01FindsEachFault(t *testing.T) {
	for source, labels := range v2Sources {
		for _, tt := range v2Faults {
			t.Run(source+", "+string(tt.fault), func(t *testing.T) {
				result := v2Case{labels: labels, policy: tt.policy}.run(t, "idn-01", tt.fault).Want("idn-01", "FAIL", tt.code)
				for _, f := range result.Findings {
					if f.Code != tt.code {
						continue
					}
					if f.Step != tt.step || f.Label == "" || f.ALabel == "" || labels != "" && f.Place() != fmt.Sprint("labels.yaml:", tt.line) {
						t.Errorf("want step %s, both forms of the label and, if listed, line %d; got %#v", tt.step, tt.line, f)
					}
					break
				}
			})
		}
	}
}

func TestIDN01NeverTakesAnErrorForARefusal(t *testing.T) {
	for source, labels := range v2Sources {
		for fault, code := range map[registry.Fault]string{
			registry.FailCreates: "EPP_UNEXPECTED_RESULT", registry.NoIDNs: "IDN_SERVER_REJECTS_VALID_LABEL", registry.AllTaken: "EPP_UNEXPECTED_RESULT",
			registry.RefuseLogin: "EPP_LOGIN_ERROR", registry.MalformedReply: "EPP_XML_PARSE_ERROR", registry.InvalidReply: "EPP_SCHEMA_VALIDATION_ERROR",
		} {
			t.Run(source+", "+string(fault), func(t *testing.T) {
				result := v2Case{labels: labels}.run(t, "idn-01", fault).Want("idn-01", "FAIL", code)
				for _, f := range result.Findings {
					if f.Severity == "FAIL" && f.Code != code {
						t.Errorf("also %v", f)
					}
				}
			})
		}
	}
}

func TestIDN01Inputs(t *testing.T) {
	ascii := strings.Split(v2Table, "<data>")[0] + `<data><range first-cp="0061" last-cp="007A"/></data></lgr>`
	only := func(list string) string { return "testLabels: {" + list + "}" }
	for _, tt := range []struct {
		name          string
		c             v2Case
		fault         registry.Fault
		verdict       report.Verdict
		code, mention string
	}{
		{"not in general registration", v2Case{section: "general_registration: []"}, "", "N/A", "", "general registration"},
		{"no file", v2Case{}, "", "PASS", "IDN_TEST_LABELS_BUILT", ""},
		{"damaged table", v2Case{table: "<lgr"}, "", "FAIL", "IDN_TABLE_UNREADABLE", "idn/table.xml"},
		{"faulty table", v2Case{table: strings.Replace(v2Table, `<char cp="00E7"/>`, `<char cp="0061"/>`, 1)}, "", "WARN", "IDN_TABLE_FAULTY", ""},
		{"damaged file", v2Case{labels: "testLabels:\n  unallocatableLabels: a"}, "", "FAIL", "IDN_TEST_LABELS_UNREADABLE", "labels.yaml:2"},
		{"file of another tag", v2Case{labels: "tag: de\n" + only("allocatableLabels: [ça]")}, "", "WARN", "IDN_TEST_LABELS_OTHER_TAG", "for de"},
		{"file with no valid label", v2Case{labels: only("unallocatableLabels: [ña]")}, registry.RefuseAll, "FAIL", "IDN_SERVER_REJECTS_VALID_LABEL", "TL4"},
		{"file allows more", v2Case{labels: only("allocatableLabels: [ña]")}, "", "FAIL", "IDN_SERVER_REJECTS_VALID_LABEL", "U+00F1 at position 1 is not in the repertoire"},
		{"file allows less", v2Case{labels: only("unallocatableLabels: [ça]")}, "", "FAIL", "IDN_SERVER_ACCEPTS_INVALID_LABEL", "differs from the file"},
		{"file permits only blocking", v2Case{labels: strings.Replace(v2Labels, "mayallocatevar,", "", 1), policy: v2Registrar}, "", "FAIL", "IDN_VARIANT_LABEL_NOT_BLOCKED", "pérîl"},
		{"ASCII label outside the table", v2Case{labels: v2Labels}, "", "PASS", "IDN_TEST_LABEL_NOT_SENT", "r2d2"},
		{"ASCII label in a TLD for IDNs", v2Case{labels: v2Labels, section: "ascii_domains: false"}, "", "PASS", "IDN_TEST_LABEL_NOT_SENT", "plain"},
		{"no variant policy", v2Case{labels: v2Labels, policy: "variant_handling: none"}, "", "WARN", "IDN_VARIANTS_UNMANAGED", ""},
		{"ASCII table", v2Case{table: ascii}, registry.RefuseAll, "FAIL", "IDN_SERVER_REJECTS_VALID_LABEL", "TL91"},
		{"ASCII table in a TLD for IDNs", v2Case{table: ascii, section: "ascii_domains: false"}, "", "WARN", "IDN_NO_VALID_LABEL", ""},
	} {
		t.Run(tt.name, func(t *testing.T) {
			run := tt.c.run(t, "idn-01", tt.fault)
			run.Want("idn-01", tt.verdict, strings.Fields(tt.code)...)
			run.Mentions("idn-01", tt.mention)
		})
	}
}

func TestV2WithNoRegistry(t *testing.T) {
	run := suitetest.Run(t, v2Case{section: "ascii_domains: false"}.write(t), suitetest.Options{})
	run.Want("idn-01", "NOT-RUN")
	run.Want("idn-02", "NOT-RUN")
}

func TestIDN01WithOneRegistrar(t *testing.T) {
	dir := v2Case{labels: v2Labels, policy: v2Registrant}.write(t)
	registrytest.Point(t, dir, registrytest.Start(t, dir, registry.Options{}))
	run := suitetest.Run(t, dir, suitetest.Options{})
	run.Want("idn-01", "PASS", "IDN_VARIANTS_NOT_TRIED")
	run.Mentions("idn-01", "another registrar, since epp.second_client_id", "another registrant of the same registrar, since epp.contacts")
}

func TestADomainThatIsCreatedUnderAnotherNameIsDeleted(t *testing.T) {
	table := strings.Replace(v2Table, `<var cp="00E9" type="allocatable"/>`, `<var cp="00E8" type="blocked"/><var cp="00E9" type="activated"/>`, 1)
	v2Case{table: table, labels: "testLabels: {unallocatableLabels: [père]}"}.run(t, "idn-01", registry.ReplaceBlocked).
		Want("idn-01", "FAIL", "IDN_SERVER_ACCEPTS_INVALID_LABEL")
}

func TestIDN01ShowsThatRefusedPartiesCanRegister(t *testing.T) {
	run := v2Case{labels: v2Labels, policy: v2Registrant}.run(t, "idn-01", registry.RefuseSecondRegistrar)
	run.Want("idn-01", "FAIL", "IDN_SERVER_REJECTS_VALID_LABEL")
	run.Mentions("idn-01", "It was sent for another registrar")
}

// The variant is left in place by step 2, so its refusal in step 4 proves nothing.
func TestIDN01WithAVariantThatExists(t *testing.T) {
	const labels = "testLabels: {allocatableLabels: [pére, {label: père, variants: [{label: pére, variantTLDAllocatability: [fr]}]}]}"
	for _, variantType := range []string{"activated", "allocatable"} {
		dir := v2Case{table: strings.ReplaceAll(v2Table, "allocatable", variantType), labels: labels, policy: v2Registrar}.write(t)
		registrytest.Serve(t, dir, registry.RefuseDeletes)
		suitetest.Run(t, dir, suitetest.Options{}).Want("idn-01", "WARN", "IDN_REFUSAL_UNCONFIRMED")
	}
}

// A registry that does not delete keeps the file's labels from one run to the next.
func TestIDN01RenewsLabelsThatAreTaken(t *testing.T) {
	for _, tt := range []struct {
		name, labels string
		fault        registry.Fault
		verdict      report.Verdict
		code         string
	}{
		{"correct registry", v2Labels, "", "WARN", "EPP_NOT_DELETED"},
		{"a variant stays one", v2Labels, registry.IgnoreVariants, "FAIL", "IDN_VARIANT_LABEL_NOT_BLOCKED"},
		{"a fault stays one", v2Labels, registry.IgnoreHyphens, "FAIL", "IDN_SERVER_ACCEPTS_INVALID_LABEL"},
		{"no safe code points", strings.Replace(v2Labels, "U+0070, U+00E7", "", 1), "", "FAIL", "EPP_UNEXPECTED_RESULT"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			dir := v2Case{labels: tt.labels}.write(t)
			server := registrytest.Serve(t, dir, registry.RefuseDeletes, tt.fault)
			suitetest.Run(t, dir, suitetest.Options{})
			if !slices.Contains(server.Domains(), "xn--garon-0ra.example") {
				t.Fatalf("the first run did not send the labels as listed: %v", server.Domains())
			}
			run := suitetest.Run(t, dir, suitetest.Options{})
			for _, f := range run.Want("idn-01", tt.verdict, tt.code).Findings {
				if f.Severity == "FAIL" && f.Code != tt.code {
					t.Errorf("also %v", f)
				}
			}
		})
	}
}

func TestIDN02(t *testing.T) {
	const idnOnly = "ascii_domains: false"
	for _, tt := range []struct {
		name, section string
		fault         registry.Fault
		verdict       report.Verdict
		code          string
	}{
		{"ASCII domains are allowed", "", "", "N/A", ""},
		{"refused", idnOnly, "", "PASS", ""},
		{"accepted", idnOnly, registry.AcceptASCII, "FAIL", v2AcceptsASCII},
		{"all is refused", idnOnly, registry.RefuseAll, "WARN", "IDN_REFUSAL_UNCONFIRMED"},
		{"no IDN to compare with", idnOnly + "\n  general_registration: []", "", "WARN", "IDN_REFUSAL_UNCONFIRMED"},
		{"server error", idnOnly, registry.FailCreates, "FAIL", "EPP_UNEXPECTED_RESULT"},
		{"always taken", idnOnly, registry.AllTaken, "FAIL", "EPP_UNEXPECTED_RESULT"},
		{"login refused", idnOnly, registry.RefuseLogin, "FAIL", "EPP_LOGIN_ERROR"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			v2Case{section: tt.section}.run(t, "idn-02", tt.fault).Want("idn-02", tt.verdict, strings.Fields(tt.code)...)
		})
	}
}
