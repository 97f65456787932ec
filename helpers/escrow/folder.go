package escrow

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

// submitted lists the escrow folder, without hidden files, folders and the
// files that the case names. A folder that does not exist is empty. The case
// directory itself, and the folder of a plain deposit, may hold anything, so
// there only deposit files count.
func submitted(c *casedir.Case) ([]string, error) {
	if c.Escrow.Dir == "" {
		return nil, nil
	}
	shared := []string{"."}
	for _, name := range c.Escrow.Plain.Names() {
		shared = append(shared, filepath.Dir(name))
	}
	dir := c.Path(c.Escrow.Dir)
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot list the folder of deposits: %w", err)
	}
	named, flat := existing(c, namedFiles(c)...), existing(c, shared...).has(dir)
	var names []string
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		info, err := os.Stat(path) // which follows a link
		switch {
		case strings.HasPrefix(name, "."), err == nil && info.IsDir(), named.has(path):
		case !flat || ryde.IsDepositFile(name):
			names = append(names, name)
		}
	}
	return names, nil
}

// namedFiles returns case.yaml and the files that it names. A setting that is
// left out gives an empty name.
func namedFiles(c *casedir.Case) []string {
	e := c.Escrow
	names := []string{"case.yaml", e.RegistryKey, e.DecryptionKey, e.AgentKey, e.RepositoryIDs, e.RegistrarIDs, e.EPPExtensionURIs}
	names = append(names, e.Plain.Names()...)
	if c.IDN != nil {
		names = append(names, c.IDN.CommonTable)
		for _, table := range c.IDN.Tables {
			names = append(names, table.File, table.Rules, table.TestLabels)
		}
	}
	if c.EPP != nil {
		names = append(names, c.EPP.CA, c.EPP.Cert, c.EPP.Key, c.EPP.SecondCert, c.EPP.SecondKey)
	}
	return names
}

// A fileSet knows its files however their paths are spelled.
type fileSet []fs.FileInfo

func existing(c *casedir.Case, names ...string) fileSet {
	var set fileSet
	for _, name := range names {
		if info, err := os.Stat(c.Path(name)); err == nil && name != "" {
			set = append(set, info)
		}
	}
	return set
}

func (s fileSet) has(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(s, func(member fs.FileInfo) bool { return os.SameFile(info, member) })
}
