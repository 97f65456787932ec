package xpath

import (
	"errors"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// A listTree holds its nodes in document order, after the document's own.
type listTree []struct {
	parent     int
	name, text string
}

var sample = listTree{
	{-1, "", ""}, {0, "a", "A"},
	{1, "b", "B1"}, {2, "@type", "tech"}, {2, "c", "08"},
	{1, "b", "B2"}, {5, "@type", "admin"}, {5, "d", "xn--d"}, {7, "c", "13"},
	{1, "b", "B3"},
}

func (l listTree) under(list []int, node int, attributes bool) []int {
	for i, n := range l {
		if n.parent == node && strings.HasPrefix(n.name, "@") == attributes {
			list = append(list, i)
		}
	}
	return list
}

func (l listTree) Children(list []int, node int) []int   { return l.under(list, node, false) }
func (l listTree) Attributes(list []int, node int) []int { return l.under(list, node, true) }
func (l listTree) Text(node int) string                  { return l[node].text }

func (l listTree) Name(node int) xsd.Name {
	if local, isAttribute := strings.CutPrefix(l[node].name, "@"); isAttribute {
		return xsd.Name{Local: local}
	}
	return xsd.Name{Space: "urn:x", Local: l[node].name}
}

func lookup(prefix string) (string, bool) {
	uri, ok := map[string]string{"x": "urn:x", "": ""}[prefix]
	return uri, ok
}

// selections gives the texts of the nodes that each expression selects.
var selections = map[string]string{
	"/x:a/x:b/x:c": "08", "//x:c": "08 13", "/x:a//x:d/x:c": "13", "/*/*": "B1 B2 B3", "//x:d | //x:a | /x:a": "A xn--d",
	"/x:b": "", "//c": "", "./x:a/child::x:b/@type": "tech admin", "//x:d/text()": "xn--d",

	"//x:b[@type='tech']": "B1", `//x:b[ @type != "tech" ]`: "B2", "//x:b[not(@type='tech')]": "B2 B3", "//x:b[@type]": "B1 B2",
	"//x:b[2]": "B2", "//x:b[not(x:c)][2]": "B3", "//x:c[1]": "08 13", "//x:b[x:c=8]": "B1", "//x:b[x:c='8']": "", "//x:b[.//x:c]": "B1 B2",
	"//x:b[x:c or x:d and @type='tech']": "B1", "//x:b[(x:c or x:d) and @type='admin']": "B2", "//x:b[.='B3']": "B3",
	"//x:b[starts-with(x:d, 'xn--')]": "B2", "//x:b[contains(@type,'ec')]": "B1", "//x:b[ends-with(text(),'3')]": "B3", "//x:a[x:b[x:d]]": "A",

	"//y:c": "error", "": "error", "//x:c/": "error", "//x:c[": "error", "//x:c[]": "error", "//x:c[@a='b]": "error", "x:a x:b": "error",

	"//x:c/..": "unsupported", "//x:b[last()]": "unsupported", "//x:b[//x:c]": "unsupported", "//x:b[x:c>1]": "unsupported",
	"//x:*": "unsupported", "//x:b[x:c=x:d]": "unsupported", "parent::x:a": "unsupported", "Q{urn:x}a": "unsupported",
	"(//x:b)[1]": "unsupported", strings.Repeat("/*", 64): "unsupported",
}

func TestSelect(t *testing.T) {
	for text, want := range selections {
		union, err := Parse(text, lookup)
		var got []string
		for _, node := range union.Select(sample, 0) {
			got = append(got, sample.Text(node))
		}
		if errors.Is(err, ErrUnsupported) {
			got = []string{"unsupported"}
		} else if err != nil {
			got = []string{"error"}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q (%v), want %q", text, got, err, want)
		}
	}
}

// FuzzXPath holds that each selected element is one that its path reaches by name.
func FuzzXPath(f *testing.F) {
	for text := range selections {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		union, _ := Parse(text, lookup)
		for _, path := range union {
			for _, node := range path.Select(sample, 0) {
				var names []xsd.Name
				for n := node; n > 0; n = sample[n].parent {
					names = append([]xsd.Name{sample.Name(n)}, names...)
				}
				if !strings.HasPrefix(sample[node].name, "@") && !path.Reaches(names) {
					t.Errorf("it selects %v, but does not reach it", names)
				}
			}
		}
	})
}
