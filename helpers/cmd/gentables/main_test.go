package main

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFormatSet(t *testing.T) {
	spans := []span{{0x61, 0x7A}, {0x2D, 0x2D}, {0x70, 0x72}, {0x7B, 0x7B}}
	if got := formatSet(spans); got != "2D 61-7B" {
		t.Errorf("got %q", got)
	}
	if got := formatSet(complement(spans)); got != "0-2C 2E-60 7C-10FFFF" {
		t.Errorf("the complement is %q", got)
	}
}

func TestNameTables(t *testing.T) {
	listed, numbered := nameTables(map[rune]string{
		0x30: "DIGIT ZERO", 0x31: "DIGIT ONE", 0x41: "LETTER A", 0x4E00: "HAN-4E00", 0x4E01: "HAN-4E01", 0xAC00: "HANGUL SYLLABLE GA",
	})
	if listed != "30;0;DIGIT ZERO\n;6;ONE\n41;0;LETTER A\n" || numbered != "HAN-;4E00-4E01\n" {
		t.Errorf("got %q and %q", listed, numbered)
	}
}

func TestExemplarTable(t *testing.T) {
	got, err := exemplarTable(map[string]characters{
		"xx":    {`[aä {ch} p]`, `[\u200C \-]`},
		"xx-AT": {`[aä {ch} p]`, `[\u200C \-]`},
		"xx-CH": {`[a]`, `[]`},
		"und":   {`[]`, `[]`},
	})
	if want := "xx;61 63 68 70 E4;2D 200C\nxx-CH;61;\n"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	for _, set := range []string{`[a-z]`, `[\p{L}]`, `[^a]`, `[[a][b]]`} {
		if _, err := exemplarTable(map[string]characters{"xx": {ExemplarCharacters: set}}); err == nil {
			t.Errorf("%s is not refused", set)
		}
	}
}

func TestNameprepTables(t *testing.T) {
	var rfc string
	for name := range strings.FieldsSeq("A.1 B.1 B.2 C.1.2 C.2.2 C.3 C.4 C.5 C.6 C.7 C.8 C.9 D.1 D.2") {
		rows := "   0221\r\n\nFACE 2002   [Page 1]\n\f\n   10000-1000F; [A RANGE]\n"
		if name == "B.2" {
			rows = "   00DF; 0073 0073; A remark\n"
		}
		rfc += "   ----- Start Table " + name + " -----\n" + rows + "   ----- End Table " + name + " -----\n"
	}
	sets, mapping, err := nameprepTables(rfc)
	if err != nil || !strings.HasPrefix(sets, "A.1;221 10000-1000F\nB.1;") || mapping != "DF;73 73\n" {
		t.Errorf("got %q, %q, %v", sets, mapping, err)
	}
	if _, _, err := nameprepTables(rfc[:len(rfc)-20]); err == nil || !strings.Contains(err.Error(), "D.2") {
		t.Errorf("on a text that is cut short: %v", err)
	}
}

func TestDoNotEmitTable(t *testing.T) {
	got, err := doNotEmitTable("# A remark\n\n0905 093E; 0906; Indic_Vowel_Letter # A, AA; AA\r\n")
	if got != "905 93E;906\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	for _, text := range []string{"", "0905; 0906\n", "0905; x; Deprecated\n"} {
		if _, err := doNotEmitTable(text); err == nil {
			t.Errorf("%q is not refused", text)
		}
	}
}

func TestHistoryTable(t *testing.T) {
	categories := func(lower, other, unassigned span) map[string]map[string][]span {
		return map[string]map[string][]span{"General_Category": {"Ll": {lower}, "Lo": {other}, "Unassigned": {unassigned}}}
	}
	in := &inputs{Properties: categories(span{1, 5}, span{6, 8}, span{9, 9}), History: []edition{
		{"3.0", categories(span{1, 5}, span{6, 7}, span{8, 9})},
		{"2.0", categories(span{1, 3}, span{4, 7}, span{8, 9})},
		{"1.0", nil},
	}}
	in.PropertyAliases = append(in.PropertyAliases, struct{ ShortName, LongName, Alternate, AlternateShort string }{ShortName: "gc", LongName: "General_Category"})
	if got := historyTable(in); got != "gc;3.0;\ngc;2.0;\ngc;2.0 Ll;4-5\ngc;2.0 Lo;4-5\n" {
		t.Errorf("got %q", got)
	}
}

func TestMissingInputsWriteNothing(t *testing.T) {
	out := filepath.Join(t.TempDir(), "generated")
	if err := generate(t.TempDir(), "", "", out); err == nil || !strings.Contains(err.Error(), "fetch.mjs") {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(out); err == nil {
		t.Error("the output folder was made")
	}
}

func TestTheCommittedTablesAreCurrent(t *testing.T) {
	const root = "../../.."
	if _, err := os.Stat(root + "/.cache/unicode.json"); err != nil || testing.Short() {
		t.Skip("needs the inputs that make generate fetches, and a long run")
	}
	files, err := build(root+"/.cache", "", "")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if committed, err := os.ReadFile(root + "/generated/" + name); err != nil || string(committed) != files[name] {
			t.Errorf("generated/%s is not what gentables writes (%v)", name, err)
		}
	}
}
