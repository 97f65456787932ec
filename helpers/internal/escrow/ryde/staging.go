package ryde

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A staging area holds new files under hidden names until all are whole, so
// that even a killed process leaves nothing that passes for a deposit.
type staging struct {
	dir     string
	made    []string // the folders that it has created, innermost first
	names   []string
	hidden  []string // the path of each name while it is written
	visible []string // the paths that it has taken so far
}

func newStaging(dir string) (*staging, error) {
	s := &staging{dir: dir}
	for folder := filepath.Clean(dir); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Lstat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		s.made = append(s.made, folder)
	}
	return s, os.MkdirAll(dir, 0o777)
}

func (s *staging) create(name string) (*os.File, error) {
	file, err := createNew(filepath.Join(s.dir, "."+name+"."+rand.Text()[:8]+".partial"))
	if err == nil {
		s.names, s.hidden = append(s.names, name), append(s.hidden, file.Name())
	}
	return file, err
}

func createNew(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// publish gives the files their names, and returns their paths.
func (s *staging) publish() ([]string, error) {
	for i, name := range s.names {
		// A rename alone would replace a file that has turned up meanwhile.
		file, err := createNew(filepath.Join(s.dir, name))
		if err != nil {
			return nil, err
		}
		s.visible = append(s.visible, file.Name())
		if err := errors.Join(file.Close(), os.Rename(s.hidden[i], file.Name())); err != nil {
			return nil, err
		}
	}
	paths := s.visible
	*s = staging{}
	return paths, nil
}

// discard removes all that has not been published. A folder goes only if it is empty.
func (s *staging) discard() {
	for _, path := range slices.Concat(s.hidden, s.visible, s.made) {
		os.Remove(path)
	}
}
