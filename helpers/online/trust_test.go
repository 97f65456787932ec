package online_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// refusing returns a registry that answers a code to each create of an IDN that matches a pattern.
func refusing(pattern string, code epp.Code) registry.Options {
	return demanding("<idn:uname>"+pattern, `\A\z`, code, "")
}

// servedAs runs a test case of one case against the registry of another.
func servedAs(t *testing.T, own, served sampleCase, id string) *report.Result {
	t.Helper()
	dir, server := own.write(t), registrytest.Start(t, served.write(t), registry.Options{})
	registrytest.Point(t, dir, server, "second_client_id: "+registry.SecondRegistrar)
	defer wantNothingLeft(t, server)
	return runOnly(t, dir, id).Result(id)
}

func TestARefusalCountsOnlyBesideItsControl(t *testing.T) {
	dir, _ := pointed(t, refusing(`[^<.]*-`, epp.CodeValuePolicy))
	run := runOnly(t, dir, basicID)
	wantSteps(t, run.Want(basicID, report.Warn, "IDN_REFUSAL_UNCONFIRMED"), report.Warn, "6a 6b 6c")

	wantSteps(t, sampleCase{}.against(t, basicID, registry.RefuseAll).Result(basicID), report.Warn, "2b 6a 6b 6c")
	sampleCase{setting: "ascii_domains: false"}.against(t, basicID).Want(basicID, report.Pass)
	v2Case{labels: v2Labels}.run(t, "idn-01", registry.RefuseAll).Want("idn-01", report.Fail, "IDN_REFUSAL_UNCONFIRMED")
}

func TestUnimplementedForOnlySomeIDNsIsARefusal(t *testing.T) {
	for name, pattern := range map[string]string{"one letter": `[^<]*·`, "the first labels": `[^<·]*<`} {
		dir, _ := pointed(t, refusing(pattern, epp.CodeUnimplementedOption))
		t.Run(name, func(t *testing.T) { runOnly(t, dir, tableID).Want(tableID, report.Fail, "IDN_TEST_LABEL_REFUSED") })
	}
}

// accents has five variant sets. It leaves out one mapping, if that is given.
func accents(omitted string) sampleCase {
	data := ldhData
	for _, set := range []string{"àá", "èé", "ìí", "òó", "ùúû"} {
		for _, from := range set {
			data += fmt.Sprintf(`<char cp="%04X">`, from)
			for _, to := range set {
				if from != to && string([]rune{from, to}) != omitted {
					data += fmt.Sprintf(`<var cp="%04X" type="blocked"/>`, to)
				}
			}
			data += "</char>"
		}
	}
	return sampleCase{tables: []sampleTable{newSample("fr", data, misplacedHyphen)}}
}

func TestEveryMappingIsTriedInBothDirections(t *testing.T) {
	whole := servedAs(t, accents(""), accents(""), variantsID)
	if text := fmt.Sprint(whole.Findings); whole.Verdict != report.Pass || !strings.Contains(text, "5 of the table's 5 variant sets, and 14 of its 14") ||
		!strings.Contains(text, "IDN_VARIANTS_COVERED") {
		t.Errorf("got %s, %s", whole.Verdict, text)
	}
	for _, omitted := range []string{"àá", "éè", "óò", "ûú"} {
		points := []rune(omitted)
		found := remarkable(servedAs(t, accents(""), accents(omitted), variantsID))
		if want := fmt.Sprintf("maps U+%04X to U+%04X", points[0], points[1]); len(found) != 2 || !strings.Contains(found[0].Message, want) {
			t.Errorf("without %s: got %v", omitted, found)
		}
	}
}

func TestAVariantMayBeRefusedWith2304(t *testing.T) {
	dir, server := pointed(t, registry.Options{Objection: func() func(string, string) (epp.Code, string) {
		held, name := "", regexp.MustCompile(`<idn:uname>(.*?)<`)
		return func(_, command string) (epp.Code, string) {
			if match := name.FindStringSubmatch(command); match != nil {
				index := strings.ReplaceAll(match[1], "è", "é")
				if index == held {
					return epp.CodeStatusProhibits, ""
				}
				held = index
			}
			return 0, ""
		}
	}()})
	if log := transcriptOf(runOnly(t, dir, variantsID).Want(variantsID, report.Pass)); !strings.Contains(log, `code="2304"`) {
		t.Error("no variant got 2304")
	}
	wantNothingLeft(t, server)
}

func TestAVariantWhoseLetterIsLackingIsNotTakenForBlocked(t *testing.T) {
	options := refusing(`[^<]*é`, epp.CodeValuePolicy)
	options.Faults = []registry.Fault{registry.IgnoreVariants}
	dir, _ := pointed(t, options)
	run := runOnly(t, dir, variantsID)
	run.Want(variantsID, report.Fail, "IDN_TEST_LABEL_REFUSED")
	run.Mentions(variantsID, "it is no variant of è")
}

func TestARegistryThatAnswersNoCheckStillPasses(t *testing.T) {
	options := demanding("<domain:check", `\A\z`, epp.CodeUnimplementedCommand, "")
	for id, dir := range map[string]string{variantsID: sampleCase{}.write(t), "idn-01": v2Case{labels: v2Labels}.write(t)} {
		server := registrytest.Start(t, dir, options)
		registrytest.Point(t, dir, server)
		runOnly(t, dir, id).Want(id, report.Pass)
		wantNothingLeft(t, server)
	}
}

func TestDemandingTheSameRegistrantIsRemarked(t *testing.T) {
	const code = "IDN_VARIANT_NEEDS_SAME_REGISTRANT"
	sample := sampleCase{tables: []sampleTable{accented("allocatable")}, handling: "activate, activation: same-registrar"}
	sample.against(t, variantsID, registry.DemandRegistrant).Want(variantsID, report.Warn, code)
	v2Case{labels: v2Labels, policy: v2Registrar}.run(t, "idn-01", registry.DemandRegistrant).Want("idn-01", report.Warn, code)

	dir := sample.write(t)
	server := registrytest.Start(t, dir, faulty(registry.DemandRegistrant, registry.RefuseContacts))
	registrytest.Point(t, dir, server, "contacts: {registrant: a}", "other_registrant: b")
	runOnly(t, dir, variantsID).Want(variantsID, report.Warn, code)
}
