package syntax

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const (
	// MaxFiles is the number of XSD files in a folder.
	MaxFiles = 1000
	// MaxFolderSize is their size in bytes, all together.
	MaxFolderSize = 16 << 20
)

// A File is a schema file that was read.
type File struct {
	Path   string
	SHA256 [sha256.Size]byte
}

// ReadFolder reads the .xsd files in and below a folder, hidden ones aside. It
// leaves out the documents whose target namespace is known already, and copies
// of one file. No schemaLocation is followed out of the folder.
func ReadFolder(dir string, known map[string]bool) ([]*Document, []File, error) {
	paths, err := listFolder(dir)
	if err != nil {
		return nil, nil, err
	}
	f := folder{known: known, done: map[reading]bool{}}
	files := make([]File, len(paths))
	for i, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, nil, err
		}
		t, err := parseTree(path, data)
		if err != nil {
			return nil, nil, err
		}
		files[i], f.trees = t.File, append(f.trees, t)
	}
	documents, err := f.documents()
	return documents, files, err
}

// Parse reads one schema document that includes no other.
func Parse(file string, data []byte) (*Document, error) {
	t, err := parseTree(file, data)
	if err != nil {
		return nil, err
	}
	return t.document(t.targetNamespace())
}

func listFolder(dir string) (paths []string, err error) {
	var size int64
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if hidden || entry.IsDir() || !strings.EqualFold(path.Ext(name), ".xsd") {
			return nil
		}
		file := filepath.Join(dir, filepath.FromSlash(name))
		info, err := os.Stat(file)
		if err != nil {
			return err
		}
		switch size, paths = size+info.Size(), append(paths, file); {
		case !info.Mode().IsRegular():
			return fmt.Errorf("%s is not a regular file", name)
		case len(paths) > MaxFiles:
			return fmt.Errorf("it has more XSD files than the limit of %d", MaxFiles)
		case size > MaxFolderSize:
			return fmt.Errorf("its XSD files are larger than the limit of %d bytes in all", MaxFolderSize)
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read the schema folder %s: %w", dir, err)
	}
	return paths, nil
}

// A reading is a file's content taken into a namespace. A file with no target
// namespace takes that of each document that includes it.
type reading struct {
	sum       [sha256.Size]byte
	namespace string
}

type folder struct {
	trees []*tree
	known map[string]bool
	done  map[reading]bool
	read  []*Document
}

func (f *folder) documents() ([]*Document, error) {
	// Files with a namespace come first, since they may adopt those with none.
	for _, named := range []bool{true, false} {
		for _, t := range f.trees {
			namespace := t.targetNamespace()
			if (namespace != "") != named || f.known[namespace] || !named && t.included {
				continue
			}
			if err := f.add(t, namespace); err != nil {
				return nil, err
			}
		}
	}
	return f.read, nil
}

func (f *folder) add(t *tree, namespace string) error {
	if f.done[reading{t.SHA256, namespace}] {
		return nil
	}
	if len(f.read) == MaxFiles {
		return t.place(t.root).Errorf("files are included into more documents than the limit of %d", MaxFiles)
	}
	f.done[reading{t.SHA256, namespace}] = true
	document, err := t.document(namespace)
	if err != nil {
		return err
	}
	f.read = append(f.read, document)
	for _, include := range t.root.SelectElements("include") {
		location, _ := attr(include, "schemaLocation")
		switch target := f.find(t, location); {
		case target == nil:
			return t.place(include).Errorf("the included schema %q is not an .xsd file of this folder", location)
		case target.targetNamespace() != "" && target.targetNamespace() != namespace:
			return t.place(include).Errorf("the included schema %q has another target namespace", location)
		default:
			target.included = true
			if err := f.add(target, namespace); err != nil {
				return err
			}
		}
	}
	return nil
}

// find returns the file at a location, or else one with the same base name.
func (f *folder) find(from *tree, location string) *tree {
	if unescaped, err := url.PathUnescape(location); err == nil {
		location = unescaped
	}
	want := filepath.Join(filepath.Dir(from.Path), filepath.FromSlash(location))
	i := slices.IndexFunc(f.trees, func(t *tree) bool { return t.Path == want })
	if i < 0 {
		i = slices.IndexFunc(f.trees, func(t *tree) bool { return filepath.Base(t.Path) == path.Base(location) })
	}
	if i < 0 {
		return nil
	}
	return f.trees[i]
}
