// Package idncase holds the IDN tables of a case. Each is read, parsed and
// searched on first use and only once, so that the offline test cases, the
// online ones and the built-in registry share the work. Later cases of the
// process share it too, within a bound on memory. All of it is safe for
// concurrent use.
package idncase

import (
	"fmt"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/base/percase"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// A Set is the tables that a case declares.
type Set struct {
	Case *casedir.Case
	// Tables are in the order of case.yaml.
	Tables []*Table

	references func() referenceIndex
	common     *Table
}

var sets = percase.New(newSet)

// Of returns the tables of a case, without reading any: the same Set in every call.
func Of(c *casedir.Case) *Set { return sets.Of(c) }

func newSet(c *casedir.Case) *Set {
	s := &Set{Case: c}
	if c.IDN == nil {
		return s
	}
	s.references = sync.OnceValue(func() referenceIndex { return indexReferences(c) })
	for _, entry := range c.IDN.Tables {
		s.Tables = append(s.Tables, newTable(s, entry, s.freeName(entry)))
	}
	if file := c.IDN.CommonTable; file != "" {
		s.common = newTable(s, casedir.Table{File: file, Format: casedir.RFC7940}, file)
	}
	return s
}

// Common returns the LGR by which the registry blocks variants across its tables, or nil.
func (s *Set) Common() *Table { return s.common }

// freeName keeps the names of subjects apart even if their tags are the same,
// which is IDNvalid00's to report.
func (s *Set) freeName(entry casedir.Table) string {
	if s.Named(entry.Tag) == nil {
		return entry.Tag
	}
	if name := fmt.Sprintf("%s (%s)", entry.Tag, entry.File); s.Named(name) == nil {
		return name
	}
	return fmt.Sprintf("%s (table %d)", entry.Tag, len(s.Tables)+1)
}

// Named returns the table with the name, or nil.
func (s *Set) Named(name string) *Table {
	return s.first(func(t *Table) bool { return t.Name == name })
}

// Tagged returns the first table whose tag matches, or nil.
func (s *Set) Tagged(tag string) *Table {
	wanted := langtag.Parse(tag)
	return s.first(func(t *Table) bool { return t.Tag.Matches(wanted) })
}

func (s *Set) first(wanted func(*Table) bool) *Table {
	if i := slices.IndexFunc(s.Tables, wanted); i >= 0 {
		return s.Tables[i]
	}
	return nil
}

// General returns the tables that are tested online. See [Table.General].
func (s *Set) General() []*Table {
	return slices.DeleteFunc(slices.Clone(s.Tables), func(t *Table) bool { return !t.General() })
}
