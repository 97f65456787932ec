package online_test

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry/registrytest"
	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

func TestVariantPolicyOnline(t *testing.T) {
	const (
		block         = "block"
		perRegistrar  = "activate, activation: same-registrar"
		perRegistrant = "activate, activation: same-registrant"
	)
	for _, tt := range []struct {
		handling, variantType string
		fault                 registry.Fault
		code, mention         string // no code for a PASS
	}{
		{block, "blocked", "", "", ""},
		{block, "allocatable", "", "", ""},
		{block, "blocked", registry.IgnoreVariants, "IDN_VARIANT_NOT_BLOCKED", "another registrar"},
		{block, "allocatable", registry.IgnoreVariants, "IDN_VARIANT_NOT_BLOCKED", "the same registrar"},
		{block, "blocked", registry.RefuseAll, "IDN_TEST_LABEL_REFUSED", "2306"},
		{block, "blocked", registry.RefuseSecondRegistrar, "IDN_TEST_LABEL_REFUSED", "it is no variant of"},
		{block, "blocked", registry.FailCreates, "EPP_UNEXPECTED_RESULT", "2400"},
		{perRegistrar, "blocked", "", "", ""},
		{perRegistrar, "blocked", registry.IgnoreVariants, "IDN_VARIANT_NOT_BLOCKED", ""},
		{perRegistrar, "allocatable", "", "", ""},
		{perRegistrar, "activated", "", "", ""},
		{perRegistrar, "allocatable", registry.IgnoreRegistrant, "", ""},
		{perRegistrar, "allocatable", registry.IgnoreRegistrar, "IDN_VARIANT_WRONG_HOLDER", "another registrar"},
		{perRegistrar, "allocatable", registry.NeverActivate, "IDN_VARIANT_NOT_ACTIVATED", "2306"},
		{perRegistrant, "allocatable", "", "", ""},
		{perRegistrant, "allocatable", registry.DemandRegistrant, "", ""},
		{perRegistrant, "allocatable", registry.IgnoreRegistrant, "IDN_VARIANT_WRONG_HOLDER", "another registrant"},
		{perRegistrant, "allocatable", registry.NeverActivate, "IDN_VARIANT_NOT_ACTIVATED", ""},
	} {
		t.Run(strings.Join([]string{tt.handling, tt.variantType, string(tt.fault)}, " "), func(t *testing.T) {
			run := sampleCase{tables: []sampleTable{accented(tt.variantType)}, handling: tt.handling}.against(t, variantsID, tt.fault)
			if tt.code == "" {
				wantSteps(t, run.Want(variantsID, report.Pass), report.Pass, "2a 2b 4 5")
				return
			}
			wantSteps(t, run.Want(variantsID, report.Fail, tt.code), report.Fail, "5")
			run.Mentions(variantsID, tt.mention)
		})
	}
}

func TestVariantsWithOneRegistrar(t *testing.T) {
	for fault, verdict := range map[registry.Fault]report.Verdict{"": report.Pass, registry.IgnoreVariants: report.Fail} {
		dir := sampleCase{}.write(t)
		registrytest.Point(t, dir, registrytest.Start(t, dir, registry.Options{Faults: []registry.Fault{fault}}))
		run := runOnly(t, dir, variantsID)
		run.Want(variantsID, verdict, "IDN_VARIANTS_NOT_TRIED")
		run.Mentions(variantsID, "epp.second_client_id")
	}
}

func TestVariantsThatCannotBeTried(t *testing.T) {
	runOnly(t, sampleCase{}.write(t), variantsID).Want(variantsID, report.Pass, "IDN_VARIANTS_NOT_TRIED")
	sampleCase{handling: "none"}.against(t, variantsID).Want(variantsID, report.Fail, "IDN_VARIANTS_UNMANAGED", "IDN_VARIANTS_NOT_TRIED")

	foreign := newSample("fr", ldhData+`<char cp="00EB"><var cp="0451" type="blocked"/></char>
<char cp="0451"><var cp="00EB" type="blocked"/><var cp="0451" type="invalid"/></char>`, misplacedHyphen)
	sampleCase{tables: []sampleTable{foreign}}.against(t, variantsID).Want(variantsID, report.Pass, "IDN_VARIANTS_NOT_TRIED")
}

func TestReplacement(t *testing.T) {
	replacing := sampleCase{tables: []sampleTable{newSample("fr", ldhData+`
<char cp="00E8"><var cp="00E8" type="blocked"/><var cp="00E9" type="activated"/></char><char cp="00E9"><var cp="00E8" type="blocked"/></char>`,
		misplacedHyphen)}}
	for fault, sent := range map[registry.Fault]string{"": "the table blocks this form", registry.ReplaceBlocked: "<domain:creData"} {
		log := transcriptOf(replacing.against(t, variantsID, fault).Want(variantsID, report.Pass))
		if step, _, _ := strings.Cut(log, "Step 5"); !strings.Contains(step, sent) {
			t.Errorf("%q: step 4 got no %q", fault, sent)
		}
	}
	result := replacing.against(t, variantsID, registry.IgnoreDispositions).Want(variantsID, report.Fail, "IDN_REPLACEMENT_NOT_SHOWN")
	wantSteps(t, result, report.Fail, "4")
	sampleCase{}.against(t, variantsID).Want(variantsID, report.Pass, "IDN_NO_REPLACEMENT")
}

func TestVariantsWithNamedContactsOnly(t *testing.T) {
	const policy = "activate, activation: same-registrant"
	for id, dir := range map[string]string{
		variantsID: sampleCase{tables: []sampleTable{accented("allocatable")}, handling: policy}.write(t),
		"idn-01":   v2Case{labels: v2Labels, policy: v2Registrant}.write(t),
	} {
		server := registrytest.Start(t, dir, faulty(registry.RefuseContacts))
		registrytest.Point(t, dir, server, "second_client_id: "+registry.SecondRegistrar, "contacts: {registrant: id1}")
		run := runOnly(t, dir, id)
		run.Want(id, report.Pass, "IDN_VARIANTS_NOT_TRIED")
		run.Mentions(id, "another registrant of the same registrar, since the registry takes no throwaway contact")
		wantNothingLeft(t, server)
	}
}

// A text table does not say that the holder of a label cannot have its variant.
func TestVariantsOfATextTableUnderActivation(t *testing.T) {
	for format, table := range map[string]string{
		"rfc4290": "U+0061\nU+00E7\nU+00E8|U+00E9\nU+00E9|U+00E8\n",
		"rfc3743": "Reference 1 x\nVersion 1 20260101\n0061(1);;\n00E7(1);;\n00E8(1);;00E9(1)\n00E9(1);;00E8(1)\n",
	} {
		dir := suitetest.Write(t, map[string]string{"idn/fr.txt": table, "case.yaml": `tld: example
idn:
  exhibit_a: {tables: [fr], variant_handling: activate, activation: same-registrant}
  policy: {processing: p, script_mixing: s, variants: v, contextual_rules: c, variant_handling: activate, activation: same-registrant}
  tables: [{file: idn/fr.txt, tag: fr, format: ` + format + `}]
`})
		registrytest.Serve(t, dir, registry.IgnoreVariants)
		found := remarkable(runOnly(t, dir, variantsID).Want(variantsID, report.Fail, "IDN_VARIANT_WRONG_HOLDER"))
		if len(found) != 4 || !strings.Contains(found[0].Message, "another registrar") || !strings.Contains(found[1].Message, "another registrant") {
			t.Errorf("%s: got %v", format, found)
		}
	}
}
