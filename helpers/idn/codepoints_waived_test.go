package idn_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/suitetest"
)

// standing returns the code points of the FAIL findings with a code that are
// left when each of some code points has a waiver of its own.
func (c oneTable) standing(t *testing.T, id, code string, waived ...string) (points []string) {
	t.Helper()
	dir := c.write(t)
	text, err := os.ReadFile(filepath.Join(dir, "case.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	text = append(text, "waivers:\n"...)
	for _, point := range waived {
		text = append(text, "- {reason: Known., code: "+code+", code_points: "+point+"}\n"...)
	}
	if err := os.WriteFile(filepath.Join(dir, "case.yaml"), text, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, f := range suitetest.Run(t, dir, suitetest.Options{KeepGoing: true, Only: []string{id}}).Result(id).Findings {
		if f.Severity == finding.Fail && f.Code == code {
			points = append(points, f.CodePoints...)
		}
	}
	return points
}

func TestWaiversAreMatchedBeforeCodePointsAreMerged(t *testing.T) {
	hanTable := func(tag string, points ...string) oneTable { return plainTable(tag, append(points, "4E00")...) }
	for _, tt := range []struct {
		id, code, faults string
		table            func(tag string, points ...string) oneTable
		tag              string
	}{
		{"IDNvalid02", "IDN_CODE_POINT_DISALLOWED", "00C4 00C5 00C6", latinTable, "de"},
		{"IDNvalid02", "IDN_CODE_POINT_UNASSIGNED", "0380 0381 0382", latinTable, "de"},
		{"IDNvalid01", "IDN_LGR_NOT_IN_VERSION", "A7BB A7BD A7BF", latinTable, "de"},
		{"IDNvalid04", "IDN_SCRIPT_FOREIGN", "0061 0065 006F", cyrillicTable, "ru"},
		{"IDNvalid04", "IDN_LATIN_BEYOND_BASIC", "00E4 00F6 00FC", hanTable, "zh"},
		{"IDNvalid04", "IDN_CODE_POINT_ALIEN", "064B 064C 064D", latinTable, "de"},
		{"IDNvalid04", "IDN_CODE_POINT_UNJUSTIFIED", "02B9 02BA 02C6", latinTable, "de"},
		{"IDNvalid05", "IDN_SCRIPTS_MIXED", "0061 0065 006F", cyrillicTable, "ru"},
		{"IDNvalid06", "IDN_SCRIPT_NOT_OF_LANGUAGE", "0061 0065 006F", cyrillicTable, "ru"},
	} {
		t.Run(tt.code, func(t *testing.T) {
			faults := strings.Fields(tt.faults)
			table := tt.table(tt.tag, faults...)
			if left := table.standing(t, tt.id, tt.code, faults...); left != nil {
				t.Errorf("with a waiver for each, %v still fail", left)
			}
			want := []string{"U+" + faults[0], "U+" + faults[2]}
			if left := table.standing(t, tt.id, tt.code, faults[1]); !slices.Equal(left, want) {
				t.Errorf("with a waiver for the second, %v fail, want %v", left, want)
			}
		})
	}
}

func TestWaiverCopiedFromAMergedFindingCoversIt(t *testing.T) {
	table := plainTable("und-Latn", "0062", "0065", "0300", "0301", "0307")
	const id, code = "IDNvalid03", "IDN_NOT_NFC"
	found := table.run(t, id).Want(id, "FAIL", code).Findings
	merged := found[slices.IndexFunc(found, func(f finding.Finding) bool { return f.Code == code })]
	if left := table.standing(t, id, code, strings.Join(merged.CodePoints, " ")); left != nil {
		t.Errorf("with a waiver for %v, %v still fail", merged.CodePoints, left)
	}
}
