package datatype

import (
	"cmp"
	"math"
	"time"
)

var isDuration = func() func([]byte) bool {
	const (
		seconds = `([0-9]+(\.[0-9]+)?|\.[0-9]+)S`
		minutes = `[0-9]+M(` + seconds + `)?|` + seconds
		clock   = `T([0-9]+H(` + minutes + `)?|` + minutes + `)`
		months  = `[0-9]+M([0-9]+D)?|[0-9]+D`
	)
	return matcher(`-?P(([0-9]+Y(` + months + `)?|` + months + `)(` + clock + `)?|` + clock + `)`)
}()

// splitDuration returns a well-formed duration as months and seconds.
func splitDuration(text []byte) (months, seconds float64) {
	negative, text := cutSign(text)
	inClock := false
	for start, i := 0, 0; i < len(text); i++ {
		unit := text[i]
		if isDigit(unit) || unit == '.' {
			continue
		}
		if unit == 'P' || unit == 'T' {
			start, inClock = i+1, unit == 'T'
			continue
		}
		n := min(parseFloat(text[start:i], 64), math.MaxInt64)
		switch start = i + 1; {
		case unit == 'Y':
			months += 12 * n
		case unit == 'M' && !inClock:
			months += n
		default:
			seconds += n * secondsIn[unit]
		}
	}
	if negative {
		return -months, -seconds
	}
	return months, seconds
}

var secondsIn = map[byte]float64{'D': 24 * 60 * 60, 'H': 60 * 60, 'M': 60, 'S': 1}

// compareDurations follows section 3.2.6.2: an order holds only if it does from
// each of four dates, which between them meet the longest and shortest months.
func compareDurations(a, b []byte) order {
	result, ends := less|equal|greater, durationEnds(b)
	for i, end := range durationEnds(a) {
		result &= orderOf(cmp.Compare(end, ends[i]))
	}
	return result
}

// durationEnds returns the Unix time that a duration leads to from each of those dates.
func durationEnds(duration []byte) (ends [4]float64) {
	const cycleMonths, cycleSeconds = 400 * 12, 146097 * 24 * 60 * 60
	months, seconds := splitDuration(duration)
	for i, from := range [...]struct{ year, month int }{{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}} {
		date := time.Date(from.year, time.Month(from.month+int(math.Mod(months, cycleMonths))), 1, 0, 0, 0, 0, time.UTC)
		ends[i] = math.Trunc(months/cycleMonths)*cycleSeconds + float64(date.Unix()) + seconds
	}
	return ends
}
