package rde

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"hash/crc32"
	"io"
	"strings"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

// This file unwraps a CSV file: its checksum, compression and encoding.

var errExpansion = errors.New("too much expansion")

// A meter counts and hashes what is read through it, and keeps the first error.
type meter struct {
	in    io.Reader
	sum   hash.Hash // May be nil.
	size  int64
	err   error
	check func() error // Asked before each read.
}

func (m *meter) Read(p []byte) (n int, err error) {
	if m.err == nil {
		m.err = m.check()
	}
	if m.err != nil {
		return 0, m.err
	}
	n, m.err = m.in.Read(p)
	m.size += int64(n)
	if m.sum != nil {
		m.sum.Write(p[:n])
	}
	return n, m.err
}

// finish reads the rest, and returns any error but the end of the input.
func (m *meter) finish() error {
	_, err := io.Copy(io.Discard, m)
	return err
}

// readMember checks a member of the archive, if the XML names it.
func (r *reader) readMember(ctx context.Context, m ryde.Member) error {
	uses := r.unread[m.Name]
	if len(uses) == 0 {
		return nil
	}
	f := uses[0]
	if r.unread[m.Name] = uses[1:]; len(uses) == 1 {
		delete(r.unread, m.Name)
	}

	stored := &meter{in: m, sum: f.newHash(), check: ctx.Err}
	var expanded hash.Hash
	var damage error
	switch strings.ToLower(f.compression) {
	case "", "none":
		r.readText(f, stored)
	case "gzip":
		expanded, damage = r.readGzip(f, stored)
	default:
		r.xmlFault(f.line, CodeCSVCompression, "The file %.200q has the compression %.80q. Only gzip can be read.", f.name, f.compression)
	}
	if err := stored.finish(); err != nil {
		return err
	}
	switch {
	case errors.Is(damage, errExpansion):
		r.fileFault(f, 0, CodeLimit, "The file expands to more than the limit of %d times its size.", MaxExpansion)
	case damage != nil:
		r.fileFault(f, 0, CodeCSVCompression, "The XML says that %s is compressed with gzip, but it is damaged or is not gzip (%v).", f.name, damage)
	default:
		r.compareChecksum(f, stored.sum, expanded)
	}
	return nil
}

func (r *reader) fileFault(f *csvFile, line int, code finding.Code, format string, args ...any) {
	r.faults.Add(code.Failf(format, args...).At(f.name, line))
}

// readGzip returns the checksum of the expanded file, and any damage to it.
func (r *reader) readGzip(f *csvFile, stored *meter) (hash.Hash, error) {
	in, err := gzip.NewReader(stored)
	if err != nil {
		return nil, err
	}
	expanded := &meter{in: in, sum: f.newHash()}
	expanded.check = func() error {
		if expanded.size > FreeExpansion+MaxExpansion*stored.size {
			return errExpansion
		}
		return nil
	}
	r.readText(f, expanded)
	return expanded.sum, expanded.finish()
}

// readText decodes a file and checks its rows. The caller reports errors of in.
func (r *reader) readText(f *csvFile, in io.Reader) {
	converted := f.encoding != "" && !strings.EqualFold(strings.ReplaceAll(f.encoding, "-", ""), "UTF8")
	if converted {
		encoding, err := ianaindex.IANA.Encoding(f.encoding)
		if err != nil || encoding == nil {
			encoding, err = htmlindex.Get(f.encoding)
		}
		if err != nil {
			r.xmlFault(f.line, CodeCSVEncoding, "The file %.200q has the encoding %.80q, which is unknown or cannot be read.", f.name, f.encoding)
			return
		}
		in = encoding.NewDecoder().Reader(in)
	}

	text := bufio.NewReader(in)
	start, _ := text.Peek(3) // An error comes again with the first row.
	switch {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		r.fileFault(f, 0, CodeCSVCompression, `%s is compressed with gzip, but the XML does not say compression="gzip" for that.`, f.name)
		return
	case bytes.HasPrefix(start, []byte("\xff\xfe")), bytes.HasPrefix(start, []byte("\xfe\xff")):
		r.fileFault(f, 1, CodeCSVEncoding, `%s is UTF-16. Save it as UTF-8, or say encoding="UTF-16" in the XML.`, f.name)
		return
	case bytes.Equal(start, []byte("\ufeff")):
		_, _ = text.Discard(len(start)) // Cannot fail: the bytes are buffered.
	}
	r.readRows(f, text, converted)
}

// newHash returns nil if the file has no checksum, or one of another algorithm.
func (f *csvFile) newHash() hash.Hash {
	if f.checksum == "" {
		return nil
	}
	switch strings.ToUpper(strings.ReplaceAll(f.algorithm, "-", "")) {
	case "", "CRC32":
		return crc32.NewIEEE()
	case "SHA256":
		return sha256.New()
	}
	return nil
}

// compareChecksum accepts the checksum of a compressed file or of its content,
// since RFC 9022 does not say which is meant.
func (r *reader) compareChecksum(f *csvFile, stored, expanded hash.Hash) {
	switch {
	case f.checksum == "":
	case stored == nil:
		r.faults.Add(CodeCSVChecksum.Warnf("The checksum of %s was not checked: its algorithm %.80q is neither CRC32 nor SHA256.",
			f.name, f.algorithm).At(r.deposit.File, f.line))
	case !f.hasChecksum(stored) && (expanded == nil || !f.hasChecksum(expanded)):
		r.fileFault(f, 0, CodeCSVChecksum, "The %s checksum of %s is %X, but line %d of the XML states %.80s.",
			f.algorithm, f.name, stored.Sum(nil), f.line, f.checksum)
	}
}

func (f *csvFile) hasChecksum(sum hash.Hash) bool {
	return strings.EqualFold(strings.TrimLeft(f.checksum, "0"), strings.TrimLeft(hex.EncodeToString(sum.Sum(nil)), "0"))
}
