package idncase

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/reference"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// A referenceIndex lists the files of reference_lgrs.
type referenceIndex struct {
	files []reference.File
	// err is about the first file, or the folder, that could not be read.
	err error
}

// Reference returns the table's reference LGR, ready for use, or nil if the
// case has none. Its Entry.File is relative to the case directory. If no file
// has the table's tag or a near one, and one could not be read, that is an
// error, since it may have been the one.
func (t *Table) Reference() (*Table, error) { return t.reference() }

// MatchWith says on what ground a reference LGR was chosen for the table, and
// so whether it lends its repertoire.
func (t *Table) MatchWith(ref *Table) reference.Match { return reference.MatchOf(t.Tag, ref.Tag) }

// Repertoire returns the code points that a reference LGR offers: the usable
// ones, and those that it switches off with extended-cp.
func (t *Table) Repertoire(ctx context.Context) (ucd.Set, error) {
	model, err := t.Model()
	if err != nil {
		return nil, err
	}
	usable, err := t.Usable(ctx)
	return usable.Union(reference.Optional(model)), err
}

func (t *Table) findReference() (*Table, error) {
	index := t.set.references()
	file, match := reference.Choose(index.files, t.Tag)
	if match == reference.None || match > reference.Near && index.err != nil {
		return nil, index.err
	}
	entry := casedir.Table{File: file.Name, Tag: file.Languages[0], Format: casedir.RFC7940}
	ref := newTable(t.set, entry, entry.Tag)
	if _, err := ref.Model(); err != nil {
		return nil, err
	}
	return ref, nil
}

func indexReferences(c *casedir.Case) (index referenceIndex) {
	if c.IDN.ReferenceLGRs == "" {
		return index
	}
	names, err := Files(c, relative(c, c.IDN.ReferenceLGRs), ".xml")
	index.err = err
	for _, name := range names {
		switch file, err := readHead(c, name); {
		case err == nil:
			index.files = append(index.files, file)
		case index.err == nil:
			index.err = fmt.Errorf("%s cannot be read: %w", name, err)
		}
	}
	return index
}

// relative returns a path as seen from the case directory, where there is such a way to it.
func relative(c *casedir.Case, name string) string {
	if rel, err := filepath.Rel(c.Dir, c.Path(name)); err == nil {
		return filepath.ToSlash(rel)
	}
	return name
}

func readHead(c *casedir.Case, name string) (reference.File, error) {
	in, err := os.Open(c.Path(name))
	if err != nil {
		return reference.File{}, errors.Unwrap(err)
	}
	defer in.Close()
	return reference.ReadHead(name, in)
}

// Files lists the regular files of a folder of the case whose names end in one
// of the lower-case extensions, in any letter case. Hidden files are left out.
func Files(c *casedir.Case, folder string, extensions ...string) ([]string, error) {
	entries, err := os.ReadDir(c.Path(folder))
	if pathErr, ok := errors.AsType[*os.PathError](err); ok {
		return nil, fmt.Errorf("the folder %s cannot be read: %w", folder, pathErr.Err)
	}
	var names []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), ".") || !slices.Contains(extensions, strings.ToLower(path.Ext(entry.Name()))) {
			continue
		}
		name := path.Join(filepath.ToSlash(folder), entry.Name())
		if info, err := os.Stat(c.Path(name)); err == nil && info.Mode().IsRegular() {
			names = append(names, name)
		}
	}
	return names, err
}
