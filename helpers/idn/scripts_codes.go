package idn

import "github.com/rstsuite/rstsuite/helpers/finding"

// The codes for a table's scripts.
var (
	codeScriptMismatch = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_MISMATCH",
		Meaning: "The table has no letter of the script that its tag names.",
		Source:  "IDN test area specification, section 10.8, step 1",
		Remedy:  "Correct the tag, or submit the right file.",
	})
	codeScriptNotInTag = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_NOT_IN_TAG",
		Meaning: "The table is in another script of its language than the one that its tag suggests.",
		Source:  "IDN test area specification, section 10.8, step 1",
		Remedy:  "Add the script to the tag, as in sr-Latn.",
	})
	codeScriptNotCompared = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_NOT_COMPARED",
		Meaning: "The suite knows no script for the tag's language, so it compared the table's with none.",
		Source:  "IDN test area specification, section 10.8, step 1",
		Remedy:  "Write the script into the tag, after the language.",
	})
	codeScriptForeign = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_FOREIGN",
		Meaning: "Beside its own script, the table has one that its tag does not stand for.",
		Source:  "IDN test area specification, section 10.8, step 1",
		Remedy:  "Remove those code points, widen the tag (und-Jpan for Han with kana), or add a justification for script-mixing.",
	})
	codeScriptMixJustified = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_MIX_JUSTIFIED",
		Meaning: "A mix of scripts rests on a justification, which the finding quotes.",
		Source:  "IDN test area specification, section 11.8, step 3d, and 12.8, step 2b",
		Remedy:  "Have a test officer agree to the mix, and then mark its justification accepted: true.",
	})
	codeLatinBeyondBasic = finding.Declare(finding.Entry{
		Name:    "IDN_LATIN_BEYOND_BASIC",
		Meaning: "A table with Han, Hangul or kana has Latin letters other than a to z.",
		Source:  "IDN test area specification, section 10.8, step 3",
		Remedy:  "Move those letters to a Latin table.",
	})
	codeScriptMixFailed = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_MIX_FAILED",
		Meaning: "The table's mix of scripts fails IDNvalid05, and so fails IDNvalid04 too.",
		Source:  "IDN test area specification, section 10.7 and 10.8, step 3",
		Remedy:  "Mend what IDNvalid05 reports for the table.",
	})
	codeScriptsMixed = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPTS_MIXED",
		Meaning: "The table mixes scripts in a way that is neither customary nor justified.",
		Source:  "IDN test area specification, section 11.8, step 3",
		Remedy:  "Split the table by script, or give its entry a justification for script-mixing.",
	})
)
