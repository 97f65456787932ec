package ryde

import (
	"archive/tar"
	"bufio"
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/pgp"
)

// The limits on a tar archive.
const (
	MaxMembers    = 100_000
	MaxMemberName = 1024 // bytes
)

const (
	tarBlockSize = 512
	// namesKept is the length of each list of names in a [Listing].
	namesKept = 10
	gzipMagic = "\x1F\x8B"
)

// A Member is a regular file of a deposit's tar archive. It is valid only
// during the visit.
type Member struct {
	// Name is a slash-separated path, with no leading "./".
	Name string
	Size int64
	// XML marks the deposit's XML file. At most one member has it.
	XML bool
	// Ask is set for the XML file of a [Plain] deposit, which has no list of
	// members. Its visit calls Ask with the names of those that it wants next.
	Ask func(names []string)
	// Reader gives the content. If it fails, the walk fails as well, so a
	// visit need not report the error.
	io.Reader
}

// A Visit sees each regular member in archive order. It need not read to the end.
type Visit func(Member)

// A Walk is one pass over an archive. It fails if that could not be read whole.
type Walk func(Visit) error

// An Archive is a tar archive within an encrypted message.
type Archive struct {
	Paths []string // the parts of the message, in order
	Keys  *pgp.Keyring
	XML   string // the name of the deposit's XML file, in any letter case
}

// A Listing is what a pass has learnt of an archive.
type Listing struct {
	// Message is nil if the message could not be opened.
	Message *pgp.Properties

	Members int
	HasXML  bool
	// These lists are cut short. Others names members other than the XML file,
	// OtherXML those of them that are regular files with its extension, and
	// Repeated those that have the name of an earlier one.
	Others, OtherXML, Repeated []string
	// Unterminated says that the archive stops where its end marker should
	// be, and Trailing that more than zeros follows that marker.
	Unterminated, Trailing bool
}

// A TarError is a fault of the archive within an intact message.
type TarError struct {
	OverLimit bool
	text      string
}

func (e *TarError) Error() string { return e.text }

// Read decrypts the archive and visits its members. It reads to the very end
// whatever the visits do, since damage may show only there. Its error is the
// context's, an [io/fs.PathError], a [*TarError] or a fault of package pgp.
func (a Archive) Read(ctx context.Context, task string, visit Visit) (Listing, error) {
	meter := runlog.Progress(ctx, task, Size(a.Paths...))
	defer meter.Close()
	parts := OpenParts(ctx, meter, a.Paths...)
	defer parts.Close()

	var listing Listing
	message, err := pgp.Open(ctx, parts, a.Keys)
	if err == nil {
		r := tarReader{xml: Fold(a.XML), visit: visit, seen: map[[sha256.Size]byte]bool{}}
		err = r.read(message)
		message.Close()
		listing = r.Listing
		listing.Message = new(message.Properties)
	}
	if err != nil {
		err = cmp.Or(ctx.Err(), parts.fault, err)
	}
	return listing, err
}

// Inspect is like [Archive.Read] where Keys are public ones. It returns what
// [pgp.Inspect] sees of the message.
func (a Archive) Inspect(ctx context.Context, task string) (pgp.Properties, error) {
	meter := runlog.Progress(ctx, task, Size(a.Paths...))
	defer meter.Close()
	parts := OpenParts(ctx, meter, a.Paths...)
	defer parts.Close()
	properties, err := pgp.Inspect(ctx, parts, a.Keys)
	if err != nil {
		err = cmp.Or(ctx.Err(), parts.fault, err)
	}
	return properties, err
}

type tarReader struct {
	Listing
	xml   string
	visit Visit
	seen  map[[sha256.Size]byte]bool
}

func (r *tarReader) read(message io.Reader) error {
	buffered := bufio.NewReaderSize(message, tarBlockSize)
	start, _ := buffered.Peek(tarBlockSize) // The message gives its error again later.
	nature := describe(start)
	stream := &counter{source: buffered}

	err := r.readMembers(stream)
	if limit, ok := errors.AsType[*TarError](err); ok && limit.OverLimit {
		return err
	}
	// Damaged ciphertext is the cause of whatever else has gone wrong.
	var rest zeros
	if _, drainErr := io.Copy(&rest, buffered); drainErr != nil {
		return drainErr
	}
	r.Trailing = rest.broken
	switch {
	case r.Members == 0 && nature != "":
		return &TarError{text: "it is " + nature + ", not a tar archive"}
	case err == nil:
		return nil
	case r.Members == 0:
		return &TarError{text: "it is not a tar archive"}
	case errors.Is(err, io.ErrUnexpectedEOF):
		return &TarError{text: fmt.Sprintf("the tar archive is cut short in or after its member number %d", r.Members)}
	}
	return &TarError{text: fmt.Sprintf("the tar archive has a damaged header after its member number %d", r.Members)}
}

func (r *tarReader) readMembers(stream *counter) error {
	archive := tar.NewReader(stream)
	var end int64 // of the last member, with its padding
	for {
		header, err := archive.Next()
		switch {
		case errors.Is(err, io.EOF) && stream.count < end:
			return io.ErrUnexpectedEOF
		case errors.Is(err, io.EOF):
			r.Unterminated = stream.count == end
			return nil
		case errors.Is(err, tar.ErrFieldTooLong):
			return &TarError{true, fmt.Sprintf("the name or header of tar member number %d is longer than the limit of 1 MiB", r.Members+1)}
		case err != nil && !errors.Is(err, tar.ErrInsecurePath): // Nothing is extracted.
			return err
		}
		r.Members++
		if err := r.checkLimits(header); err != nil {
			return err
		}
		end = stream.count
		if isRegular(header) {
			end += (header.Size + tarBlockSize - 1) / tarBlockSize * tarBlockSize
		}
		r.meet(header, archive)
	}
}

func isRegular(header *tar.Header) bool {
	return header.Typeflag == tar.TypeReg || header.Typeflag == tar.TypeCont
}

func (r *tarReader) checkLimits(header *tar.Header) error {
	// The holes of a sparse file would escape the limit on expansion.
	sparse := header.Typeflag == tar.TypeGNUSparse
	for key := range header.PAXRecords {
		sparse = sparse || strings.HasPrefix(key, "GNU.sparse.")
	}
	switch {
	case r.Members > MaxMembers:
		return &TarError{true, fmt.Sprintf("the tar archive has more than the limit of %d members", MaxMembers)}
	case len(header.Name) > MaxMemberName:
		return &TarError{true, fmt.Sprintf("the name of tar member number %d is longer than the limit of %d bytes", r.Members, MaxMemberName)}
	case sparse:
		return &TarError{true, fmt.Sprintf("the tar member %s is a sparse file, which is not accepted", header.Name)}
	}
	return nil
}

func (r *tarReader) meet(header *tar.Header, content io.Reader) {
	name := header.Name
	// Cleaning would put dir/../name at the top, where tar does not extract it.
	if !slices.Contains(strings.Split(name, "/"), "..") {
		name = path.Clean(name)
	}
	if header.Typeflag == tar.TypeDir || header.Typeflag == tar.TypeXGlobalHeader {
		return
	}
	if !isRegular(header) {
		r.Others = keep(r.Others, name+" (not a regular file)")
		return
	}
	isXML, key := Fold(name) == r.xml, sha256.Sum256([]byte(name))
	switch {
	case r.seen[key] || isXML && r.HasXML:
		r.Repeated = keep(r.Repeated, name)
		return
	case isXML:
		r.HasXML = true
	case Fold(path.Ext(name)) == ".xml":
		r.OtherXML = keep(r.OtherXML, name)
		fallthrough
	default:
		r.Others = keep(r.Others, name)
	}
	r.seen[key] = true
	r.visit(Member{Name: name, Size: header.Size, XML: isXML, Reader: content})
}

func keep(names []string, name string) []string {
	if len(names) == namesKept {
		return names
	}
	return append(names, name)
}

// describe names what is often encrypted in place of a tar archive.
func describe(start []byte) string {
	if len(start) == 0 {
		return "empty"
	}
	for magic, nature := range map[string]string{
		"<": "XML", "\uFEFF<": "XML", gzipMagic: "gzip data", "BZh": "bzip2 data", "PK\x03\x04": "a ZIP file",
	} {
		if bytes.HasPrefix(start, []byte(magic)) {
			return nature
		}
	}
	return ""
}

type counter struct {
	source io.Reader
	count  int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.source.Read(p)
	c.count += int64(n)
	return n, err
}

// zeros is a writer that notes any byte that is not zero.
type zeros struct{ broken bool }

func (z *zeros) Write(p []byte) (int, error) {
	z.broken = z.broken || bytes.Count(p, []byte{0}) != len(p)
	return len(p), nil
}
