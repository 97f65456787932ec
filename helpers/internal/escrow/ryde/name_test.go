package ryde_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

func TestGroupsDoNotDependOnTheOrderOfNames(t *testing.T) {
	names := strings.Fields(`
		a_2026-12-01_full_S2_R2.ryde A_2026-12-01_FULL_S10_R2.ryde a_2026-12-01_full_S1_R10.ryde
		a_2026-11-30_full_S1_R0.sig a_2026-11-30_full_S1_R0.ryde a_2026-12-01_DIFF_S1_R0.ryde notes.txt my_diff_.txt`)
	want := map[bool]string{
		false: "[[a_2026-11-30_full_S1_R0.ryde a_2026-11-30_full_S1_R0.sig] [a_2026-12-01_full_S2_R2.ryde A_2026-12-01_FULL_S10_R2.ryde] " +
			"[a_2026-12-01_full_S1_R10.ryde] [notes.txt]]",
		true: "[[a_2026-12-01_DIFF_S1_R0.ryde] [my_diff_.txt]]",
	}
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 40 {
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		differential := round%2 == 0
		var got [][]string
		for _, group := range ryde.Groups(names, differential) {
			var bases []string
			for _, file := range group {
				bases = append(bases, file.Base)
			}
			got = append(got, bases)
		}
		if fmt.Sprint(got) != want[differential] {
			t.Fatalf("got %v\nwant %s", got, want[differential])
		}
	}
}

func TestIsDepositFile(t *testing.T) {
	const stem = "a_2026-12-01_full_S1_R0"
	for name, want := range map[string]bool{
		stem + ".ryde": true, stem + ".SIG": true, stem + ".gpg": true, stem + ".tar.gpg": true, "deposit.ryde": true,
		stem + ".xml": false, stem + ".tar": false, stem + ".csv.gz": false, "README.md": false, "agent.gpg": false,
	} {
		if ryde.IsDepositFile(name) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}

func TestFoldLeavesOtherLettersAlone(t *testing.T) {
	if got := ryde.Fold("AZ\u212AÄ"); got != "az\u212AÄ" {
		t.Errorf("got %q", got)
	}
}
