// Package waiver applies a case's waivers to findings.
package waiver

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/idna"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/spelling"
)

// A Set is the waivers of one case. The zero value waives nothing.
type Set struct {
	valid   []rule
	expired []casedir.Waiver
}

type rule struct {
	casedir.Waiver
	points map[string]bool // Spelled as in a finding.
	object string          // In the form that plain gives.
}

// New returns the waivers of a case, as they stand on the day of its test. Its
// error joins a [*casedir.Error] for each code that is a slip for a declared one.
func New(c *casedir.Case) (Set, error) {
	var s Set
	var errs []error
	for _, w := range c.Waivers {
		if meant := slipFor(w.Code); meant != "" {
			errs = append(errs, &casedir.Error{
				File: filepath.Join(c.Dir, casedir.FileName), Line: w.Line,
				Cause: fmt.Sprintf("the waiver has the unknown code %s; did you mean %s?", w.Code, meant),
			})
		}
		if !w.Until.IsZero() && w.Until.Before(c.Date) {
			s.expired = append(s.expired, w)
			continue
		}
		r := rule{Waiver: w, points: map[string]bool{}, object: plain(w.Object)}
		for _, point := range (finding.Finding{}).About(w.CodePoints...).CodePoints {
			r.points[point] = true
		}
		s.valid = append(s.valid, r)
	}
	return s, errors.Join(errs...)
}

// slipFor returns the declared code that an undeclared one is a misspelling of,
// or "". A code far from all may be a house rule's, which needs no declaration.
func slipFor(code string) string {
	const slips = 4
	if _, declared := finding.Lookup(code); declared {
		return ""
	}
	var names []string
	for _, entry := range finding.Catalogue() {
		names = append(names, entry.Name)
	}
	if nearest := spelling.Nearest(code, names, 1); len(nearest) > 0 && spelling.Distance(code, nearest[0]) <= slips {
		return nearest[0]
	}
	return ""
}

// plain returns a name in lower case, with its U-labels as A-labels.
func plain(name string) string {
	words := strings.Fields(strings.ToLower(name))
	for i, word := range words {
		if ascii, err := idna.Punycode.ToASCII(strings.Trim(word, ".")); err == nil {
			words[i] = ascii
		}
	}
	return strings.Join(words, " ")
}

// narrow reports whether the rule tells findings of one code and subject apart.
func (r *rule) narrow() bool { return r.object != "" || len(r.points) > 0 }

// fits reports whether the rule covers the finding's object and code points.
func (r *rule) fits(f finding.Finding) bool {
	if r.object != "" {
		// An object is its kind and its name, and a waiver may give the name alone.
		if object := plain(f.Object); object != r.object && !strings.HasSuffix(object, " "+r.object) {
			return false
		}
	}
	uncovered := func(point string) bool { return !r.points[point] }
	return len(r.points) == 0 || len(f.CodePoints) > 0 && !slices.ContainsFunc(f.CodePoints, uncovered)
}

func (r *rule) hasCodeOf(f finding.Finding) bool {
	return strings.EqualFold(strings.ReplaceAll(f.Code, "-", "_"), r.Code)
}

func (r *rule) covers(f finding.Finding, subject []string) bool {
	named := func(name string) bool { return plain(name) == plain(r.Subject) }
	return r.hasCodeOf(f) && (r.Subject == "" || slices.ContainsFunc(subject, named)) && r.fits(f)
}

// Singles returns a test for the findings that a waiver may single out from
// others of their code, and that so must not be merged with them. It returns nil
// if there can be none. It ignores codes, since plan v2 renames them late.
func (s Set) Singles() func(finding.Finding) bool {
	narrow := slices.DeleteFunc(slices.Clone(s.valid), func(r rule) bool { return !r.narrow() })
	if len(narrow) == 0 {
		return nil
	}
	return func(f finding.Finding) bool {
		return slices.ContainsFunc(narrow, func(r rule) bool { return r.fits(f) })
	}
}

// Apply returns the findings with each waived FAIL as a WARN. subject holds the
// names by which their subject is known.
func (s Set) Apply(findings []finding.Finding, subject ...string) []finding.Finding {
	if len(s.valid) == 0 {
		return findings
	}
	var applied []finding.Finding
	for _, f := range findings {
		r := s.covering(f, subject)
		if r == nil {
			applied = append(applied, f)
			continue
		}
		var rest []finding.Finding
		if r.narrow() && f.More > 0 {
			// Nothing is known of the findings that were counted under this one.
			rest = []finding.Finding{{
				Severity: finding.Fail, Code: f.Code, Step: f.Step, File: f.File, More: f.More - 1,
				Message: "Another fault of this kind is not listed, so no waiver for an object or for code points can cover it.",
			}}
			f.More = 0
		}
		f.Severity, f.Waived = finding.Warn, &finding.Waiver{Reason: r.Reason, Line: r.Line}
		if !r.Until.IsZero() {
			f.Waived.Until = r.Until.Format(time.DateOnly)
		}
		applied = append(append(applied, f), rest...)
	}
	return applied
}

// covering returns a rule that waives the finding, a broad one if there is one.
func (s Set) covering(f finding.Finding, subject []string) (found *rule) {
	if f.Severity != finding.Fail {
		return nil
	}
	for i := range s.valid {
		if r := &s.valid[i]; r.covers(f, subject) && (found == nil || found.narrow() && !r.narrow()) {
			found = r
		}
	}
	return found
}

// An Outcome is the findings of one result, with the names by which their subject is known.
type Outcome struct {
	Findings []finding.Finding
	Subject  []string
}

// Notes names the waivers that have expired and, after a full run with these
// outcomes, those that match no fault.
func (s Set) Notes(outcomes []Outcome, full bool) (notes []string) {
	name := func(w casedir.Waiver) string {
		return fmt.Sprintf("The waiver of %s (%s:%d)", w.Code, casedir.FileName, w.Line)
	}
	for _, w := range s.expired {
		notes = append(notes, fmt.Sprintf("%s expired on %s.", name(w), w.Until.Format(time.DateOnly)))
	}
	if !full {
		return notes
	}
	for _, r := range s.valid {
		if why := r.idle(outcomes); why != "" {
			notes = append(notes, name(r.Waiver)+" matches nothing: "+why+".")
		}
	}
	return notes
}

// idle says why the rule covers no waived finding, or returns "" if it covers one.
func (r *rule) idle(outcomes []Outcome) string {
	why := "no FAIL finding of this run has that code"
	if _, declared := finding.Lookup(r.Code); !declared {
		why += `, and "rstsuite list --codes" does not know it`
	}
	for _, o := range outcomes {
		for _, f := range o.Findings {
			switch {
			case !r.hasCodeOf(f), f.Waived == nil && f.Severity != finding.Fail:
			case !r.covers(f, o.Subject):
				why = "the FAIL findings with that code have another subject or object, or further code points"
			case f.Waived == nil:
				why = "Ginkgo fails a spec at a failed assertion, so only what rst.Report gives can be waived there"
			default:
				return ""
			}
		}
	}
	return why
}

// Example returns the lines of case.yaml that waive a finding and no other.
func Example(f finding.Finding, subject string) string {
	const mostPoints = 12
	keys := []string{"code: " + f.Code}
	if subject != "" {
		keys = append(keys, fmt.Sprintf("subject: %q", subject))
	}
	if f.Object != "" {
		keys = append(keys, fmt.Sprintf("object: %q", f.Object))
	}
	if points := slices.Compact(slices.Sorted(slices.Values(f.CodePoints))); len(points) > 0 && len(points) <= mostPoints {
		keys = append(keys, "code_points: ["+strings.Join(points, ", ")+"]")
	}
	return "waivers:\n  - {" + strings.Join(keys, ", ") + `, reason: "why it can wait"}`
}
