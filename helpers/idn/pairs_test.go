package idn_test

import (
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

func TestPrecomposedPairs(t *testing.T) {
	const code = "IDN_PRECOMPOSED_PAIR_UNCONTROLLED "
	arabic := func(data string, rules ...string) oneTable {
		return ruledTable("und-Arab", chars("0627", "062D")+data, rules...)
	}
	runLabelTests(t, "IDNvalid13", []labelTest{
		{"hah with hamza", arabic(chars("0681", "062D 0654")), []string{code + "ځ"}},
		{"beh with hamza", plainTable("und-Arab", "0628", "0654", "08A1"), []string{code + "ࢡ"}},
		{"reh with hamza", plainTable("und-Arab", "0631", "0654", "076C"), []string{code + "ݬ"}},
		{"bars and strokes", latinTable("und-Latn", "00F8", "0111", "0142", "019A", "0335", "0338"), []string{code + "ø", code + "đ", code + "ł", code + "ƚ"}},
		{"variants", arabic(mapped("0681", "062D 0654") + mapped("062D 0654", "0681")), nil},
		{"variants one way", arabic(mapped("0681", "062D 0654") + chars("062D 0654")), []string{code + "ځ"}},
		{"variants only at the end", arabic(mapped("0681", `062D 0654, when="last"`)+mapped("062D 0654", `0681, when="last"`), last), []string{code + "ځا"}},
		{"variants wherever both can stand", arabic(mapped(`0681, when="last"`, `062D 0654, when="last"`)+mapped("062D 0654", `0681, when="last"`), last), nil},
		{"different places", arabic(mapped(`0681, when="last"`)+mapped(`062D 0654, not-when="last"`), last), nil},
		{"one shared place", arabic(mapped(`0681, not-when="first"`)+mapped(`062D 0654, not-when="last"`), first, last), []string{code + "اځا"}},
		{"the mark is for another base", arabic(chars("0681", "0628 0654")), nil},
	})
	runVerdictTests(t, "IDNvalid13", []verdictTest{
		{name: "no mark", table: latinTable("da", "00F8"), verdict: report.NotApplicable},
		{name: "a mark that is switched off", table: arabic(chars("0681")+mapped(`0654, when="off"`), `<rule name="off"><start/><end/></rule>`), verdict: report.NotApplicable},
		{name: "a letter that NFC decomposes", table: arabic(chars("0623", "0654")), verdict: report.NotApplicable},
	})
}
