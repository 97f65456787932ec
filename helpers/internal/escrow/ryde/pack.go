package ryde

import (
	"archive/tar"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash"
	"io"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// MaxParts is the number of parts into which a deposit is split at most.
const MaxParts = 10_000

// An Input is a file to put in a deposit's archive.
type Input struct {
	Name string // in the archive
	Path string
	// Expand says that the file may be gzipped, and that its content is meant.
	Expand bool
}

// PackOptions say how a deposit is processed.
type PackOptions struct {
	Recipient *pgp.Key
	// Further lists any other keys that are to decrypt the deposit.
	Further []*pgp.Key
	Signer  *pgp.Signer
	// PartSize is the greatest size of a data file, or 0 for no splitting.
	PartSize int64
	// Time is given to the archive's members.
	Time time.Time
}

// Pack writes the data and signature files of the deposit with a name into
// dir, which it makes if need be, and returns their paths. It refuses a folder
// that already has a file of that deposit, and leaves nothing behind if it fails.
func Pack(ctx context.Context, dir string, name Name, inputs []Input, options PackOptions) ([]string, error) {
	files, err := newStaging(dir)
	defer files.discard()
	if err == nil {
		err = checkVacant(dir, name)
	}
	if err != nil {
		return nil, err
	}
	out := &splitter{files: files, name: name, options: options}
	defer out.abandon()
	err = pgp.Encrypt(out, append([]*pgp.Key{options.Recipient}, options.Further...), name.With(1, "tar"), func(w io.Writer) error {
		return writeArchive(ctx, w, inputs, options.Time)
	})
	if err == nil {
		err = out.finishPart()
	}
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return files.publish()
}

// checkVacant looks for any part in any letter case, since a stale one would
// be taken for a part of the new deposit.
func checkVacant(dir string, name Name) error {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		other, _ := ParseName(entry.Name())
		file := File{Base: entry.Name()}
		if (file.IsData() || file.IsSignature()) && Fold(other.With(1, "")) == Fold(name.With(1, "")) {
			return fmt.Errorf("%s exists; remove that deposit, or choose another folder or revision", filepath.Join(dir, entry.Name()))
		}
	}
	return err
}

func writeArchive(ctx context.Context, w io.Writer, inputs []Input, modified time.Time) error {
	var total int64
	for _, input := range inputs {
		// A missing file must show now, and not after hours of packing.
		info, err := os.Stat(input.Path)
		if err != nil {
			return err
		}
		total += info.Size()
	}
	meter := runlog.Progress(ctx, "Packing", total)
	defer meter.Close()
	archive, buffer := tar.NewWriter(w), make([]byte, 256<<10)
	for _, input := range inputs {
		size, err := input.size(ctx)
		if err != nil {
			return err
		}
		header := &tar.Header{Name: input.Name, Size: size, Mode: 0o600, ModTime: modified}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		file := OpenParts(ctx, meter, input.Path)
		content := io.Reader(file)
		if input.Expand {
			content = &unzipper{stored: &counter{source: file}}
		}
		n, err := io.CopyBuffer(archive, content, buffer)
		file.Close()
		if errors.Is(err, tar.ErrWriteTooLong) || err == nil && n != header.Size {
			return fmt.Errorf("%s changed while it was being read", input.Path)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// size reads a gzipped file through, since a tar header precedes the content.
func (in Input) size(ctx context.Context) (int64, error) {
	file := OpenPlain(ctx, in.Path)
	defer file.Close()
	if !in.Expand || file.open() == nil && !file.zipped {
		return Size(in.Path), nil
	}
	size, err := io.Copy(io.Discard, file)
	if err != nil {
		return 0, fmt.Errorf("cannot read %s: %w", in.Path, err)
	}
	return size, nil
}

// A splitter writes a message as data files, and signs each.
type splitter struct {
	files   *staging
	name    Name
	options PackOptions

	part int
	file *os.File
	hash hash.Hash
	room int64
}

func (s *splitter) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		if s.room == 0 {
			err = s.startPart()
			continue
		}
		piece := p[written:][:min(int64(len(p)-written), s.room)]
		var n int
		n, err = s.file.Write(piece)
		s.hash.Write(piece)
		written, s.room = written+n, s.room-int64(n)
	}
	return written, err
}

func (s *splitter) startPart() error {
	if err := s.finishPart(); err != nil {
		return err
	}
	if s.part++; s.part > MaxParts {
		return fmt.Errorf("the deposit needs more than the limit of %d parts; make them larger", MaxParts)
	}
	if err := s.create(ExtData); err != nil {
		return err
	}
	s.hash, s.room = s.options.Signer.NewHash(), s.options.PartSize
	if s.room <= 0 {
		s.room = math.MaxInt64
	}
	return nil
}

func (s *splitter) finishPart() error {
	if s.file == nil {
		return nil
	}
	signature, err := s.options.Signer.Sign(s.hash)
	if err := errors.Join(err, s.close()); err != nil {
		return err
	}
	if err := s.create(ExtSignature); err != nil {
		return err
	}
	_, err = s.file.Write(signature)
	return errors.Join(err, s.close())
}

func (s *splitter) create(ext string) (err error) {
	s.file, err = s.files.create(s.name.With(s.part, ext))
	return err
}

func (s *splitter) close() error {
	file := s.file
	s.file = nil
	return file.Close()
}

func (s *splitter) abandon() {
	if s.file != nil {
		s.file.Close()
	}
}
