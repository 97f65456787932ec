package readahead

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"testing"
	"testing/iotest"
)

func TestGivesTheBytesAndThenTheError(t *testing.T) {
	broken := errors.New("broken")
	for _, size := range []int{0, 1, bufferSize, bufferSize + 1, 3 * buffers * bufferSize} {
		data := make([]byte, size)
		_, _ = rand.NewChaCha8([32]byte{}).Read(data)
		r := New(io.MultiReader(iotest.HalfReader(bytes.NewReader(data)), iotest.ErrReader(broken)))
		got, err := io.ReadAll(r)
		_, again := r.Read(make([]byte, 1))
		r.Close()
		if !bytes.Equal(got, data) || !errors.Is(err, broken) || !errors.Is(again, broken) {
			t.Errorf("%d bytes: got %d, then %v and %v", size, len(got), err, again)
		}
	}
}

// endless counts the bytes that are taken from it, and closes filled when it
// has given all that a Reader can hold.
type endless struct {
	given  int
	filled chan struct{}
}

func (e *endless) Read(p []byte) (int, error) {
	if e.given += len(p); e.given == buffers*bufferSize {
		close(e.filled)
	}
	return len(p), nil
}

func TestRunsAheadButOnlySoFar(t *testing.T) {
	source := &endless{filled: make(chan struct{})}
	r := New(source)
	<-source.filled
	r.Close()
	r.Close()
	if source.given != buffers*bufferSize {
		t.Errorf("it took %d bytes with no consumer, want %d", source.given, buffers*bufferSize)
	}
	if _, err := r.Read(make([]byte, 1)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a read after Close gives %v", err)
	}
}
