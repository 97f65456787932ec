package casedir

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	timeOfDay     = regexp.MustCompile(`(?i)[T ] *\d\d?:\d\d(:\d\d(\.\d+)?)? *(Z|UTC|[+-]\d\d?(:?\d\d)?)?$`)
	ordinalEnding = regexp.MustCompile(`(?i)(\d)(st|nd|rd|th)\b`)
	dateSeparator = regexp.MustCompile(`[\s,./\p{Pd}]+`)
)

// dateLayouts are the spellings of a day, with a space for each separator. The
// year has four digits in all.
var dateLayouts = []string{"2006 1 2", "20060102", "2 1 2006", "1 2 2006", "2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2006 Jan 2"}

func (d *decoder) date(v value) time.Time {
	date, err := parseDate(d.text(v))
	if err != nil {
		d.fail(v, "%v", err)
	}
	return date
}

// parseDate takes any common spelling of a day that has only one reading. A
// time of day after it is ignored.
func parseDate(text string) (time.Time, error) {
	plain := ordinalEnding.ReplaceAllString(timeOfDay.ReplaceAllString(text, ""), "$1")
	plain = strings.TrimSpace(dateSeparator.ReplaceAllString(plain, " "))
	var found time.Time
	for _, layout := range dateLayouts {
		date, err := time.Parse(layout, plain)
		if err != nil {
			continue
		}
		if !found.IsZero() && !found.Equal(date) {
			return found, fmt.Errorf("is %q, which may mean %s or %s; write it as YYYY-MM-DD", text, found.Format(time.DateOnly), date.Format(time.DateOnly))
		}
		found = date
	}
	if found.IsZero() {
		return found, fmt.Errorf("is %q, but must be a day written as YYYY-MM-DD", text)
	}
	return found, nil
}
