package escrow_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// v2Case returns a case with IANA's lists and one IDN table.
func v2Case(d *rdetest.Deposit, settings ...string) map[string]string {
	if settings == nil {
		settings = []string{"data_model: maximum"}
	}
	files := d.Case(append(settings, "repository_ids: ids.csv", "registrar_ids: registrars.csv", "epp_extension_uris: uris.txt")...)
	files["ids.csv"] = "EPP Repository ID,Change Controller\r\n\"EX, #x0045 #x0058\",Example\r\n"
	files["registrars.csv"] = "\ufeffID,Registrar Name,Status\n9001,\"First, Inc.\",Accredited\n9002,Second,Terminated\n9003,Third,Reserved\n"
	files["uris.txt"] = "# Registered\n" + ietf + "launch-1.0\n"
	files["case.yaml"] += "idn:\n  exhibit_a: {tables: [de]}\n  tables:\n    - {file: de.txt, tag: de, format: rfc4290}\n"
	files["de.txt"] = "U+00FC\n"
	return files
}

// runV2 runs rde-01 to rde-15, whatever fails.
func runV2(t *testing.T, files map[string]string) *suitetest.Outcome {
	t.Helper()
	options := suitetest.Options{Plans: []string{"v2"}, KeepGoing: true}
	for n := 1; n <= 15; n++ {
		options.Only = append(options.Only, fmt.Sprintf("rde-%02d", n))
	}
	return suitetest.Run(t, suitetest.Write(t, files), options)
}

// wantOnly checks the codes of all failures from the test case first on.
func wantOnly(t *testing.T, outcome *suitetest.Outcome, first, codes string) {
	t.Helper()
	var got []string
	var failures []finding.Finding
	for _, result := range outcome.Results {
		for _, f := range result.Findings {
			if result.ID >= first && f.Severity == finding.Fail {
				got, failures = append(got, f.Code), append(failures, f)
			}
		}
	}
	want := strings.Fields(codes)
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(slices.Compact(got), want) {
		t.Errorf("want the failures %v, got %q", want, failures)
	}
}

func TestV2PassesEveryMixOfModels(t *testing.T) {
	for mix := range 1 << len(rdetest.AllCSV) {
		var inCSV []rde.Kind
		for i, kind := range rdetest.AllCSV {
			if mix>>i&1 == 1 {
				inCSV = append(inCSV, kind)
			}
		}
		d, skipped := rdetest.New(t, inCSV...), "rde-15"
		if slices.Contains(inCSV, rde.Domain) {
			skipped = "rde-14"
		}
		if slices.Contains(inCSV, rde.Host) { // Children before their parents, and all before the XML.
			slices.Reverse(d.After)
			d.Before, d.After = d.After, nil
		}
		outcome := runV2(t, v2Case(d))
		for _, result := range outcome.Results {
			remark := func(f finding.Finding) bool { return !strings.Contains(f.Message, "fRgpStatus") }
			if result.ID == skipped {
				outcome.Want(skipped, report.NotApplicable)
			} else if outcome.Want(result.ID, report.Pass); slices.ContainsFunc(result.Findings, remark) {
				t.Errorf("with %v in CSV, %s remarks %v", inCSV, result.ID, result.Findings)
			}
		}
	}
}

func TestV2ObjectFaults(t *testing.T) {
	for _, fault := range objectFaults {
		code := strings.Fields(fault.codes)[0]
		run := func(model string, edits edit, inCSV ...rde.Kind) {
			t.Run(code+"/"+model, func(t *testing.T) {
				d := rdetest.New(t, inCSV...).Edit(edits...)
				outcome := runV2(t, v2Case(d))
				wantOnly(t, outcome, "rde-05", fault.codes)
				found := outcome.Want(fault.id, report.Fail, code).Findings
				i := slices.IndexFunc(found, func(f finding.Finding) bool { return f.Code == code })
				if i < 0 || fault.key == "" {
					return
				}
				f := found[i]
				if line := strings.Split(*d.File(f.File), "\n")[f.Line-1]; !strings.HasSuffix(f.Object, " "+fault.key) || !strings.Contains(line, fault.key) {
					t.Errorf("want the object %s and its line, got %q and %q", fault.key, f.Object, line)
				}
			})
		}
		if fault.xml != nil {
			run("XML", fault.xml)
		}
		if fault.csv != nil {
			run("CSV", fault.csv, rdetest.AllCSV...)
		}
	}
}

const csvRegistrars = `<cr:contents><f:csv name="registrar"><f:fields><cr:fId/><cr:fName/><cr:fGurid/></f:fields>
<f:files><f:file>more.csv</f:file></f:files></f:csv></cr:contents>`

// withCSVRegistrar adds one registrar in the CSV model to those in the XML.
func withCSVRegistrar(t *testing.T, id string) *rdetest.Deposit {
	d := rdetest.New(t).Edit(rdetest.Policy, csvRegistrars+rdetest.Policy,
		nndnMenu, nndnMenu+"<rde:objURI>"+ietf+"csvRegistrar-1.0</rde:objURI>",
		nndnCount, nndnCount+`<hd:count uri="`+ietf+`csvRegistrar-1.0">1</hd:count>`)
	d.After = []rydetest.File{{Name: "more.csv", Body: id + ",Fourth,9001\r\n"}}
	return d
}

// A caseFault takes more than an edit of the deposit.
type caseFault struct {
	id, code string
	files    func(*testing.T) map[string]string
}

func editedCase(edits edit, inCSV ...rde.Kind) func(*testing.T) map[string]string {
	return func(t *testing.T) map[string]string { return v2Case(rdetest.New(t, inCSV...).Edit(edits...)) }
}

func caseWithout(kind rde.Kind) func(*testing.T) map[string]string {
	return func(t *testing.T) map[string]string { return v2Case(rdetest.NewWithout(t, kind)) }
}

func caseWith(setting string, inCSV ...rde.Kind) func(*testing.T) map[string]string {
	return func(t *testing.T) map[string]string { return v2Case(rdetest.New(t, inCSV...), setting) }
}

func packedCase(d rydetest.Deposit) func(*testing.T) map[string]string {
	return func(t *testing.T) map[string]string { return rydetest.Files(t, nil, d) }
}

var caseFaults = []caseFault{
	{"rde-01", "RDE_INVALID_FILENAME", packedCase(rydetest.Deposit{Date: "2026-02-30"})},
	{"rde-02", "RDE_INVALID_SIGNATURE", func(t *testing.T) map[string]string {
		files := rdetest.New(t).Case()
		files["escrow/"+strings.Replace(rdetest.XMLName, ".xml", ".sig", 1)] = string(rydetest.Sign(t, nil))
		return files
	}},
	{"rde-03", "RDE_DECRYPTION_FAILED", packedCase(rydetest.Deposit{Message: []byte("plain")})},
	{"rde-04", "RDE_MISSING_FILES", packedCase(rydetest.Deposit{Archive: make([]byte, 1024)})},
	{"rde-04", "RDE_MISSING_FILES", editedCase(edit{"host.csv", "gone.csv"}, rde.Host)},
	{"rde-04", "RDE_XML_PARSE_ERROR", editedCase(edit{"</d:name>", ""})},
	{"rde-04", "RDE_SCHEMA_VALIDATION_ERROR", editedCase(edit{"D1-EX", "D1"})},
	{"rde-04", "RDE_INVALID_CSV", editedCase(edit{"H2-EX,ok", `H2-EX,o"k`}, rde.Host)},
	{"rde-04", "RDE_OBJECT_HAS_MIXED_TYPES", func(t *testing.T) map[string]string { return v2Case(withCSVRegistrar(t, "rar1")) }},
	{"rde-05", "RDE_MISSING_OBJECT_URI", caseWithout(rde.IDNTable)},
	{"rde-05", "RDE_UNEXPECTED_OBJECT_URI", caseWith("data_model: minimum")},
	{"rde-05", "RDE_UNEXPECTED_OBJECT_URI", caseWith("host_model: attributes", rde.Host)},
	{"rde-07", "RDE_DOMAIN_OBJECT_MISSING", caseWithout(rde.Domain)},
	{"rde-07", "RDE_DOMAIN_HAS_UNEXPECTED_HOST_OBJECTS", caseWith("host_model: attributes")},
	{"rde-07", "RDE_DOMAIN_HAS_UNEXPECTED_HOST_OBJECTS", caseWith("host_model: attributes", rde.Domain)},
	{"rde-08", "RDE_HOST_OBJECT_MISSING", caseWithout(rde.Host)},
	{"rde-09", "RDE_CONTACT_OBJECT_MISSING", caseWithout(rde.Contact)},
	{"rde-10", "RDE_REGISTRAR_OBJECT_MISSING", caseWithout(rde.Registrar)},
	{"rde-11", "RDE_IDN_OBJECT_MISSING", caseWithout(rde.IDNTable)},
	{"rde-12", "RDE_NNDN_CONFLICTS_WITH_DOMAIN", editedCase(edit{"xn--mller-kva", "one"}, rde.Domain)},
	{"rde-13", "RDE_MISSING_EPP_PARAMS_OBJECT", caseWithout(rde.EPPParams)},
	{"rde-14", "RDE_POLICY_OBJECT_INVALID", caseWith("data_model: minimum")},
	{"rde-15", "RDE_ISREQUIRED_ATTRIBUTE_IS_TRUE", caseWith("data_model: per-registrar", rde.Domain)},
}

func TestV2CaseFaults(t *testing.T) {
	for _, fault := range caseFaults {
		t.Run(fault.code, func(t *testing.T) { runV2(t, fault.files(t)).Want(fault.id, report.Fail, fault.code) })
	}
}

func TestV2RaisesEveryCodeOfICANN(t *testing.T) {
	raised := map[string]bool{}
	for _, fault := range objectFaults {
		code := strings.Fields(fault.codes)[0]
		raised[code], raised[fault.id+" "+code] = true, true
	}
	for _, fault := range caseFaults {
		raised[fault.code], raised[fault.id+" "+fault.code] = true, true
	}
	var codes map[string]struct{}
	var cases map[string]struct {
		Errors []string `yaml:"Errors"`
	}
	if err := yaml.Unmarshal(corpus.Read(t, "rst-v2/rde-errors.yaml"), &codes); err != nil || len(codes) == 0 {
		t.Fatal("no codes: ", err)
	}
	if err := yaml.Unmarshal(corpus.Read(t, "rst-v2/rde-cases.yaml"), &cases); err != nil || len(cases) == 0 {
		t.Fatal("no test cases: ", err)
	}
	for code := range codes {
		if !raised[code] {
			t.Errorf("no test raises %s", code)
		}
	}
	for id, testCase := range cases {
		for _, code := range testCase.Errors {
			if !raised[id+" "+code] {
				t.Errorf("no test raises %s in %s", code, id)
			}
		}
	}
	for key := range raised {
		if _, known := codes[key]; strings.HasPrefix(key, "RDE_") && !known {
			t.Errorf("%s is not one of ICANN's codes", key)
		}
	}
}
