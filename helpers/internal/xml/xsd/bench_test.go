package xsd_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// counter is a listener that touches all that a real one would.
type counter struct{ elements, bytes, lines int }

func (c *counter) Start(n *xsd.Node) {
	c.elements++
	if c.bytes += len(n.Attrs); n.Depth == 3 {
		c.lines = n.Line()
	}
}

func (c *counter) End(n *xsd.Node) { c.bytes += len(n.Value) }

func (c *counter) Leaf(_ *xsd.Element, value []byte) bool {
	c.elements++
	c.bytes += len(value)
	return true
}

func mustPass(tb testing.TB, document string, listener xsd.Listener) {
	tb.Helper()
	result, err := profile.Builtin().Validate(tb.Context(), strings.NewReader(document), xsd.Options{Listener: listener})
	if err != nil || len(result.Findings()) > 0 {
		tb.Fatal(result.Findings(), err)
	}
}

func BenchmarkValidate(b *testing.B) {
	deposit, census := sampleDeposit(20_000), new(counter)
	mustPass(b, deposit, census)
	for _, bench := range []struct {
		name     string
		listener xsd.Listener
	}{{"alone", nil}, {"listener", new(counter)}} {
		b.Run(bench.name, func(b *testing.B) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			b.SetBytes(int64(len(deposit)))
			for b.Loop() {
				mustPass(b, deposit, bench.listener)
			}
			runtime.ReadMemStats(&after)
			elements := float64(b.N * census.elements)
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/elements, "ns/element")
			b.ReportMetric(float64(after.Mallocs-before.Mallocs)/elements, "allocs/element")
		})
	}
}

func TestAllocationsDoNotGrowWithTheDeposit(t *testing.T) {
	// Each style takes other paths through the scanner and the validator.
	for name, style := range map[string]*strings.Replacer{
		"plain":      strings.NewReplacer(),
		"CRLF":       strings.NewReplacer("\n", "\r\n"),
		"padded":     strings.NewReplacer("-EXAMPLE", "-EXAMPLE\n ", `"ok"`, `" ok "`),
		"references": strings.NewReplacer("Road", "&amp; <![CDATA[Road]]><!-- c -->", `"ok"`, `"&#111;k"`),
		"local namespaces": strings.NewReplacer("<rdeDomain:ns><domain:", `<rdeDomain:ns xmlns:d="urn:ietf:params:xml:ns:domain-1.0"><d:`,
			"</domain:", "</d:"),
	} {
		allocations := func(objects int) float64 {
			deposit := style.Replace(sampleDeposit(objects))
			return testing.AllocsPerRun(1, func() { mustPass(t, deposit, new(counter)) })
		}
		if few, many := allocations(20), allocations(1020); many > few+20 {
			t.Errorf("%s: %v allocations for 20 domains, but %v for 1,020", name, few, many)
		}
	}
}
