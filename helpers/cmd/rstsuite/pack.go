package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
	"github.com/rstsuite/rstsuite/helpers/internal/run/progress"
)

type packFlags struct {
	encryptTo, encryptIDs []string
	signWith, signID      []string // More than one is refused, and not dropped.
	out, split            string
	name                  ryde.Name
}

func packCommand() *cobra.Command {
	var f packFlags
	cmd := &cobra.Command{
		Use:   "pack --encrypt-to=FILE --sign-with=FILE DEPOSIT.xml [CSV...]",
		Short: "Turn a deposit's XML and CSV files into named, encrypted and signed files",
		Long: `Put a deposit's XML file, and any CSV files that it names, in a tar archive;
compress it, encrypt it, split it if asked, and sign each part. The result is

  {gTLD}_{YYYY-MM-DD}_{type}_S{#}_R{rev}.ryde, and a .sig file for each

The XML file may be gzipped. The TLD, date, type and revision come from it unless
flags give them. The content is not validated: "rstsuite run" does that. A CSV
file in or below the XML file's folder keeps its path from there; any other keeps
only its name.

Key files may be armored or binary. The passphrase of the signing key comes
from RST_KEY_PASSPHRASE. No file is overwritten, and no plaintext is written.`,
		Example: `  rstsuite pack --encrypt-to=agent.asc --sign-with=registry-private.asc --out=my-case/escrow deposit.xml
  rstsuite pack --encrypt-to=agent.asc --sign-with=registry-private.asc --split=1GB deposit.xml *.csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 || len(f.encryptTo) == 0 || len(f.signWith) == 0 {
				return errors.New(`pack needs --encrypt-to, --sign-with and the deposit's XML file; see "rstsuite pack --help"`)
			}
			if len(f.signWith) > 1 || len(f.signID) > 1 {
				return errors.New("a deposit is signed by one key, so give --sign-with and --sign-id only once")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			// An interrupt must remove the files that are half written.
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
			defer stop()
			paths, err := f.pack(runlog.WithProgress(ctx, progress.Meters(false)), args)
			if errors.Is(err, context.Canceled) {
				return errors.New("interrupted; nothing was written")
			}
			for _, path := range paths {
				fmt.Fprintln(cmd.OutOrStdout(), escape.Line(path))
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&f.encryptTo, "encrypt-to", nil, "the `file` with the escrow agent's public key; repeat it for further recipients")
	flags.StringArrayVar(&f.signWith, "sign-with", nil, "the `file` with the registry's private key")
	flags.StringVar(&f.out, "out", ".", "the `folder` to write to, which is made if need be")
	flags.StringVar(&f.split, "split", "", "split into parts of at most this `size`, such as 500MB or 2GiB")
	flags.StringVar(&f.name.TLD, "tld", "", "the TLD, as an A-label or U-`label` (default: the header's)")
	flags.StringVar(&f.name.Date, "date", "", "the date, as `YYYY-MM-DD` (default: the watermark's)")
	flags.StringVar(&f.name.Type, "type", "", "`full` or diff (default: the deposit's type attribute)")
	flags.StringVar(&f.name.Revision, "revision", "", "the revision `number` (default: the resend attribute, or 0)")
	flags.StringArrayVar(&f.encryptIDs, "encrypt-id", nil, "the `id` or fingerprint of a recipient's key, if its file holds several; may be repeated")
	flags.StringArrayVar(&f.signID, "sign-id", nil, "the `id` or fingerprint of the registry's key, if its file holds several")
	return cmd
}

func (f *packFlags) pack(ctx context.Context, files []string) ([]string, error) {
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	name, err := ryde.NameFor(ctx, files[0], f.name)
	if err != nil {
		return nil, err
	}
	inputs, err := archiveInputs(name, files[0], files[1:])
	if err != nil {
		return nil, err
	}
	return ryde.Pack(ctx, f.out, name, inputs, options)
}

func (f *packFlags) options() (options ryde.PackOptions, err error) {
	options.Time = time.Now().Truncate(time.Second)
	if options.PartSize, err = parseSize(f.split); err != nil {
		return options, err
	}
	recipients, err := f.recipients(options.Time)
	if err != nil {
		return options, err
	}
	options.Recipient, options.Further = recipients[0], recipients[1:]
	keys, err := readKeyFile(f.signWith[0])
	if err == nil {
		options.Signer, err = keys.Signer(cmp.Or(f.signID...), options.Time)
	}
	if err != nil {
		return options, fmt.Errorf("--sign-with=%s: %w", f.signWith[0], err)
	}
	return options, nil
}

// recipients takes from each file the keys that --encrypt-id names or, if it
// names none of them, the file's only key.
func (f *packFlags) recipients(at time.Time) (chosen []*pgp.Key, err error) {
	unused := slices.Clone(f.encryptIDs)
	for _, path := range f.encryptTo {
		keys, err := readKeyFile(path)
		if err != nil {
			return nil, fmt.Errorf("--encrypt-to=%s: %w", path, err)
		}
		unused = slices.DeleteFunc(unused, keys.Names)
		ids := slices.DeleteFunc(slices.Clone(f.encryptIDs), func(id string) bool { return !keys.Names(id) })
		if len(ids) == 0 {
			ids = []string{""}
		}
		for _, id := range ids {
			key, err := keys.EncryptionKey(id, at)
			if err != nil {
				return nil, fmt.Errorf("--encrypt-to=%s: %w", path, err)
			}
			if !slices.ContainsFunc(chosen, func(other *pgp.Key) bool { return other.ID == key.ID }) {
				chosen = append(chosen, key)
			}
		}
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("--encrypt-id: there is no key %s in %s", unused[0], strings.Join(f.encryptTo, " or "))
	}
	return chosen, nil
}

// readKeyFile also reads a pipe, so that a private key need not be on disk.
func readKeyFile(path string) (*pgp.Keyring, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, ryde.MaxKeyFileSize+1))
	if err != nil {
		return nil, err
	}
	if len(data) > ryde.MaxKeyFileSize {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB for a key file", ryde.MaxKeyFileSize>>20)
	}
	return ryde.ParseKeys(data, os.Getenv(pgp.PassphraseVariable))
}

// archiveInputs puts the XML file first, so that a reader needs only one pass.
func archiveInputs(name ryde.Name, xml string, others []string) ([]ryde.Input, error) {
	dir, err := filepath.Abs(filepath.Dir(xml))
	if err != nil {
		return nil, err
	}
	inputs := []ryde.Input{{Name: name.With(1, "xml"), Path: xml, Expand: true}}
	taken := map[string]string{inputs[0].Name: xml, filepath.Base(xml): xml}
	for _, path := range others {
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		member, err := filepath.Rel(dir, absolute)
		if err != nil || !filepath.IsLocal(member) {
			member = filepath.Base(path)
		}
		member = filepath.ToSlash(member)
		if other, clash := taken[member]; clash {
			return nil, fmt.Errorf("both %s and %s would be %s in the archive", other, path, member)
		}
		taken[member] = path
		inputs = append(inputs, ryde.Input{Name: member, Path: path})
	}
	return inputs, nil
}

// sizeUnits are as for split(1): K is 1024, and KB is 1000.
var sizeUnits = map[string]float64{
	"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
}

// parseSize returns a number of bytes, or 0 for no text.
func parseSize(text string) (int64, error) {
	if text == "" {
		return 0, nil
	}
	unit := strings.TrimLeft(text, "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	size := number * sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size >= math.MaxInt64 {
		return 0, fmt.Errorf("--split=%s is not a size such as 1000000, 500MB or 2GiB", text)
	}
	return int64(size), nil
}
