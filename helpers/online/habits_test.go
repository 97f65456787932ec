package online_test

import (
	"crypto/x509"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

const route = "urn:example:route"

func routed(key string) string {
	return fmt.Sprintf(`%s: '<extension xmlns:r="%s"><r:%s/></extension>'`, key, route, strings.TrimSuffix(key, "_extension"))
}

// demanding returns a registry that refuses each command which matches one pattern and not another.
func demanding(about, wanted string, code epp.Code, reason string) registry.Options {
	subject, demand := regexp.MustCompile(about), regexp.MustCompile(wanted)
	return registry.Options{
		Extensions: []string{epp.NamespaceIDN, route},
		Objection: func(client, command string) (epp.Code, string) {
			if text := client + command; subject.MatchString(text) && !demand.MatchString(text) {
				return code, reason
			}
			return 0, ""
		},
	}
}

// Each registry fails a case that lacks some settings, with a finding that names one, and passes with them.
func TestWhatARegistryMayAskFor(t *testing.T) {
	const domain, contact, throwaway = "<domain:create", "<contact:create", "contacts: create"
	for _, tt := range []struct {
		about, wanted, reason string
		code                  epp.Code
		base, settings        []string
		named                 string
	}{
		{domain, `period unit="y">2<`, "the period is too short", 2004, nil, []string{"period_years: 2"}, "epp.period_years"},
		{domain, `pw/>`, "no authInfo on create", 2306, nil, []string{"auth_info: empty"}, "epp.auth_info"},
		{domain, `hostObj>ns`, "name servers must be objects", 2306, []string{"nameservers: [ns.example.net]"}, []string{"host_model: objects"}, "epp.host_model"},
		{domain, `registrant>rst`, "a registrant is needed", 2003, nil, []string{"data_model: maximum"}, "epp.data_model"},
		{domain, `registrant><domain:contact type="tech">\w+</domain:contact><domain:auth`, "no admin", 2306, []string{throwaway}, []string{"contact_roles: [registrant, tech]"}, "epp.contact_roles"},
		{"^registrar-1.*" + domain, `type="tech">a<`, "tech is needed", 2003, []string{"contacts: {registrant: a}"}, []string{"contact_roles: [registrant, tech]"}, "epp.contact_roles"},
		{"^registrar-2.*" + domain, `name><domain:auth`, "no contacts", 2306, []string{throwaway}, []string{"second_data_model: minimum"}, "second registrar"},
		{"^registrar-2.*" + domain, `registrant>b<`, "unknown contact", 2303, []string{"contacts: {registrant: a}"}, []string{"second_contacts: {registrant: b}"}, "second registrar"},
		{contact, `org>.*<contact:addr><contact:city.*cc></contact:addr></contact:postalInfo><contact:fax x=`, "fields", 2003, []string{throwaway}, []string{`contact_fields: [org, "fax:ext"]`}, "epp.contact_fields"},
		{contact, `"int".*"loc"`, "both forms", 2306, []string{throwaway}, []string{"postal_type: both"}, "epp.postal_type"},
		{"<login>", `<r:login`, "who are you", 2003, nil, []string{routed("login_extension")}, "epp.login_extension"},
		{"<(domain|contact):", `<r:command`, "where to", 2306, []string{throwaway}, []string{routed("command_extension")}, "epp.command_extension"},
		{domain, `<idn:data.*<r:create`, "a fee is due", 2003, nil, []string{routed("create_extension")}, "epp.create_extension"},
	} {
		t.Run(tt.settings[0], func(t *testing.T) {
			options, base := demanding(tt.about, tt.wanted, tt.code, tt.reason), slices.Concat(tt.base, []string{"second_client_id: registrar-2"})
			dir, _ := pointed(t, options, base...)
			run := runOnly(t, dir, variantsID)
			run.Want(variantsID, report.Fail)
			run.Mentions(variantsID, tt.reason, tt.named)

			dir, server := pointed(t, options, append(base, tt.settings...)...)
			runOnly(t, dir, variantsID).Want(variantsID, report.Pass)
			wantNothingLeft(t, server)
		})
	}
}

func TestAuthInfoFollowsTheGreeting(t *testing.T) {
	const empty, strong = `pw/>`, `pw>[^<]{26,32}<`
	for _, tt := range []struct{ offered, setting, wanted string }{
		{route, "", strong}, {epp.NamespaceSecureAuthInfo, "", empty}, {epp.NamespaceSecureAuthInfo, "auth_info: random", strong},
	} {
		options := demanding(":create", tt.wanted, epp.CodeInvalidAuthInfo, "")
		options.Extensions = []string{epp.NamespaceIDN, tt.offered}
		dir, _ := pointed(t, options, "contacts: create", tt.setting)
		log := transcriptOf(runOnly(t, dir, basicID).Want(basicID, report.Pass))
		if promised := strings.Contains(log, epp.NamespaceSecureAuthInfo+"</extURI></svcExtension></svcs>"); promised != (tt.wanted == empty) {
			t.Errorf("%+v: that the login names RFC 9154 is %t", tt, promised)
		}
	}
}

func TestExtensionsFollowTheGreeting(t *testing.T) {
	bare := registry.Options{Extensions: []string{epp.NamespaceLoginSecurity}}
	dir, _ := pointed(t, bare)
	if log := transcriptOf(runOnly(t, dir, tableID).Want(tableID, report.Fail, "EPP_NO_IDN_EXTENSION")); strings.Contains(log, "<idn:") {
		t.Error("an extension was sent that is not offered")
	}
	dir, _ = pointed(t, bare, "idn_extension: idn-1.0")
	wantOneFailure(t, dir, "EPP_INVALID_IDN_EXTENSION", "offers only "+epp.NamespaceLoginSecurity)
	for _, key := range []string{"login_extension", "command_extension", "create_extension"} {
		for _, setting := range []string{routed(key), key + ": <extension><a></extension>"} {
			dir, _ = pointed(t, bare, setting)
			wantOneFailure(t, dir, "EPP_INVALID_EXTENSION", "epp."+key)
		}
	}
}

func TestEachRegistrarHasItsCertificate(t *testing.T) {
	keys, trusted := t.TempDir(), x509.NewCertPool()
	trusted.AppendCertsFromPEM(writeCertificate(t, keys, "known"))
	writeCertificate(t, keys, "unknown")
	for name, verdict := range map[string]report.Verdict{"known": report.Pass, "unknown": report.Fail} {
		path := func(key, file string) string { return fmt.Sprintf("%s: %q", key, filepath.Join(keys, file)) }
		dir, _ := pointed(t, registry.Options{ClientCAs: trusted}, "second_client_id: registrar-2",
			path("cert", "known.pem"), path("key", "known.key"), path("second_cert", name+".pem"), path("second_key", name+".key"))
		run := runOnly(t, dir, variantsID)
		if run.Want(variantsID, verdict); verdict == report.Fail {
			run.Mentions(variantsID, "epp.second_cert")
		}
	}
}

func TestServerName(t *testing.T) {
	dir, _ := pointed(t, faulty(), "server_name: localhost")
	runOnly(t, dir, basicID).Want(basicID, report.Pass)
	dir, _ = pointed(t, faulty(), "server_name: other.example")
	wantOneFailure(t, dir, "EPP_TLS_CONNECTION_ERROR", "epp.server_name")
}

func TestATLDUnderEvaluation(t *testing.T) {
	dir := sampleCase{setting: "\nepp: {embedded: true}"}.write(t)
	file := filepath.Join(dir, "case.yaml")
	text, err := os.ReadFile(file)
	if err == nil {
		err = os.WriteFile(file, []byte(strings.Replace(string(text), "tld: example", "tld: zz--main-1234", 1)), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	run := runOnly(t, dir, variantsID, basicID, tableID)
	for _, id := range []string{variantsID, basicID, tableID} {
		if log := transcriptOf(run.Want(id, report.Pass)); !strings.Contains(log, ".zz--main-1234</idn:uname>") {
			t.Errorf("%s sent no IDN under the TLD", id)
		}
	}
}

func TestMaximumDataModelAlwaysNamesARegistrant(t *testing.T) {
	options := demanding("<domain:create", "<domain:registrant>", epp.CodeParameterMissing, "a registrant is needed")
	for _, setting := range []string{"contact_roles: [admin]", "contact_roles: []", "contacts: {tech: a}"} {
		dir, _ := pointed(t, options, "data_model: maximum", setting)
		runOnly(t, dir, basicID).Want(basicID, report.Pass)
	}
}

// A registry that is not told the table takes a label of any.
func TestTablesWhoseTagsAreNotSent(t *testing.T) {
	tables := []sampleTable{catalanSample, newSample("da", ldhData+`<char cp="00E5"/><char cp="00F8"/>`, misplacedHyphen)}
	for _, tt := range []struct{ offered, setting string }{{route, ""}, {epp.NamespaceIDN, `idn_extension: '<extension><data xmlns="` + epp.NamespaceIDN + `"/></extension>'`}} {
		dir := sampleCase{tables: tables}.write(t)
		untagged := sampleCase{tables: tables, untagged: true}.write(t)
		registrytest.Point(t, dir, registrytest.Start(t, untagged, registry.Options{Extensions: []string{tt.offered}}), tt.setting)
		run := suitetest.Run(t, dir, suitetest.Options{Plans: []string{"v1", "v2"}, Only: []string{variantsID, tableID, "idn-01"}})
		sent := 0
		for _, result := range run.Results {
			if found := remarkable(result); len(found) > 0 {
				t.Errorf("%+v: %s has %v", tt, result.ID, found)
			}
			sent += min(strings.Count(transcriptOf(result), "TL5 "), 1)
		}
		if sent != 4 {
			t.Errorf("%+v: %d test cases sent a TL5, want 4", tt, sent)
		}
	}
}
