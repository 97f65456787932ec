package agree_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
	_ "github.com/rstsuite/rstsuite/suites/deep"
)

var deep = suitetest.Options{Plans: []string{"deep"}, Only: []string{"IDNreference", "IDNharmony"}}

const rules = `<rule name="extended-cp"><start/><end/></rule><rule name="last"><anchor/><look-ahead><end/></look-ahead></rule>
<action disp="invalid" any-variant="out"/><rule name="has-a"><char cp="0061"/></rule><action disp="invalid" any-variant="no-a" match="has-a"/>`

// lgrOf takes entries such as "a", "ß>ss", "e>é:allocatable,è" and "é?extended-cp>e".
// A mapping is blocked unless it has a type, and "?rule" is a when.
func lgrOf(tag, entries string) string {
	attributes := func(text string) string {
		text, when, _ := strings.Cut(text, "?")
		cp := fmt.Sprintf(`cp="%s"`, strings.Trim(fmt.Sprintf("%04X", []rune(text)), "[]"))
		if when != "" {
			cp += fmt.Sprintf(" when=%q", when)
		}
		return cp
	}
	data := ""
	for entry := range strings.FieldsSeq(entries) {
		source, targets, _ := strings.Cut(entry, ">")
		data += "\n<char " + attributes(source) + ">"
		for target := range strings.FieldsSeq(strings.ReplaceAll(targets, ",", " ")) {
			target, kind, _ := strings.Cut(target+":blocked", ":")
			data += fmt.Sprintf("<var %s type=%q/>", attributes(target), strings.TrimSuffix(kind, ":blocked"))
		}
		data += "</char>"
	}
	return `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0"><meta><language>` + tag + `</language></meta><data>` + data + `</data><rules>` + rules + `</rules></lgr>`
}

// byTag holds the entries of tables. A damaged one has none.
type byTag = map[string]string

type test struct {
	name               string
	tables, references byTag
	common, entry      string
	waived             string // the code points of a waiver for the code
	verdict            report.Verdict
	code, mention      string
}

func run(t *testing.T, id string, tests []test) {
	for _, tt := range tests {
		t.Run(tt.name, func(t *testing.T) {
			files, section := map[string]string{}, "tables: ["
			add := func(file, tag, entries string) {
				if files[file] = lgrOf(tag, entries); entries == "damaged" {
					files[file] = "<lgr"
				}
			}
			for _, tag := range slices.Sorted(maps.Keys(tt.tables)) {
				add(tag+".xml", tag, tt.tables[tag])
				section += fmt.Sprintf("{file: %s.xml, tag: %[1]s, %s}, ", tag, tt.entry)
			}
			section += "]"
			for tag, entries := range tt.references {
				add("ref/"+tag+".xml", tag, entries)
			}
			if tt.references != nil {
				section += ", reference_lgrs: ref"
			}
			if tt.common != "" {
				add("common.xml", "und", tt.common)
				section += ", common_table: common.xml"
			}
			files["case.yaml"] = "tld: example\nidn: {exhibit_a: {tables: [de]}, " + section + "}\n"
			if tt.waived != "" {
				files["case.yaml"] += fmt.Sprintf("waivers: [{code: %s, code_points: [%s], reason: known}]\n", tt.code, tt.waived)
			}
			outcome := suitetest.Run(t, suitetest.Write(t, files), deep)
			outcome.Want(id, tt.verdict, strings.Fields(tt.code)...)
			outcome.Mentions(id, tt.mention)
		})
	}
}

func TestReference(t *testing.T) {
	const missing, beyond = "IDN_REFERENCE_VARIANT_MISSING", "IDN_REFERENCE_EXCEEDED"
	fr := func(entries string) byTag { return byTag{"fr": entries} }
	ref := fr("a e>é,è é>e,è è?extended-cp>e,é")
	run(t, "IDNreference", []test{
		{name: "the same", tables: ref, references: ref, verdict: report.Pass, code: "IDN_REFERENCE_COMPARED", mention: "ref/fr.xml"},
		{name: "narrower", tables: fr("a é"), references: ref, verdict: report.Pass},
		{name: "more variants", tables: fr("a>e,é e>é,a é>e,a"), references: ref, verdict: report.Pass},
		{name: "wider", tables: fr("a b"), references: ref, verdict: report.Warn, code: beyond, mention: "U+0062"},
		{name: "wider by an unusable code point", tables: fr("a b>b:out"), references: ref, verdict: report.Pass},
		{name: "wider, accepted", tables: fr("a b"), references: ref, entry: "justifications: [{for: U+0062, text: t, accepted: true}]", verdict: report.Pass, code: beyond},
		{name: "wider than its script's", tables: fr("a b"), references: byTag{"und-Latn": "a"}, verdict: report.Pass, mention: "not compared"},
		{name: "without its script's variants", tables: fr("e é"), references: byTag{"und-Latn": "e>é é>e"}, verdict: report.Fail, code: missing},
		{name: "no variants", tables: fr("e é"), references: ref, verdict: report.Fail, code: missing, mention: "e (U+0065) and é (U+00E9)"},
		{name: "one way", tables: fr("e>é é"), references: ref, verdict: report.Fail, code: missing, mention: "é (U+00E9) and e (U+0065)"},
		{name: "only in one place", tables: fr("e>é?last é>e?last"), references: ref, verdict: report.Fail, code: missing, mention: "ee (U+0065 U+0065)"},
		{name: "void mapping", tables: fr("e>é:out é>e:out"), references: ref, verdict: report.Fail, code: missing},
		{name: "void mapping, explained", tables: fr("e>é:out é>e:out"), references: ref, verdict: report.Fail, code: missing, mention: "has the type out"},
		{name: "void in some labels", tables: fr("a e>é:no-a é>e"), references: ref, verdict: report.Fail, code: missing, mention: "makes its variant label invalid"},
		{name: "a context, explained", tables: fr("e>é?last é>e?last"), references: ref, verdict: report.Fail, code: missing, mention: `only with when="last"`},
		{name: "void in the reference", tables: fr("e é"), references: fr("e>é:out é>e:out"), verdict: report.Pass},
		{name: "optional letter with its variants", tables: fr("e>è è>e"), references: ref, verdict: report.Pass},
		{name: "optional letter without them", tables: fr("e è"), references: ref, verdict: report.Fail, code: missing, mention: "U+00E8"},
		{name: "allocatable", tables: fr("e>é:allocatable é>e"), references: ref, verdict: report.Warn, code: "IDN_REFERENCE_VARIANT_ALLOCATED", mention: "is allocatable"},
		{name: "blocks more", tables: fr("e>é é>e"), references: fr("e>é:allocatable é>e"), verdict: report.Pass},
		{name: "cut short", tables: fr("a>cd b>e c d e"), references: fr("a b ab>cde c d e"), verdict: report.Warn, code: "IDN_COMPARISON_BOUNDED"},
		{name: "no folder", tables: ref, verdict: report.NotRun},
		{name: "none for the tag", tables: ref, references: byTag{"el": "α"}, verdict: report.NotRun},
		{name: "damaged reference", tables: ref, references: fr("damaged"), verdict: report.NotRun},
		{name: "damaged table", tables: fr("damaged"), references: ref, verdict: report.NotRun},
	})
}

func TestHarmony(t *testing.T) {
	const (
		disagree, oneSided, lacks = "IDN_TABLES_DISAGREE", "IDN_VARIANT_OPEN_ELSEWHERE", "IDN_COMMON_VARIANT_MISSING"
		sharp, accents            = "s ß>ss ss>ß", "é>è è>é"
	)
	apart := byTag{"fr": accents, "es": "é", "it": "è"}
	run(t, "IDNharmony", []test{
		{name: "one table", tables: byTag{"de": sharp}, verdict: report.NotApplicable},
		{name: "agreed", tables: byTag{"de": sharp, "fr": sharp + " é"}, verdict: report.Pass},
		{name: "nothing in common", tables: byTag{"de": sharp, "el": "α"}, verdict: report.Pass},
		{name: "both in another", tables: byTag{"de": sharp, "fr": "s ß"}, verdict: report.Fail, code: disagree, mention: "both are valid in fr"},
		{name: "void in another", tables: byTag{"de": accents, "fr": "é>è:out è>é:out"}, verdict: report.Fail, code: disagree, mention: "has the type out"},
		{name: "void in its own", tables: byTag{"de": "é>è:out è>é:out", "fr": "é è"}, verdict: report.Pass},
		{name: "each in another", tables: apart, verdict: report.Fail, code: disagree, mention: "neither of which"},
		{name: "one in another", tables: byTag{"de": sharp, "fr": "s", "it": "s i"}, verdict: report.Warn, code: oneSided, mention: "unrelated in it"},
		{name: "only the variant in another", tables: byTag{"de": "a>α α>a,α:out", "el": "α"}, verdict: report.Warn, code: oneSided, mention: "the second is also valid in el"},
		{name: "related out of repertoire", tables: byTag{"de": "a>α α>a,α:out", "el": "α>a a>α,a:out"}, verdict: report.Pass},
		{name: "blocked in the other", tables: byTag{"fr": accents, "es": "é>é è>è"}, verdict: report.Pass},
		{name: "shared with the references", tables: apart, references: apart, verdict: report.Warn, code: disagree, mention: "in the same way"},
		{name: "shared with wider references", tables: apart, references: byTag{"fr": accents + " a", "es": "é a", "it": "è?extended-cp"}, verdict: report.Warn, code: disagree},
		{name: "a mapping of its own", tables: apart, references: byTag{"fr": "é è", "es": "é", "it": "è"}, verdict: report.Fail, code: disagree},
		{name: "an own fault beside a shared one", tables: byTag{"fr": accents + " a>à à>a", "es": "é è a à"}, references: byTag{"fr": accents + " a>à à>a", "es": "é è a>à à>a"},
			verdict: report.Fail, code: disagree, mention: "U+00E0"},
		{name: "a common table", tables: apart, common: accents + " a", verdict: report.Pass},
		{name: "a common table without the mapping", tables: apart, common: "é>è è", verdict: report.Fail, code: lacks, mention: "è (U+00E8) and é"},
		{name: "a common table without a code point", tables: byTag{"fr": accents + " a", "es": "é"}, common: accents, verdict: report.Fail, code: lacks, mention: "not in the repertoire"},
		{name: "a missing code point waived", tables: byTag{"fr": accents + " a", "es": "é"}, common: accents, waived: "U+0061", verdict: report.Warn, code: lacks},
		{name: "one of two missing code points waived", tables: byTag{"fr": accents + " a b", "es": "é"}, common: accents, waived: "U+0061, U+00E8, U+00E9",
			verdict: report.Fail, code: lacks, mention: "U+0062 at position"},
		{name: "more missing code points than are shown", tables: byTag{"fr": accents + " a b c d e f g h i j k l", "es": "é"}, common: accents,
			waived: "U+0061, U+0062, U+0063, U+0064, U+0065, U+0066, U+0067, U+0068, U+0069, U+006A, U+00E8, U+00E9", verdict: report.Fail, code: lacks},
		{name: "a damaged common table", tables: apart, common: "damaged", verdict: report.NotRun},
		{name: "a damaged table", tables: byTag{"de": sharp, "fr": "damaged"}, verdict: report.NotRun},
	})
}
