package idn

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// lgrRequirements cites what ICANN asks of an LGR beyond RFC 7940.
const lgrRequirements = "section 7.6.1 of the IDN test area specification"

// LGRRequirementFindings checks an LGR's Unicode version, validity, language
// and dispositions against ICANN's requirements (IDNvalid01 step 5c).
func (t *Table) LGRRequirementFindings(context.Context) []finding.Finding {
	model, err := t.src.Model()
	switch {
	case err != nil:
		return t.notLoaded()
	case model.Format != lgr.RFC7940:
		return nil
	}
	found := slices.Concat(t.unicodeVersionFindings(), t.validityFindings(), t.dispositionFindings())
	if len(model.Meta.Languages) == 0 {
		found = append(found, t.about(finding.Failf("IDN_LGR_NO_LANGUAGE",
			"The LGR has no language element, which %s requires. Add <language>%s</language> to <meta>.", lgrRequirements, t.Tag())))
	}
	return found
}

func (t *Table) unicodeVersionFindings() []finding.Finding {
	const code = "IDN_LGR_UNICODE_VERSION"
	field := t.model().Meta.UnicodeVersion
	version, err := ucd.ParseVersion(field.Value)
	var f finding.Finding
	switch {
	case field.Line == 0:
		f = finding.Failf(code, "The LGR has no unicode-version element, which %s requires.", lgrRequirements)
	case err != nil && mayBeReleased(field.Value, t.Case().Date):
		f = finding.Warnf(code, "The unicode-version is %s, but the newest that this suite knows is %s. Check that it has been released; the code points are judged by %[2]s.",
			field.Value, ucd.Latest)
	case err == nil && version < idna2008.OldestVersion:
		f = finding.Failf(code, "The unicode-version is %.20s, but %s requires %s or higher.", field.Value, lgrRequirements, idna2008.OldestVersion)
	case err != nil || version.String() != field.Value:
		f = finding.Failf(code, "The unicode-version is %.20q, but %s requires a version of Unicode, such as %s or %s.",
			field.Value, lgrRequirements, idna2008.OldestVersion, ucd.Latest)
	default:
		return t.notInVersion(version)
	}
	return []finding.Finding{f.At(t.File(), field.Line)}
}

// mayBeReleased reports whether a version that is newer than the suite's can
// exist on a day. Unicode has had at most one major version a year since 7.0.0.
func mayBeReleased(version string, day time.Time) bool {
	const knownMajor, knownYear = 17, 2025
	number, isMajor := strings.CutSuffix(version, ".0.0")
	major, err := strconv.Atoi(number)
	return isMajor && err == nil && major > knownMajor && major-knownMajor <= day.Year()-knownYear
}

// notInVersion gives one finding for each later version that the table draws on.
func (t *Table) notInVersion(version ucd.Version) (found []finding.Finding) {
	byAge := map[ucd.Version][]rune{}
	for point := range t.model().Listed().All() {
		if !ucd.Assigned(point, version) {
			byAge[ucd.Age(point)] = append(byAge[ucd.Age(point)], point)
		}
	}
	for _, age := range slices.Sorted(maps.Keys(byAge)) {
		since := "first assigned in Unicode " + age.String()
		if age == 0 {
			since = "still unassigned in Unicode " + ucd.Latest.String()
		}
		found = append(found, t.about(finding.Failf("IDN_LGR_NOT_IN_VERSION", "The LGR is for Unicode %s but lists %s, %s (%s).",
			version, describeAll(byAge[age]), since, lgrRequirements), byAge[age]...))
	}
	return found
}

// validityFindings leaves a malformed date to steps 5a and 5b.
func (t *Table) validityFindings() (found []finding.Finding) {
	meta := t.model().Meta
	end, err := time.Parse(time.DateOnly, meta.ValidityEnd.Value)
	if err != nil {
		return nil
	}
	if today := t.Case().Date; !end.After(today) {
		found = append(found, finding.Failf("IDN_LGR_EXPIRED", "The validity-end is %s, but must be later than the day of the test, %s (%s).",
			meta.ValidityEnd.Value, today.Format(time.DateOnly), lgrRequirements).At(t.File(), meta.ValidityEnd.Line))
	}
	if start, err := time.Parse(time.DateOnly, meta.ValidityStart.Value); err == nil && !start.Before(end) {
		found = append(found, finding.Failf("IDN_LGR_VALIDITY_ORDER", "The validity-start is %s, but must be earlier than the validity-end, %s (%s).",
			meta.ValidityStart.Value, meta.ValidityEnd.Value, lgrRequirements).At(t.File(), meta.ValidityStart.Line))
	}
	return found
}

// dispositionFindings leaves a missing or malformed disp to step 5a.
func (t *Table) dispositionFindings() []finding.Finding {
	var found capped.Findings
	for _, action := range t.model().Actions {
		if action.Disposition != "" && !slices.Contains(lgr.StandardDispositions, action.Disposition) {
			found.Add(finding.Failf("IDN_LGR_DISPOSITION", "The action has the disposition %.60q, but %s allows only %s.",
				action.Disposition, lgrRequirements, inWords(lgr.StandardDispositions)).At(t.File(), action.Line))
		}
	}
	return found.List()
}
