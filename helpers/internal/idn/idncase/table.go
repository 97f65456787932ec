package idncase

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/witness"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// CodeUnreadable is for a table of which nothing can be made.
var CodeUnreadable = finding.Declare(finding.Entry{
	Name:    "IDN_TABLE_UNREADABLE",
	Meaning: "A table's file, or its rules file, is missing, too large or too damaged to load.",
	Source:  "rstsuite's own check",
	Remedy:  "Correct the path in case.yaml. If the file is there, run plan v1, whose IDNvalid01 lists its faults.",
})

// A Table is one table of a case, or a reference LGR.
type Table struct {
	Case *casedir.Case
	// Entry declares the table in case.yaml.
	Entry casedir.Table
	// Name is the tag as written, with the file added if another table has that tag.
	Name string
	Tag  langtag.Tag

	set       *Set
	data      func() ([]byte, error)
	loaded    func() loaded
	reference func() (*Table, error)
	eppTag    func() string
}

// loaded is all that comes of parsing a table.
type loaded struct {
	model, rules            *lgr.Table
	findings, rulesFindings []finding.Finding
	search                  *witness.Search
	err                     error
}

func newTable(s *Set, entry casedir.Table, name string) *Table {
	t := &Table{Case: s.Case, Entry: entry, Name: name, Tag: langtag.Parse(entry.Tag), set: s}
	t.data = sync.OnceValues(t.read)
	t.loaded = sync.OnceValue(t.load)
	t.reference = sync.OnceValues(t.findReference)
	t.eppTag = sync.OnceValue(t.findEPPTag)
	return t
}

func (t *Table) load() (l loaded) {
	// Only a declared table's content and findings are looked at, so another
	// keeps no content, and can share the model of a file with any name.
	declared, read := slices.Contains(t.set.Tables, t), t.read
	if declared {
		read = t.data
	}
	data, err := read()
	file := parse(t.Entry.File, t.Entry.Format, data, err, !declared)
	model := file.model
	l.findings = file.findings
	if model == nil {
		l.err = unusable(t.Entry.File, file.findings)
		return l
	}
	if model.Format != lgr.RFC7940 && t.Entry.Rules != "" {
		data, err := t.Case.ReadFile(t.Entry.Rules, tablefile.MaxSize)
		rules := parse(t.Entry.Rules, casedir.RFC7940, data, err, false)
		if l.rules, l.rulesFindings = rules.model, rules.findings; l.rules == nil {
			l.err = unusable(t.Entry.Rules, l.rulesFindings)
			return l
		}
	}
	names := make([]string, len(t.Entry.Enforces))
	for i, rule := range t.Entry.Enforces {
		names[i] = string(rule)
	}
	enforces, err := lgr.ParseEnforces(names...)
	if err != nil {
		l.err = fmt.Errorf("the entry of %s: %w", t.Entry.File, err)
		return l
	}
	if l.model, l.search = model.WithPolicy(enforces, l.rules), file.search; l.model != model {
		l.search = witness.New(l.model)
	}
	return l
}

func (t *Table) read() ([]byte, error) { return t.Case.ReadFile(t.Entry.File, tablefile.MaxSize) }

// parse takes the results of reading a file.
func parse(name string, format casedir.Format, data []byte, err error, anyName bool) *parsedFile {
	if err != nil {
		return &parsedFile{findings: []finding.Finding{CodeUnreadable.Failf("The suite %v.", err).At(name, 0)}}
	}
	return recent.parse(name, format, data, anyName)
}

func unusable(file string, findings []finding.Finding) error {
	for _, f := range findings {
		if f.Severity == finding.Fail {
			return fmt.Errorf("%s cannot be loaded: %s", f.At(file, f.Line).Place(), f.Message)
		}
	}
	return fmt.Errorf("%s cannot be loaded", file)
}

// Data returns the content of the table's file. The caller must not change it.
func (t *Table) Data() ([]byte, error) { return t.data() }

// Model returns the table with its entry's enforces and rules applied. It may
// be a best effort at a faulty file: see [Table.LoadFindings].
func (t *Table) Model() (*lgr.Table, error) {
	l := t.loaded()
	return l.model, l.err
}

// LoadFindings returns what is wrong with the form of the table's own file.
func (t *Table) LoadFindings() []finding.Finding { return slices.Clone(t.loaded().findings) }

// Rules returns the LGR that holds a text table's further rules, if it has
// one that can be read, and what is wrong with that file.
func (t *Table) Rules() (*lgr.Table, []finding.Finding) {
	l := t.loaded()
	return l.rules, slices.Clone(l.rulesFindings)
}

// Search returns the search for labels of the table. Only the searches that
// were last asked for keep their automata, so ask again for each piece of work.
func (t *Table) Search() (*witness.Search, error) {
	l := t.loaded()
	if l.err == nil {
		recent.use(l.search)
	}
	return l.search, l.err
}

// Usable returns the code points that some label of the table can hold.
func (t *Table) Usable(ctx context.Context) (ucd.Set, error) {
	search, err := t.Search()
	if err != nil {
		return nil, err
	}
	return search.Usable(ctx)
}

// General reports whether the table is both in Exhibit A and open to general
// registration. Only such tables are tested online.
func (t *Table) General() bool {
	return t.Tag.In(t.Case.IDN.GeneralRegistration) && t.Tag.In(t.Case.IDN.ExhibitA.Tables)
}

// EPPTag returns the tag that the EPP server wants for the table, or "".
func (t *Table) EPPTag() string { return t.eppTag() }

func (t *Table) findEPPTag() string {
	tags := t.Case.IDN.EPPTags
	for _, key := range slices.Sorted(maps.Keys(tags)) {
		if t.Tag.Matches(langtag.Parse(key)) {
			return tags[key]
		}
	}
	return ""
}

// Justification returns what the table's entry says in defence of a code point.
func (t *Table) Justification(point rune) (casedir.Justification, bool) {
	return t.justification(func(j casedir.Justification) bool { return !j.ScriptMixing && j.CodePoint == point })
}

// ScriptMixing returns what the table's entry says in defence of a mix of scripts.
func (t *Table) ScriptMixing() (casedir.Justification, bool) {
	return t.justification(func(j casedir.Justification) bool { return j.ScriptMixing })
}

func (t *Table) justification(wanted func(casedir.Justification) bool) (casedir.Justification, bool) {
	if i := slices.IndexFunc(t.Entry.Justifications, wanted); i >= 0 {
		return t.Entry.Justifications[i], true
	}
	return casedir.Justification{}, false
}
