//go:build unix

package idnconnect

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// The converter and its child hold a named pipe open, so the pipe ends only when both are gone.
func TestNoChildOutlivesTheConverter(t *testing.T) {
	for _, behaviour := range []string{"leave-child", "hang-with-child"} {
		t.Run(behaviour, func(t *testing.T) {
			pipe := filepath.Join(t.TempDir(), "pipe")
			if err := syscall.Mkfifo(pipe, 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			converter := fakeProgram(t, behaviour, time.Minute).command
			go converter.run(ctx, pipe)

			reader, err := os.Open(pipe)
			if err != nil {
				t.Fatal(err)
			}
			defer reader.Close()
			if behaviour == "hang-with-child" {
				time.AfterFunc(200*time.Millisecond, cancel)
			}
			ended := make(chan error, 1)
			go func() {
				_, err := io.Copy(io.Discard, reader)
				ended <- err
			}()
			select {
			case err := <-ended:
				if err != nil {
					t.Fatal(err)
				}
			case <-time.After(30 * time.Second):
				t.Error("the converter's child is still running")
			}
		})
	}
}

func TestASignalIsACrash(t *testing.T) {
	got := fakeProgram(t, "crash", time.Minute).command.run(t.Context(), "a.example")
	if !got.failedWith(codeCrashed) {
		t.Errorf("got %s", got)
	}
}
