package escrow

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// keyrings reads the case's key files on first use. Each function returns
// either the keys or a finding that says why there are none.
type keyrings struct {
	registry, private, agent func() (*pgp.Keyring, []finding.Finding)
}

func newKeyrings(c *casedir.Case) *keyrings {
	return &keyrings{
		registry: sync.OnceValues(func() (*pgp.Keyring, []finding.Finding) {
			return readKeys(c, c.Escrow.RegistryKey, "registry_key", false)
		}),
		agent: sync.OnceValues(func() (*pgp.Keyring, []finding.Finding) {
			return readKeys(c, c.Escrow.AgentKey, "agent_key", false)
		}),
		private: sync.OnceValues(func() (*pgp.Keyring, []finding.Finding) {
			return readKeys(c, c.Escrow.DecryptionKey, "decryption_key", true)
		}),
	}
}

// checkKeysNamed refuses a case that has packed deposits, but not their keys.
func checkKeysNamed(c *casedir.Case, submitted []string) error {
	var lacking []string
	if c.Escrow.RegistryKey == "" {
		lacking = append(lacking, "registry_key")
	}
	if c.Escrow.DecryptionKey == "" && c.Escrow.AgentKey == "" {
		lacking = append(lacking, "decryption_key or agent_key")
	}
	i := slices.IndexFunc(submitted, ryde.IsDepositFile)
	if i < 0 || lacking == nil {
		return nil
	}
	return fmt.Errorf("%s belongs to a packed deposit, so the escrow section of %s needs %s",
		path.Join(c.Escrow.Dir, submitted[i]), casedir.FileName, strings.Join(lacking, ", and "))
}

// IsSealed reports whether the deposit is packed, and the case has only the
// agent's public key for it. Its signatures and recipients can be judged, but
// not what it holds.
func (d *Deposit) IsSealed() bool {
	return !d.IsPlain() && d.kase.Escrow.DecryptionKey == "" && d.kase.Escrow.AgentKey != ""
}

func readKeys(c *casedir.Case, name, setting string, private bool) (*pgp.Keyring, []finding.Finding) {
	if name == "" {
		return nil, []finding.Finding{codeKeyFile.Failf("The escrow section has no %s.", setting).At(casedir.FileName, 0)}
	}
	var keys *pgp.Keyring
	data, err := c.ReadFile(name, ryde.MaxKeyFileSize)
	if err == nil {
		keys, err = ryde.ParseKeys(data, os.Getenv(pgp.PassphraseVariable))
	}
	if err == nil && private && !keys.HasPrivate() {
		err = errors.New("it holds only public keys; gpg --export-secret-keys writes the private one, and a public one belongs in agent_key")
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
