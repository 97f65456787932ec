package ryde

import (
	"archive/tar"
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
}

// PackOptions say how a deposit is processed.
type PackOptions struct {
	Recipient *pgp.Key
	Signer    *pgp.Signer
	// PartSize is the greatest size of a data file, or 0 for no splitting.
	PartSize int64
	// Time is given to the archive's members.
	Time time.Time
}

// Pack writes the data and signature files of the deposit with a name into
// dir, and returns their paths. It refuses a folder that already has a file of
// that deposit, and leaves nothing behind if it fails.
func Pack(ctx context.Context, dir string, name Name, inputs []Input, options PackOptions) ([]string, error) {
	if err := checkVacant(dir, name); err != nil {
		return nil, err
	}
	out := &splitter{dir: dir, name: name, options: options}
	err := pgp.Encrypt(out, options.Recipient, name.With(1, "tar"), func(w io.Writer) error {
		return writeArchive(ctx, w, inputs, options.Time)
	})
	if err == nil {
		err = out.finishPart()
	}
	if err != nil {
		out.discard()
		return nil, err
	}
	return out.paths, nil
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
		header := &tar.Header{Name: input.Name, Size: Size(input.Path), Mode: 0o600, ModTime: modified}
		if err := archive.WriteHeader(header); err != nil {
			return err
		}
		content := OpenParts(ctx, meter, input.Path)
		n, err := io.CopyBuffer(archive, content, buffer)
		content.Close()
		if errors.Is(err, tar.ErrWriteTooLong) || err == nil && n != header.Size {
			return fmt.Errorf("%s changed while it was being read", input.Path)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

// A splitter writes a message as data files, and signs each.
type splitter struct {
	dir     string
	name    Name
	options PackOptions
	paths   []string // of every file that it has created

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

func (s *splitter) create(ext string) error {
	path := filepath.Join(s.dir, s.name.With(s.part, ext))
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		s.file, s.paths = file, append(s.paths, path)
	}
	return err
}

func (s *splitter) close() error {
	file := s.file
	s.file = nil
	return file.Close()
}

func (s *splitter) discard() {
	if s.file != nil {
		s.file.Close()
	}
	for _, path := range s.paths {
		os.Remove(path)
	}
}
