package sweep_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

// comparing returns a registry that blocks a variant only where it compares the two domains.
func (r *rig) comparing(compares func(heldBy, held, wantedBy, wanted string) bool) setup {
	r.c.IDN.Policy.VariantHandling = casedir.VariantsBlock
	sponsors := map[string]string{}
	return setup{faults: []registry.Fault{registry.IgnoreVariants}, object: func(client, verb, label string) epp.Code {
		if verb == "delete" {
			delete(sponsors, label)
			return 0
		}
		for held, sponsor := range sponsors {
			if _, related := r.table.VariantOf([]rune(held), []rune(label)); related && compares(sponsor, held, client, label) {
				return epp.CodeValuePolicy
			}
		}
		sponsors[label] = client
		return 0
	}}
}

func TestVariantsThatAreAllASCII(t *testing.T) {
	r := latin(t)
	all := r.sweep(r.comparing(func(_, _, _, _ string) bool { return true }))
	all.wantRemarks(t, 0)
	all.want(t, finding.Info, "IDN_SWEEP_COVERAGE", "2 of 2 mappings between an IDN and an ASCII label")

	for mapping, compares := range map[string]func(_, held, _, wanted string) bool{
		"U+00DF to U+0073 U+0073": func(_, _, _, wanted string) bool { return !idna2008.IsASCII(wanted) },
		"U+0073 U+0073 to U+00DF": func(_, held, _, _ string) bool { return !idna2008.IsASCII(held) },
	} {
		got := r.sweep(r.comparing(compares))
		got.want(t, finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED", mapping, "ASCII names")
		got.wantRemarks(t, 1)
	}

	r.c.IDN.ASCIIDomains = false
	r.sweep(setup{}).wantRemarks(t, 0)
}

func TestRegistryThatComparesOnlyARegistrarsOwnNames(t *testing.T) {
	r := latin(t)
	got := r.sweep(r.comparing(func(heldBy, _, wantedBy, _ string) bool { return heldBy == wantedBy }))
	got.want(t, finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED", "from another registrar")
}

// edited returns a registry whose copy of a table has a text replaced.
func edited(t *testing.T, table, text, replacement string) setup {
	t.Helper()
	if !strings.Contains(table, text) {
		t.Fatalf("the table has no %s", text)
	}
	return setup{table: newRig(t, "und-Latn", []byte(strings.Replace(table, text, replacement, 1))).table}
}

func TestBlockedMappingThatTheRegistryActivates(t *testing.T) {
	lax := edited(t, string(latinText(t)), `<var cp="00E0" type="blocked"/>`, `<var cp="00E0" type="allocatable"/>`)
	got := latin(t).sweep(lax)
	got.want(t, finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED", "U+00E1 to U+00E0", "the same holder")
	got.wantRemarks(t, 1)
}

func TestRuleThatLacksOneBranch(t *testing.T) {
	const (
		barred   = `<rule><char cp="00E1"/><any count="3"/><char cp="00E0"/></rule>`
		notAfter = `<rule><look-behind><char cp="00E2"/><any count="3"/></look-behind><anchor/></rule>`
		after    = `<rule><look-behind><char cp="00E3"/><any count="3"/></look-behind><anchor/></rule>`
	)
	table := fmt.Sprintf(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><range first-cp="00E0" last-cp="00EF"/>
<char cp="00F1" not-when="far"/><char cp="00F2" when="near"/></data><rules>
<rule name="pair"><choice><char cp="00E0 00E0"/>%s</choice></rule><rule name="barred"><rule by-ref="pair"/></rule>
<rule name="far"><choice><rule><look-behind><start/></look-behind><anchor/></rule>%s</choice></rule>
<rule name="near"><choice><rule><look-behind><char cp="00E0"/></look-behind><anchor/></rule>%s</choice></rule>
<action disp="invalid" match="barred"/></rules></lgr>`, barred, notAfter, after)
	r := newRig(t, "und-Latn", []byte(table))
	r.c.EPP.SweepCreates = 150
	for _, c := range []struct{ branch, other, code, text string }{
		{barred, `<char cp="00E0 00E0"/>`, "IDN_SWEEP_RULE_IGNORED", "barred"},
		{notAfter, `<rule><look-behind><start/></look-behind><anchor/></rule>`, "IDN_SWEEP_RULE_IGNORED", `not-when="far"`},
		{after, `<rule><look-behind><char cp="00E0"/></look-behind><anchor/></rule>`, "IDN_SWEEP_LABEL_REFUSED", `U+00F2 under one branch of the rule "near"`},
	} {
		r.sweep(edited(t, table, c.branch, c.other)).want(t, finding.Fail, c.code, c.text)
	}
	got := r.sweep(setup{})
	got.wantRemarks(t, 0)
	got.want(t, finding.Info, "IDN_SWEEP_COVERAGE", "6 of 6 branches of rules")
}

func TestRegistryThatComesToRefuseEverything(t *testing.T) {
	r := latin(t)
	r.c.EPP.SweepCreates = 400
	for _, quota := range []int{250, 398} {
		creates := 0
		got := r.sweep(refusing(epp.CodeDataPolicy, func(string) bool { creates++; return creates > quota }))
		got.want(t, finding.Warn, "IDN_SWEEP_CONTROL_REFUSED", "latest refusals prove nothing", "2308")
		got.wantRemarks(t, 1)
	}
}

func TestSweepThatEndsUnfinishedIsNoPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got := latin(t).sweepIn(ctx, setup{object: func(_, verb, _ string) epp.Code {
		if verb == "delete" {
			cancel()
		}
		return 0
	}})
	got.want(t, finding.Warn, "IDN_SWEEP_INCOMPLETE", "Not all that the table lists was tried")
	got.wantRemarks(t, 1)
}
