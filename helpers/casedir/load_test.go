package casedir_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// everything uses every key of case.yaml but epp.embedded.
const everything = `tld: Bücher
date: 2026-03-04
plans: [v2, idnconnect]
escrow:
  dir: deposits
  registry_key: files/a
  decryption_key: files/b
  agent_key: files/a
  plain: [files/a, files/b]
  profile: files
  extensions: files
  data_model: minimum
  host_model: attributes
  repository_ids: files/a
  registrar_ids: files/b
  epp_extension_uris: files/a
idn:
  dir: tables
  exhibit_a:
    tables: [no, ca]
    variant_handling: activate
    activation: same-registrar
  general_registration: [no]
  ascii_domains: false
  epp_tags: {no: NOR}
  policy:
    processing: één
    script_mixing: two
    variants: three
    contextual_rules: four
    variant_handling: block
    activation: same-registrant
  reference_lgrs: files
  common_table: files/a
  tables:
    - file: tables/no.txt
      tag: no
      format: rfc4290
      test_labels: files/a
      enforces: [bidi, hyphen]
      rules: files/b
      justifications:
        - for: U+02BB
          text: why
          no_rule_needed: true
          accepted: true
epp:
  host: "[::1]"
  port: 7000
  ca: files/a
  cert: files/a
  key: files/b
  client_id: one
  second_client_id: two
  idn_extension: idnLang-1.0
  contacts: {registrant: r, admin: a, tech: t, billing: b}
  nameservers: [ns1.example.net]
  commands_per_second: 2.5
  timeout_seconds: 1.5
  sweep_creates: 70
  second_cert: files/b
  second_key: files/a
  server_name: epp.example
  legacy_tls: true
  login_extension: <extension>1</extension>
  command_extension: <extension>2</extension>
  create_extension: <extension>3</extension>
  second_contacts: create
  other_registrant: o
  contact_roles: [tech]
  contact_fields: [org]
  postal_type: both
  data_model: maximum
  second_data_model: minimum
  host_model: objects
  auth_info: empty
  period_years: 2
waivers:
  - {code: IDN_X, subject: no, code_points: [U+00B7], object: a.example, reason: Known., until: "2027-03-01"}
`

func load(tb testing.TB, text string) (*casedir.Case, error) {
	tb.Helper()
	return casedir.Load(suitetest.Write(tb, map[string]string{"case.yaml": text, "files/a": "a", "files/b": "b"}))
}

func mustLoad(tb testing.TB, text string) *casedir.Case {
	tb.Helper()
	c, err := load(tb, text)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func sameCase(t *testing.T, got, want *casedir.Case) {
	t.Helper()
	if got.TLD != want.TLD || !got.Date.Equal(want.Date) || !reflect.DeepEqual(got.Plans, want.Plans) {
		t.Errorf("got %s %v %v, want %s %v %v", got.TLD, got.Date, got.Plans, want.TLD, want.Date, want.Plans)
	}
	if !reflect.DeepEqual(got.Escrow, want.Escrow) {
		t.Errorf("escrow is\n%+v, want\n%+v", got.Escrow, want.Escrow)
	}
	if !reflect.DeepEqual(got.IDN, want.IDN) {
		t.Errorf("idn is\n%+v, want\n%+v", got.IDN, want.IDN)
	}
	if !reflect.DeepEqual(got.EPP, want.EPP) {
		t.Errorf("epp is\n%+v, want\n%+v", got.EPP, want.EPP)
	}
}

func TestEveryKeyIsRead(t *testing.T) {
	sameCase(t, mustLoad(t, everything), &casedir.Case{
		TLD: "xn--bcher-kva", Date: time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC),
		Plans: []casedir.Plan{casedir.PlanV2, casedir.PlanIDNConnect},
		Escrow: &casedir.Escrow{
			Dir: "deposits", RegistryKey: "files/a", DecryptionKey: "files/b", AgentKey: "files/a", Plain: casedir.NewFileList("files/a", "files/b"),
			Profile: "files", Extensions: "files",
			DataModel: casedir.DataMinimum, HostModel: casedir.HostAttributes,
			RepositoryIDs: "files/a", RegistrarIDs: "files/b", EPPExtensionURIs: "files/a",
		},
		IDN: &casedir.IDN{
			Dir:                 "tables",
			ExhibitA:            casedir.ExhibitA{Tables: []string{"no", "ca"}, VariantHandling: casedir.VariantsActivate, Activation: casedir.SameRegistrar},
			GeneralRegistration: []string{"no"}, EPPTags: map[string]string{"no": "NOR"}, ReferenceLGRs: "files", CommonTable: "files/a",
			Policy: casedir.Policy{
				Processing: "één", ScriptMixing: "two", Variants: "three", ContextualRules: "four",
				VariantHandling: casedir.VariantsBlock, Activation: casedir.SameRegistrant,
			},
			Tables: []casedir.Table{{
				File: "tables/no.txt", Tag: "no", Format: casedir.RFC4290, Line: lineOf("- file:"), TestLabels: "files/a",
				Enforces: []casedir.Rule{casedir.RuleHyphen, casedir.RuleBidi}, Rules: "files/b",
				Justifications: []casedir.Justification{{CodePoint: 0x2BB, Text: "why", NoRuleNeeded: true, Accepted: true, Line: lineOf("- for:")}},
			}},
		},
		EPP: &casedir.EPP{
			Host: "::1", Port: 7000, SweepCreates: 70, CA: "files/a", Cert: "files/a", Key: "files/b", ClientID: "one", SecondClientID: "two",
			IDNExtension: casedir.ExtensionIDNLang, Contacts: casedir.Contacts{Registrant: "r", Admin: "a", Tech: "t", Billing: "b"},
			Nameservers: []string{"ns1.example.net"}, CommandsPerSecond: 2.5, Timeout: 1500 * time.Millisecond,
			SecondCert: "files/b", SecondKey: "files/a", ServerName: "epp.example", LegacyTLS: true,
			LoginExtension: "<extension>1</extension>", CommandExtension: "<extension>2</extension>", CreateExtension: "<extension>3</extension>",
			SecondContacts: casedir.Contacts{Create: true}, OtherRegistrant: "o", ContactRoles: []string{"tech"}, ContactFields: []string{"org"},
			PostalType: casedir.PostalBoth, DataModel: casedir.DataMaximum, SecondDataModel: casedir.DataMinimum,
			HostModel: casedir.HostObjects, AuthInfo: casedir.AuthInfoEmpty, PeriodYears: 2,
		},
	})
}

// at returns "case.yaml:N:" for the line of everything that text is first on.
func at(text string) string { return fmt.Sprintf("case.yaml:%d:", lineOf(text)) }

func lineOf(text string) int {
	before, _, _ := strings.Cut(everything, text)
	return 1 + strings.Count(before, "\n")
}

func TestDefaults(t *testing.T) {
	before := time.Now()
	c := mustLoad(t, `tld: .EXAMPLE
escrow: {registry_key: files/a, decryption_key: files/b}
idn:
  exhibit_a: {tables: de}
  tables: [{file: de.XML, tag: de, enforces: idna2008}]
epp: {embedded: true, contacts: create}`)
	if age := before.Sub(c.Date); age < -time.Minute || age > 24*time.Hour {
		t.Errorf("the date is %v, want today", c.Date)
	}
	sameCase(t, c, &casedir.Case{
		TLD: "example", Date: c.Date, Plans: []casedir.Plan{casedir.PlanV1},
		Escrow: &casedir.Escrow{
			Dir: "escrow", RegistryKey: "files/a", DecryptionKey: "files/b",
			DataModel: casedir.DataPerRegistrar, HostModel: casedir.HostObjects,
		},
		IDN: &casedir.IDN{
			Dir: "idn", ExhibitA: casedir.ExhibitA{Tables: []string{"de"}, VariantHandling: casedir.VariantsNone},
			GeneralRegistration: []string{"de"}, ASCIIDomains: true, Policy: casedir.Policy{VariantHandling: casedir.VariantsNone},
			Tables: []casedir.Table{{
				File: "de.XML", Tag: "de", Format: casedir.RFC7940, Line: 5,
				Enforces: []casedir.Rule{"hyphen", "leading-mark", "nfc", "contextj", "contexto", "bidi"},
			}},
		},
		EPP: &casedir.EPP{Embedded: true, Port: 700, Timeout: 30 * time.Second, SweepCreates: 5000, Contacts: casedir.Contacts{Create: true}},
	})
}

func TestHyphensInTheTLD(t *testing.T) {
	for tld, valid := range map[string]bool{"zz--main-1234": true, "ZZ--Idn-1": true, "-a": false, "a-": false, "ab--ü": false, "xn--0": false} {
		if c, err := load(t, "tld: "+tld); (err == nil) != valid || valid && c.TLD != strings.ToLower(tld) {
			t.Errorf("%s: got %v", tld, err)
		}
	}
}

func TestEmptyGeneralRegistrationIsNotTheDefault(t *testing.T) {
	c := mustLoad(t, strings.Replace(everything, "general_registration: [no]", "general_registration: []", 1))
	if len(c.IDN.GeneralRegistration) != 0 {
		t.Errorf("got %v, want no table", c.IDN.GeneralRegistration)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(everything, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(everything) }
	want := mustLoad(t, everything)
	for name, text := range map[string]string{
		"byte-order mark":       "\uFEFF" + everything,
		"CRLF":                  replaced("\n", "\r\n"),
		"CR":                    replaced("\n", "\r"),
		"UTF-16LE":              utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":              utf16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 with no mark":   utf16(unicode.LittleEndian, unicode.IgnoreBOM),
		"trailing blanks":       replaced("\n", " \t\n"),
		"tab after the colon":   replaced(": ", ":\t"),
		"tab on an empty line":  everything + "\t\n",
		"spaces in quotes":      replaced("tag: no", `tag: " no "`, "minimum", `"minimum "`),
		"letter case":           replaced("minimum", "Minimum", "rfc4290", "RFC4290", "v2", "V2", "U+02BB", "u+02bb", "true", "TRUE", "idnLang", "IDNLANG"),
		"yes and no":            replaced("true", "yes", "false", "no"),
		"Windows paths":         replaced("files/", `files\`, "tables/", `tables\`),
		"A-label":               replaced("Bücher", "XN--BCHER-KVA."),
		"closing document mark": everything + "---\n",
		"merge key":             replaced("  port: 7000", "  <<: {port: 7000, client_id: overridden}"),
		"alias":                 replaced("registry_key: ", "registry_key: &a ", "ca: files/a", "ca: *a"),
	} {
		t.Run(name, func(t *testing.T) { sameCase(t, mustLoad(t, text), want) })
	}
}

func TestProblemsNameTheLineAndTheCause(t *testing.T) {
	bomb := "tld: x\na0: &a0 [x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 8))
	}
	edit := func(old, replacement string) string { return strings.Replace(everything, old, replacement, 1) }
	for _, tc := range []struct{ text, want string }{
		{edit("registry_key", "registry_kye"), at("registry_key") + ` unknown key "registry_kye" in escrow; did you mean "registry_key"?`},
		{edit("tld", "TLD"), `case.yaml:1: unknown key "TLD" in the file; did you mean "tld"?`},
		{edit("      tag:", "      tags:"), at("      tag:") + ` unknown key "tags" in idn.tables[1]; did you mean "tag"?`},
		{edit("  port:", "  password:"), at("  port:") + ` unknown key "password" in epp`},
		{edit("date:", "tld:"), `case.yaml:2: the key "tld" stands twice in the file, first on line 1`},
		{edit("Bücher", "a b"), `case.yaml:1: tld is "a b", which is not a valid A-label`},
		{edit("Bücher", "B\xfccher"), "case.yaml:1: the file is not UTF-8 but seems to be Windows-1252"},
		{edit("2026-03-04", "04/03/2026"), `case.yaml:2: date is "04/03/2026", which may mean 2026-03-04 or 2026-04-03; write it as YYYY-MM-DD`},
		{edit("v2", "v3"), `case.yaml:3: plans[1] is "v3", but must be one of: v1, v2, idnconnect`},
		{edit("files/b", "files/c"), at("files/b") + " escrow.decryption_key names the file files/c, which does not exist"},
		{edit("profile: files", "profile: files/a"), at("profile") + " escrow.profile names files/a, which is not a folder"},
		{edit("  dir: deposits", "\tdir: deposits"), "case.yaml:5: this line is indented with a tab"},
		{edit("  dir: deposits", "  dir:\u00a0deposits"), "case.yaml:5: this line has a no-break space"},
		{edit("tld:", "```yaml\ntld:"), "case.yaml:1: this line is a Markdown code fence"},
		{edit("  profile", "\tprofile"), at("profile") + " this line is indented with a tab"},
		{edit("ascii_domains: false", "ascii_domains: 0"), at("ascii_domains") + ` idn.ascii_domains is "0", but must be true or false`},
		{edit("processing: één", "processing: [a]"), at("processing") + " idn.policy.processing must be a single value"},
		{edit("      format: rfc4290\n", ""), at("- file:") + ` idn.tables[1] needs the key "format"`},
		{edit("U+02BB", "U+110000"), at("- for:") + ` idn.tables[1].justifications[1].for is "U+110000"`},
		{edit(`"[::1]"`, "epp.example:700"), at("  host:") + ` epp.host is "epp.example:700", but must be a host name`},
		{edit("7000", "70000"), at("7000") + " epp.port is \"70000\", but must be a number from 1 to 65535"},
		{edit("2.5", ".nan"), at("2.5") + " epp.commands_per_second is"},
		{edit("  key: files/b\n", ""), `epp needs both "cert" and "key"`},
		{edit("  port: 7000", "  embedded: true"), `epp has both "host" and "embedded: true"`},
		{"tld: x\nepp:\n", `case.yaml:2: epp needs the key "host", or "embedded: true"`},
		{"tld: x\nescrow:\n", `case.yaml:2: escrow needs the key "registry_key"`},
		{"tld: x\nescrow: {registry_key: files/a}", `escrow needs the key "decryption_key", or "agent_key"`},
		{"tld: x\nescrow: {plain: [files/a, ./files/a]}", "escrow.plain[2] names ./files/a a second time"},
		{"tld: x\nidn: {tables: []}\n", `case.yaml:2: idn needs the key "exhibit_a"`},
		{"tld: x\nidn: yes\n", "case.yaml:2: idn must be a mapping"},
		{"tld: x\n---\ntld: y\n", "case.yaml:2: a second YAML document"},
		{"tld: x\nplans: [v1\n", "this is not valid YAML"},
		{"# nothing\n", "case.yaml: the file is empty"},
		{bomb, "with its aliases expanded, the file passes the limit"},
		{"tld: x\nidn: &self {<<: *self}\n", "with its aliases expanded, the file passes the limit"},
		{strings.Repeat("#", 2<<20), "case.yaml: the file is too large"},
	} {
		t.Run(tc.want, func(t *testing.T) {
			if _, err := load(t, tc.text); err == nil || !strings.Contains(err.Error(), tc.want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestAllProblemsAreReportedInOneRun(t *testing.T) {
	_, err := load(t, "plans: [v9]\ntld: x\ndate: soon\n")
	if err == nil || strings.Count(err.Error(), "case.yaml:") != 2 {
		t.Errorf("got %v, want two problems", err)
	}
}

func TestMissingCase(t *testing.T) {
	dir := suitetest.Write(t, map[string]string{"other.yaml": ""})
	for path, want := range map[string]string{
		dir:                              "rstsuite init",
		filepath.Join(dir, "absent"):     "cannot open the case directory",
		filepath.Join(dir, "other.yaml"): "this is a file",
	} {
		if _, err := casedir.Load(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func TestFlagsOverrideTheFile(t *testing.T) {
	c := mustLoad(t, everything)
	err := c.Apply(casedir.Flags{Plans: "V1, v2", Date: "2020-01-02", ToASCII: "idn -a", ConverterMode: "Query"})
	if err != nil || !c.HasPlan(casedir.PlanV1) || c.HasPlan(casedir.PlanIDNConnect) || c.Date.Year() != 2020 ||
		c.Converter != (casedir.Converter{ToASCII: "idn -a", Mode: casedir.ModeQuery}) {
		t.Errorf("got %v, %v, %v, %+v", err, c.Plans, c.Date, c.Converter)
	}
	for flag, flags := range map[string]casedir.Flags{"--plan": {Plans: "v1,"}, "--date": {Date: "2026-02-30"}, "--converter-mode": {ConverterMode: "x"}} {
		if err := c.Apply(flags); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("%+v: got %v", flags, err)
		}
	}
}

func TestReadFile(t *testing.T) {
	c := mustLoad(t, everything)
	if data, err := c.ReadFile(filepath.Join(c.Dir, "files", "a"), 1); err != nil || string(data) != "a" {
		t.Errorf("got %q, %v", data, err)
	}
	if _, err := c.ReadFile("files/b", 0); !errors.Is(err, casedir.ErrTooLarge) {
		t.Errorf("past the limit: got %v", err)
	}
	if _, err := c.ReadFile("files/c", 1); !errors.Is(err, os.ErrNotExist) || strings.Contains(err.Error(), c.Dir) {
		t.Errorf("missing: got %v", err)
	}
	if _, err := c.ReadFile("files", 1<<20); err == nil {
		t.Error("a folder was read")
	}
	want := casedir.Input{File: "files/a", SHA256: "ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"}
	if got := c.Inputs(); len(got) != 2 || got[0].File != "case.yaml" || got[1] != want {
		t.Errorf("the inputs are %v", got)
	}
}

func TestDamagedFileLoadsOrNamesItsProblem(t *testing.T) {
	c := mustLoad(t, everything)
	property := rapid.Custom(func(t *rapid.T) string {
		at := rapid.IntRange(0, len(everything)-8).Draw(t, "at")
		insert := rapid.StringOfN(rapid.RuneFrom([]rune("\n\t :-[]{}&*!|>'\"#?<,~\x00é")), 0, 4, -1).Draw(t, "insert")
		return everything[:at] + insert + everything[at+rapid.IntRange(0, 8).Draw(t, "cut"):]
	})
	for seed := range 500 {
		text := property.Example(seed)
		if err := os.WriteFile(c.Path("case.yaml"), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		got, err := casedir.Load(c.Dir)
		if _, placed := errors.AsType[*casedir.Error](err); !placed && (err != nil || got.TLD == "") {
			t.Fatalf("seed %d: got %v for\n%s", seed, err, text)
		}
	}
}
