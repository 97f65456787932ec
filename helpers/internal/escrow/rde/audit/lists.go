package audit

import (
	"bytes"
	"errors"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/iana"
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
		repositories: readList(c, e.RepositoryIDs, "repository_ids", "The repository ids of ROIDs", iana.RepositoryIDs),
		registrars:   readList(c, e.RegistrarIDs, "registrar_ids", "The registrars' gurids", iana.RegistrarIDs),
		extensions:   readList(c, e.EPPExtensionURIs, "epp_extension_uris", "The URIs of EPP extensions", iana.ExtensionURIs),

		repositoriesFolded: map[string]string{},
	}
	for id := range l.repositories.entries {
		l.repositoriesFolded[strings.ToLower(id)] = id
	}
	return l
}

func readList(c *casedir.Case, file, setting, what string, parse func(string) ([]string, error)) list {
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

func readEntries(c *casedir.Case, file string, parse func(string) ([]string, error)) ([]string, error) {
	data, err := c.ReadFile(file, MaxList)
	if err != nil {
		return nil, err
	}
	// A legacy code page does no harm: it shows only in names, which are not read.
	if text, err := textfile.Decode(data); err == nil {
		data = text
	}
	switch {
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")):
		return nil, errors.New("it is XML or HTML; download IANA's CSV file")
	case bytes.IndexByte(data, 0) >= 0:
		return nil, errors.New("it is not text; save a spreadsheet as CSV")
	}
	entries, err := parse(string(textfile.UnixLines(data)))
	if err == nil && len(entries) == 0 {
		return nil, errors.New("it has no entry")
	}
	return entries, err
}
