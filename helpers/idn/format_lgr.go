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

var (
	codeLGRNoLanguage = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_NO_LANGUAGE",
		Meaning: "An LGR has no language element.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "Add one with the table's tag to meta. rstsuite mend --tag does that.",
	})
	codeLGRUnicodeVersion = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_UNICODE_VERSION",
		Meaning: "An LGR's unicode-version is missing, is before 5.2.0, or is none that the suite knows.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "State the version that the table was made for, with three numbers. rstsuite mend fills in a missing one.",
	})
	codeLGRNotInVersion = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_NOT_IN_VERSION",
		Meaning: "An LGR has a code point that its own Unicode version lacks.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "Raise unicode-version to the one that the finding gives, or remove the code point.",
	})
	codeLGRExpired = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_EXPIRED",
		Meaning: "An LGR's validity-end is not after the day of the test.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "Move validity-end to a later day, or remove it.",
	})
	codeLGRValidityOrder = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_VALIDITY_ORDER",
		Meaning: "An LGR's validity-start is not before its validity-end.",
		Source:  "IDN test area specification, section 7.6.1",
		Remedy:  "Correct one of the two dates.",
	})
	codeLGRDisposition = finding.Declare(finding.Entry{
		Name:    "IDN_LGR_DISPOSITION",
		Meaning: "An action gives a disposition that is not one of the five standard ones.",
		Source:  "IDN test area specification, section 7.6.1; RFC 7940, section 11.3",
		Remedy:  "Make its disp invalid, blocked, allocatable, activated or valid.",
	})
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
		found = append(found, t.about(codeLGRNoLanguage.Failf(
			"The LGR has no language element, which %s requires. Add <language>%s</language> to <meta>.", lgrRequirements, t.Tag())))
	}
	return found
}

func (t *Table) unicodeVersionFindings() []finding.Finding {
	code := codeLGRUnicodeVersion
	field := t.model().Meta.UnicodeVersion
	version, err := ucd.ParseVersion(field.Value)
	var f finding.Finding
	switch {
	case field.Line == 0:
		f = code.Failf("The LGR has no unicode-version element, which %s requires.", lgrRequirements)
	case err != nil && mayBeReleased(field.Value, t.Case().Date):
		f = code.Warnf("The unicode-version is %s, but the newest that this suite knows is %s. Check that it has been released; the code points are judged by %[2]s.",
			field.Value, ucd.Latest)
	case err == nil && version < idna2008.OldestVersion:
		f = code.Failf("The unicode-version is %.20s, but %s requires %s or higher.", field.Value, lgrRequirements, idna2008.OldestVersion)
	case err != nil || version.String() != field.Value:
		f = code.Failf("The unicode-version is %.20q, but %s requires a version of Unicode, such as %s or %s.",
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
		for _, points := range t.apart(codeLGRNotInVersion, byAge[age]) {
			found = append(found, t.about(codeLGRNotInVersion.Failf("The LGR is for Unicode %s but lists %s, %s (%s).",
				version, describeAll(points), since, lgrRequirements), points...))
		}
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
		found = append(found, codeLGRExpired.Failf("The validity-end is %s, but must be later than the day of the test, %s (%s).",
			meta.ValidityEnd.Value, today.Format(time.DateOnly), lgrRequirements).At(t.File(), meta.ValidityEnd.Line))
	}
	if start, err := time.Parse(time.DateOnly, meta.ValidityStart.Value); err == nil && !start.Before(end) {
		found = append(found, codeLGRValidityOrder.Failf("The validity-start is %s, but must be earlier than the validity-end, %s (%s).",
			meta.ValidityStart.Value, meta.ValidityEnd.Value, lgrRequirements).At(t.File(), meta.ValidityStart.Line))
	}
	return found
}

// dispositionFindings leaves a missing or malformed disp to step 5a.
func (t *Table) dispositionFindings() []finding.Finding {
	var found capped.Findings
	for _, action := range t.model().Actions {
		if action.Disposition != "" && !slices.Contains(lgr.StandardDispositions, action.Disposition) {
			found.Add(codeLGRDisposition.Failf("The action has the disposition %.60q, but %s allows only %s.",
				action.Disposition, lgrRequirements, inWords(lgr.StandardDispositions)).At(t.File(), action.Line))
		}
	}
	return found.List()
}
