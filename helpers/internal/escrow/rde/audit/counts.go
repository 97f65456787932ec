package audit

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// A counting compares a header with the objects that it should count.
type counting struct {
	deposit *rde.Deposit
	tld     string
	holder  string // What has the objects, such as "the deposit".
	tallies []rde.Tally
	census  *census
}

// counting is that of rde-06.
func (a *auditor) counting() *counting {
	return &counting{a.deposit, a.kase.TLD, "the deposit", a.deposit.Tallies(), &a.census}
}

func (c *counting) failAt(line int, code finding.Code, format string, args ...any) finding.Finding {
	return code.Failf(format, args...).At(c.deposit.File, line)
}

func (c *counting) check() (found []finding.Finding) {
	header := headerURIs(c.deposit)
	actual := map[scope]int64{}
	kinds := map[string]rde.Kind{}
	for _, tally := range c.tallies {
		uri := header.countedAs(tally.Type)
		actual[scope{uri: uri}] += tally.Number
		kinds[uri] = tally.Kind
		if !header.has(uri) && tally.Number > 0 {
			found = append(found, c.failAt(tally.Line, objectUncounted,
				"The header has no count for %s, yet %s has %d of its objects.", uri, c.holder, tally.Number))
		}
	}
	for at, number := range c.census.cells {
		for _, s := range c.census.scopes(header.countedAs(at.Type), at) {
			if s.zone != "" || s.registrar != "" {
				actual[s] += *number
			}
		}
	}

	stated := map[scope]bool{}
	for _, count := range c.deposit.Counts {
		if !header.has(count.URI) {
			continue
		}
		s := scope{count.URI, zoneOf(count), string(canonicalNumber([]byte(count.RegistrarID)))}
		if total := actual[scope{uri: s.uri}]; total > 0 && !c.decidable(kinds[s.uri], s) {
			found, s = append(found, c.undecidable(count, total)), scope{uri: s.uri}
		} else if count.Number != actual[s] {
			found = append(found, c.failAt(count.Line, countWrong,
				"The header counts %d for %s, but %s has %d.", count.Number, describe(count), c.holder, actual[s]))
		}
		stated[s] = true
	}
	return limited(append(found, c.uncounted(&header, stated)...))
}

// decidable reports whether objects of a kind show if they lie in a scope.
func (c *counting) decidable(kind rde.Kind, s scope) bool {
	return (hasZone(kind) || s.zone == "" || s.zone == c.tld) && (hasSponsor(kind) || s.registrar == "")
}

func (c *counting) undecidable(count rde.Count, total int64) finding.Finding {
	if count.Number > total || count.Number < 0 {
		return c.failAt(count.Line, countWrong,
			"The header counts %d for %s, but %s has %d in all.", count.Number, describe(count), c.holder, total)
	}
	return rde.CodeNotChecked.Infof("The count for %s was only checked against their total: such objects do not say where they belong.",
		describe(count)).At(c.deposit.File, count.Line)
}

// uncounted reports objects that fall between the narrow counts of their URI.
func (c *counting) uncounted(header *uriList, stated map[scope]bool) (found []finding.Finding) {
	left := map[string]int64{}
	for at, number := range c.census.cells {
		uri := header.countedAs(at.Type)
		if !slices.ContainsFunc(c.census.scopes(uri, at), func(s scope) bool { return stated[s] }) {
			left[uri] += *number
		}
	}
	for _, uri := range header.order {
		if left[uri] > 0 {
			found = append(found, c.failAt(header.lines[uri], countWrong,
				"The header counts %s only by rcdn or registrarId, and those counts leave out %d of its objects.", uri, left[uri]))
		}
	}
	return found
}

func describe(c rde.Count) string {
	text := fmt.Sprintf("%.255s", c.URI)
	if c.Zone != "" {
		text += fmt.Sprintf(" under %.255s", c.Zone)
	}
	if c.RegistrarID != "" {
		text += fmt.Sprintf(" with registrar %.80s", c.RegistrarID)
	}
	return text
}

// remarks makes the checks of the watermark, the header and the deletes that RST v2.0 lacks.
func (a *auditor) remarks() (found []finding.Finding) {
	d := a.deposit
	warn := func(line int, code finding.Code, format string, args ...any) {
		found = append(found, code.Warnf(format, args...).At(d.File, line))
	}
	if a.watermark.notBefore(instantOf(a.kase.Date.AddDate(0, 0, 1))) {
		warn(d.Watermark.Line, futureWatermark, "The watermark %.80s is after the day of the test, %s. By RFC 9022 section 8 it is not in the future.",
			d.Watermark.Value, a.kase.Date.Format(time.DateOnly))
	}
	if a.watermark.known && !strings.HasSuffix(d.Watermark.Value, "Z") {
		warn(d.Watermark.Line, dateNotUTC, "The watermark %.80s does not end in Z, but RFC 8909 section 4.1 requires UTC in that form.", d.Watermark.Value)
	}
	switch {
	case d.TLD.Line > 0 && !strings.EqualFold(d.TLD.Value, a.kase.TLD):
		warn(d.TLD.Line, headerTLD, "The header names the TLD %.255q, but the case is for %s.", d.TLD.Value, a.kase.TLD)
	case d.TLD.Line == 0 && d.HeaderLine > 0:
		warn(d.HeaderLine, headerTLD, "The header names no TLD, as that of a registrar's deposit does, but the case is for %s.", a.kase.TLD)
	}
	if d.SecondHeaderLine > 0 {
		warn(d.SecondHeaderLine, headerRepeated, "The deposit has a second header, after that of line %d. RFC 9022 section 5.9 gives it one.", d.HeaderLine)
	}
	if d.DeletesLine > 0 {
		warn(d.DeletesLine, deletesIgnored, "The deposit has a deletes element, which RFC 8909 section 5.1.3 forbids in a full deposit.")
	}
	return found
}
