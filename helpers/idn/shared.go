package idn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

var (
	codeCodePointAlien = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINT_ALIEN",
		Meaning: "A Common or Inherited code point is tied, by its name or its Script_Extensions, to other scripts than the table's.",
		Source:  "IDN test area specification, section 10.6 and 11.8, step 2",
		Remedy:  "Remove it. If only Script_Extensions tie it and the orthography needs it, justify it.",
	})
	codeCodePointJustified = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINT_JUSTIFIED",
		Meaning: "A Common or Inherited code point is in the table on the ground of a justification, which the finding quotes.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "When a test officer has agreed that the orthography needs it, mark the justification accepted: true.",
	})
	codeCodePointUnjustified = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINT_UNJUSTIFIED",
		Meaning: "A language table has a Common or Inherited code point that the language is not known to use.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "Remove it, or add a justification that shows its place in the orthography.",
	})
	codeMarkOnAnyLetter = finding.Declare(finding.Entry{
		Name:    "IDN_MARK_ON_ANY_LETTER",
		Meaning: "A combining mark may follow any letter of the table, and the suite cannot tell which it suits.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "Give the mark a when that names its bases, or list it only in sequences.",
	})
)

// shared returns the Common and Inherited code points, which several scripts
// share, less the digits and the hyphen that any table may have.
func (g byScript) shared() []rune {
	return slices.DeleteFunc(slices.Concat(g[ucd.Common], g[ucd.Inherited]), isLDH)
}

// AlienFindings checks that no Common or Inherited code point belongs only to
// scripts that the table lacks (IDNvalid04 steps 2 and 4, IDNvalid05 step 2).
func (t *Table) AlienFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		var ties []string
		tied := map[string][]rune{}
		for _, point := range groups.shared() {
			if tie := t.alienTie(groups, point); tie != "" {
				if tied[tie] == nil {
					ties = append(ties, tie)
				}
				tied[tie] = append(tied[tie], point)
			}
		}
		var found capped.Findings
		for _, tie := range ties {
			found.Add(t.about(codeCodePointAlien.Failf(
				"A table for %s may not have %s, tied by %s.", t.Tag(), describeAll(tied[tie]), tie), tied[tie]...))
		}
		return found.List()
	})
}

// alienTie says what ties a code point to other scripts only, or returns "".
func (t *Table) alienTie(groups byScript, point rune) string {
	own := append(groups.explicit(), t.src.Tag.Scripts()...)
	if named := scriptsInName(point); len(named) > 0 && !overlap(named, own) {
		return "name to " + scriptNames(named)
	}
	if extensions := ucd.ScriptExtensions(point); extensions[0].IsSpecific() && !overlap(extensions, own) {
		return "Script_Extensions to " + scriptNames(extensions)
	}
	return ""
}

// scriptsInName returns the scripts whose names are words of a code point's
// name, as Arabic is in ARABIC FATHATAN.
func scriptsInName(point rune) (scripts []ucd.Script) {
	words := strings.NewReplacer("-", " ", "_", " ")
	name := " " + words.Replace(ucd.Name(point)) + " "
	for _, script := range ucd.Scripts() {
		if script.IsSpecific() && strings.Contains(name, " "+strings.ToUpper(words.Replace(script.Name()))+" ") {
			scripts = append(scripts, script)
		}
	}
	return scripts
}

// SharedCodePointFindings checks that a language table has a reason for each
// Common or Inherited code point (IDNvalid04 step 4).
func (t *Table) SharedCodePointFindings(ctx context.Context) []finding.Finding {
	if !t.ForLanguage() {
		return nil
	}
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		points := slices.DeleteFunc(groups.shared(), func(point rune) bool {
			_, ruled := idna2008.ContextRule(point)
			return ruled || t.alienTie(groups, point) != ""
		})
		if len(points) == 0 {
			return nil
		}
		sources, found := t.alphabets(ctx, groups)
		for _, source := range sources {
			points = slices.DeleteFunc(points, source.points.Contains)
		}
		points, justified := t.lessJustified(points, codeCodePointJustified)
		if len(points) > 0 {
			found = append(found, t.about(codeCodePointUnjustified.Failf(
				"A language table needs a reason for each Common or Inherited code point, and there is none for %s: no justification, no rule of RFC 5892, and %s.",
				describeAll(points), t.absentFrom(sources)), points...))
		}
		return append(found, justified...)
	})
}

// absentFrom says which sources were searched in vain, and whether a reference LGR was among them.
func (t *Table) absentFrom(sources []alphabet) string {
	if len(sources) == 0 {
		return "neither a reference LGR nor CLDR has " + t.Tag()
	}
	names := make([]string, len(sources))
	for i, source := range sources {
		names[i] = source.source
	}
	absent := "no mention in " + strings.Join(names, " or ")
	if !sources[0].reference {
		absent += " (reference_lgrs gives no LGR to consult)"
	}
	return absent
}

// lessJustified returns the code points that have no justification, and a
// finding that quotes the justification of each of the others.
func (t *Table) lessJustified(points []rune, code finding.Code) (rest []rune, findings []finding.Finding) {
	var found capped.Findings
	for _, point := range points {
		if j, _ := t.src.Justification(point); stated(j) {
			found.Add(t.about(excused(code, fmt.Sprintf("%s is not known to be used in %s", describe(point), t.Tag()), j), point))
		} else {
			rest = append(rest, point)
		}
	}
	return rest, found.List()
}

// FreeMarkFindings remarks on combining marks that may follow any letter, since
// the suite cannot tell which letters they suit (IDNvalid04 step 4).
func (t *Table) FreeMarkFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		var letters, free []rune
		for point := range usable.All() {
			if ucd.IsLetter(point) {
				letters = append(letters, point)
			}
		}
		for point := range usable.All() {
			if err := ctx.Err(); err != nil {
				return t.unchecked(err)
			}
			if ucd.IsMark(point) && followsAnyLetter(t.model(), point, letters) {
				free = append(free, point)
			}
		}
		if len(free) == 0 {
			return nil
		}
		return []finding.Finding{t.about(codeMarkOnAnyLetter.Infof(
			"The table lets %s follow any letter. The suite does not judge which letters a mark suits; a test officer may.", describeAll(free)), free...)}
	})
}

// followsAnyLetter leaves aside the letters that cannot start a label, and
// those that compose with the mark: a table must refuse them for NFC's sake.
func followsAnyLetter(model *lgr.Table, mark rune, letters []rune) bool {
	follows := false
	for _, letter := range letters {
		switch label := []rune{letter, mark}; {
		case model.Accepts(label):
			follows = true
		case model.Accepts(label[:1]) && ucd.IsNFC(label):
			return false
		}
	}
	return follows
}
