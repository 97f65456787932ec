// Package labelfile reads ICANN's files of test labels for RST v2.0.
//
// A file is YAML or JSON, and lists the labels that a registry must accept,
// each with its variants, and those that it must refuse:
//
//	tag: de
//	permittedVariantPolicies: [allblockvar, mayallocatevar]
//	eppSafeCodePoints: [U+0070]
//	testLabels:
//	  allocatableLabels:
//	    - label: xn--mae-6ka
//	      variants:
//	        - label: masse
//	          variantTLDAllocatability: [de]
//	  unallocatableLabels: [xn----0fa]
//
// A variant is allocatable under the tags that it lists, and blocked under any
// other. Published files repeat keys, so the lists under a repeated key are
// joined. Labels are kept as they are written, since some are not valid
// Punycode on purpose. Keys that do not bear on one TLD are ignored.
package labelfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
)

const (
	// MaxSize is the largest file, in bytes.
	MaxSize = 4 << 20
	// MaxValues is the most keys and list items in a file, with its aliases expanded.
	MaxValues = 100_000
)

// A File is the test labels of one table.
type File struct {
	Tag string
	// Policies lists ICANN's names of the variant policies that the table permits.
	Policies []string
	// Safe lists code points and sequences that can be added to a label to make another.
	Safe                       []string
	Allocatable, Unallocatable []Label
}

// A Label is an A-label, a U-label, or a string that is meant to be neither.
type Label struct {
	Text string
	Line int
	// Tags lists the tables under which a variant is allocatable.
	Tags     []string
	Variants []Label
}

// An Error says where and why a file cannot be read.
type Error struct {
	// Line is 0 if the fault has no one place.
	Line  int
	Cause string
}

func (e *Error) Error() string { return e.Cause }

// Parse reads a file in any Unicode encoding. Its error is an [*Error].
func Parse(data []byte) (*File, error) {
	text, err := textfile.Decode(data)
	if wrong, ok := errors.AsType[*textfile.EncodingError](err); ok {
		return nil, &Error{wrong.Line, err.Error()}
	} else if err != nil {
		return nil, &Error{0, err.Error()}
	}
	var document yaml.Node
	text = joinSurrogates(textfile.UnixLines(text))
	if err := yaml.Unmarshal(text, &document); err != nil {
		return nil, syntaxError(text, err)
	}
	var r reader
	file := r.file(document.Content)
	if r.err != nil {
		return nil, r.err
	}
	if len(file.Allocatable)+len(file.Unallocatable) == 0 {
		return nil, &Error{0, "it has no label under testLabels.allocatableLabels or testLabels.unallocatableLabels"}
	}
	return file, nil
}

var surrogatePair = regexp.MustCompile(`(?i)\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}`)

// joinSurrogates spells out the one kind of JSON escape that YAML lacks.
func joinSurrogates(text []byte) []byte {
	return surrogatePair.ReplaceAllFunc(text, func(pair []byte) []byte {
		return utf8.AppendRune(nil, utf16.DecodeRune(hexRune(string(pair[2:6])), hexRune(string(pair[8:]))))
	})
}

// hexRune returns -1 if digits are not a number that can be a code point.
func hexRune(digits string) rune {
	n, err := strconv.ParseUint(digits, 16, 21)
	if err != nil {
		return -1
	}
	return rune(n)
}

// A reader walks the YAML tree. After its first error it yields nothing more.
type reader struct {
	values int
	err    *Error
}

func (r *reader) file(root []*yaml.Node) *File {
	file := &File{}
	for _, tag := range r.under("tag", root...) {
		file.Tag = r.text(tag)
	}
	file.Policies = r.texts(r.items("permittedVariantPolicies", root...))
	for _, node := range r.items("eppSafeCodePoints", root...) {
		file.Safe = append(file.Safe, r.sequence(node))
	}
	lists := r.under("testLabels", root...)
	for _, node := range r.items("allocatableLabels", lists...) {
		label := r.label(node)
		if node.Kind == yaml.MappingNode {
			for _, variant := range r.items("variants", node) {
				label.Variants = append(label.Variants, r.label(variant))
			}
		}
		file.Allocatable = append(file.Allocatable, label)
	}
	for _, node := range r.items("unallocatableLabels", lists...) {
		file.Unallocatable = append(file.Unallocatable, r.label(node))
	}
	return file
}

// sequence reads one or more code points, as in "U+0789 U+07A8".
func (r *reader) sequence(node *yaml.Node) string {
	var points []rune
	for field := range strings.FieldsSeq(r.text(node)) {
		points = append(points, hexRune(strings.TrimPrefix(strings.ToUpper(field), "U+")))
	}
	if points == nil || slices.ContainsFunc(points, func(point rune) bool { return !utf8.ValidRune(point) }) {
		r.fail(node, "%q is not a code point such as U+00E4, nor several with spaces between", node.Value)
	}
	return string(points)
}

// label reads a label that stands alone, or under the key "label".
func (r *reader) label(node *yaml.Node) Label {
	if node.Kind != yaml.MappingNode {
		return Label{Text: r.text(node), Line: node.Line}
	}
	texts := r.under("label", node)
	if len(texts) != 1 {
		r.fail(node, `an entry must have the key "label" once`)
		return Label{}
	}
	return Label{Text: r.text(texts[0]), Line: texts[0].Line, Tags: r.texts(r.items("variantTLDAllocatability", node))}
}

// under returns every value of a key in the mappings.
func (r *reader) under(key string, mappings ...*yaml.Node) (values []*yaml.Node) {
	for _, mapping := range mappings {
		if mapping.Kind != yaml.MappingNode {
			r.fail(mapping, "keys such as %q were expected here", key)
		}
		for i := 0; i+1 < len(mapping.Content) && r.count(mapping); i += 2 {
			if mapping.Content[i].Value == key {
				values = append(values, target(mapping.Content[i+1]))
			}
		}
	}
	return values
}

// items returns the items of every list under a key in the mappings.
func (r *reader) items(key string, mappings ...*yaml.Node) (items []*yaml.Node) {
	for _, list := range r.under(key, mappings...) {
		if list.Kind != yaml.SequenceNode && list.Tag != "!!null" {
			r.fail(list, "%s must be a list", key)
		}
		for i := 0; i < len(list.Content) && r.count(list); i++ {
			items = append(items, target(list.Content[i]))
		}
	}
	return items
}

func (r *reader) texts(nodes []*yaml.Node) (texts []string) {
	for _, node := range nodes {
		texts = append(texts, r.text(node))
	}
	return texts
}

func (r *reader) text(node *yaml.Node) string {
	if node.Kind != yaml.ScalarNode || node.Value == "" {
		r.fail(node, "a string was expected here")
	}
	return node.Value
}

// count takes one value from the budget, and reports whether to go on.
func (r *reader) count(in *yaml.Node) bool {
	if r.values++; r.values > MaxValues {
		r.fail(in, "it passes the limit of %d values", MaxValues)
	}
	return r.err == nil
}

func (r *reader) fail(node *yaml.Node, format string, args ...any) {
	if r.err == nil {
		r.err = &Error{node.Line, fmt.Sprintf(format, args...)}
	}
}

func target(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}
