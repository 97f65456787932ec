package escrow

import (
	"errors"
	"io/fs"
	"os"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// keyrings reads the case's two key files on first use. Each function returns
// either the keys or a finding that says why there are none.
type keyrings struct {
	registry, agent func() (*pgp.Keyring, []finding.Finding)
}

func newKeyrings(c *casedir.Case) *keyrings {
	return &keyrings{
		registry: sync.OnceValues(func() (*pgp.Keyring, []finding.Finding) {
			return readKeys(c, c.Escrow.RegistryKey, "registry_key", false)
		}),
		agent: sync.OnceValues(func() (*pgp.Keyring, []finding.Finding) {
			return readKeys(c, c.Escrow.DecryptionKey, "decryption_key", true)
		}),
	}
}

func readKeys(c *casedir.Case, name, setting string, private bool) (*pgp.Keyring, []finding.Finding) {
	var keys *pgp.Keyring
	data, err := c.ReadFile(name, ryde.MaxKeyFileSize)
	if err == nil {
		keys, err = ryde.ParseKeys(data, os.Getenv(pgp.PassphraseVariable))
	}
	if err == nil && private && !keys.HasPrivate() {
		err = errors.New("it holds only public keys; gpg --export-secret-keys writes the private one")
	}
	if err != nil {
		return nil, []finding.Finding{codeKeyFile.Failf("The file of %s cannot be used: %v.", setting, cause(err)).At(name, 0)}
	}
	return keys, nil
}

// cause leaves the path out of a file system's error, since a finding has it.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
