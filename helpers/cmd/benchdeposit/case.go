package main

import (
	"context"
	"errors"
	"io"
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
	err = errors.Join(os.WriteFile(filepath.Join(dir, "case.yaml"), []byte(caseFile), 0o600), os.Mkdir(filepath.Join(dir, "large"), 0o700))
	if err == nil {
		size, err = addDeposit(ctx, dir, ryde.TypeFull, 0, func(out io.Writer) error { return synthetic.Write(out, domains) })
	}
	return dir, size, err
}

// addWeek adds a differential deposit of 1% for each of seven days.
func addWeek(ctx context.Context, dir string, domains int) error {
	for day := 1; day <= 7; day++ {
		write := func(out io.Writer) error { return synthetic.WriteDifferential(out, domains, day) }
		if _, err := addDeposit(ctx, dir, ryde.TypeDiff, day, write); err != nil {
			return err
		}
	}
	return nil
}

// addDeposit packs the XML that a function writes, and returns its size.
func addDeposit(ctx context.Context, dir, kind string, day int, write func(io.Writer) error) (int64, error) {
	options, err := packOptions(dir)
	if err != nil {
		return 0, err
	}
	xml, err := os.Create(filepath.Join(dir, "large.xml"))
	if err != nil {
		return 0, err
	}
	defer os.Remove(xml.Name())
	if err = errors.Join(write(xml), xml.Close()); err != nil {
		return 0, err
	}
	name := ryde.Name{TLD: "example", Date: synthetic.DateOf(day), Type: kind, Revision: "0"}
	_, err = ryde.Pack(ctx, filepath.Join(dir, "large"), name, []ryde.Input{{Name: name.With(1, "xml"), Path: xml.Name()}}, options)
	return ryde.Size(xml.Name()), err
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
