package mend_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"golang.org/x/text/encoding/unicode"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/compare"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

func TestLGRKeepsItsLayout(t *testing.T) {
	// A line that begins with - is only in the input, and one with + only in the outcome.
	const diff = ` <?xml version='1.0'?>
 <!-- Ours -->
 <lgr xmlns='urn:ietf:params:xml:ns:lgr-1.0'>
 	<meta>
 		<version>3</version>
+		<language>ca</language>
 		<unicode-version>6.3.0</unicode-version>
 	</meta>
 	<data>
 		<!-- letters -->
-		<range first-cp='0060' last-cp='007A' tag='letter'/>
+		<range first-cp="0061" last-cp="007A" tag='letter'/>
-		<char cp='00B7' comment='punt volat'/> <!-- l&#xB7;l -->
+		<char cp='00B7' when="between-two-l" comment='punt volat'/> <!-- l&#xB7;l -->
 
 		<char cp='00E8'>
-			<var cp='00C8'/>
 			<var cp='00E9' type='blocked'/>
 		</char>
-		<char cp='00E9'/>
+		<char cp='00E9'>
+			<var cp="00E8" type="blocked" comment="Completes the variant set (RFC 7940 section 5.3.1)"/>
+		</char>
 	</data>
 	<rules>
+		<rule name="between-two-l" comment="RFC 5892 A.3 allows U+00B7 MIDDLE DOT only between two l">
+			<look-behind>
+				<char cp="006C"/>
+			</look-behind>
+			<anchor/>
+			<look-ahead>
+				<char cp="006C"/>
+			</look-ahead>
+		</rule>
+		<action disp="blocked" any-variant="blocked" comment="A label made with a blocked variant is blocked (RFC 7940 section 7.6)"/>
 		<action disp='valid'/>
 	</rules>
 </lgr>
`
	side := func(other byte) (text string) {
		for line := range strings.Lines(diff) {
			if line[0] != other {
				text += strings.ReplaceAll(line[1:], "\n", "\r\n")
			}
		}
		return "\uFEFF" + text
	}
	NewWithT(t).Expect(string(mended(t, mend.Input{Data: []byte(side('+')), Tag: "ca"}).Text)).To(Equal(side('-')))
}

func TestTextTableDoesTheSameAsAnLGR(t *testing.T) {
	g := NewWithT(t)
	const text = "# Ours & <yours>\nReference 1 Unihan\nVersion 2 20260101\n56E2(1);56E2(1);5718(1) # \"simplified\"\n# -- old --\n5718(1);56E2(1);\n002D(1);002D(1);\n# End\n"
	outcome := mended(t, mend.Input{Data: []byte(text), Tag: "Hans", Enforces: lgr.EnforceIDNA2008})
	report, err := compare.Tables(t.Context(), read(t, text).WithPolicy(lgr.EnforceIDNA2008, nil), read(t, string(outcome.Text)))
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(report.Equal()).To(BeTrue(), "%+v", report)
	for _, kept := range []string{"<version>2<", "<date>2026-01-01<", "<language>und-Hans<", "Ours &amp; &lt;yours&gt;\nReference 1 Unihan", "&quot;simplified", "- old -", "End"} {
		g.Expect(string(outcome.Text)).To(ContainSubstring(kept))
	}
}

func TestEncodingsBecomeUTF8(t *testing.T) {
	declared := func(encoding, letter string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?>` + document(`<char cp="0061" comment="`+letter+`"/>`, "")
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declared("UTF-16", "ő"))
	for _, text := range []string{wide, declared("ISO-8859-2", "\xF5"), declared("UTF-16", "ő")} {
		NewWithT(t).Expect(string(mended(t, mend.Input{Data: []byte(text)}).Text)).To(Equal(declared("UTF-8", "ő")))
	}
}

func TestRules(t *testing.T) {
	const (
		letters = `<range first-cp="0061" last-cp="007A"/>`
		first   = `<rule name="first"><look-behind><start/></look-behind><anchor/></rule>`
		last    = `<rule name="last"><anchor/><look-ahead><end/></look-ahead></rule>`
		afterA  = `<class name="a" from-tag="a"/><rule name="after-a" ref="1"><look-behind><class by-ref="a"/></look-behind><anchor/></rule>`
	)
	reference := func(entry, rules string) string {
		return strings.Replace(document(`<char cp="0061" tag="a"/><char cp="0062"/>`+entry, rules), "</meta>", `<references><reference id="1">R</reference></references></meta>`, 1)
	}
	tests := []struct{ name, table, reference, kept, dropped, shows string }{
		{"a name that is taken", document(letters+`<char cp="00B7"/>`, `<rule name="between-two-l"><any/></rule>`), "", "l·l", "l·a", `when="between-two-l-2"`},
		{"a context of its own", document(letters+`<char cp="002D" not-when="first"/>`, first), "", "a-b", "a- ab--c", `match="misplaced-hyphen"`},
		{"a mark since Unicode 9", strings.Replace(document(`<char cp="1820"/><char cp="1885"/>`, ""), "11.0.0", "6.3.0", 1), "", "\u1820\u1885", "\u1885", "gc:Mn as of Unicode 17"},
		{"the reference's context", document(`<range first-cp="0061" last-cp="0062"/><char cp="00E4"/>`, ""), reference(`<char cp="00E4" when="after-a"/>`, afterA), "aä", "ä bä", `<char cp="00E4" when="after-a"/>`},
		{"beside a context of its own", document(`<char cp="0061"/><char cp="0062"/><char cp="00E4" not-when="last"/>`, last),
			reference(`<char cp="00E4" when="after-a"/>`, afterA), "aäb", "aä bäb äb", `match="not-after-a"`},
		{"letters beyond the reference", document(letters+`<char cp="00E4"/>`, ""), reference(`<char cp="00E4" when="after-a"/>`, afterA), "aä cä bäc", "ä bä", "after-a-or-beyond-reference"},
		{"a ban, and letters beyond", document(letters+`<char cp="00E4"/>`, ""), reference(`<char cp="00E4" not-when="first"/>`, first), "aä äc", "ä äb", "in-reference"},
		{"only in a sequence", document(`<char cp="0061"/><char cp="0062"/><char cp="0331"/>`, ""), reference(`<char cp="0061 0331"/>`, ""), "a\u0331", "a\u0331\u0331", `cp="0061 0331"`},
		{"a fault that the reference shares", reference(`<char cp="00B7"/>`, ""), reference(`<char cp="00B7"/>`, ""), "a·b", "", "<rules></rules>"},
	}
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			g := NewWithT(t)
			in := mend.Input{Data: []byte(tt.table)}
			if tt.reference != "" {
				in.Reference = referenceOf(t, tt.reference)
			}
			text := string(mended(t, in).Text)
			accepts := func(label string) bool { return read(t, text).Accepts([]rune(label)) }
			g.Expect(text).To(ContainSubstring(tt.shows))
			g.Expect(strings.Fields(tt.kept)).To(HaveEach(Satisfy(accepts)), text)
			g.Expect(strings.Fields(tt.dropped)).NotTo(ContainElement(Satisfy(accepts)), text)
		})
	}
}

func TestVariants(t *testing.T) {
	const first = `<rule name="first"><look-behind><start/></look-behind><anchor/></rule>`
	tests := []struct{ name, data, rules, label, variant, disposition string }{
		{"back from a sequence", `<char cp="0073"/><char cp="00DF"><var cp="0073 0073"/></char>`, "", "ss", "ß", lgr.Blocked},
		{"from within a range", `<range first-cp="0061" last-cp="007A"/><char cp="00E9"><var cp="0065"/></char>`, "", "fed", "féd", lgr.Blocked},
		{"in the same context", `<char cp="0061"><var cp="0062" when="first"/></char><char cp="0062"/>`, first, "bb", "ab", lgr.Blocked},
		{"in no other context", `<char cp="0061"><var cp="0062" when="first"/></char><char cp="0062"/>`, first, "bb", "ba", ""},
		{"in the remaining context", `<char cp="0061"><var cp="0062"/></char><char cp="0062"><var cp="0061" when="first" type="allocatable"/></char>`, first, "bb", "ba", lgr.Blocked},
		{"a sequence with a context", `<char cp="0073" not-when="first"/><char cp="0061"/><char cp="00DF"><var cp="0073 0073"/></char>`, first, "ass", "aß", lgr.Blocked},
		{"a pair with one mark between", `<char cp="062D"/><char cp="0681"/><char cp="064E" when="after"/><char cp="0654" not-when="first"/>`,
			first + `<rule name="after"><look-behind><class property="gc:Lo"/></look-behind><anchor/></rule>`, "\u0681\u064E", "\u062D\u064E\u0654", lgr.Blocked},
		{"no sequence that would unblock a label", `<char cp="0073"><var cp="0073" type="blocked"/></char><char cp="0074"/><char cp="00DF"><var cp="0073 0074"/></char>`, "", "st", "ß", ""},
		{"an unsound variant label", `<char cp="0061"><var cp="00B7" type="x"/></char><char cp="00B7"><var cp="00B7" type="out"/></char>`,
			`<action disp="invalid" any-variant="out"/><action disp="activated" any-variant="x"/>`, "a", "·", ""},
	}
	for _, tt := range tests {
		text := string(mended(t, mend.Input{Data: []byte(document(tt.data, tt.rules))}).Text)
		if got, _ := read(t, text).VariantOf([]rune(tt.label), []rune(tt.variant)); got.Disposition != tt.disposition {
			t.Errorf("%s: the variant is %q, want %q\n%s", tt.name, got.Disposition, tt.disposition, text)
		}
	}
}

func TestRefusals(t *testing.T) {
	var star strings.Builder
	for i := range 300 {
		fmt.Fprintf(&star, "U+%04X|U+4E00\n", 0x4E01+i)
	}
	for text, cause := range map[string]string{
		"U+0061\nU+0062 U+0063\n":                       "table:2",
		document(`<char cp="0061" when="absent"/>`, ""): "IDN_LGR_UNDEFINED",
		document(`<char cp="0041"/>`, ""):               "permits none",
		star.String() + "U+4E00\n":                      "this suite's limit",
	} {
		_, err := mend.Table(t.Context(), mend.Input{File: "table", Data: []byte(text), Tag: "de"})
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(cause)))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := mend.Table(ctx, mend.Input{Data: []byte("U+0061\nU+002D\n"), Tag: "de"})
	NewWithT(t).Expect(err).To(MatchError(context.Canceled))
}

func TestSearchThatIsCutShortMendsNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("runs a search to its bound")
	}
	// The two rules say the same, but to show it takes a state for each run of 24 letters.
	far := func(between string) string {
		return document(`<char cp="05D0"/><char cp="05D1"/>`, `<rule name="far"><char cp="05D0"/>`+between+`<char cp="05D1"/></rule><action disp="invalid" match="far"/>`)
	}
	_, err := mend.Table(t.Context(), mend.Input{Data: []byte(far(`<any count="24"/>`)), Reference: referenceOf(t, far(`<any count="12"/><any count="12"/>`))})
	NewWithT(t).Expect(err).To(MatchError(mend.ErrCutShort))
}

func TestOutcomesFollowTheGrammar(t *testing.T) {
	args := []string{"--noout", "--relaxng", corpus.Path(t, "schemas/lgr/lgr.rng")}
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("needs xmllint")
	}
	dir := t.TempDir()
	eachSeed(t, func(t *testing.T, g generator) {
		for i, ref := range []*mend.Reference{nil, referenceOf(t, g.table(g.points[1:]))} {
			name := filepath.Join(dir, fmt.Sprint(filepath.Base(t.Name()), "-", i, ".xml"))
			NewWithT(t).Expect(os.WriteFile(name, mended(t, mend.Input{Data: []byte(g.table(g.points)), Reference: ref}).Text, 0o600)).To(Succeed())
			args = append(args, name)
		}
	})
	if out, err := exec.CommandContext(t.Context(), "xmllint", args...).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

// The hyphen's own context would keep the table's labels too, but would switch
// the sequence off at the end of a label.
func TestABorrowedSequenceHasItsVariantsEverywhere(t *testing.T) {
	const (
		first  = `<rule><look-behind><start/></look-behind><anchor/></rule>`
		third  = `<rule><look-behind><start/><any/><any/><char cp="002D"/></look-behind><anchor/></rule>`
		last   = `<rule><anchor/><look-ahead><end/></look-ahead></rule>`
		hyphen = `<rule name="hyphen"><choice>` + first + third + last + `</choice></rule>`
		shared = `<char cp="002D" not-when="hyphen"/><char cp="0061"/><char cp="00FC"/>`
	)
	reference := document(shared+`<char cp="002D 0061" not-when="early"><var cp="00E4" type="blocked"/></char>`+
		`<char cp="00E4"><var cp="002D 0061" type="blocked"/></char>`, hyphen+`<rule name="early"><choice>`+first+third+`</choice></rule>`)
	outcome := mended(t, mend.Input{Data: []byte(document(shared+`<char cp="00E4"/>`, hyphen)), Reference: referenceOf(t, reference)})
	_, related := read(t, string(outcome.Text)).VariantOf([]rune("ü-a"), []rune("üä"))
	NewWithT(t).Expect(related).To(BeTrue(), "%s", outcome.Text)
}

// With its context, the sequence gives way to its parts, and the second of those can begin another.
func TestRuleThatWouldAddALabelIsExplained(t *testing.T) {
	table := func(context string) string {
		return document(`<char cp="0061"/><char cp="0061 00E4"`+context+`/><char cp="00E4 0062"/>`,
			`<rule name="last"><anchor/><look-ahead><end/></look-ahead></rule>`)
	}
	outcome := mended(t, mend.Input{Data: []byte(table("")), Reference: referenceOf(t, table(` when="last"`))})
	NewWithT(t).Expect(outcome.Choices).To(ContainElement(MatchRegexp("rejects aäa .* would also make aäb .* valid")))
}

func TestGapIsLeftOnlyIfTheReferenceHasTheSame(t *testing.T) {
	const first = `<rule name="first"><look-behind><start/></look-behind><anchor/></rule>`
	table := func(back string) string {
		return document(`<char cp="0065"><var cp="00E9" type="blocked"/></char><char cp="00E9">`+back+`</char>`, first)
	}
	outcome := mended(t, mend.Input{Data: []byte(table(`<var cp="0065" type="blocked" when="first"/>`)), Reference: referenceOf(t, table(""))})
	_, related := read(t, string(outcome.Text)).VariantOf([]rune("eé"), []rune("ee"))
	NewWithT(t).Expect(related).To(BeTrue(), "%s", outcome.Text)
}
