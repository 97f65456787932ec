package idncase

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
)

// maxHead is how many bytes of a reference LGR are searched for its language.
const maxHead = 4 << 20

// A referenceIndex lists the files of reference_lgrs by their first language.
type referenceIndex struct {
	files []casedir.Table
	// err is about the first file, or the folder, that could not be read.
	err error
}

// Reference returns the reference LGR whose first language suits the table's
// tag, ready for use, or nil if the case has none. If no file suits and one
// could not be read, that is an error, since it may have been the one.
func (t *Table) Reference() (*Table, error) { return t.reference() }

func (t *Table) findReference() (*Table, error) {
	index := t.set.references()
	entry, found := index.find(t.Tag)
	if !found {
		return nil, index.err
	}
	reference := newTable(t.set, entry, entry.Tag)
	// Many registries adopt a reference LGR as it is, and the largest is slow to parse twice.
	if t.Entry.Format == casedir.RFC7940 && sameData(t, reference) {
		reference.data, reference.loaded = t.data, t.loaded
	}
	if _, err := reference.Model(); err != nil {
		return nil, err
	}
	return reference, nil
}

func sameData(a, b *Table) bool {
	first, errFirst := a.Data()
	second, errSecond := b.Data()
	return errFirst == nil && errSecond == nil && bytes.Equal(first, second)
}

// find prefers a file for the very tag to one that only suits it. Last comes
// that of a script code that stands for one language's writing: und-Jpan for ja.
func (x referenceIndex) find(tag langtag.Tag) (casedir.Table, bool) {
	choices := []func(langtag.Tag) bool{tag.Matches, tag.Suits}
	if script := tag.Script(); script == "Jpan" || script == "Kore" {
		choices = append(choices, langtag.Parse(script).Matches)
	}
	for _, fits := range choices {
		if i := slices.IndexFunc(x.files, func(file casedir.Table) bool { return fits(langtag.Parse(file.Tag)) }); i >= 0 {
			return x.files[i], true
		}
	}
	return casedir.Table{}, false
}

func indexReferences(c *casedir.Case) (index referenceIndex) {
	if c.IDN.ReferenceLGRs == "" {
		return index
	}
	names, err := Files(c, c.IDN.ReferenceLGRs, ".xml")
	index.err = err
	for _, name := range names {
		tag, err := firstLanguage(c.Path(name))
		switch {
		case err == nil && tag != "":
			index.files = append(index.files, casedir.Table{File: name, Tag: tag, Format: casedir.RFC7940})
		case err != nil && index.err == nil:
			index.err = fmt.Errorf("%s cannot be read: %w", name, err)
		}
	}
	return index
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

// firstLanguage reads an LGR only as far as its first language element, and
// returns "" if it has none.
func firstLanguage(file string) (string, error) {
	in, err := os.Open(file)
	if err != nil {
		return "", errors.Unwrap(err)
	}
	defer in.Close()
	text := transform.NewReader(io.LimitReader(in, maxHead), unicode.BOMOverride(unicode.UTF8.NewDecoder()))
	decoder := xml.NewDecoder(text)
	// A tag is ASCII, whatever encoding the file declares.
	decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return "", errors.New("it is not an LGR")
		} else if err != nil {
			return "", err
		}
		switch start, _ := token.(xml.StartElement); start.Name.Local {
		case "data":
			return "", nil
		case "language":
			var tag string
			err := decoder.DecodeElement(&tag, &start)
			return strings.TrimSpace(tag), err
		}
	}
}
