package scaffold

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
)

// A case is a small tree, so these bounds keep a mistyped folder from being
// read for minutes.
const (
	maxDepth = 3
	maxFiles = 50_000
)

// A file is a regular file of the case directory.
type file struct {
	name string // relative to the case directory, with slashes
	c    *casedir.Case
}

func (f file) dir() string  { return path.Dir(f.name) }
func (f file) path() string { return f.c.Path(f.name) }
func (f file) base() string { return path.Base(f.name) }

func (f file) hasExtension(extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(f.name)))
}

// read returns nil for a file that is unreadable or too large to be what the
// caller looks for.
func (f file) read(limit int64) []byte {
	data, err := f.c.ReadFile(f.name, limit)
	if err != nil {
		return nil
	}
	return data
}

// survey lists the files under dir that are not hidden, the nearest first.
func survey(dir string) ([]file, error) {
	if info, err := os.Stat(dir); err != nil {
		return nil, fmt.Errorf("cannot open the folder %s: %w", dir, errors.Unwrap(err))
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; name the folder that holds the tables, deposits and keys", dir)
	}
	c := &casedir.Case{Dir: dir}
	var files []file
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		hidden := name != "." && strings.HasPrefix(path.Base(name), ".")
		switch {
		case err != nil:
			return fmt.Errorf("cannot list %s: %w", filepath.Join(dir, name), errors.Unwrap(err))
		case entry.IsDir() && (hidden || depth(name) >= maxDepth):
			return fs.SkipDir
		case len(files) == maxFiles:
			return fmt.Errorf("%s holds over %d files; put the tables, deposits and keys in a folder of their own", dir, maxFiles)
		case !entry.IsDir() && !hidden:
			files = append(files, file{name, c})
		}
		return nil
	})
	slices.SortStableFunc(files, func(a, b file) int { return depth(a.name) - depth(b.name) })
	return files, err
}

func depth(name string) int { return strings.Count(name, "/") }

// folderOf returns the folder of the files that the case should name: the usual
// one if it holds any of them, else the nearest that does.
func folderOf(files []file, usual string) string {
	if len(files) == 0 || slices.ContainsFunc(files, func(f file) bool { return f.dir() == usual }) {
		return usual
	}
	return files[0].dir()
}

func filter(files []file, keep func(file) bool) []file {
	return slices.DeleteFunc(slices.Clone(files), func(f file) bool { return !keep(f) })
}
