package datatype

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"time"
)

// A layout says which fields one of the eight date and time types has.
type layout uint8

const (
	hasYear layout = 1 << iota
	hasMonth
	hasDay
	hasTime
)

// maxZone is the largest offset from UTC, in minutes.
const maxZone = 14 * 60

// A moment is a parsed date or time.
type moment struct {
	year, month, day int
	second           int    // of the day
	fraction         []byte // the digits of a fraction of a second, less trailing zeros
	zone             int    // minutes east of UTC
	zoned            bool
}

// field returns the two-digit number that follows a separator at an offset, or -1.
func field(text []byte, i int, separator byte) int {
	if i+2 >= len(text) || text[i] != separator {
		return -1
	}
	return twoDigits(text[i+1], text[i+2])
}

func twoDigits(tens, units byte) int {
	if !isDigit(tens) || !isDigit(units) {
		return -1
	}
	return int(number(tens, units))
}

func number(tens, units byte) byte { return (tens-'0')*10 + units - '0' }

func (l layout) valid(text []byte) bool {
	var m moment
	return l.parse(&m, text)
}

// isDateTime is valid for dateTime, with a short cut for the form that nearly
// all values have: 2026-12-31T23:59:59Z, perhaps with a fraction.
func isDateTime(text []byte) bool {
	const size = len("2026-12-31T23:59:59")
	if len(text) > size && text[len(text)-1] == 'Z' &&
		within(text, "1000-00-", "9999-19-") && within(text[8:], "00T00:00", "39T29:59") && within(text[11:], "00:00:00", "29:59:59") {
		month, day, hour := number(text[5], text[6]), number(text[8], text[9]), number(text[11], text[12])
		if month-1 < 12 && day-1 < 28 && hour < 24 && isFraction(text[size:len(text)-1]) {
			return true
		}
	}
	return (hasYear | hasMonth | hasDay | hasTime).valid(text)
}

// within reports whether each of eight bytes is between its two ASCII bounds.
func within(text []byte, least, most string) bool {
	x := binary.LittleEndian.Uint64(text)
	return ((x-binary.LittleEndian.Uint64([]byte(least)))|(binary.LittleEndian.Uint64([]byte(most))-x))&0x8080808080808080 == 0
}

// isFraction reports whether text is empty, or a point and digits.
func isFraction(text []byte) bool {
	if len(text) < len(".0") || text[0] != '.' {
		return len(text) == 0
	}
	_, rest := cutDigits(text[1:])
	return len(rest) == 0
}

func (l layout) parse(m *moment, text []byte) (ok bool) {
	// Missing fields are those of a leap year and of a long month.
	m.year, m.month, m.day = 2000, 1, 1
	if l != hasTime {
		if text, ok = m.readDate(l, text); !ok {
			return false
		}
	}
	if l&hasTime != 0 {
		if l != hasTime {
			if len(text) == 0 || text[0] != 'T' {
				return false
			}
			text = text[1:]
		}
		if text, ok = m.readTime(text); !ok {
			return false
		}
		if l == hasTime {
			m.second %= 24 * 60 * 60
		}
	}
	if l == hasMonth { // The first edition's form, --12--, is still met with.
		text = bytes.TrimPrefix(text, []byte("--"))
	}
	return m.readZone(text)
}

// readDate reads year, month and day. A missing year or month leaves a hyphen.
func (m *moment) readDate(l layout, text []byte) (rest []byte, ok bool) {
	switch {
	case l&hasYear != 0:
		text, ok = m.readYear(text)
	case l&hasMonth != 0:
		text, ok = bytes.CutPrefix(text, []byte("-"))
	default:
		text, ok = bytes.CutPrefix(text, []byte("--"))
	}
	i := 0
	if l&hasMonth != 0 {
		m.month, i = field(text, i, '-'), i+3
	}
	if l&hasDay != 0 {
		m.day, i = field(text, i, '-'), i+3
	}
	if !ok || m.month < 1 || m.month > 12 || m.day < 1 || m.day > 28 && m.day > daysIn(m.year, m.month) {
		return nil, false
	}
	return text[i:], true
}

// readYear reads four digits, or more with no leading zero. There is no year 0.
func (m *moment) readYear(text []byte) (rest []byte, ok bool) {
	negative := len(text) > 0 && text[0] == '-'
	if negative {
		text = text[1:]
	}
	var year int64
	i := 0
	for ; i < len(text) && isDigit(text[i]) && year <= math.MaxInt32; i++ {
		year = year*10 + int64(text[i]-'0')
	}
	if m.year = int(year); negative {
		m.year = -m.year
	}
	return text[i:], 0 < year && year <= math.MaxInt32 && (i == 4 || i > 4 && text[0] != '0')
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

func (m *moment) readTime(text []byte) (rest []byte, ok bool) {
	if len(text) < len("00:00:00") {
		return nil, false
	}
	hour, minute, second := twoDigits(text[0], text[1]), field(text, 2, ':'), field(text, 5, ':')
	if rest = text[8:]; len(rest) > 0 && rest[0] == '.' {
		if m.fraction, rest = cutDigits(rest[1:]); len(m.fraction) == 0 {
			return nil, false
		}
		m.fraction = bytes.TrimRight(m.fraction, "0")
	}
	m.second = (hour*60+minute)*60 + second
	midnight := hour == 24 && minute == 0 && second == 0 && len(m.fraction) == 0
	return rest, midnight || uint(hour) < 24 && uint(minute) < 60 && uint(second) < 60
}

// readZone reads all that is left, which is a time zone or nothing.
func (m *moment) readZone(text []byte) bool {
	if m.zoned = len(text) > 0; !m.zoned || string(text) == "Z" {
		return true
	}
	if len(text) != len("+00:00") || text[0] != '+' && text[0] != '-' {
		return false
	}
	hours, minutes := field(text, 0, text[0]), field(text, 3, ':')
	offset := hours*60 + minutes
	if m.zone = offset; text[0] == '-' {
		m.zone = -offset
	}
	return hours >= 0 && uint(minutes) < 60 && offset <= maxZone
}

// in returns the Unix time of a moment, taken to be in a zone if it has none.
func (m *moment) in(zone int) int64 {
	if m.zoned {
		zone = m.zone
	}
	return time.Date(m.year, time.Month(m.month), m.day, 0, -zone, m.second, 0, time.UTC).Unix()
}

// compare follows section 3.2.7.4: a moment with no zone is before or after one
// with a zone only if that is so whichever zone it is given.
func (l layout) compare(a, b []byte) order {
	var x, y moment
	l.parse(&x, a)
	l.parse(&y, b)
	in := func(zone int) order {
		return orderOf(cmp.Or(cmp.Compare(x.in(zone), y.in(zone)), bytes.Compare(x.fraction, y.fraction)))
	}
	return in(maxZone) & in(-maxZone)
}
