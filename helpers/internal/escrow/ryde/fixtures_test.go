package ryde_test

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
)

func fixture(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../../../fixtures", filepath.Join(path...)))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestBundledDepositsHoldTheirSources(t *testing.T) {
	for _, name := range []string{"demo", "faulty"} {
		keys, err := ryde.ParseKeys(fixture(t, name, "keys/test-agent-private.asc"), "")
		if err != nil {
			t.Fatal(err)
		}
		for _, kind := range []string{ryde.TypeFull, ryde.TypeDiff} {
			paths, _ := filepath.Glob("../../../../fixtures/" + name + "/escrow/*_" + kind + "_*.ryde")
			var xml []byte
			_, err := ryde.Archive{Paths: paths, Keys: keys}.Read(t.Context(), "", func(m ryde.Member) { xml, _ = io.ReadAll(m) })
			if err != nil || !bytes.Equal(xml, fixture(t, name, "source", kind+".xml")) {
				t.Errorf("the %s deposit of %s differs from its source (%v); run go generate ./fixtures", kind, name, err)
			}
		}
	}
}
