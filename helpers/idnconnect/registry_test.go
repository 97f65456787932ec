package idnconnect_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

const registryID = "IDNConnect-registry"

// caseWithTables writes a case with a Latin and an Arabic table, and further text.
func caseWithTables(t *testing.T, more string) string {
	t.Helper()
	table := func(language, data string) string {
		return fmt.Sprintf(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><language>%s</language></meta><data>%s</data></lgr>`, language, data)
	}
	return suitetest.Write(t, map[string]string{
		"idn/es.xml": table("es", `<range first-cp="0061" last-cp="007A"/><char cp="00ED"/>`),
		"idn/ar.xml": table("ar", `<range first-cp="0627" last-cp="063A"/>`),
		"case.yaml": `tld: example
plans: [idnconnect]
idn:
  exhibit_a: {tables: [es, ar]}
  epp_tags: {es: latin-tag, ar: arabic-tag}
  tables:
    - {file: idn/es.xml, tag: es, format: rfc7940}
    - {file: idn/ar.xml, tag: ar, format: rfc7940}
` + more,
	})
}

func tryRegistry(t *testing.T, dir string) *suitetest.Outcome {
	t.Helper()
	return suitetest.Run(t, dir, suitetest.Options{Only: []string{registryID}})
}

func withCode(result *report.Result, code string) (found []finding.Finding) {
	for _, f := range result.Findings {
		if f.Code == code {
			found = append(found, f)
		}
	}
	return found
}

func edit(t *testing.T, dir, file, from, to string) {
	t.Helper()
	path := filepath.Join(dir, file)
	text, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path, []byte(strings.Replace(string(text), from, to, 1)), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheBuiltInRegistryPasses(t *testing.T) {
	dir := caseWithTables(t, "epp: {embedded: true}\n")
	tryRegistry(t, dir).Want(registryID, "PASS", "EPP_BUILT_IN_REGISTRY")
}

func TestARightRegistryPassesAndKeepsNothing(t *testing.T) {
	for name, more := range map[string]string{"with ASCII domains": "", "with only IDNs": "  ascii_domains: false\n"} {
		t.Run(name, func(t *testing.T) {
			dir := caseWithTables(t, more)
			server := registrytest.Serve(t, dir)
			if result := tryRegistry(t, dir).Want(registryID, "PASS"); len(result.Findings) > 0 {
				t.Errorf("findings: %v", result.Findings)
			}
			if left := append(server.Domains(), server.Contacts()...); len(left) > 0 {
				t.Errorf("left behind: %v", left)
			}
		})
	}
}

func TestARegistryThatAcceptsAnyALabelFails(t *testing.T) {
	dir := caseWithTables(t, "")
	server := registrytest.Serve(t, dir, registry.AcceptAnyALabel)
	run := tryRegistry(t, dir)
	result := run.Want(registryID, "FAIL", "IDNCONNECT_LABEL_ACCEPTED")
	run.Mentions(registryID, "xn--idn- (from vector 3-7-1) with 1000", `xn--dn-vga ("<00CD>dn", from vector 3-7-2)`, "U+2221", "RFC 5893 rule 2")

	accepted := withCode(result, "IDNCONNECT_LABEL_ACCEPTED")
	for _, f := range accepted {
		if !strings.HasPrefix(f.ALabel, "xn--") || f.More > 0 {
			t.Errorf("%v has the A-label %q", f, f.ALabel)
		}
	}
	if len(accepted) != len(result.Findings) || len(accepted) != 59 {
		t.Errorf("%d of %d findings are of accepted labels", len(accepted), len(result.Findings))
	}
	if left := server.Domains(); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

// Only the Arabic table has the letters of vector 4-4-1, so no other tag would show the fault.
func TestALabelGoesUnderTheClosestTable(t *testing.T) {
	dir := caseWithTables(t, "")
	edit(t, dir, "idn/ar.xml", "<data>", `<data><char cp="006F"/>`)
	registrytest.Serve(t, dir, registry.IgnoreContexts)
	run := tryRegistry(t, dir)
	run.Want(registryID, "FAIL", "IDNCONNECT_LABEL_ACCEPTED")
	run.Mentions(registryID, "vector 4-4-1")
}

func TestRefusalsForAnotherReasonAreNoPass(t *testing.T) {
	t.Run("everything is refused", func(t *testing.T) {
		dir := caseWithTables(t, "")
		registrytest.Serve(t, dir, registry.RefuseAll)
		run := tryRegistry(t, dir)
		run.Want(registryID, "WARN", "IDNCONNECT_GOOD_LABEL_REFUSED")
		run.Mentions(registryID, "under table es", "under table ar", "with no IDN extension", "2306")
	})
	t.Run("one tag is wrong", func(t *testing.T) {
		dir := caseWithTables(t, "")
		registrytest.Serve(t, dir)
		edit(t, dir, "case.yaml", "arabic-tag", "misspelt")
		result := tryRegistry(t, dir).Want(registryID, "WARN", "IDNCONNECT_GOOD_LABEL_REFUSED")
		if len(result.Findings) != 1 || !strings.Contains(result.Findings[0].Message, "under table ar") {
			t.Errorf("findings: %v", result.Findings)
		}
	})
}

func TestARegistryWithNoIDNsYetProvesLittle(t *testing.T) {
	dir := caseWithTables(t, "")
	registrytest.Serve(t, dir, registry.NoIDNs)
	tryRegistry(t, dir).Want(registryID, "WARN", "IDNCONNECT_GOOD_LABEL_REFUSED")
}

func TestAReplyThatProvesNothingFails(t *testing.T) {
	for fault, says := range map[registry.Fault]string{
		registry.FailCreates: "2400", registry.AllTaken: "2302",
	} {
		t.Run(string(fault), func(t *testing.T) {
			dir := caseWithTables(t, "")
			registrytest.Serve(t, dir, fault)
			run := tryRegistry(t, dir)
			run.Want(registryID, "FAIL", "EPP_UNEXPECTED_RESULT")
			run.Mentions(registryID, says, "more of this kind")
		})
	}
}

func TestABrokenSessionGivesOneFailure(t *testing.T) {
	for _, fault := range []registry.Fault{registry.RefuseLogin, registry.HangUp, registry.MalformedReply} {
		t.Run(string(fault), func(t *testing.T) {
			dir := caseWithTables(t, "")
			registrytest.Serve(t, dir, fault)
			result := tryRegistry(t, dir).Want(registryID, "FAIL")
			if finding.Has(result.Findings[1:], finding.Fail) {
				t.Errorf("findings: %v", result.Findings)
			}
		})
	}
}

func TestAnInterruptedRunIsNoPass(t *testing.T) {
	dir := caseWithTables(t, "")
	registrytest.Serve(t, dir)
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	run := suitetest.Run(t, dir, suitetest.Options{Only: []string{registryID}, Context: interrupted})
	if result := run.Result(registryID); result.Verdict == report.Pass || result.Verdict == report.Warn {
		t.Errorf("got %s", result.Verdict)
	}
}

func TestWhatCannotBeCheckedIsSaid(t *testing.T) {
	t.Run("no tables", func(t *testing.T) {
		dir := bareCase(t)
		registrytest.Serve(t, dir)
		tryRegistry(t, dir).Want(registryID, "PASS", "IDNCONNECT_NO_TABLE")
	})
	t.Run("a table with no IDN", func(t *testing.T) {
		dir := caseWithTables(t, "")
		edit(t, dir, "idn/es.xml", `<char cp="00ED"/>`, "")
		registrytest.Serve(t, dir)
		tryRegistry(t, dir).Want(registryID, "WARN", "IDNCONNECT_GOOD_LABEL_NOT_BUILT")
	})
	t.Run("no table can be loaded", func(t *testing.T) {
		dir := caseWithTables(t, "  general_registration: [es]\n")
		edit(t, dir, "idn/es.xml", "</lgr>", "")
		registrytest.Serve(t, dir)
		run := tryRegistry(t, dir)
		run.Want(registryID, "WARN", "IDNCONNECT_GOOD_LABEL_NOT_BUILT")
		run.Mentions(registryID, "idn/es.xml")
	})
}
