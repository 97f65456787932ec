package casedir

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// An Input is a file that the run has read.
type Input struct {
	File   string `json:"file"`
	SHA256 string `json:"sha256"`
}

// Path returns the absolute path of a name as case.yaml writes it.
func (c *Case) Path(name string) string {
	name = filepath.FromSlash(name)
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(c.Dir, name)
}

// ReadFile reads a regular file of at most limit bytes, and records it as an
// input. Its error is a [*fs.PathError] that holds name as it was given.
func (c *Case) ReadFile(name string, limit int64) ([]byte, error) {
	data, err := readRegular(c.Path(name), limit)
	if err != nil {
		return nil, &fs.PathError{Op: "cannot read", Path: name, Err: cause(err)}
	}
	c.RecordInput(name, sha256.Sum256(data))
	return data, nil
}

// ErrTooLarge is the cause when a file is over the limit of [Case.ReadFile].
var ErrTooLarge = errors.New("the file is too large")

func readRegular(path string, limit int64) ([]byte, error) {
	// Opening a named pipe would wait for its writer.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("not a regular file")
	case info.Size() > limit:
		return nil, fmt.Errorf("%w: it has %d bytes, and the limit is %d", ErrTooLarge, info.Size(), limit)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data := make([]byte, info.Size())
	_, err = io.ReadFull(file, data)
	return data, err
}

// cause strips the absolute path from a file system error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// RecordInput lists a file, with its SHA-256 sum, among the inputs of the
// reports. It is for files that are too large for [Case.ReadFile].
func (c *Case) RecordInput(name string, sum [sha256.Size]byte) {
	if relative, err := filepath.Rel(c.Dir, c.Path(name)); err == nil && filepath.IsLocal(relative) {
		name = relative
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.inputs == nil {
		c.inputs = map[string]string{}
	}
	c.inputs[filepath.ToSlash(name)] = hex.EncodeToString(sum[:])
}

// Inputs returns the files read so far, in order of name.
func (c *Case) Inputs() []Input {
	c.mu.Lock()
	defer c.mu.Unlock()
	var inputs []Input
	for _, name := range slices.Sorted(maps.Keys(c.inputs)) {
		inputs = append(inputs, Input{File: name, SHA256: c.inputs[name]})
	}
	return inputs
}
