// Package corpus gives tests the published files that they are checked
// against: RFC schemas, ICANN's reference LGRs, registries' tables. These are
// other people's work and live outside the repository.
package corpus

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file or folder of the corpus that RST_CORPUS
// names, and skips the test when that variable is not set.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	root := os.Getenv("RST_CORPUS")
	if root == "" {
		tb.Skipf("needs %s of the test corpus; set RST_CORPUS to its absolute path", name)
	}
	path := filepath.Join(root, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("RST_CORPUS is set, but: %v", err)
	}
	return path
}

// Read returns the content of a file of the corpus, skipping as [Path] does.
func Read(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := os.ReadFile(Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}
