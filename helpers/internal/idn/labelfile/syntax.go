package labelfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

var parserMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// slips are faults that the line itself shows.
var slips = []struct {
	form  *regexp.Regexp
	cause string
}{
	{regexp.MustCompile(`^ *(?:- *)?\t`), "this line is indented with a tab, which YAML forbids; use spaces"},
	{regexp.MustCompile(`^(<{7}|={7}|>{7})`), "this line is left from a merge conflict"},
	{regexp.MustCompile("^```"), "this line is a Markdown code fence; remove it"},
}

// causes says what the parser's complaints mean, by a part of their text.
var causes = []struct{ complaint, cause string }{
	{"',' or", "a bracket that opens on this line is not closed, or a comma is missing"},
	{"node content", "a bracket on this line is not closed, or a value is missing"},
	{"end of stream", "a quotation mark on this line is not closed"},
	{"document indicator", "a quotation mark on this line is not closed"},
	{"escape", "a backslash on this line starts no escape that YAML knows"},
	{"expected ':'", "this line lacks the colon after its key"},
	{"mapping values", "this line has a colon where none can stand, or is indented too far"},
	{"expected key", "this line is not indented like its neighbours, or has text after a closed value"},
	{"'-' indicator", "this line is not indented like the items of its list"},
	{"block sequence", "a list item starts where none can stand"},
	{"unknown anchor", "this line refers to an anchor that the file does not have"},
	{"control characters", "this line has a control character"},
	{"cannot start any token", "a value on this line starts with a character that needs quotation marks"},
	{"max depth", "the values are nested too deeply"},
}

// syntaxError says where and why a text is neither YAML nor JSON.
func syntaxError(text []byte, err error) *Error {
	if wrong, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(json.RawMessage))); ok && bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		line := 1 + bytes.Count(bytes.TrimRight(text[:wrong.Offset], "\n"), []byte("\n"))
		if strings.Contains(wrong.Error(), "unexpected end") {
			return &Error{line, "it ends before its brackets are closed, as if it were cut short"}
		}
		return &Error{line, "a comma, colon, bracket or quotation mark is missing or out of place, on this line or the one before"}
	}
	lines := bytes.SplitAfter(text, []byte("\n"))
	parts := parserMessage.FindStringSubmatch(err.Error())
	line := faultyLine(lines, parts[2])
	if named, _ := strconv.Atoi(parts[1]); strings.Contains(parts[2], "expected ':'") && named > 0 {
		line = min(line, named) // The parser knows where that key starts.
	}
	for _, slip := range slips {
		if slip.form.Match(lines[line-1]) {
			return &Error{line, slip.cause}
		}
	}
	for _, c := range causes {
		if strings.Contains(parts[2], c.complaint) {
			return &Error{line, c.cause}
		}
	}
	return &Error{line, "it stops being YAML or JSON on this line"}
}

// faultyLine returns the first line with which the text draws the parser's
// complaint. The parser itself names the start of the enclosing block, or no line.
func faultyLine(lines [][]byte, complaint string) int {
	unclosed := strings.Contains(complaint, "',' or") || strings.Contains(complaint, "node content")
	return 1 + sort.Search(len(lines)-1, func(i int) bool {
		err := yaml.Unmarshal(bytes.Join(lines[:i+1], nil), new(yaml.Node))
		return err != nil && (unclosed || strings.Contains(err.Error(), complaint))
	})
}
