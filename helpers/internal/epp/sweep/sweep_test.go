package sweep_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
	"github.com/rstsuite/rstsuite/helpers/internal/epp/registry"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// refusing returns a registry that refuses the labels for which a condition holds.
func refusing(code epp.Code, condition func(label string) bool) setup {
	return setup{object: func(_, verb, label string) epp.Code {
		if verb == "create" && condition(label) {
			return code
		}
		return 0
	}}
}

func holding(points string) func(string) bool {
	return func(label string) bool { return strings.ContainsAny(label, points) }
}

// mutated returns a registry whose copy of the table has one change.
func (r *rig) mutated(kind, what string) setup {
	r.tb.Helper()
	for _, m := range mutantsOf(r.table)[kind] {
		if m.what == what {
			return setup{table: m.of(r.table)}
		}
	}
	r.tb.Fatalf("there is no mutant %s: %s", kind, what)
	return setup{}
}

func TestRightRegistryPasses(t *testing.T) {
	creates := 0
	got := latin(t).sweep(refusing(0, func(string) bool { creates++; return false }))
	got.wantRemarks(t, 0)
	got.want(t, finding.Info, "IDN_SWEEP_COVERAGE", "With 250 of at most 250 creates", "52 of 52 usable", "12 of 12 variant mappings (no label can show 2 more)")
	if creates != 250 {
		t.Errorf("the registry saw %d creates", creates)
	}
}

func TestWhatIsTriedIsTheSameInEveryRun(t *testing.T) {
	r := latin(t)
	first := r.sweep(setup{}).String()
	for range 3 {
		if again := r.sweep(setup{}).String(); again != first {
			t.Fatalf("one run gave%s\nand another%s", first, again)
		}
	}
}

func TestOnlyTheMissingCodePointsAreBlamed(t *testing.T) {
	// Between them, these are the letters that frames and padding are made of.
	for _, missing := range []string{"ñ", "à", "àáâ", "bè", "7"} {
		lacking := refusing(epp.CodeValuePolicy, holding(missing))
		lacking.listedOnly = true
		r := latin(t)
		r.c.EPP.SweepCreates = 2000
		got := r.sweep(lacking).remarks()
		var blamed []string
		for _, f := range got {
			if f.Code == "IDN_SWEEP_CODE_POINT_REFUSED" && f.File == "table.xml" && f.Line > 0 {
				blamed = append(blamed, f.CodePoints...)
			}
		}
		slices.Sort(blamed)
		if len(got) != len(blamed) || strings.Join(blamed, " ") != lgr.Notation([]rune(missing)) {
			t.Errorf("a registry without %s gave%s", missing, got)
		}
	}
}

func TestRuleOfTheRegistrysOwnIsNarrowedDown(t *testing.T) {
	r := latin(t)
	r.c.EPP.SweepCreates = 2000
	both := refusing(epp.CodeValuePolicy, func(label string) bool { return holding("3")(label) && holding("4")(label) })
	both.listedOnly = true
	r.sweep(both).want(t, finding.Fail, "IDN_SWEEP_LABEL_REFUSED", "to try U+0033 with U+0034.")

	leading := refusing(epp.CodeValuePolicy, func(label string) bool { return strings.HasPrefix(label, "0") })
	leading.listedOnly = true
	if got := r.sweep(leading); !strings.Contains(got.String(), "U+0030 at the start") {
		t.Errorf("got%s", got)
	}
}

func TestRegistryThatAcceptsNothing(t *testing.T) {
	got := latin(t).sweep(setup{faults: []registry.Fault{registry.RefuseAll}})
	got.want(t, finding.Fail, "IDN_SWEEP_NOTHING_ACCEPTED", "2306")
	got.wantRemarks(t, 1)

	got = latin(t).sweep(setup{faults: []registry.Fault{registry.NoIDNs}})
	got.want(t, finding.Warn, "IDN_SWEEP_NOTHING_ACCEPTED", "does not support IDNs yet")
	got.wantRemarks(t, 1)

	latin(t).sweep(refusing(epp.CodeUnimplementedOption, holding("ñ"))).want(t, finding.Fail, "IDN_SWEEP_CODE_POINT_REFUSED", "U+00F1")
}

func TestEachKindOfDifferenceIsNamed(t *testing.T) {
	r := latin(t)
	for _, c := range []struct {
		kind, what string
		severity   finding.Severity
		code, text string
	}{
		{addPoint, "U+00FD", finding.Fail, "IDN_SWEEP_CODE_POINT_ACCEPTED", "U+00FD LATIN SMALL LETTER Y WITH ACUTE"},
		{dropMapping, "U+00E1 to U+00E2", finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED", "from the same holder"},
		{dropMapping, "U+00E2 to U+00E0", finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED", "from another registrar"},
		{dropMappingContext, "U+00E8 to U+00E9", finding.Warn, "IDN_SWEEP_CONTEXT_IGNORED", `when="last"`},
		{dropContext, "U+00F6", finding.Fail, "IDN_SWEEP_RULE_IGNORED", `U+00F6 at position`},
	} {
		got := r.sweep(r.mutated(c.kind, c.what))
		got.want(t, c.severity, c.code, c.text)
		got.wantRemarks(t, 1)
	}
	r.sweep(setup{faults: []registry.Fault{registry.NeverActivate}}).want(t, finding.Fail, "IDN_SWEEP_VARIANT_REFUSED", "the same holder")
	r.sweep(setup{faults: []registry.Fault{registry.AcceptULabels}}).want(t, finding.Fail, "IDN_SWEEP_FORM_UNCHECKED", "as a raw U-label")
}

func TestRuleThatMissesOneClassOfNeighbour(t *testing.T) {
	lax := strings.Replace(string(latinText(t)), "0061 006F 0075", "0061 006F 0075 0030-0039", 1)
	got := latin(t).sweep(setup{table: newRig(t, "und-Latn", []byte(lax)).table})
	f := got.want(t, finding.Fail, "IDN_SWEEP_RULE_IGNORED", `when="before-vowel"`)
	if got.wantRemarks(t, 1); !slices.Equal(f.CodePoints, []string{"U+00E7", "U+0030"}) {
		t.Errorf("the finding is about %v", f.CodePoints)
	}
}

// Without its context, U+00E0 U+00E1 takes the U+00E1 that U+00E2 needs before it.
func TestSequenceThatDecidesHowALabelIsCut(t *testing.T) {
	r := newRig(t, "fr", []byte(`<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><data><range first-cp="00E0" last-cp="00E1"/>
<range first-cp="00E8" last-cp="00EF"/><char cp="00E0 00E1" not-when="before-circumflex"/><char cp="00E1 00E2"/></data>
<rules><rule name="before-circumflex"><anchor/><look-ahead><char cp="00E2"/></look-ahead></rule></rules></lgr>`))
	r.c.EPP.SweepCreates = 60
	r.sweep(setup{}).wantRemarks(t, 0)
	r.sweep(r.mutated(dropContext, "U+00E0 U+00E1")).want(t, finding.Fail, "IDN_SWEEP_CODE_POINT_REFUSED", "U+00E0 U+00E1")
}

func TestRefusalNeedsItsControl(t *testing.T) {
	r := latin(t)
	r.c.EPP.SweepCreates = 1000
	got := r.sweep(setup{faults: []registry.Fault{registry.RefuseSecondRegistrar, registry.IgnoreVariants}})
	got.want(t, finding.Warn, "IDN_SWEEP_CONTROL_REFUSED", "proves nothing")
	if f := got.want(t, finding.Info, "IDN_SWEEP_COVERAGE"); strings.Contains(f.Message, "12 of 12 variant") {
		t.Errorf("refusals with no control count as tried: %s", f)
	}
}

// A real registry may keep a deleted name, and block its variants meanwhile.
func TestRegistryWhoseDeletedDomainsLinger(t *testing.T) {
	r := latin(t)
	lingering := func(table *lgr.Table) setup {
		var deleted [][]rune
		return setup{table: table, object: func(_, verb, label string) epp.Code {
			if verb == "delete" {
				deleted = append(deleted, []rune(label))
			} else if slices.ContainsFunc(deleted, func(old []rune) bool {
				_, related := table.VariantOf(old, []rune(label))
				return related || string(old) == label
			}) {
				return epp.CodeExists
			}
			return 0
		}}
	}
	r.sweep(lingering(r.table)).wantRemarks(t, 0)
	r.sweep(lingering(r.mutated(dropMapping, "U+00E1 to U+00E2").table)).want(t, finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED")
}

func TestBudgetThatEndsEarlyIsAWarning(t *testing.T) {
	r := latin(t)
	for _, budget := range []int{1, 20, 100} {
		r.c.EPP.SweepCreates = budget
		got := r.sweep(setup{})
		got.want(t, finding.Warn, "IDN_SWEEP_INCOMPLETE", fmt.Sprintf("budget of %d creates", budget))
		got.wantRemarks(t, 1)
	}
}

func TestSweepStopsWhenDomainsAreNotDeleted(t *testing.T) {
	r := latin(t)
	got := r.sweep(setup{faults: []registry.Fault{registry.RefuseDeletes}})
	got.want(t, finding.Warn, "IDN_SWEEP_INCOMPLETE", "did not delete")
	got.want(t, finding.Warn, "EPP_NOT_DELETED")
	if held := len(r.server.Domains()); held > 10 || finding.Has(got, finding.Fail) {
		t.Errorf("%d domains are left, with%s", held, got)
	}
}

func TestRepliesThatProveNothing(t *testing.T) {
	got := latin(t).sweep(setup{faults: []registry.Fault{registry.HangUp}})
	if got.wantRemarks(t, 1); !finding.Has(got, finding.Fail) {
		t.Errorf("a lost connection gave%s", got)
	}
	got = latin(t).sweep(setup{faults: []registry.Fault{registry.FailCreates}})
	got.want(t, finding.Fail, "EPP_UNEXPECTED_RESULT", "2400")
	got.wantRemarks(t, 1)
}

// The rig fails the test if a domain is left.
func TestInterruptLeavesNothingBehind(t *testing.T) {
	for _, after := range []int32{1, 12, 13} {
		ctx, cancel := context.WithCancel(t.Context())
		var creates atomic.Int32
		latin(t).sweepIn(ctx, setup{object: func(_, verb, _ string) epp.Code {
			if verb == "create" && creates.Add(1) == after {
				cancel()
			}
			return 0
		}})
		if cancel(); creates.Load() != after {
			t.Errorf("%d creates were sent, with an interrupt at number %d", creates.Load(), after)
		}
	}
}

func TestPolicyDecidesWhoAsksForVariants(t *testing.T) {
	r := latin(t)
	r.c.EPP.SecondClientID = ""
	got := r.sweep(setup{})
	got.want(t, finding.Info, "IDN_SWEEP_VARIANTS_SKIPPED", "epp.second_client_id")
	got.wantRemarks(t, 0)

	r.c.IDN.Policy.VariantHandling = casedir.VariantsBlock
	r.sweep(setup{}).wantRemarks(t, 0)
	r.sweep(setup{policy: func(p *registry.Policy) { p.Variants = casedir.VariantsActivate }}).want(t, finding.Fail, "IDN_SWEEP_VARIANT_ACCEPTED")

	r.c.IDN.Policy.VariantHandling = casedir.VariantsNone
	got = r.sweep(setup{})
	got.want(t, finding.Info, "IDN_SWEEP_VARIANTS_SKIPPED", "none")
	got.wantRemarks(t, 0)
}

func textTables(t *testing.T, tags string) *rig {
	return rigOf(t, map[string]string{
		"de.txt": "U+002D\nU+0061\nU+0062\nU+0301\nU+00E4|U+00F6\nU+00F6|U+00E4\n",
		"ru.txt": "U+0430\nU+0431\nU+05D0\n",
		"case.yaml": `tld: example
idn:
  exhibit_a: {tables: [de, ru], variant_handling: activate}
  policy: {variant_handling: activate, activation: same-registrar}
  epp_tags: ` + tags + `
  tables:
    - {file: de.txt, tag: de, format: rfc4290, enforces: [idna2008]}
    - {file: ru.txt, tag: ru, format: rfc4290, enforces: [idna2008]}
epp: {host: 127.0.0.1, ca: registry.pem, client_id: registrar-1, second_client_id: registrar-2, sweep_creates: 150}
`,
	})
}

func TestTextTableAmongOthers(t *testing.T) {
	r := textTables(t, "{de: de, ru: ru}")
	r.sweep(setup{}).wantRemarks(t, 0)
	r.sweep(setup{faults: []registry.Fault{registry.IgnoreHyphens}}).want(t, finding.Fail, "IDN_SWEEP_RULE_IGNORED", "hyphen")
	oneTag := func(p *registry.Policy) { p.Tables[1].EPPTag = "de" }
	r.sweep(setup{policy: oneTag}).want(t, finding.Fail, "IDN_SWEEP_CODE_POINT_ACCEPTED", "U+0430")

	// With one tag for both, a label of the other table is no fault.
	textTables(t, "{de: all, ru: all}").sweep(setup{}).wantRemarks(t, 0)
}

func TestRegistryThatIsNotToldTheTable(t *testing.T) {
	got := textTables(t, "{de: de, ru: ru}").sweep(setup{extensions: []string{epp.NamespaceLoginSecurity}, policy: func(p *registry.Policy) {
		p.Tables[0].EPPTag, p.Tables[1].EPPTag = "", ""
	}})
	got.want(t, finding.Info, "EPP_NO_IDN_EXTENSION")
	got.wantRemarks(t, 0)
}
