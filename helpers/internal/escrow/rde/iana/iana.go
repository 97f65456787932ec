// Package iana reads the lists that plan v2 checks values against: IANA's EPP
// Repository Identifiers and Registrar IDs, and the namespace URIs of its EPP
// Extension Registry. Each function takes UTF-8 with LF line ends.
package iana

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"
)

var (
	repositoryHeading = regexp.MustCompile(`^((epp)?repository(ids?|identifiers?)?|id|identifier)$`)
	registrarHeading  = regexp.MustCompile(`^((iana)?(registrar)?(iana)?ids?|gurid)$`)

	repositoryID = regexp.MustCompile(`^[\pL\pM\pN\pS]{1,8}(,? *#x.*)?$`)
	// A spreadsheet may write 9995 as 9995.0, 9995,00 or 9,995.
	wholeNumber = regexp.MustCompile(`^\+?(\d{1,3}(?:[,.'\s\x{A0}\x{202F}]\d{3})+|\d+)(?:[.,]0+)?$`)
	nonDigit    = regexp.MustCompile(`\D`)

	structured = regexp.MustCompile(`(?m)^uris:|\A\s*\{`)
	uriForm    = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*:\S+$`)
)

// RepositoryIDs reads the EPP Repository Identifiers. IANA writes an id's code
// points after it: "EX, #x0045 #x0058".
func RepositoryIDs(text string) (ids []string, err error) {
	firstWord := func(cell string) string {
		if end := strings.IndexAny(cell, ",; \t\n\"\u00A0"); end >= 0 {
			return cell[:end]
		}
		return cell
	}
	c, err := findColumn(text, repositoryHeading, "EPP Repository ID", repositoryID.MatchString)
	if c.beside["registrarname"] {
		return nil, errors.New("it is the list of registrars")
	}
	for _, cell := range c.cells {
		ids = append(ids, firstWord(cell.text))
	}
	return ids, err
}

// RegistrarIDs reads the Registrar IDs, as digits with no leading zero.
func RegistrarIDs(text string) (ids []string, err error) {
	c, err := findColumn(text, registrarHeading, "ID", wholeNumber.MatchString)
	for _, cell := range c.cells {
		if match := wholeNumber.FindStringSubmatch(cell.text); match != nil {
			ids = append(ids, strings.TrimLeft(nonDigit.ReplaceAllString(match[1], ""), "0"))
		} else if '0' <= cell.text[0] && cell.text[0] <= '9' { // Words, as under a table, are no id at all.
			return nil, fmt.Errorf("line %d has the id %.40q, which is no whole number", cell.line, cell.text)
		}
	}
	return ids, err
}

// ExtensionURIs reads ICANN's epp-extensions.yaml, its JSON form, or one URI a
// line with # before a comment.
func ExtensionURIs(text string) (uris []string, err error) {
	if structured.MatchString(text) {
		return icannURIs(text)
	}
	for i, line := range strings.Split(text, "\n") {
		switch words := strings.Fields(strings.ReplaceAll(strings.TrimRight(line, ",; \t"), `"`, "")); {
		case len(words) == 0, words[0][0] == '#':
		case uriForm.MatchString(words[0]) && (len(words) == 1 || words[1][0] == '#'):
			uris = append(uris, words[0])
		case len(uris) > 0: // Before the first URI it is a title or a heading.
			return nil, fmt.Errorf("line %d, %.80q, is not one URI", i+1, line)
		}
	}
	return uris, nil
}

func icannURIs(text string) (uris []string, err error) {
	var file struct {
		URIs map[string][]struct{ URI string }
	}
	if err := yaml.Unmarshal([]byte(text), &file); err != nil {
		return nil, fmt.Errorf("it is not in the form of ICANN's epp-extensions.yaml (%w)", err)
	}
	for _, part := range []string{"objects", "extensions"} {
		for i, entry := range file.URIs[part] {
			uri := strings.TrimSpace(entry.URI)
			if uri == "" {
				return nil, fmt.Errorf("entry %d of uris.%s has no uri", i+1, part)
			}
			uris = append(uris, uri)
		}
	}
	return uris, nil
}
