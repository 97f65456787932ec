package main

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

var (
	regionSuffix = regexp.MustCompile(`-([A-Z]{2}|\d{3})$`)
	// setItem matches one item of a UnicodeSet: a numeric escape, another escape, or a character.
	setItem      = regexp.MustCompile(`\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}|\\.|[^ {}]`)
	setOperators = []string{"[", "]", "-", "^", "&", `\p`, `\P`}
)

func exemplarTable(locales map[string]characters) (string, error) {
	var table strings.Builder
	for _, name := range slices.Sorted(maps.Keys(locales)) {
		locale, parent := locales[name], regionSuffix.ReplaceAllString(name, "")
		if parent != name && locales[parent] == locale {
			continue
		}
		main, err := parseExemplars(locale.ExemplarCharacters)
		if err != nil {
			return "", fmt.Errorf("locale %s: %w", name, err)
		}
		auxiliary, err := parseExemplars(locale.Auxiliary)
		if err != nil {
			return "", fmt.Errorf("locale %s: %w", name, err)
		}
		if len(main) > 0 {
			fmt.Fprintf(&table, "%s;%s;%s\n", name, formatSet(main), formatSet(auxiliary))
		}
	}
	return table.String(), nil
}

// parseExemplars returns the code points of a UnicodeSet such as "[a b {ch}]".
// CLDR's JSON uses no ranges, properties or operators, so these are refused.
func parseExemplars(set string) ([]span, error) {
	var spans []span
	for _, item := range setItem.FindAllString(strings.TrimSuffix(strings.TrimPrefix(set, "["), "]"), -1) {
		runes := []rune(item)
		point := runes[len(runes)-1]
		if len(runes) > 2 {
			var err error
			if point, err = parseHex(item[2:]); err != nil {
				return nil, err
			}
		} else if slices.Contains(setOperators, item) {
			return nil, fmt.Errorf("the exemplars use the operator %s, which is not supported", item)
		}
		spans = append(spans, span{point, point})
	}
	return spans, nil
}
