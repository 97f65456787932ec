// Package readahead runs a stage of a stream in a goroutine of its own, a few
// recycled buffers ahead of its consumer.
package readahead

import (
	"io"
	"sync"
)

// The buffers are small enough to stay in the processor's cache between the
// two goroutines, and enough to even out their pace.
const (
	bufferSize = 256 << 10
	buffers    = 6
)

// A Reader gives the bytes of its source, and then the source's error.
type Reader struct {
	full, free chan []byte
	stop       chan struct{}
	stopOnce   sync.Once
	err        error // set before full is closed

	buffer, unread []byte
}

// New starts to read source. The caller must call [Reader.Close].
func New(source io.Reader) *Reader {
	r := &Reader{
		full: make(chan []byte, buffers),
		free: make(chan []byte, buffers),
		stop: make(chan struct{}),
	}
	for range buffers {
		r.free <- nil // allocated on first use, so that a short stream is cheap
	}
	go func() {
		defer close(r.full)
		for r.err == nil {
			select {
			case buffer := <-r.free:
				r.fill(buffer, source)
			case <-r.stop:
				r.err = io.ErrClosedPipe
			}
		}
	}()
	return r
}

func (r *Reader) fill(buffer []byte, source io.Reader) {
	if buffer == nil {
		buffer = make([]byte, bufferSize)
	}
	buffer = buffer[:bufferSize]
	filled := 0
	for filled < len(buffer) && r.err == nil {
		var n int
		n, r.err = source.Read(buffer[filled:])
		filled += n
	}
	if filled > 0 {
		r.full <- buffer[:filled]
	}
}

func (r *Reader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 {
		if r.buffer != nil {
			r.free <- r.buffer
		}
		var open bool
		if r.buffer, open = <-r.full; !open {
			return 0, r.err
		}
		r.unread = r.buffer
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}

// Close stops the goroutine, and returns once the source is no longer in use.
func (r *Reader) Close() {
	r.stopOnce.Do(func() { close(r.stop) })
	for range r.full { // The channel closes when the goroutine ends.
	}
}
