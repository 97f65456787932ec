package idn

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/requirement"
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
	codeSharedIndiscriminate = finding.Declare(finding.Entry{
		Name:    "IDN_CODE_POINTS_INDISCRIMINATE",
		Meaning: "A script table has more than 32 Common or Inherited code points that are neither justified nor in its reference LGR.",
		Source:  "IDN test area specification, section 10.6",
		Remedy:  "Keep only the marks and signs that the script's languages use, or justify them one by one.",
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
		var found capped.Findings
		tied := map[string][]rune{}
		for _, point := range groups.shared() {
			tie, byName := alienTie(t.scriptsOf(groups), point)
			switch j, _ := t.src.Justification(point); {
			case tie == "":
			case !byName && stated(j):
				found.Add(t.about(excused(codeCodePointJustified, fmt.Sprintf("%s is tied by %s", describe(point), tie), j), point))
			default:
				if tied[tie] == nil {
					ties = append(ties, tie)
				}
				tied[tie] = append(tied[tie], point)
			}
		}
		if len(ties) > 0 {
			ref := t.sharer(ctx)
			for _, tie := range ties {
				found.Add(t.alienFindings(ref, tie, tied[tie])...)
			}
		}
		return found.List()
	})
}

// alienFindings keeps the code points that are as alien in the reference apart from the others.
func (t *Table) alienFindings(ref *referenceLGR, tie string, points []rune) (found []finding.Finding) {
	var scripts []ucd.Script
	if ref != nil {
		scripts = groupByScript(ref.repertoire).explicit()
	}
	for _, shared := range []bool{false, true} {
		some := slices.DeleteFunc(slices.Clone(points), func(point rune) bool {
			tie, _ := alienTie(scripts, point)
			return shared != (ref != nil && ref.repertoire.Contains(point) && tie != "")
		})
		for _, some := range t.apart(codeCodePointAlien, some) {
			f := codeCodePointAlien.Failf("A table for %s may not have %s, tied by %s.", t.Tag(), describeAll(some), tie)
			found = append(found, t.about(ref.excuse(f, shared), some...))
		}
	}
	return found
}

// scriptsOf returns the scripts of the table and of its tag.
func (t *Table) scriptsOf(groups byScript) []ucd.Script {
	return append(groups.explicit(), t.src.Tag.Scripts()...)
}

// alienTie says what ties a code point to none of some scripts, or returns "".
func alienTie(own []ucd.Script, point rune) (tie string, byName bool) {
	if named := scriptsInName(point); len(named) > 0 && !overlap(named, own) {
		return "name to " + scriptNames(named), true
	}
	if extensions := ucd.ScriptExtensions(point); extensions[0].IsSpecific() && !overlap(requirement.OwnScripts(point), own) {
		return "Script_Extensions to " + scriptNames(extensions), false
	}
	return "", false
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

// maxShared is the most Common and Inherited code points that a script table may have with no reason.
const maxShared = 32

// SharedCodePointFindings checks that a language table has a reason for each
// Common or Inherited code point, and that a script table does not have them
// indiscriminately (IDNvalid04 step 4).
func (t *Table) SharedCodePointFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		if !t.ForLanguage() {
			return t.indiscriminateFindings(ctx, groups.shared())
		}
		points := slices.DeleteFunc(groups.shared(), func(point rune) bool {
			tie, _ := alienTie(t.scriptsOf(groups), point)
			return tie != ""
		})
		if len(points) == 0 {
			return nil
		}
		sources, found := t.alphabets(ctx, groups)
		for _, source := range sources {
			points = slices.DeleteFunc(points, source.points.Contains)
		}
		points, justified := t.lessJustified(points, codeCodePointJustified)
		return slices.Concat(t.unjustifiedFindings(points, sources), justified, found)
	})
}

func (t *Table) unjustifiedFindings(points []rune, sources []alphabet) (found []finding.Finding) {
	var ruled, others []rune
	for _, point := range points {
		if _, has := idna2008.ContextRule(point); has {
			ruled = append(ruled, point)
		} else {
			others = append(others, point)
		}
	}
	const need = "A language table needs a reason for each Common or Inherited code point"
	for _, others := range t.apart(codeCodePointUnjustified, others) {
		f := codeCodePointUnjustified.Failf("%s, and there is none for %s: no justification, and %s.", need, describeAll(others), t.absentFrom(sources))
		if len(sources) == 0 {
			f.Severity = finding.Warn
		}
		found = append(found, t.about(f, others...))
	}
	if len(ruled) > 0 {
		found = append(found, t.about(codeCodePointUnjustified.Warnf("%s, and the only one for %s is that RFC 5892 has a rule for it: there is no justification, and %s.",
			need, describeAll(ruled), t.absentFrom(sources)), ruled...))
	}
	return found
}

func (t *Table) indiscriminateFindings(ctx context.Context, points []rune) []finding.Finding {
	if len(points) <= maxShared {
		return nil
	}
	ref, beyond := t.sharer(ctx), ""
	if ref != nil && ref.match.LendsRepertoire() {
		points, beyond = slices.DeleteFunc(points, ref.repertoire.Contains), ", and that the reference LGR "+ref.name+" lacks"
	}
	if len(points) <= maxShared {
		return []finding.Finding{ref.used(t)}
	}
	points, justified := t.lessJustified(points, codeCodePointJustified)
	if len(points) <= maxShared {
		return justified
	}
	f := codeSharedIndiscriminate.Failf("The table has %d Common or Inherited code points with no justification%s: %s. More than %d in a script table are indiscriminate.",
		len(points), beyond, describeAll(points), maxShared)
	return append([]finding.Finding{t.about(ref.excuse(f, false), points...)}, justified...)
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
	if sources[0].ref == nil {
		absent += " (reference_lgrs gives no LGR for the language)"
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
