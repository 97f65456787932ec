package iana

import (
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// titleRows is how many rows may stand above the headings.
const titleRows = 20

type cell struct {
	text string
	line int
}

// A column holds the cells under one heading that are not empty.
type column struct {
	cells  []cell
	beside map[string]bool // All headings of the table, as squeeze gives them.
}

// findColumn reads a table as a spreadsheet may have saved it, and returns the
// column whose heading matches. In a table with no headings it is the first,
// provided that all of its cells fit.
func findColumn(text string, heading *regexp.Regexp, name string, fits func(string) bool) (column, error) {
	var best, bare column
	for _, separator := range ",;\t|" {
		rows := readRows(text, separator)
		// A title may look like the heading, but it stands alone in its row.
		for at, row := range rows[:min(len(rows), titleRows)] {
			i := slices.IndexFunc(row, func(c cell) bool { return heading.MatchString(squeeze(c.text)) })
			if beside := headings(row); i >= 0 && len(beside) > len(best.beside) {
				best = column{cellsOf(rows[at+1:], i, heading), beside}
			}
		}
		if cells := cellsOf(rows, 0, heading); bare.cells == nil && !slices.ContainsFunc(cells, func(c cell) bool { return !fits(c.text) }) {
			bare.cells = cells
		}
	}
	switch {
	case best.beside != nil:
		return best, nil
	case bare.cells != nil || strings.TrimSpace(text) == "":
		return bare, nil
	}
	return column{}, fmt.Errorf("it has no column with the heading %q", name)
}

// readRows skips comments only at the top, since a row may start with a name such as "#1 Domains".
func readRows(text string, separator rune) (rows [][]cell) {
	in := csv.NewReader(strings.NewReader(text))
	in.Comma, in.Comment, in.FieldsPerRecord, in.LazyQuotes, in.TrimLeadingSpace = separator, '#', -1, true, separator != '\t'
	for {
		record, err := in.Read()
		if err != nil { // With lazy quotes and any number of fields, only the end is one.
			return rows
		}
		in.Comment = 0
		row := make([]cell, len(record))
		for i, field := range record {
			row[i].text = unguarded(strings.TrimSpace(field))
			row[i].line, _ = in.FieldPos(i)
		}
		rows = append(rows, row)
	}
}

// unguarded takes off what keeps a spreadsheet from reading text as a number: ="1" or '1.
func unguarded(text string) string {
	if formula, ok := strings.CutPrefix(text, `="`); ok {
		return strings.TrimSuffix(formula, `"`)
	}
	return strings.TrimPrefix(text, "'")
}

func headings(row []cell) map[string]bool {
	names := map[string]bool{}
	for _, c := range row {
		if c.text != "" {
			names[squeeze(c.text)] = true
		}
	}
	return names
}

// cellsOf leaves out comments, and the heading where it comes again, as in files that were joined.
func cellsOf(rows [][]cell, i int, heading *regexp.Regexp) (cells []cell) {
	for _, row := range rows {
		if i < len(row) && row[i].text != "" && row[i].text[0] != '#' && !heading.MatchString(squeeze(row[i].text)) {
			cells = append(cells, row[i])
		}
	}
	return cells
}

// squeeze keeps the letters and digits of a heading, in lower case.
func squeeze(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}
