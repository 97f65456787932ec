package main

import (
	"fmt"
	"regexp"
	"strings"
)

// rfcRow matches a row of a table: a code point or a range, and perhaps a second field.
// Page headers and footers, which interrupt the tables, are not indented.
var rfcRow = regexp.MustCompile(`(?m)^ +([0-9A-F]{4,6})(?:-([0-9A-F]{4,6}))?(?:;([^;\r\n]*).*)?\r?$`)

// nameprepTables returns the sets of RFC 3454 that Nameprep uses, and its table B.2.
func nameprepTables(rfc string) (setsText, mappingText string, err error) {
	sets := map[string][]span{}
	for name := range strings.FieldsSeq("A.1 B.1 C.1.2 C.2.2 C.3 C.4 C.5 C.6 C.7 C.8 C.9 D.1 D.2") {
		rows, err := rfcTable(rfc, name)
		if err != nil {
			return "", "", err
		}
		for _, row := range rows {
			ends, err := parseHexList(row[1] + " " + row[2])
			if err != nil {
				return "", "", fmt.Errorf("table %s: %w", name, err)
			}
			sets[name] = append(sets[name], span{ends[0], ends[len(ends)-1]})
		}
	}
	mapping, err := caseMapping(rfc)
	return setTable(sets), mappingTable(mapping), err
}

func caseMapping(rfc string) (map[rune][]rune, error) {
	rows, err := rfcTable(rfc, "B.2")
	if err != nil {
		return nil, err
	}
	mapping := map[rune][]rune{}
	for _, row := range rows {
		points, err := parseHexList(row[1] + " " + row[3])
		if err != nil {
			return nil, fmt.Errorf("table B.2: %w", err)
		}
		mapping[points[0]] = points[1:]
	}
	return mapping, nil
}

// rfcTable returns the matches of rfcRow in a table.
func rfcTable(rfc, name string) ([][]string, error) {
	_, rest, _ := strings.Cut(rfc, "----- Start Table "+name+" -----")
	table, _, ended := strings.Cut(rest, "----- End Table "+name+" -----")
	rows := rfcRow.FindAllStringSubmatch(table, -1)
	if !ended || len(rows) == 0 {
		return nil, fmt.Errorf("table %s is missing; this is not the whole text of RFC 3454", name)
	}
	return rows, nil
}

func parseHexList(text string) ([]rune, error) {
	var points []rune
	for word := range strings.FieldsSeq(text) {
		point, err := parseHex(word)
		if err != nil {
			return nil, err
		}
		points = append(points, point)
	}
	return points, nil
}
