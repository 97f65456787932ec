package xmlscan_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// numbered joins n copies of a format, each with its number.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestLimitsAreExact(t *testing.T) {
	const perTag = 128
	for _, test := range []struct {
		limit    int
		want     string
		document func(n int) string
	}{
		{xmlscan.MaxDepth, "nested", func(n int) string { return strings.Repeat("<a>", n) + strings.Repeat("</a>", n) }},
		{xmlscan.MaxName, "A name", func(n int) string { return "<" + strings.Repeat("a", n) + "/>" }},
		{xmlscan.MaxName, "namespace URI", func(n int) string { return "<a xmlns='" + strings.Repeat("u", n) + "'/>" }},
		{xmlscan.MaxValue, "attribute b", func(n int) string { return "<a b='" + strings.Repeat("v", n) + "'/>" }},
		{xmlscan.MaxAttrs, "more attributes", func(n int) string { return "<a" + numbered(" b%d=''", n) + "/>" }},
		{xmlscan.MaxTag, "A tag", func(n int) string { return "<a" + strings.Repeat(" ", n-len("<a/>")) + "/>" }},
		{xmlscan.MaxNamespaces, "declarations", func(n int) string {
			return strings.Repeat("<a"+numbered(" xmlns:p%d='u'", perTag)+">", n/perTag) +
				"<a" + numbered(" xmlns:p%d='u'", n%perTag) + "/>" + strings.Repeat("</a>", n/perTag)
		}},
	} {
		if _, err := transcribe(strings.NewReader(test.document(test.limit)), style{skipSpace: true}); err != nil {
			t.Errorf("%s, at the limit: %v", test.want, err)
		}
		refusal{test.document(test.limit + 1), xmlscan.Limit, test.want}.check(t)
	}
}

func drain(tb testing.TB, r io.Reader) *xmlscan.Scanner {
	tb.Helper()
	s := xmlscan.New(r, xmlscan.Options{})
	for token := s.NextAfterSpace(); token != xmlscan.Done; token = s.NextAfterSpace() {
		if token == xmlscan.Start {
			s.Leaf(true)
		}
	}
	if s.Err() != nil {
		tb.Fatal(s.Err())
	}
	return s
}

func TestMemoryIsBounded(t *testing.T) {
	const allowed = 3 << 20
	long := strings.Repeat("0123456\n", 1<<20)
	for name, body := range map[string]string{
		"text":        long,
		"comment":     "<!--" + long + "-->",
		"instruction": "<?p " + long + "?>",
		"CDATA":       "<![CDATA[" + long + "]]>",
		"new names":   numbered("<p%[1]d:e xmlns:p%[1]d='u%[1]d' a%[1]d=''/><r:kept/>", 50_000),
	} {
		document := "<r:a xmlns:r='u'>" + body + "</r:a>"
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		s := drain(t, strings.NewReader(document))
		runtime.GC()
		runtime.ReadMemStats(&after)
		if grown := int64(after.HeapAlloc) - int64(before.HeapAlloc); grown > allowed {
			t.Errorf("%s: the scanner holds %d bytes", name, grown)
		}
		runtime.KeepAlive(s)
	}
}

func records(n int) string {
	return "<d:all xmlns:d='urn:d'>\n" + numbered(`<d:domain>
  <d:name>name%[1]d.example</d:name>
  <d:status s="ok" note="a &amp; b"/>
  <d:ns><d:host>ns%[1]d.example</d:host></d:ns>
  <d:owner>Société n° %[1]d</d:owner>
</d:domain>
`, n) + "</d:all>"
}

func TestTokensCostNoAllocation(t *testing.T) {
	allocations := func(document string) float64 {
		return testing.AllocsPerRun(1, func() { drain(t, strings.NewReader(document)) })
	}
	if few, many := allocations(records(2)), allocations(records(5000)); many > few+5 {
		t.Errorf("%v allocations for 2 records, but %v for 5,000", few, many)
	}
}

func BenchmarkScan(b *testing.B) {
	document := records(50_000)
	b.SetBytes(int64(len(document)))
	for b.Loop() {
		drain(b, strings.NewReader(document))
	}
}
