package idn

import (
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeReferenceUnreadable = finding.Declare(finding.Entry{
		Name:    "IDN_REFERENCE_UNREADABLE",
		Meaning: "The reference LGR, or a file that may be it, is damaged.",
		Source:  "rstsuite's own check",
		Remedy:  "Replace the file that the finding names with ICANN's copy.",
	})
	codeLanguageUnknown = finding.Declare(finding.Entry{
		Name:    "IDN_LANGUAGE_UNKNOWN",
		Meaning: "Neither a reference LGR nor CLDR gives the letters of the table's language.",
		Source:  "IDN test area specification, section 12.8, step 2a",
		Remedy:  "Have a person check the letters, or put an LGR for the language among the reference_lgrs.",
	})
	codeLanguageByCLDR = finding.Declare(finding.Entry{
		Name:    "IDN_LANGUAGE_BY_CLDR",
		Meaning: "No reference LGR gives the language's letters, so they were compared with CLDR's.",
		Source:  "IDN test area specification, section 12.2",
		Remedy:  "If ICANN has an LGR for the language, put it in the folder that reference_lgrs names.",
	})
	codeLetterJustified = finding.Declare(finding.Entry{
		Name:    "IDN_LETTER_JUSTIFIED",
		Meaning: "A letter beyond the language's known ones rests on a justification, which the finding quotes.",
		Source:  "IDN test area specification, section 12.2 and 12.8, step 2a",
		Remedy:  "Show the evidence of use to a test officer, and then mark the justification accepted: true.",
	})
	codeLettersBeyondLanguage = finding.Declare(finding.Entry{
		Name:    "IDN_LETTERS_BEYOND_LANGUAGE",
		Meaning: "The table has some letters that its language is not known to use.",
		Source:  "IDN test area specification, section 12.8, step 2a",
		Remedy:  "Remove them, or justify each with evidence of its use.",
	})
	codeLettersIndiscriminate = finding.Declare(finding.Entry{
		Name:    "IDN_LETTERS_INDISCRIMINATE",
		Meaning: "So many of the table's letters are beyond its language that it is no table of that language.",
		Source:  "IDN test area specification, section 12.8, criteria for FAIL",
		Remedy:  "Cut the table down to the language, justify the letters, or submit it as a script table.",
	})
	codeScriptNotOfLanguage = finding.Declare(finding.Entry{
		Name:    "IDN_SCRIPT_NOT_OF_LANGUAGE",
		Meaning: "The table has letters of a script in which its language is not written.",
		Source:  "IDN test area specification, section 12.8, steps 2a and 2b",
		Remedy:  "Remove the letters of that script, or give the table a tag that fits them.",
	})
)

// ForLanguage reports whether the table's tag names a language, and not just a script.
func (t *Table) ForLanguage() bool { return t.src.Tag.Language() != "" }

// An alphabet is the code points that one source gives for a language.
type alphabet struct {
	source string
	// ref is nil for CLDR.
	ref    *referenceLGR
	points ucd.Set
}

// alphabets returns what the reference LGR and CLDR, in that order, know of
// the table's language. A reference LGR that cannot be read is a warning.
func (t *Table) alphabets(ctx context.Context, groups byScript) (known []alphabet, found []finding.Finding) {
	tag := t.src.Tag
	if script, second := t.secondScript(groups); second {
		return exemplars(tag.Language() + "-" + string(script)), nil
	}
	switch ref, err := t.reference(ctx); {
	case err != nil:
		found = append(found, t.about(codeReferenceUnreadable.Warnf("The table was not compared with a reference LGR: %v", err)))
	case ref != nil && ref.match.LendsRepertoire():
		known, found = []alphabet{{source: "the reference LGR " + ref.name, ref: ref, points: ref.repertoire}}, []finding.Finding{ref.used(t)}
	}
	cldr := exemplars(t.Tag())
	if cldr == nil && tag.CJK() { // CLDR has no zh-Hani or ko-Hang.
		cldr = exemplars(tag.Language())
	}
	return append(known, cldr...), found
}

// exemplars returns CLDR's letters for a tag with the parts of their
// decompositions, or nil. It adds their folded case, which is the one that
// IDNA2008 permits: for Cherokee that is the capitals, which CLDR does not list.
func exemplars(tag string) []alphabet {
	locale, known := ucd.ExemplarsFor(tag)
	if !known {
		return nil
	}
	points := locale.Main.Union(locale.Auxiliary)
	var parts []rune
	for point := range points.All() {
		parts = append(parts, ucd.Decompose(point)...)
		parts = append(parts, []rune(ucd.FoldCase(string(point)))...)
	}
	return []alphabet{{source: "CLDR's exemplars for " + locale.Locale, points: points.Union(ucd.SetOf(parts...))}}
}

// AlphabetFindings checks that the table's letters are those of its language
// (IDNvalid06 step 2a).
func (t *Table) AlphabetFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		known, found := t.alphabets(ctx, groups)
		if len(known) == 0 {
			return append(found, t.about(codeLanguageUnknown.Warnf(
				"Neither a reference LGR nor CLDR gives the letters of %s, so a person must check the repertoire.", t.Tag())))
		}
		if known[0].ref == nil {
			found = append(found, t.about(codeLanguageByCLDR.Infof(
				"With no reference LGR for %s, the letters were compared with %s.", t.Tag(), known[0].source)))
		}
		return append(t.extraLetterFindings(groups, known[0]), found...)
	})
}

func (t *Table) extraLetterFindings(groups byScript, known alphabet) []finding.Finding {
	own, letters := t.ownScripts(groups), 0
	var extra []rune
	listed := groupByScript(known.points)
	for _, script := range groups.explicit() {
		// CLDR lists only the commonest Han characters and Hangul syllables.
		compared := slices.Contains(own, script) && (known.ref != nil || script != ucd.Han && script != ucd.Hangul)
		for _, point := range groups[script] {
			// What RFC 5892 has a rule for, such as the Hebrew geresh, is no letter.
			if _, contextual := idna2008.ContextRule(point); contextual || ucd.Category(point) == "Nd" {
				continue
			}
			letters++
			if compared && !isLDH(point) && !known.points.Contains(point) {
				extra = append(extra, point)
			}
		}
	}
	extra, justified := t.lessJustified(extra, codeLetterJustified)
	if len(extra) == 0 {
		return justified
	}
	fault := fmt.Sprintf("The table has letters beyond %s, with no justification: %s", known.source, describeAll(extra))
	f := codeLettersBeyondLanguage.Warnf("%s.", fault)
	// ICANN's LGR for Korean has no Han, which the language may have all the same.
	counted := len(slices.DeleteFunc(slices.Clone(extra), func(point rune) bool { return listed[ucd.Han] == nil && ucd.ScriptOf(point) == ucd.Han }))
	parts, share := 4, "a quarter"
	if known.ref == nil {
		parts, share = 2, "half"
	}
	if parts*counted > letters {
		f = known.ref.excuse(codeLettersIndiscriminate.Failf("%s. They are %d of its %d letters, which is over %s.", fault, len(extra), letters, share), false)
	}
	return append([]finding.Finding{t.about(f, extra...)}, justified...)
}

// WritingSystemFindings checks that the table's language uses each of the
// table's scripts (IDNvalid06 steps 2a and 2b).
func (t *Table) WritingSystemFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		own, scripts := t.ownScripts(groups), groups.explicit()
		var found capped.Findings
		for _, script := range beyond(scripts, own) {
			for _, points := range t.apart(codeScriptNotOfLanguage, t.foreignPoints(groups, script)) {
				fault := fmt.Sprintf("The language %s is written in %s, but the table has %s code points: %s",
					t.Tag(), scriptNames(own), script.Name(), describeAll(points))
				f := codeScriptNotOfLanguage.Failf("%s.", fault)
				switch j, ok := t.mixingJustification(); {
				case !ok || !overlap(scripts, own):
				case j.Accepted || t.mayBeWrittenIn(script):
					f = excused(codeScriptMixJustified, fault, j)
				default:
					f.Message += " CLDR does not have the language in that script, so the justification for script-mixing counts only once it is accepted."
				}
				if len(scripts) == 1 {
					f.Step = "2a"
				}
				found.Add(t.about(t.excuseForeign(ctx, f, points), points...))
			}
		}
		return found.List()
	})
}

// mayBeWrittenIn reports whether CLDR leaves room for the claim that the
// table's language uses a script: it says so, or does not know the language.
func (t *Table) mayBeWrittenIn(script ucd.Script) bool {
	_, known := ucd.ExemplarsFor(t.src.Tag.Language())
	return !known || t.writtenIn(script)
}
