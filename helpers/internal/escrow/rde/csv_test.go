package rde_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde/rdetest"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/ryde/rydetest"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

const rows = "rar1,First,9001\r\nrar2,Sécond,9002\r\n"

func read(tb testing.TB, walk ryde.Walk, visit rde.Visitor) *rde.Deposit {
	tb.Helper()
	d, err := rde.Read(tb.Context(), walk, profile.Builtin(), visit)
	if err != nil {
		tb.Fatal(err)
	}
	return d
}

// registrars returns a deposit whose one CSV file has the columns id, name and gurid.
func registrars(tb testing.TB, attributes, body string) *rdetest.Deposit {
	d := rdetest.New(tb, rde.Registrar).Edit("<f:file>", "<f:file "+attributes+">")
	*d.File("registrar.csv") = body
	return d
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text)) // A buffer does not fail.
	w.Close()
	return out.String()
}

func crc(text string) string { return fmt.Sprintf(` cksum="%08X"`, crc32.ChecksumIEEE([]byte(text))) }

func summary(found []finding.Finding) string {
	var parts []string
	for _, f := range found {
		place := f.Place()
		if f.File == rdetest.XMLName {
			place = "XML"
		}
		parts = append(parts, fmt.Sprintf("%s %s %s", f.Severity, f.Code, place))
	}
	return strings.Join(parts, "; ")
}

func TestCSVFiles(t *testing.T) {
	const gz, sha = `compression="gzip"`, ` cksumAlg="SHA256"`
	sum := fmt.Sprintf(` cksum="%x"`, sha256.Sum256([]byte(rows)))
	for _, test := range []struct {
		name, attributes, body string
		edits                  []string
		want                   string
	}{
		{"plain", "", rows, nil, ""},
		{"empty", crc(""), "", nil, ""},
		{"no last line end", "", strings.TrimSpace(rows), nil, ""},
		{"byte-order mark", "", "\ufeff" + rows, nil, ""},
		{"LF", "", strings.ReplaceAll(rows, "\r", ""), nil, "INFO ESCROW_CSV_LINE_ENDS registrar.csv:1"},
		{"name with a dot and space", "", rows, []string{">registrar.csv", ">\n ./registrar.csv "}, ""},
		{"other letter case", "", rows, []string{"registrar.csv", "Registrar.csv"}, "INFO ESCROW_FILE_UNNAMED registrar.csv; FAIL ESCROW_CSV_MISSING XML"},

		{"CRC32", strings.ToLower(crc(rows)), rows, nil, ""},
		{"wrong CRC32", crc(rows + " "), rows, nil, "FAIL ESCROW_CSV_CHECKSUM registrar.csv"},
		{"SHA256", sum + sha, rows, nil, ""},
		{"wrong SHA256", sum + sha, rows + "rar3,Third,\r\n", nil, "FAIL ESCROW_CSV_CHECKSUM registrar.csv"},
		{"SHA256 not declared", sum, rows, nil, "FAIL ESCROW_CSV_CHECKSUM registrar.csv"},
		{"other algorithm", sum + ` cksumAlg="SHA3"`, rows, nil, "WARN ESCROW_CSV_CHECKSUM XML"},
		{"algorithm alone", sha, rows, nil, "FAIL ESCROW_CSV_DEFINITION XML"},

		{"gzip, sum of the file", gz + crc(zipped(rows)), zipped(rows), nil, ""},
		{"gzip, sum of its content", gz + crc(rows), zipped(rows), nil, ""},
		{"gzip, wrong sum", gz + crc("x"), zipped(rows), nil, "FAIL ESCROW_CSV_CHECKSUM registrar.csv"},
		{"gzip, bad row", gz, zipped(rows + "x,X,1\r\n"), nil, "FAIL ESCROW_CSV_VALUE registrar.csv:3"},
		{"gzip cut short", gz, zipped(rows)[:len(zipped(rows))-3], nil, "FAIL ESCROW_CSV_COMPRESSION registrar.csv"},
		{"not gzip", gz, rows, nil, "FAIL ESCROW_CSV_COMPRESSION registrar.csv"},
		{"gzip not declared", "", zipped(rows), nil, "FAIL ESCROW_CSV_COMPRESSION registrar.csv"},
		{"other compression", `compression="xz"`, rows, nil, "FAIL ESCROW_CSV_COMPRESSION XML"},
		{"gzip bomb", gz, strings.Repeat(zipped(strings.Repeat("a", 1<<20)), 40), nil, "FAIL ESCROW_CONTENT_LIMIT registrar.csv:1; FAIL ESCROW_CONTENT_LIMIT registrar.csv"},

		{"Latin-1", `encoding="ISO-8859-1"`, "rar1,S\xe9cond,1\r\n", nil, ""},
		{"Latin-1 not declared", "", "rar1,S\xe9cond,1\r\n", nil, "FAIL ESCROW_CSV_ENCODING registrar.csv:1"},
		{"UTF-16", `encoding="UTF-16"`, "\xff\xfea\x00b\x00c\x00,\x00N\x00,\x00", nil, ""},
		{"UTF-16 not declared", "", "\xff\xfea\x00", nil, "FAIL ESCROW_CSV_ENCODING registrar.csv:1"},
		{"unknown encoding", `encoding="runes"`, rows, nil, "FAIL ESCROW_CSV_ENCODING XML"},

		{"tabs", "", "rar1\tA,B\t1\r\n", []string{`"registrar"`, `"registrar" sep="&#9;"`}, ""},
		{"wrong separator", "", "rar1,A,1\r\n", []string{`"registrar"`, `"registrar" sep="|"`}, "FAIL ESCROW_CSV_FIELD_COUNT registrar.csv:1"},
		{"quote as separator", "", rows, []string{`"registrar"`, `"registrar" sep='"'`}, "FAIL ESCROW_CSV_DEFINITION XML"},
		{"line break in a field", "", "rar1,\"A\r\nB\",1\r\nx,X,1\r\n", nil, "FAIL ESCROW_CSV_VALUE registrar.csv:3"},
		{"stray quote", "", "rar1,A\"B,1\r\n" + rows, nil, "FAIL ESCROW_CSV_SYNTAX registrar.csv:1"},
		{"open quote", "", rows + "rar3,\"A,1\r\n", nil, "FAIL ESCROW_CSV_SYNTAX registrar.csv:3"},
		{"empty line", "", rows + "\r\n", nil, "FAIL ESCROW_CSV_FIELD_COUNT registrar.csv:3"},
		{"too many fields", "", "rar1,A,1,\r\n", nil, "FAIL ESCROW_CSV_FIELD_COUNT registrar.csv:1"},

		{"required by default", "", "rar1,,1\r\n", nil, "FAIL ESCROW_CSV_REQUIRED registrar.csv:1"},
		{"made optional", "", "rar1,,1\r\n", []string{"<cr:fName/>", `<cr:fName isRequired="false"/>`}, ""},
		{"made required", "", "rar1,A,\r\n", []string{"<cr:fGurid/>", `<cr:fGurid isRequired="1"/>`}, "FAIL ESCROW_CSV_REQUIRED registrar.csv:1"},
		{"wrong value", "", "rar1,A,0\r\n", nil, "FAIL ESCROW_CSV_VALUE registrar.csv:1"},
		{"control character", "", "rar1,A\x00,1\r\n", nil, "FAIL ESCROW_CSV_VALUE registrar.csv:1"},
		{"other type", "", "rar1,A,true\r\n", []string{"<cr:fGurid/>", `<cr:fGurid type="boolean"/>`}, ""},
		{"prefixed type", "", "rar1,A,1\r\n", []string{"<cr:fGurid/>", `<cr:fGurid type="eppcom\:roidType"/>`}, "FAIL ESCROW_CSV_VALUE registrar.csv:1"},
		{"unknown type", "", rows, []string{"<cr:fGurid/>", `<cr:fGurid type="numeral"/>`}, "FAIL ESCROW_CSV_DEFINITION XML"},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := registrars(t, test.attributes, test.body).Edit(test.edits...)
			for _, order := range []string{"after", "before"} {
				got := read(t, d.Walk, nil)
				if invalid := got.XML.Findings(); summary(got.CSV) != test.want || len(invalid) > 0 {
					t.Errorf("%s the XML: got %v %v, want %q", order, got.CSV, invalid, test.want)
				}
				d.Before, d.After = d.After, nil
			}
		})
	}
}

func TestOnlyFilesBeforeTheXMLTakeASecondPass(t *testing.T) {
	d := rdetest.New(t, rdetest.AllCSV...)
	passes := func() (n int) {
		read(t, func(visit ryde.Visit) error { n++; return d.Walk(visit) }, nil)
		return n
	}
	d.Before = []rydetest.File{{Name: "README"}}
	if n := passes(); n != 1 {
		t.Errorf("%d passes, want 1", n)
	}
	d.Before, d.After = d.After[:2], d.After[2:]
	if n := passes(); n != 2 {
		t.Errorf("%d passes, want 2", n)
	}
}

func TestRepeatedFiles(t *testing.T) {
	d := registrars(t, "", rows)
	d.Before = d.After
	if got := summary(read(t, d.Walk, nil).CSV); got != "FAIL ESCROW_CSV_REPEATED registrar.csv" {
		t.Errorf("twice in the archive: %s", got)
	}
	d = registrars(t, "", rows).Edit("</f:files>", strings.Repeat("<f:file>registrar.csv</f:file>", rde.MaxUses)+"</f:files>")
	if got := summary(read(t, d.Walk, nil).CSV); got != "FAIL ESCROW_CONTENT_LIMIT XML" {
		t.Errorf("named too often: %s", got)
	}
}

func TestRepeatsOfAFaultAreCounted(t *testing.T) {
	found := read(t, registrars(t, "", strings.Repeat("x,A,1\r\n", 500)+"rar1,A,0\r\n").Walk, nil).CSV
	if len(found) != 11 || found[9].More != 490 || found[10].Line != 501 {
		t.Errorf("got %v", found)
	}
}

// The RFC does not publish the files, but every definition must be understood.
func TestDefinitionsOfRFC9022(t *testing.T) {
	for _, name := range []string{"rfc9022-csv-full.xml", "rfc9022-csv-diff.xml"} {
		d := rdetest.New(t)
		d.XML = string(corpus.Read(t, "deposits/"+name))
		got := read(t, d.Walk, nil)
		other := func(f finding.Finding) bool { return !f.Is(rde.CodeCSVMissing) }
		if len(got.XML.Findings()) > 0 || len(got.CSV) == 0 || slices.ContainsFunc(got.CSV, other) {
			t.Errorf("%s: got %v %v, want only missing files", name, got.XML.Findings(), got.CSV)
		}
	}
}

func TestAnyQuotedNameComesBack(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		names := rapid.SliceOf(rapid.StringMatching(`[a-c,;|" é漢]{1,9}`)).Draw(rt, "names")
		separator := rapid.SampledFrom([]string{",", ";", "|", "é"}).Draw(rt, "separator")
		var body string
		for _, name := range names {
			body += "rar1" + separator + `"` + strings.ReplaceAll(name, `"`, `""`) + `"` + separator + "\r\n"
		}
		var got []string
		d := read(t, registrars(t, crc(body), body).Edit(`"registrar"`, `"registrar" sep="`+separator+`"`).Walk, func(_ *rde.Deposit, o *rde.Object) {
			if o.CSV {
				got = append(got, string(o.Get(rde.FieldName)))
			}
		})
		if !slices.Equal(got, names) || len(d.CSV) > 0 {
			rt.Fatalf("got %q and %v", got, d.CSV)
		}
	})
}

// Rows of one shape share the work of putting an object together.
func TestRowsKeepTheirOwnValues(t *testing.T) {
	var body, want, got strings.Builder
	for i := range 4000 {
		name, gurid := fmt.Sprint("N", i), ""
		if i%7 < 3 {
			gurid = strconv.Itoa(i + 1)
		} else if i%7 == 3 {
			name, gurid = "", "5"
		}
		fmt.Fprintf(&body, " rar%d,%s,%s\r\n", i, name, gurid)
		fmt.Fprintf(&want, "%d rar%d %s %s\n", i+1, i, name, gurid)
	}
	listen(t, registrars(t, "", body.String()).Walk, rde.Listener{Objects: func(batch []rde.Object) {
		for i := range batch {
			if o := &batch[i]; o.CSV {
				fmt.Fprintf(&got, "%d %s %s %s\n", o.Line, o.Key(), o.Get(rde.FieldName), o.Get(rde.FieldGURID))
			}
		}
	}})
	if got.String() != want.String() {
		t.Errorf("got %.200q", got.String())
	}
}

func TestNormalisingAFieldMovesNoOther(t *testing.T) {
	const times = 50 // Enough for most records to be read the quick way.
	body := strings.Repeat("  rar1 ,A\tB, 9001\r\nrar2,C\tD,9002\r\nrar3,E,\r\n", times)
	var got []string
	read(t, registrars(t, "", body).Walk, func(_ *rde.Deposit, o *rde.Object) {
		if o.CSV {
			got = append(got, fmt.Sprintf("%s|%s|%s", o.Get(rde.FieldID), o.Get(rde.FieldName), o.Get(rde.FieldGURID)))
		}
	})
	if want := slices.Repeat([]string{"rar1|A B|9001", "rar2|C D|9002", "rar3|E|"}, times); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
