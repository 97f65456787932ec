package idn_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

const (
	sharedNote = "reference/lgr.xml does the same"
	extendedCP = `<rule name="extended-cp"><start/><end/></rule>`
)

// faults returns the severity, code and code points of each FAIL and WARN of a test case.
func faults(run *suitetest.Outcome, id string) (lines []string) {
	for _, f := range run.Result(id).Findings {
		if f.Severity != "INFO" {
			lines = append(lines, string(f.Severity)+" "+f.Code+" "+strings.Join(f.CodePoints, " "))
		}
	}
	return lines
}

func TestWhatAReferenceLends(t *testing.T) {
	afterKa := `<rule name="ka"><look-behind><char cp="0B95"/></look-behind><anchor/></rule>`
	tamil := ruledTable("und-Taml", chars("0B85", "0B95")+mapped(`0BBF, when="ka"`), afterKa)
	loose := ruledTable("ta", chars("0B85", "0B95")+mapped(`0BBF, not-when="first"`), first)
	runVerdictTests(t, "IDNvalid03", []verdictTest{
		{"a script lends its rules", loose.withReference(tamil.text), report.Fail, "IDN_REFERENCE_RULE_MISSING IDN_REFERENCE_USED", "but not its repertoire"},
		{"it is named though nothing applies", latinTable("de").againstItself(), report.NotApplicable, "IDN_REFERENCE_USED", "reference/lgr.xml"},
		{"an optional sequence is switched on", ruledTable("ta", chars("0B85", "0B95", "0B95 0BBF", "0B85 0BBF")).withReference(
			lgrText("ta", chars("0B85", "0B95", "0B95 0BBF")+mapped(`0B85 0BBF, when="extended-cp"`), extendedCP)), report.Pass, "", ""},
	})
	optional := lgrText("en", chars("0061")+mapped(`014B, when="extended-cp"`), extendedCP)
	japanese := plainTable("und-Jpan", "3042", "6771", "4EAC", "4E00").text
	runVerdictTests(t, "IDNvalid06", []verdictTest{
		{"a script lends no letters", latinTable("de", "014B").withReference(latinTable("und-Latn", "014B").text), report.Warn, "IDN_LETTERS_BEYOND_LANGUAGE IDN_LANGUAGE_BY_CLDR", ""},
		{"optional letters", plainTable("en", "0061", "014B").withReference(optional), report.Pass, "IDN_REFERENCE_USED", ""},
		{"over a quarter beyond it", plainTable("en", "0061", "0062", "0250").withReference(optional), report.Fail, "IDN_LETTERS_INDISCRIMINATE", "over a quarter"},
		{"Han within it", plainTable("ja", "3042", "6771").withReference(japanese), report.Pass, "", ""},
		{"Han beyond it", plainTable("ja", "3042", "6771", "4EAC", "4E1C").withReference(japanese), report.Warn, "IDN_LETTERS_BEYOND_LANGUAGE", "U+4E1C"},
		{"Hangul beyond it", plainTable("ko", "AC00", "AC01").withReference(plainTable("ko", "AC00").text), report.Fail, "IDN_LETTERS_INDISCRIMINATE", "U+AC01"},
		{"it has no Han at all", plainTable("ko", "AC00", "4E00").withReference(plainTable("ko", "AC00").text), report.Warn, "IDN_LETTERS_BEYOND_LANGUAGE", "U+4E00"},
	})
}

func TestAReferenceIsNamedRelativeToTheCase(t *testing.T) {
	table := latinTable("de").withSection("reference_lgrs: FOLDER")
	dir := table.withFile("lgrs/de.xml", table.text).write(t)
	text, _ := os.ReadFile(dir + "/case.yaml")
	if err := os.WriteFile(dir+"/case.yaml", []byte(strings.Replace(string(text), "FOLDER", dir+"/lgrs", 1)), 0o600); err != nil {
		t.Fatal(err)
	}
	suitetest.Run(t, dir, suitetest.Options{Only: []string{"IDNvalid06"}}).Mentions("IDNvalid06", "is lgrs/de.xml,")
}

func TestAFaultThatTheReferenceShares(t *testing.T) {
	oneWay := ruledTable("fr", mapped("00E8", "00E9")+chars("00E9"))
	for id, table := range map[string]oneTable{
		"IDNvalid03": plainTable("ca", "006C", "00B7"),
		"IDNvalid04": cyrillicTable("und-Cyrl", "064B"),
		"IDNvalid05": cyrillicTable("und-Cyrl", "03B1"),
		"IDNvalid06": cyrillicTable("ru", "03B1"),
		"IDNvalid12": oneWay,
		"IDNvalid13": plainTable("und-Arab", "0628", "0654", "08A1"),
	} {
		t.Run(id, func(t *testing.T) {
			alone, beside := table.run(t, id), table.againstItself().run(t, id)
			alone.Want(id, report.Fail)
			alone.Mentions(id, "reference_lgrs")
			beside.Want(id, report.Warn)
			beside.Mentions(id, sharedNote)
		})
	}
}

func TestNoLGROf2024FailsBesideItsReferences(t *testing.T) {
	folder := corpus.Path(t, "tables/reference-2024")
	files, _ := filepath.Glob(filepath.Join(folder, "*.xml"))
	if len(files) != 59 {
		t.Fatalf("found %d LGRs, want 59", len(files))
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		tag := strings.TrimSuffix(filepath.Base(file), ".xml")
		if testing.Short() && len(text) > 25_000 {
			continue
		}
		table := oneTable{tag: strconv.Quote(tag), text: string(text)}.withSection("reference_lgrs: " + folder)
		for _, result := range table.run(t, "IDNvalid01", "IDNvalid03", "IDNvalid04", "IDNvalid05", "IDNvalid06", "IDNvalid12", "IDNvalid13").Results {
			for _, f := range result.Findings {
				if f.Severity == "FAIL" || f.Severity == "WARN" && f.Code == "IDN_SEARCH_BOUNDED" {
					t.Errorf("%s: %s: %s", tag, result.ID, f)
				}
			}
		}
	}
}

func TestTheSearchGoesOnPastASharedFault(t *testing.T) {
	const dot, pair = " IDN_CONTEXTO_UNRESTRICTED U+00B7", " IDN_PRECOMPOSED_PAIR_UNCONTROLLED U+08A1 U+0628 U+0654"
	notFirst := lgrText("ca", chars("006C")+mapped(`00B7, not-when="first"`), first)
	for _, tt := range []struct {
		name, id string
		table    oneTable
		want     []string
	}{
		{"in another place", "IDNvalid03", plainTable("ca", "006C", "00B7").withReference(notFirst),
			[]string{"FAIL" + dot, "WARN" + dot, "FAIL IDN_REFERENCE_RULE_MISSING U+00B7"}},
		{"a further letter makes no further fault", "IDNvalid03",
			ruledTable("ca", chars("006C", "00E7")+mapped(`00B7, not-when="first"`), first).withReference(notFirst), []string{"WARN" + dot}},
		{"at another code point", "IDNvalid03", plainTable("hi", "0915", "093E", "093F").withReference(plainTable("hi", "0915", "093E").text),
			[]string{"FAIL IDN_LEADING_MARK U+093F", "WARN IDN_LEADING_MARK U+093E"}},
		{"another gap", "IDNvalid12", ruledTable("fr", mapped("00E8", "00E9")+chars("00E9")+mapped("00E0", "00E2")+chars("00E2")).withReference(
			lgrText("fr", mapped("00E8", "00E9")+chars("00E9", "00E0", "00E2"), "")),
			[]string{"WARN IDN_ORDER_ASYMMETRIC U+00E8 U+00E9", "FAIL IDN_ORDER_ASYMMETRIC U+00E0 U+00E2"}},
		{"a pair in more places", "IDNvalid13", plainTable("und-Arab", "0628", "0654", "08A1").withReference(
			lgrText("und-Arab", chars("0628", "0654")+mapped(`08A1, when="last"`), last)), []string{"WARN" + pair, "FAIL" + pair}},
	} {
		if got := faults(tt.table.run(t, tt.id), tt.id); !slices.Equal(got, tt.want) {
			t.Errorf("%s: got %q, want %q", tt.name, got, tt.want)
		}
	}
}
