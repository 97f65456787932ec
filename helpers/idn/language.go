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

// ForLanguage reports whether the table's tag names a language, and not just a script.
func (t *Table) ForLanguage() bool { return t.src.Tag.Language() != "" }

// An alphabet is the code points that one source gives for a language.
type alphabet struct {
	source    string
	reference bool
	points    ucd.Set
}

// alphabets returns what the reference LGR and CLDR, in that order, know of
// the table's language. A reference LGR that cannot be read is a warning.
func (t *Table) alphabets(ctx context.Context, groups byScript) (known []alphabet, found []finding.Finding) {
	tag := t.src.Tag
	if script, second := t.secondScript(groups); second {
		return exemplars(tag.Language() + "-" + string(script)), nil
	}
	known, err := t.referenceAlphabet(ctx)
	if err != nil {
		found = append(found, t.about(finding.Warnf("IDN_REFERENCE_UNREADABLE", "The table was not compared with a reference LGR: %v", err)))
	}
	cldr := exemplars(t.Tag())
	if cldr == nil && tag.CJK() { // CLDR has no zh-Hani or ko-Hang.
		cldr = exemplars(tag.Language())
	}
	return append(known, cldr...), found
}

func (t *Table) referenceAlphabet(ctx context.Context) ([]alphabet, error) {
	reference, err := t.src.Reference()
	if reference == nil {
		return nil, err
	}
	usable, err := reference.Usable(ctx)
	if err != nil {
		return nil, err
	}
	return []alphabet{{source: "the reference LGR " + reference.Entry.File, reference: true, points: usable}}, nil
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
			return append(found, t.about(finding.Warnf("IDN_LANGUAGE_UNKNOWN",
				"Neither a reference LGR nor CLDR gives the letters of %s, so a person must check the repertoire.", t.Tag())))
		}
		if !known[0].reference {
			found = append(found, t.about(finding.Infof("IDN_LANGUAGE_BY_CLDR",
				"With no reference LGR for %s, the letters were compared with %s.", t.Tag(), known[0].source)))
		}
		return append(t.extraLetterFindings(groups, known[0]), found...)
	})
}

func (t *Table) extraLetterFindings(groups byScript, known alphabet) []finding.Finding {
	own, letters := t.ownScripts(groups), 0
	var extra []rune
	for _, script := range groups.explicit() {
		// No list of Han characters or Hangul syllables is complete.
		compared := slices.Contains(own, script) && script != ucd.Han && script != ucd.Hangul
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
	extra, justified := t.lessJustified(extra, "IDN_LETTER_JUSTIFIED")
	if len(extra) == 0 {
		return justified
	}
	fault := fmt.Sprintf("The table has letters beyond %s, with no justification: %s", known.source, describeAll(extra))
	f := finding.Warnf("IDN_LETTERS_BEYOND_LANGUAGE", "%s.", fault)
	if 4*len(extra) > letters {
		f = finding.Failf("IDN_LETTERS_INDISCRIMINATE", "%s. They are %d of its %d letters, which is over a quarter.", fault, len(extra), letters)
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
			points := t.foreignPoints(groups, script)
			if len(points) == 0 {
				continue
			}
			fault := fmt.Sprintf("The language %s is written in %s, but the table has %s code points: %s",
				t.Tag(), scriptNames(own), script.Name(), describeAll(points))
			f := finding.Failf("IDN_SCRIPT_NOT_OF_LANGUAGE", "%s.", fault)
			switch j, ok := t.mixingJustification(); {
			case !ok || !overlap(scripts, own):
			case j.Accepted || t.mayBeWrittenIn(script):
				f = excused("IDN_SCRIPT_MIX_JUSTIFIED", fault, j)
			default:
				f.Message += " CLDR does not have the language in that script, so the justification for script-mixing counts only once it is accepted."
			}
			if len(scripts) == 1 {
				f.Step = "2a"
			}
			found.Add(t.about(f, points...))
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
