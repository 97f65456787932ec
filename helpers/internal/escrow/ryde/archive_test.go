package ryde_test

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/base/runlog"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
)

// encrypted writes a tar archive as a message in two parts.
func encrypted(tb testing.TB, content []byte) ryde.Archive {
	tb.Helper()
	archive := ryde.Archive{Keys: rydetest.Keys(tb, rydetest.Key), XML: "Deposit.xml"}
	message := rydetest.Encrypt(tb, "deposit.tar", content)
	for part := range slices.Chunk(message, len(message)/2+1) {
		path := filepath.Join(tb.TempDir(), "part")
		if err := os.WriteFile(path, part, 0o600); err != nil {
			tb.Fatal(err)
		}
		archive.Paths = append(archive.Paths, path)
	}
	return archive
}

// tarOf returns an archive of empty members.
func tarOf(tb testing.TB, headers ...tar.Header) []byte {
	tb.Helper()
	var out bytes.Buffer
	w := tar.NewWriter(&out)
	for _, header := range headers {
		if err := w.WriteHeader(&header); err != nil {
			tb.Fatal(err)
		}
	}
	w.Close()
	return out.Bytes()
}

func ignore(ryde.Member) {}

func TestVisitsRegularMembersInOrder(t *testing.T) {
	others := tarOf(t, tar.Header{Name: "./", Typeflag: tar.TypeDir}, tar.Header{Name: "link.xml", Typeflag: tar.TypeSymlink, Linkname: "a.csv"})
	files := rydetest.Tar(t, rydetest.File{Name: "a.csv", Body: "one"}, rydetest.File{Name: "./DEPOSIT.XML", Body: "two"},
		rydetest.File{Name: "d/../deposit.xml", Body: "three"}, rydetest.File{Name: "./a.csv", Body: "again"})
	var got []string
	listing, err := encrypted(t, slices.Concat(others[:1024], files)).Read(t.Context(), "", func(m ryde.Member) {
		start, _ := io.ReadAll(io.LimitReader(m, 3))
		got = append(got, m.Name, string(start), strconv.FormatBool(m.XML))
	})
	if want := "a.csv one false DEPOSIT.XML two true d/../deposit.xml thr false"; err != nil || strings.Join(got, " ") != want {
		t.Errorf("got %q and %v, want %s", got, err, want)
	}
	if !listing.HasXML || listing.Members != 6 || !slices.Equal(listing.Repeated, []string{"a.csv"}) || listing.Unterminated || listing.Trailing {
		t.Errorf("got %+v", listing)
	}
}

func TestRefusesArchives(t *testing.T) {
	good := rydetest.Tar(t, rydetest.File{Name: "a", Body: "a"}, rydetest.File{Name: "b", Body: "b"})
	badHeader := slices.Clone(good)
	badHeader[1024] ^= 1
	for mention, c := range map[string]struct {
		content   []byte
		overLimit bool
	}{
		"is empty":              {nil, false},
		"is XML":                {[]byte("<deposit/>"), false},
		"is gzip data":          {[]byte("\x1F\x8B\x08"), false},
		"is not a tar":          {bytes.Repeat([]byte("text"), 500), false},
		"short in or after its": {good[:512], false},
		"member number 2":       {good[:1600], false},
		"damaged header":        {badHeader, false},
		"100000 members":        {bytes.Repeat(tarOf(t, tar.Header{Name: "a"})[:512], ryde.MaxMembers+1), true},
		"1024 bytes":            {tarOf(t, tar.Header{Name: strings.Repeat("n", ryde.MaxMemberName+1)}), true},
		"1 MiB":                 {tarOf(t, tar.Header{Name: strings.Repeat("n", 2<<20), Format: tar.FormatGNU}), true},
		"sparse":                {bytes.Replace(tarOf(t, tar.Header{Name: "a", PAXRecords: map[string]string{"XYZ.sparse.x": "1"}}), []byte("XYZ"), []byte("GNU"), 1), true},
	} {
		_, err := encrypted(t, c.content).Read(t.Context(), "", ignore)
		if fault, ok := errors.AsType[*ryde.TarError](err); !ok || fault.OverLimit != c.overLimit || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want a mention of %q", err, mention)
		}
	}
}

type tally struct {
	done   atomic.Int64
	closed bool
}

func (t *tally) Add(n int) { t.done.Add(int64(n)) }
func (t *tally) Close()    { t.closed = true }

func TestProgressCountsEveryPart(t *testing.T) {
	archive, meter := encrypted(t, tarOf(t)), new(tally)
	var total int64
	ctx := runlog.WithProgress(t.Context(), func(_ string, size int64) runlog.Meter {
		total = size
		return meter
	})
	if _, err := archive.Read(ctx, "", ignore); err != nil || total == 0 || meter.done.Load() != total || !meter.closed {
		t.Errorf("got %v, with %d of %d bytes counted", err, meter.done.Load(), total)
	}
}

const largeSize = 32 << 20

func TestLargeArchive(t *testing.T) {
	archive := encrypted(t, rydetest.Tar(t, rydetest.File{Name: "deposit.xml", Body: strings.Repeat("<a>text</a>     ", largeSize/16)}))
	t.Run("takes little memory", func(t *testing.T) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := archive.Read(t.Context(), "", ignore)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; err != nil || allocated > largeSize/8 {
			t.Errorf("got %v, with %d bytes allocated", err, allocated)
		}
	})
	t.Run("stops at an interrupt", func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var read int64
		_, err := archive.Read(ctx, "", func(m ryde.Member) {
			cancel()
			read, _ = io.Copy(io.Discard, m)
		})
		if !errors.Is(err, context.Canceled) || read > largeSize/8 {
			t.Errorf("got %v, after %d more bytes", err, read)
		}
	})
}

func TestKeysAsEditorsSaveThem(t *testing.T) {
	text := string(fixture(t, "demo/keys/test-registry-public.asc"))
	for form, file := range map[string]string{
		"CRLF and a mark": "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"UTF-16":          "\xFF\xFE" + strings.Join(strings.Split(text, ""), "\x00") + "\x00",
		"in a letter":     "Här är nyckeln:\n\n  " + strings.ReplaceAll(text, "\n", "\n  ") + "Regards",
		"a heading":       "Öffentlicher Schlüssel\n" + text,
		"twice":           strings.TrimSpace(text) + text,
	} {
		if keys, err := ryde.ParseKeys([]byte(file), ""); err != nil || keys.HasPrivate() {
			t.Errorf("%s: %v", form, err)
		}
	}
}
