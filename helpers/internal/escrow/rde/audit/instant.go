package audit

import "time"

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

// ParseTime reads a date and time of a deposit, as the checks do.
func ParseTime(text string) (time.Time, bool) {
	t, ok := parseInstant([]byte(text))
	return time.Unix(t.seconds, int64(t.nanos)), ok
}

// parseInstant reads a date and time of RFC 3339, as RFC 9022 section 4.1 asks.
// As in XML Schema, the zone may be left out, which means UTC here, and a day
// may end at 24:00:00. Unlike time.Parse it needs no string.
func parseInstant(text []byte) (instant, bool) {
	const layout = "0000-00-00T00:00:00"
	if len(text) < len(layout) || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':' {
		return instant{}, false
	}
	century, year, month, day := twoDigits(text), twoDigits(text[2:]), twoDigits(text[5:]), twoDigits(text[8:])
	hour, minute, second := twoDigits(text[11:]), twoDigits(text[14:]), twoDigits(text[17:])
	if century|year|month|day|hour|minute|second < 0 {
		return instant{}, false
	}
	year += 100 * century
	nanos, zone := fraction(text[len(layout):])
	offset, ok := zoneOffset(zone)

	isDay := month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month)
	isTime := hour < 24 && minute < 60 && second < 60 || hour == 24 && minute+second+nanos == 0
	if !ok || !isDay || !isTime {
		return instant{}, false
	}
	return instant{daysSince1970(year, month, day)*24*3600 + int64(hour*3600+minute*60+second-offset), nanos, true}, true
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

// daysSince1970 counts in years that begin in March, so that a leap day comes last.
func daysSince1970(year, month, day int) int64 {
	const era, eraDays, daysTo1970 = 400, 146097, 719468
	y, m := uint(year+era), uint(month+9)%12
	if month <= 2 {
		y--
	}
	return int64(y*365+y/4-y/100+y/400+(153*m+2)/5) + int64(day-1-eraDays-daysTo1970)
}

// twoDigits returns -1 unless text, which has two bytes or more, starts with two digits.
func twoDigits(text []byte) int {
	tens, ones := text[0]-'0', text[1]-'0'
	if tens > 9 || ones > 9 {
		return -1
	}
	return int(tens*10 + ones)
}

// fraction reads the fraction of a second, if there is one.
func fraction(text []byte) (nanos int, rest []byte) {
	if len(text) < 2 || text[0] != '.' || !digits[text[1]] {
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
	if len(zone) == 0 || string(zone) == "Z" {
		return 0, true
	}
	if len(zone) != len("+00:00") || zone[3] != ':' {
		return 0, false
	}
	hours, minutes := twoDigits(zone[1:]), twoDigits(zone[4:])
	if seconds = hours*3600 + minutes*60; zone[0] == '-' {
		seconds = -seconds
	}
	return seconds, (zone[0] == '+' || zone[0] == '-') && hours|minutes >= 0 && hours < 24 && minutes < 60
}
