package iana

import (
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

type reader func(string) ([]string, error)

var samples = []struct {
	read       reader
	text, want string // want is the entries, or a part of the error after "error: ".
}{
	{RegistrarIDs, "\"ID\",Registrar Name,Status\n1,\"A, Inc.\",Reserved\n9995,B,Accredited\n", "1 9995"},
	{RegistrarIDs, "Status,Registrar Name,ID\nReserved,1 API,1\n,,\nAccredited,B,9995.0\n", "1 9995"},
	{RegistrarIDs, "sep=;\nRegistrar IDs\n\nRegistrar Name; id \nA, Inc.;001\nB;9995,00\n;Total\n", "1 9995"},
	{RegistrarIDs, "Name\tIANA ID\nA\t1\nName\tIANA ID\nB\t9,995\n", "1 9995"},
	{RegistrarIDs, "# Saved, today\nRegistrar Name,ID\n#1 Domains,1\nB,9995.000\nC,1.000\n", "1 9995 1000"},
	{RegistrarIDs, "ID,Name\n=\"1\",A\n#2,B\n'9995,C\n", "1 9995"},
	{RegistrarIDs, "1\n# Ours\n9995\n", "1 9995"},
	{RegistrarIDs, "1,A\n9995,B\n", "1 9995"},
	{RegistrarIDs, "ID,Name\n1,A\n99.5,B\n", `error: line 3 has the id "99.5"`},
	{RegistrarIDs, "Name,Status\nA,Reserved\n", `error: no column with the heading "ID"`},

	{RepositoryIDs, "EPP Repository ID,Change Controller\n\"EX, #x0045 #x0058\",Example\nÅR,Other\n", "EX ÅR"},
	{RepositoryIDs, "EPP Repository Identifiers\nChange Controller;EPP Repository ID\nExample;EX, #x0045 #x0058\n", "EX"},
	{RepositoryIDs, "EX\nTEST\n", "EX TEST"},
	{RepositoryIDs, "ID,Registrar Name\n1,A\n", "error: the list of registrars"},
	{RepositoryIDs, "Change Controller,Date\nExample,2020\n", "error: no column"},

	{ExtensionURIs, "URI\n# Ours\n urn:a \n\"https://b.test/#c\" # why\n", "urn:a https://b.test/#c"},
	{ExtensionURIs, "links:\n- href: urn:no\nuris:\n  objects:\n  - uri: urn:a\n  extensions:\n  - {name: B, uri: 'urn:b'}\n", "urn:a urn:b"},
	{ExtensionURIs, `{"uris": {"extensions": [{"uri": "urn:b"}]}}`, "urn:b"},
	{ExtensionURIs, "urn:a\nLaunch Phase\n", "error: line 2"},
	{ExtensionURIs, "uris:\n  objects:\n  - name: A\n", "error: entry 1 of uris.objects"},
	{ExtensionURIs, "uris: [\n", "error: epp-extensions.yaml"},
}

func TestLists(t *testing.T) {
	for _, sample := range samples {
		entries, err := sample.read(sample.text)
		if cause, fails := strings.CutPrefix(sample.want, "error: "); fails {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: got %q, %v; want %s", sample.text, entries, err, sample.want)
			}
		} else if got := strings.Join(entries, " "); err != nil || got != sample.want {
			t.Errorf("%q: got %q, %v; want %q", sample.text, got, err, sample.want)
		}
	}
}

func TestICANNsExtensionList(t *testing.T) {
	text := string(corpus.Read(t, "rst-v2/epp-extensions.yaml"))
	uris, err := ExtensionURIs(text)
	if want := strings.Count(text, " uri: "); err != nil || len(uris) != want || !slices.Contains(uris, "urn:ietf:params:xml:ns:launch-1.0") {
		t.Errorf("got %d URIs and %v, want %d", len(uris), err, want)
	}
}

func FuzzLists(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []reader{RepositoryIDs, RegistrarIDs, ExtensionURIs} {
			if entries, err := read(text); err != nil && entries != nil {
				t.Errorf("got both %q and %v", entries, err)
			}
		}
	})
}
