package ucd

// Hangul syllables are numbered by their leading consonant, their vowel and
// their optional trailing consonant (The Unicode Standard, section 3.12).
const (
	firstSyllable = 0xAC00
	firstLeading  = 0x1100
	firstVowel    = 0x1161
	noTrailing    = 0x11A7 // One before the first trailing consonant.

	leadingCount  = 19
	vowelCount    = 21
	trailingCount = 28
)

var (
	leadingNames = [leadingCount]string{
		"G", "GG", "N", "D", "DD", "R", "M", "B", "BB", "S", "SS", "", "J", "JJ", "C", "K", "T", "P", "H",
	}
	vowelNames = [vowelCount]string{
		"A", "AE", "YA", "YAE", "EO", "E", "YEO", "YE", "O", "WA", "WAE", "OE", "YO", "U", "WEO", "WE", "WI",
		"YU", "EU", "YI", "I",
	}
	trailingNames = [trailingCount]string{
		"", "G", "GG", "GS", "N", "NJ", "NH", "D", "L", "LG", "LM", "LB", "LS", "LT", "LP", "LH", "M", "B",
		"BS", "S", "SS", "NG", "J", "C", "K", "T", "P", "H",
	}
)

func within(r, first, count rune) bool { return first <= r && r < first+count }

func isSyllable(r rune) bool { return within(r, firstSyllable, leadingCount*vowelCount*trailingCount) }
func isVowel(r rune) bool    { return within(r, firstVowel, vowelCount) }
func isTrailing(r rune) bool { return within(r, noTrailing+1, trailingCount-1) }

func syllableParts(r rune) (leading, vowel, trailing rune) {
	n := r - firstSyllable
	return n / trailingCount / vowelCount, n / trailingCount % vowelCount, n % trailingCount
}

func syllableName(r rune) string {
	leading, vowel, trailing := syllableParts(r)
	return "HANGUL SYLLABLE " + leadingNames[leading] + vowelNames[vowel] + trailingNames[trailing]
}

func appendJamo(to []rune, syllable rune) []rune {
	leading, vowel, trailing := syllableParts(syllable)
	to = append(to, firstLeading+leading, firstVowel+vowel)
	if trailing > 0 {
		to = append(to, noTrailing+trailing)
	}
	return to
}

func composeHangul(first, second rune) (rune, bool) {
	switch {
	case within(first, firstLeading, leadingCount) && isVowel(second):
		return firstSyllable + ((first-firstLeading)*vowelCount+second-firstVowel)*trailingCount, true
	case isSyllable(first) && (first-firstSyllable)%trailingCount == 0 && isTrailing(second):
		return first + second - noTrailing, true
	}
	return 0, false
}
