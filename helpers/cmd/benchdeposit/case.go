package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/rstsuite/rstsuite/fixtures"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/synthetic"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// The demo's private keys.
const (
	agentKey    = "keys/test-agent-private.asc"
	registryKey = "source/test-registry-private.asc"
)

const caseFile = `tld: example
date: ` + synthetic.Date + `
escrow:
  dir: large
  registry_key: keys/test-registry-public.asc
  decryption_key: ` + agentKey + `
  data_model: maximum
`

// makeCase turns a copy of the demo into a case with one large deposit, and
// returns the size of its XML. The caller removes dir, even after an error.
func makeCase(ctx context.Context, domains int) (dir string, size int64, err error) {
	if dir, err = fixtures.ExtractDemo(); err != nil {
		return dir, 0, err
	}
	xml, deposits := filepath.Join(dir, "large.xml"), filepath.Join(dir, "large")
	options, err := packOptions(dir)
	err = errors.Join(err, os.WriteFile(filepath.Join(dir, "case.yaml"), []byte(caseFile), 0o600), os.Mkdir(deposits, 0o700), writeXML(xml, domains))
	if err != nil {
		return dir, 0, err
	}
	name := ryde.Name{TLD: "example", Date: synthetic.Date, Type: ryde.TypeFull, Revision: "0"}
	_, err = ryde.Pack(ctx, deposits, name, []ryde.Input{{Name: name.With(1, "xml"), Path: xml}}, options)
	return dir, ryde.Size(xml), err
}

func writeXML(path string, domains int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(synthetic.Write(file, domains), file.Close())
}

func packOptions(dir string) (options ryde.PackOptions, err error) {
	if options.Time, err = time.Parse(time.DateOnly, synthetic.Date); err != nil {
		return options, err
	}
	agent, err := readKeys(filepath.Join(dir, agentKey))
	if err != nil {
		return options, err
	}
	registry, err := readKeys(filepath.Join(dir, registryKey))
	if err != nil {
		return options, err
	}
	if options.Recipient, err = agent.EncryptionKey("", options.Time); err == nil {
		options.Signer, err = registry.Signer("", options.Time)
	}
	return options, err
}

func readKeys(path string) (*pgp.Keyring, error) {
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ryde.ParseKeys(file, "")
}
