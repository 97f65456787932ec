package ucd

import (
	"iter"
	"strconv"
	"strings"
)

// A record is one line of a generated table, split into its fields.
type record [3]string

func records(table string) iter.Seq[record] {
	return func(yield func(record) bool) {
		for line := range strings.Lines(table) {
			first, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), ";")
			second, third, _ := strings.Cut(rest, ";")
			if !yield(record{first, second, third}) {
				return
			}
		}
	}
}

// decodeNumber panics on a malformed number: the tables are part of the program.
func decodeNumber(text string, base int) rune {
	n, err := strconv.ParseInt(text, base, 32)
	if err != nil {
		panic("ucd: a generated table is damaged: " + err.Error())
	}
	return rune(n)
}

func decodeSet(text string) Set {
	var set Set
	for word := range strings.FieldsSeq(text) {
		lo, hi, isRange := strings.Cut(word, "-")
		if !isRange {
			hi = lo
		}
		set = append(set, Range{decodeNumber(lo, 16), decodeNumber(hi, 16)})
	}
	return set
}

func decodePoints(text string) (points []rune) {
	for word := range strings.FieldsSeq(text) {
		points = append(points, decodeNumber(word, 16))
	}
	return points
}

// DecodeSets decodes a table of named sets from package generated.
func DecodeSets(table string) map[string]Set {
	sets := map[string]Set{}
	for fields := range records(table) {
		sets[fields[0]] = decodeSet(fields[1])
	}
	return sets
}

// DecodeMapping decodes a mapping from package generated.
func DecodeMapping(table string) map[rune][]rune {
	mapping := make(map[rune][]rune, strings.Count(table, "\n"))
	for fields := range records(table) {
		mapping[decodeNumber(fields[0], 16)] = decodePoints(fields[1])
	}
	return mapping
}
