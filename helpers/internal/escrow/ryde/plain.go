package ryde

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/klauspost/compress/gzip"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/readahead"
)

// A Plain is a deposit that is not packed: an XML file, which may be gzipped,
// with any CSV files in or below its folder.
type Plain struct {
	// XML is a slash-separated name. The members are named in the same way.
	XML string
	// Path resolves a name.
	Path func(name string) string
	// Record, if set, is told the SHA-256 sum of each file that was read whole.
	Record func(name string, sum [sha256.Size]byte)
}

// Read visits the XML file, and then those of the files that the visit asks for
// which exist. Its error is the context's or an [*fs.PathError] with a name.
func (p Plain) Read(ctx context.Context, task string, visit Visit) error {
	var wanted []string
	xml := Member{Name: path.Clean(p.XML), XML: true, Ask: func(names []string) { wanted = names }}
	if err := p.show(ctx, task, xml, visit); err != nil {
		return err
	}
	for _, name := range wanted {
		// The XML may be another party's, and must not lead out of its folder.
		within, err := filepath.Rel(path.Dir(xml.Name), name)
		if err != nil || !filepath.IsLocal(within) {
			continue
		}
		if info, err := os.Stat(p.Path(name)); errors.Is(err, fs.ErrNotExist) || err == nil && info.IsDir() {
			continue
		}
		if err := p.show(ctx, task, Member{Name: name}, visit); err != nil {
			return err
		}
	}
	return nil
}

// show reads a file to its end whatever the visit does, since damage may show only there.
func (p Plain) show(ctx context.Context, task string, m Member, visit Visit) error {
	m.Size = Size(p.Path(m.Name))
	meter := runlog.Progress(ctx, task, m.Size)
	defer meter.Close()
	file, sum := OpenParts(ctx, meter, p.Path(m.Name)), sha256.New()
	defer file.Close()
	content := io.TeeReader(file, sum)
	if m.XML {
		content = &unzipper{stored: &counter{source: content}}
	}
	ahead := readahead.New(content)
	defer ahead.Close()
	m.Reader = ahead
	visit(m)
	if _, err := io.Copy(io.Discard, ahead); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return cmp.Or[error](ctx.Err(), &fs.PathError{Op: "reading", Path: m.Name, Err: err})
	}
	if p.Record != nil {
		p.Record(m.Name, [sha256.Size]byte(sum.Sum(nil)))
	}
	return nil
}

// A PlainFile gives the content of a file that may be gzipped.
type PlainFile struct {
	unzipper
	parts *Parts
}

// OpenPlain returns a reader of a file, which must be closed.
func OpenPlain(ctx context.Context, file string) *PlainFile {
	parts := OpenParts(ctx, runlog.Progress(context.Background(), "", 0), file) // A meter that is not shown.
	return &PlainFile{unzipper{stored: &counter{source: parts}}, parts}
}

// Close closes the file.
func (f *PlainFile) Close() { f.parts.Close() }

// An unzipper expands its source if that is gzip, within the limits that a
// packed deposit has.
type unzipper struct {
	stored  *counter
	content io.Reader // Nil until the first read.
	zipped  bool
	size    int64
}

func (u *unzipper) Read(p []byte) (n int, err error) {
	if u.content == nil {
		if err := u.open(); err != nil {
			return 0, u.explain(err)
		}
	}
	n, err = u.content.Read(p)
	if u.size += int64(n); u.size > pgp.FreeExpansion && u.size/pgp.MaxExpansion > u.stored.count {
		return 0, fmt.Errorf("it expands more than %d times, which is the limit past the first %d MiB", pgp.MaxExpansion, pgp.FreeExpansion>>20)
	}
	return n, u.explain(err)
}

func (u *unzipper) open() error {
	buffered := bufio.NewReaderSize(u.stored, 64<<10)
	start, _ := buffered.Peek(2) // The source gives its error again later.
	if u.zipped = string(start) == gzipMagic; !u.zipped {
		u.content = buffered
		return nil
	}
	content, err := gzip.NewReader(buffered)
	if err == nil {
		u.content = content
	}
	return err
}

func (u *unzipper) explain(err error) error {
	_, ofFile := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil, errors.Is(err, io.EOF), ofFile, !u.zipped:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("its gzip data is cut short")
	}
	return fmt.Errorf("its gzip data is damaged (%w)", err)
}
