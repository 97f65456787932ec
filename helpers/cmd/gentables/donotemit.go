package main

import (
	"errors"
	"fmt"
	"strings"
)

// doNotEmitTable writes a record "avoided;preferred" for each line of DoNotEmit.txt.
func doNotEmitTable(text string) (string, error) {
	var table strings.Builder
	number := 0
	for line := range strings.Lines(text) {
		number++
		content, _, _ := strings.Cut(line, "#")
		if strings.TrimSpace(content) == "" {
			continue
		}
		fields := strings.Split(content, ";")
		if len(fields) != 3 {
			return "", fmt.Errorf("line %d does not have three fields", number)
		}
		for i, field := range fields[:2] {
			var points []string
			for word := range strings.FieldsSeq(field) {
				point, err := parseHex(word)
				if err != nil {
					return "", fmt.Errorf("line %d: %w", number, err)
				}
				points = append(points, fmt.Sprintf("%X", point))
			}
			fields[i] = strings.Join(points, " ")
		}
		fmt.Fprintf(&table, "%s;%s\n", fields[0], fields[1])
	}
	if table.Len() == 0 {
		return "", errors.New("it lists no sequence")
	}
	return table.String(), nil
}
