package idn

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// byScript holds code points, in ascending order, by their Script property.
type byScript map[ucd.Script][]rune

func groupByScript(points ucd.Set) byScript {
	groups := byScript{}
	for point := range points.All() {
		script := ucd.ScriptOf(point)
		groups[script] = append(groups[script], point)
	}
	return groups
}

// explicit returns the scripts other than Common and Inherited, the one with
// the most code points first.
func (g byScript) explicit() []ucd.Script {
	var scripts []ucd.Script
	for script := range g {
		if script.IsSpecific() {
			scripts = append(scripts, script)
		}
	}
	slices.SortFunc(scripts, func(a, b ucd.Script) int { return cmp.Or(len(g[b])-len(g[a]), cmp.Compare(a, b)) })
	return scripts
}

// extendedLatin returns the Latin code points other than a to z.
func (g byScript) extendedLatin() []rune {
	return slices.DeleteFunc(slices.Clone(g[ucd.Latin]), isLDH)
}

// isLDH reports whether a code point is a to z, a digit or the hyphen of ASCII.
func isLDH(point rune) bool {
	return 'a' <= point && point <= 'z' || '0' <= point && point <= '9' || point == '-'
}

// sorted returns the code points of each explicit script.
func (g byScript) sorted() (groups [][]rune) {
	for _, script := range g.explicit() {
		groups = append(groups, g[script])
	}
	return groups
}

// scriptNames names a few scripts. Of more, it names two and counts the rest.
func scriptNames(scripts []ucd.Script) string {
	var names []string
	for _, script := range scripts {
		names = append(names, script.Name())
	}
	if len(names) > scriptsNamed {
		names = append(names[:2], fmt.Sprintf("%d other scripts", len(names)-2))
	}
	return inWords(names)
}

func overlap(a, b []ucd.Script) bool {
	return slices.ContainsFunc(a, func(script ucd.Script) bool { return slices.Contains(b, script) })
}

// beyond returns the scripts of a that b lacks.
func beyond(a, b []ucd.Script) []ucd.Script {
	return slices.DeleteFunc(slices.Clone(a), func(script ucd.Script) bool { return slices.Contains(b, script) })
}

// writtenIn reports whether CLDR knows the table's language in a script.
func (t *Table) writtenIn(script ucd.Script) bool {
	_, known := ucd.ExemplarsFor(t.src.Tag.Language() + "-" + string(script))
	return known
}

// secondScript returns the table's main script if its tag leaves the script
// open, and the table has not the likely one but another of that language, as
// a table sr in Latin letters does.
func (t *Table) secondScript(groups byScript) (ucd.Script, bool) {
	tag, scripts := t.src.Tag, groups.explicit()
	if tag.HasScript() || tag.CJK() || len(scripts) == 0 || overlap(scripts, tag.Scripts()) || !t.writtenIn(scripts[0]) {
		return "", false
	}
	return scripts[0], true
}

// ownScripts returns the scripts that the table is meant to have: those of its
// tag or, where the tag leaves that open, the table's main script.
func (t *Table) ownScripts(groups byScript) []ucd.Script {
	own, scripts := t.src.Tag.Scripts(), groups.explicit()
	if _, second := t.secondScript(groups); second || own == nil {
		return scripts[:min(len(scripts), 1)]
	}
	return own
}

// mixingJustification returns the justification of a mix, if it says anything.
func (t *Table) mixingJustification() (casedir.Justification, bool) {
	j, _ := t.src.ScriptMixing()
	return j, stated(j)
}

// ScriptFindings checks that the table's script is the one that its tag names
// (IDNvalid04 step 1).
func (t *Table) ScriptFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding {
		groups := groupByScript(usable)
		own, scripts := t.ownScripts(groups), groups.explicit()
		switch {
		case len(scripts) == 0:
			return []finding.Finding{t.about(codeScriptMismatch.Failf(
				"The table is for %s, but accepts no label with a letter of any script.", t.Tag()))}
		case !overlap(scripts, own):
			return []finding.Finding{t.about(codeScriptMismatch.Failf(
				"The tag %s stands for %s, but the table's script is %s.", t.Tag(), scriptNames(own), scriptNames(scripts)), groups[scripts[0]]...)}
		}
		return append(t.openScriptFindings(groups), t.foreignScriptFindings(ctx, groups, own)...)
	})
}

// openScriptFindings remarks on a tag that does not settle the table's script.
func (t *Table) openScriptFindings(groups byScript) []finding.Finding {
	tag, main := t.src.Tag, groups.explicit()[0]
	var f finding.Finding
	switch _, second := t.secondScript(groups); {
	case second && tag.Scripts() != nil:
		f = codeScriptNotInTag.Warnf("The tag %s suggests %s, but the table's script is %s. The language has both; say which with the tag %s-%s.",
			t.Tag(), scriptNames(tag.Scripts()), main.Name(), tag.Language(), string(main))
	case second || tag.Scripts() != nil:
		return nil
	case tag.HasScript():
		f = codeScriptMismatch.Failf("The tag %s names no script of Unicode. The table's script is %s, whose code is %s.",
			t.Tag(), main.Name(), string(main))
	default:
		f = codeScriptNotCompared.Infof("The suite knows no script for the tag %s, so it has none to compare with the table's, which is %s.",
			t.Tag(), main.Name())
	}
	return []finding.Finding{t.about(f)}
}

func (t *Table) foreignScriptFindings(ctx context.Context, groups byScript, own []ucd.Script) []finding.Finding {
	var found capped.Findings
	for _, script := range beyond(groups.explicit(), own) {
		if script == ucd.Latin && t.src.Tag.CJK() {
			continue // Step 3 is about these.
		}
		for _, points := range t.apart(codeScriptForeign, groups[script]) {
			fault := fmt.Sprintf("The table is for %s, but has %s code points beside %s: %s", t.Tag(), script.Name(), scriptNames(own), describeAll(points))
			f := codeScriptForeign.Failf("%s.", fault)
			if j, ok := t.mixingJustification(); ok {
				f = excused(codeScriptMixJustified, fault, j)
			}
			found.Add(t.about(t.excuseForeign(ctx, f, points), points...))
		}
	}
	return found.List()
}

var eastAsianScripts = []ucd.Script{ucd.Han, ucd.Hangul, ucd.Hiragana, ucd.Katakana}

// CompanionScriptFindings checks that an East Asian table has no Latin letters
// but a to z, and that any mix of scripts passes IDNvalid05 (IDNvalid04 step 3).
func (t *Table) CompanionScriptFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) (found []finding.Finding) {
		groups := groupByScript(usable)
		for _, points := range t.apart(codeLatinBeyondBasic, groups.extendedLatin()) {
			if !overlap(groups.explicit(), eastAsianScripts) {
				break
			}
			f := codeLatinBeyondBasic.Failf("A table with Han, Hangul or kana may have no Latin letters but a to z, yet this one has %s.", describeAll(points))
			ref := t.sharer(ctx)
			shared := ref != nil && within(ref.repertoire, points) && overlap(groupByScript(ref.repertoire).explicit(), eastAsianScripts)
			found = append(found, t.about(ref.excuse(f, shared), points...))
		}
		if finding.Has(t.mixFindings(ctx, groups), finding.Fail) {
			found = append(found, t.about(codeScriptMixFailed.Failf(
				"The table mixes %s in a way that fails IDNvalid05, so it fails this test case too.", scriptNames(groups.explicit()))))
		}
		return found
	})
}

// ScriptMixFindings checks that a table with several scripts has one of the
// customary mixes, or a justification (IDNvalid05 step 3).
func (t *Table) ScriptMixFindings(ctx context.Context) []finding.Finding {
	return t.onUsable(ctx, func(usable ucd.Set) []finding.Finding { return t.mixFindings(ctx, groupByScript(usable)) })
}

func (t *Table) mixFindings(ctx context.Context, groups byScript) (found []finding.Finding) {
	scripts := groups.explicit()
	if len(scripts) < 2 || t.customaryMix(groups) {
		return nil
	}
	fault := "The table mixes " + scriptNames(scripts)
	points := t.mixedIn(groups)
	if j, ok := t.mixingJustification(); ok {
		return []finding.Finding{t.about(excused(codeScriptMixJustified, fault, j), points...)}
	}
	for _, points := range t.apart(codeScriptsMixed, points) {
		f := codeScriptsMixed.Failf("%s, by %s. Only a to z with Hangul, or with Han and kana, may mix without a justification for script-mixing.", fault, describeAll(points))
		found = append(found, t.about(t.excuseForeign(ctx, f, points), points...))
	}
	return found
}

// excuseForeign weighs a finding about code points of other scripts than the
// table's. The reference shares the fault if it has them beyond its own tag too.
func (t *Table) excuseForeign(ctx context.Context, f finding.Finding, points []rune) finding.Finding {
	ref := t.sharer(ctx)
	return ref.excuse(f, ref != nil && within(ref.repertoire, points) && !overlap(groupByScript(ucd.SetOf(points...)).explicit(), ref.src.Tag.Scripts()))
}

func (t *Table) customaryMix(groups byScript) bool {
	others := beyond(groups.explicit(), []ucd.Script{ucd.Latin})
	within := func(scripts ...ucd.Script) bool { return len(beyond(others, scripts)) == 0 }
	return len(groups.extendedLatin()) == 0 &&
		(within(ucd.Hangul) || within(ucd.Han, ucd.Hiragana, ucd.Katakana) || t.src.Tag.Script() == "Kore" && within(ucd.Hangul, ucd.Han))
}

// mixedIn returns the code points to blame for a mix: those that the tag does
// not stand for or, failing that, those of the smallest script.
func (t *Table) mixedIn(groups byScript) (points []rune) {
	scripts := groups.explicit()
	for _, script := range beyond(scripts, t.ownScripts(groups)) {
		points = append(points, t.foreignPoints(groups, script)...)
	}
	if len(points) == 0 {
		return groups[scripts[len(scripts)-1]]
	}
	return points
}

// foreignPoints returns the code points of a script that is not the table's
// own, less a to z where its tag allows them.
func (t *Table) foreignPoints(groups byScript, script ucd.Script) []rune {
	if script == ucd.Latin && t.src.Tag.CJK() {
		return groups.extendedLatin()
	}
	return groups[script]
}
