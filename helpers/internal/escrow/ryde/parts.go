package ryde

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
)

// Parts reads files one after another, with one of them open at a time. It
// stops when its context is cancelled, and moves a meter as it goes.
type Parts struct {
	ctx   context.Context
	paths []string
	meter runlog.Meter
	file  *os.File
	// fault is the first error, which the layers above may have reworded.
	fault error
}

// OpenParts returns a reader of the files' content, which must be closed.
func OpenParts(ctx context.Context, meter runlog.Meter, paths ...string) *Parts {
	return &Parts{ctx: ctx, paths: paths, meter: meter}
}

// Size returns the total size of those files that exist.
func Size(paths ...string) int64 {
	var size int64
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size += info.Size()
		}
	}
	return size
}

func (p *Parts) Read(buffer []byte) (int, error) {
	for p.fault == nil {
		if p.fault = p.ctx.Err(); p.fault != nil {
			break
		}
		if p.file == nil {
			if len(p.paths) == 0 {
				return 0, io.EOF
			}
			p.file, p.fault = openRegular(p.paths[0])
			p.paths = p.paths[1:]
			continue
		}
		n, err := p.file.Read(buffer)
		p.meter.Add(n)
		if !errors.Is(err, io.EOF) {
			p.fault = err
			return n, err
		}
		p.Close()
	}
	return 0, p.fault
}

// Close closes the file that is open.
func (p *Parts) Close() {
	if p.file != nil {
		p.file.Close()
		p.file = nil
	}
}

// openRegular refuses a device or a named pipe, which might never end.
func openRegular(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, &fs.PathError{Op: "open", Path: path, Err: errors.New("not a regular file")}
	}
	return os.Open(path)
}
