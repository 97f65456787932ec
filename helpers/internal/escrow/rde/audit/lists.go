package audit

import (
	"bytes"
	"encoding/csv"
	"errors"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
)

// MaxList is the most bytes that one of IANA's lists may have.
const MaxList = 16 << 20

// A list is one of IANA's registries.
type list struct {
	file    string
	entries map[string]bool   // Nil if the list is not given, or unusable.
	remarks []finding.Finding // Why it is nil.
}

type lists struct {
	repositories, registrars, extensions list
	repositoriesFolded                   map[string]string // By the id in lower case.
}

func readLists(c *casedir.Case) lists {
	e := c.Escrow
	l := lists{
		repositories: readList(c, e.RepositoryIDs, "repository_ids", "The repository ids of ROIDs", firstWords),
		registrars:   readList(c, e.RegistrarIDs, "registrar_ids", "The registrars' gurids", registrarNumbers),
		extensions:   readList(c, e.EPPExtensionURIs, "epp_extension_uris", "The URIs of EPP extensions", extensionURIs),

		repositoriesFolded: map[string]string{},
	}
	for id := range l.repositories.entries {
		l.repositoriesFolded[strings.ToLower(id)] = id
	}
	return l
}

func readList(c *casedir.Case, file, setting, what string, parse func([]byte) ([]string, error)) list {
	if file == "" {
		return list{remarks: []finding.Finding{
			rde.CodeNotChecked.Infof("%s were not checked against IANA's list, as case.yaml has no escrow.%s.", what, setting),
		}}
	}
	entries, err := readEntries(c, file, parse)
	if err != nil {
		return list{remarks: []finding.Finding{
			listUnusable.Failf("%s could not be checked, as the list in escrow.%s is unusable: %v.", what, setting, err).At(file, 0),
		}}
	}
	l := list{file: file, entries: map[string]bool{}}
	for _, entry := range entries {
		l.entries[entry] = true
	}
	return l
}

func readEntries(c *casedir.Case, file string, parse func([]byte) ([]string, error)) ([]string, error) {
	data, err := c.ReadFile(file, MaxList)
	if err != nil {
		return nil, err
	}
	// A legacy code page does no harm: it shows only in names, which are not read.
	if text, err := textfile.Decode(data); err == nil {
		data = text
	}
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return nil, errors.New("it is XML or HTML; download IANA's CSV file")
	}
	entries, err := parse(textfile.UnixLines(data))
	if err == nil && len(entries) == 0 {
		return nil, errors.New("it has no entry")
	}
	return entries, err
}

// firstWords returns the first word of each record of a CSV file. In IANA's EPP
// Repository Identifiers, code points may follow it: "EX, #x0045 #x0058".
func firstWords(text []byte) (words []string, err error) {
	in := csv.NewReader(bytes.NewReader(text))
	in.FieldsPerRecord, in.LazyQuotes = -1, true
	records, err := in.ReadAll()
	for i, record := range records {
		first := strings.ToLower(strings.TrimSpace(record[0]))
		heading := i == 0 && (first == "id" || strings.Contains(first, "repository"))
		parts := strings.FieldsFunc(record[0], func(r rune) bool { return strings.ContainsRune(",; \t\n\"", r) })
		if !heading && len(parts) > 0 {
			words = append(words, parts[0])
		}
	}
	return words, err
}

// registrarNumbers reads IANA's Registrar IDs, whose first column has the id.
func registrarNumbers(text []byte) (numbers []string, err error) {
	words, err := firstWords(text)
	for _, word := range words {
		if number := canonicalNumber([]byte(word)); isDigits(number) {
			numbers = append(numbers, string(number))
		}
	}
	return numbers, err
}

// extensionURIs reads one URI a line. A line that starts with # is a comment.
func extensionURIs(text []byte) (uris []string, _ error) {
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			uris = append(uris, line)
		}
	}
	return uris, nil
}
