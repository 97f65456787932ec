package audit

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd"
)

// This file evaluates the XPath of policies: names and *, joined by / and //,
// and unions of such paths. It is evaluated on paths, not on elements.

// maxSteps lets the states of a match fit in one word.
const maxSteps = 63

var errUnsupported = errors.New("uses more of XPath than names, *, /, // and |")

var (
	qualifiedName = regexp.MustCompile(`^(?:([\pL_][\pL\pM\pN._-]*):)?([\pL_][\pL\pM\pN._-]*)$`)
	furtherXPath  = regexp.MustCompile(`\[.+\]|\(.*\)|\{.*\}|::|@\pL|:\*|\*:|(^|/)\.\.?(/|$)`)
)

type xpathStep struct {
	name     xsd.Name // Zero for *.
	anyDepth bool
}

// An xpath is a location path. One that is relative may start at any depth.
type xpath []xpathStep

// parseScope reads a union of paths. The error goes on from the text.
func parseScope(text string, namespaces map[string]string) (union []xpath, err error) {
	if furtherXPath.MatchString(text) || strings.Count(text, "/") >= maxSteps {
		return nil, errUnsupported
	}
	for part := range strings.SplitSeq(text, "|") {
		path, err := parsePath(strings.TrimSpace(part), namespaces)
		if err != nil {
			return nil, err
		}
		union = append(union, path)
	}
	return union, nil
}

func parsePath(text string, namespaces map[string]string) (path xpath, err error) {
	text, absolute := strings.CutPrefix(text, "/")
	for more := true; more; absolute = true {
		var step xpathStep
		var name string
		text, step.anyDepth = strings.CutPrefix(text, "/")
		step.anyDepth = step.anyDepth || !absolute
		name, text, more = strings.Cut(text, "/")
		if name = strings.TrimSpace(name); name != "*" {
			if step.name, err = resolveName(name, namespaces); err != nil {
				return nil, err
			}
		}
		path = append(path, step)
	}
	return path, nil
}

func resolveName(text string, namespaces map[string]string) (xsd.Name, error) {
	match := qualifiedName.FindStringSubmatch(text)
	if match == nil {
		return xsd.Name{}, fmt.Errorf("has %.80q where the name of an element belongs", text)
	}
	uri, declared := namespaces[match[1]]
	if !declared {
		return xsd.Name{}, fmt.Errorf("uses the prefix %.80q, which is not declared there", match[1])
	}
	return xsd.Name{Space: uri, Local: match[2]}, nil
}

// selects reports whether x leads to the elements that have these names from the root on.
func (x xpath) selects(names []xsd.Name) bool {
	states := uint64(1) // Bit i: the first i steps have matched.
	for _, name := range names {
		var next uint64
		for i, step := range x {
			if states&(1<<i) == 0 {
				continue
			}
			if step.anyDepth {
				next |= 1 << i
			}
			if step.name == name || step.name == (xsd.Name{}) {
				next |= 2 << i
			}
		}
		states = next
	}
	return states&(1<<len(x)) != 0
}

func namesOf(path *rde.Path) (names []xsd.Name) {
	for ; path != nil; path = path.Parent {
		names = append(names, path.Name)
	}
	slices.Reverse(names)
	return names
}
