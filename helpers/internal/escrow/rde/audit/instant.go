package audit

import (
	"bytes"
	"time"
)

// An instant is a point in time. The zero value is an unknown one.
type instant struct {
	seconds int64
	nanos   int
	known   bool
}

func instantOf(t time.Time) instant { return instant{t.Unix(), t.Nanosecond(), true} }

// notBefore is false if either instant is unknown.
func (t instant) notBefore(u instant) bool {
	return t.known && u.known && (t.seconds > u.seconds || t.seconds == u.seconds && t.nanos >= u.nanos)
}

// parseInstant reads a date and time of RFC 3339, as RFC 9022 section 4.1 asks.
// As in XML Schema, the zone may be left out, which means UTC here, and a day
// may end at 24:00:00. Unlike time.Parse it needs no string.
func parseInstant(text []byte) (instant, bool) {
	const layout = "0000-00-00T00:00:00"
	if !fits(text, layout) {
		return instant{}, false
	}
	year, month, day := decimal(text[:4]), time.Month(decimal(text[5:7])), decimal(text[8:10])
	hour, minute, second := decimal(text[11:13]), decimal(text[14:16]), decimal(text[17:19])
	nanos, zone := fraction(text[len(layout):])
	offset, ok := zoneOffset(zone)

	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	isDay := month >= 1 && month <= 12 && day >= 1 && (day <= 28 || midnight.Month() == month)
	isTime := hour < 24 && minute < 60 && second < 60 || hour == 24 && minute+second+nanos == 0
	if !ok || !isDay || !isTime {
		return instant{}, false
	}
	return instant{midnight.Unix() + int64(hour*3600+minute*60+second-offset), nanos, true}, true
}

// fits reports whether text starts like a layout in which 0 is any digit.
func fits(text []byte, layout string) bool {
	if len(text) < len(layout) {
		return false
	}
	for i, want := range []byte(layout) {
		if text[i] != want && (want != '0' || !digits[text[i]]) {
			return false
		}
	}
	return true
}

func decimal(text []byte) (n int) {
	for _, b := range text {
		n = n*10 + int(b-'0')
	}
	return n
}

// fraction reads the fraction of a second, if there is one.
func fraction(text []byte) (nanos int, rest []byte) {
	if !fits(text, ".0") {
		return 0, text
	}
	text = text[1:]
	for scale := int(time.Second) / 10; len(text) > 0 && digits[text[0]]; scale /= 10 {
		nanos, text = nanos+scale*int(text[0]-'0'), text[1:]
	}
	return nanos, text
}

// zoneOffset returns a zone's seconds east of UTC.
func zoneOffset(zone []byte) (seconds int, ok bool) {
	if len(zone) == 0 || bytes.Equal(zone, []byte("Z")) {
		return 0, true
	}
	if len(zone) != len("+00:00") || !fits(zone[1:], "00:00") {
		return 0, false
	}
	hours, minutes := decimal(zone[1:3]), decimal(zone[4:])
	if seconds = hours*3600 + minutes*60; zone[0] == '-' {
		seconds = -seconds
	}
	return seconds, (zone[0] == '+' || zone[0] == '-') && hours < 24 && minutes < 60
}
