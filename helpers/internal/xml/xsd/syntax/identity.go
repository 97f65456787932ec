package syntax

import (
	"regexp"
	"strings"

	"github.com/beevik/etree"
)

// A Category is the kind of an [Identity]. It is the name of its construct.
type Category string

// The categories.
const (
	Unique Category = "unique" // No two selected elements have the same fields.
	Key    Category = "key"    // Likewise, and each has all the fields.
	KeyRef Category = "keyref" // The fields are those of an element that Refer selects.
)

// An Identity is an identity constraint (part 1, section 3.11).
type Identity struct {
	Place
	Name     Name
	Category Category
	Refer    Name
	Selector XPath
	Fields   []XPath
}

// An XPath is an expression in the subset of section 3.11.6.
type XPath struct {
	Source string
	// Paths holds its alternatives.
	Paths []Path
}

// A Path leads down from an element.
type Path struct {
	// Anywhere lets the steps start from any descendant too.
	Anywhere bool
	Steps    []NameTest
	// Attribute is set if the path ends in one.
	Attribute *NameTest
}

// A NameTest is a name, with "*" for a part that may be anything.
type NameTest Name

// Matches reports whether a name passes the test.
func (t NameTest) Matches(name Name) bool {
	return (t.Local == name.Local || t.Local == "*") && (t.Space == name.Space || t == NameTest{Space: "*", Local: "*"})
}

// Reaches reports whether the steps lead to an element, given the names on the
// way down to it, its own last.
func (p Path) Reaches(way []Name) bool {
	skipped := len(way) - len(p.Steps)
	if skipped < 0 || skipped > 0 && !p.Anywhere {
		return false
	}
	for i, step := range p.Steps {
		if !step.Matches(way[skipped+i]) {
			return false
		}
	}
	return true
}

func (r *reader) identities(parent *etree.Element) (list []*Identity) {
	for e := range parent.ChildElementsSeq() {
		category := Category(e.Tag)
		if category != Unique && category != Key && category != KeyRef {
			continue
		}
		parts := e.ChildElements()
		identity := &Identity{Place: r.place(e), Name: r.name(e), Category: category, Selector: r.xpath(parts[0])}
		if category == KeyRef {
			identity.Refer = r.requiredReference(e, "refer")
		}
		for _, field := range parts[1:] {
			identity.Fields = append(identity.Fields, r.xpath(field))
		}
		list = append(list, identity)
	}
	return list
}

var (
	anywhere = regexp.MustCompile(`^\s*\.\s*//`)
	// step gives the axis, if any, the prefix, if any, and the rest.
	step = regexp.MustCompile(`^\s*(@|(?:child|attribute)\s*::)?\s*(?:([^\s:@]+):)?([^\s:@]+)\s*$`)
)

// xpath reads a selector or a field.
func (r *reader) xpath(e *etree.Element) XPath {
	x := XPath{Source: strings.TrimSpace(r.required(e, "xpath"))}
	for text := range strings.SplitSeq(x.Source, "|") {
		start := anywhere.FindString(text)
		path := Path{Anywhere: start != ""}
		for text := range strings.SplitSeq(text[len(start):], "/") {
			parts := step.FindStringSubmatch(text)
			isAttribute := parts != nil && parts[1] != "" && !strings.HasPrefix(parts[1], "child")
			switch {
			case parts == nil || path.Attribute != nil || isAttribute && e.Tag == "selector":
				r.fail(e, "%.200q is outside the XPath that XML Schema allows in a <%s>", x.Source, e.Tag)
			case isAttribute:
				path.Attribute = new(r.nameTest(e, parts[2], parts[3]))
			case strings.TrimSpace(text) != ".":
				path.Steps = append(path.Steps, r.nameTest(e, parts[2], parts[3]))
			}
		}
		x.Paths = append(x.Paths, path)
	}
	return x
}

// nameTest resolves a name of an XPath, which the default namespace does not reach.
func (r *reader) nameTest(e *etree.Element, prefix, local string) NameTest {
	test := NameTest{Local: local}
	if local != "*" {
		r.typed(e, "xpath", local, "NCName")
	}
	switch uri, declared := (scope{e}).LookupPrefix(prefix); {
	case prefix == "" && local == "*":
		test.Space = "*"
	case prefix == "":
	case declared:
		test.Space = uri
	default:
		r.fail(e, "the prefix %.200s in this <%s> is not declared", prefix, e.Tag)
	}
	return test
}
