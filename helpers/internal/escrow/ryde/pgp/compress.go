package pgp

import (
	"bufio"
	"compress/bzip2"
	"context"
	"errors"
	"io"
	"sync/atomic"

	"github.com/klauspost/compress/zlib"

	"github.com/rstsuite/rstsuite/helpers/internal/base/inflate"
)

// Once compressed data has given more than FreeExpansion bytes, it may give at
// most MaxExpansion times the size of the message so far. Deposits compress
// about tenfold.
const (
	FreeExpansion = 1 << 30
	MaxExpansion  = 500
)

// input counts the bytes of a message as they are read, and heeds a context.
type input struct {
	ctx    context.Context
	source io.Reader
	count  atomic.Int64
	free   int64 // the expansion that needs no input to justify it
}

func (in *input) Read(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := in.source.Read(p)
	in.count.Add(int64(n))
	return n, err
}

// decompressor keeps compressed data within the limits, and names its faults.
type decompressor struct {
	algorithm Compression
	stream    io.Reader
	input     *input
	count     int64
}

func newDecompressor(algorithm Compression, packed io.Reader, in *input) (*decompressor, error) {
	d := &decompressor{algorithm: algorithm, input: in}
	// The reader of ZLIB has a fast path for this type of reader.
	buffered := bufio.NewReaderSize(packed, streamBufferSize)
	var err error
	switch algorithm {
	case Uncompressed:
		d.stream = buffered
	case ZIP:
		d.stream = inflate.NewReader(buffered)
	case ZLIB:
		d.stream, err = zlib.NewReader(buffered)
	case BZip2:
		d.stream = bzip2.NewReader(buffered)
	default:
		err = ForbiddenCompression.Errorf("it is compressed with %s", algorithm)
	}
	if err != nil {
		return nil, d.explain(err)
	}
	// What follows the end of the stream is padding, but a fault in it counts.
	d.stream = io.MultiReader(d.stream, discarded{buffered})
	return d, nil
}

func (d *decompressor) Read(p []byte) (int, error) {
	if err := d.input.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := d.stream.Read(p)
	if d.count += int64(n); d.count > d.input.free && d.count/MaxExpansion > d.input.count.Load() {
		return 0, OverLimit.Errorf("its compressed data expands more than %d times, which is the limit past the first %d MiB",
			MaxExpansion, d.input.free>>20)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = d.explain(err)
	}
	return n, err
}

func (d *decompressor) explain(err error) error {
	switch {
	case classified(err):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return Damaged.Errorf("its %s data is cut short", d.algorithm)
	}
	return Damaged.Errorf("its %s data is corrupt (%v)", d.algorithm, err)
}

// discarded reads its source to the end, and gives nothing but its error.
type discarded struct{ source io.Reader }

func (d discarded) Read([]byte) (int, error) {
	if _, err := io.Copy(io.Discard, d.source); err != nil {
		return 0, err
	}
	return 0, io.EOF
}
