package casedir

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/internal/base/spelling"
)

// A decoder reads the YAML tree strictly, and gathers every problem with its
// line, so that one run shows all that is wrong with case.yaml.
type decoder struct {
	c        *Case
	problems []problem
}

type problem struct {
	line  int
	cause string
}

// A value is a node, with aliases resolved, and the keys that lead to it.
type value struct {
	node *yaml.Node
	name string
}

func newValue(node *yaml.Node, name string) value {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	return value{node, name}
}

func (v value) child(key string, node *yaml.Node) value {
	return newValue(node, strings.TrimPrefix(v.name+"."+key, "."))
}

func (v value) isNull() bool { return v.node.Kind == yaml.ScalarNode && v.node.Tag == "!!null" }

// String names v as the subject of a sentence.
func (v value) String() string {
	if v.name == "" {
		return "the file"
	}
	return v.name
}

// fail records the first problem of a value. The format continues a sentence
// that starts with the value's name.
func (d *decoder) fail(v value, format string, args ...any) {
	subject := v.String() + " "
	if n := len(d.problems); n > 0 && d.problems[n-1].line == v.node.Line && strings.HasPrefix(d.problems[n-1].cause, subject) {
		return
	}
	d.failAt(v.node.Line, subject+format, args...)
}

func (d *decoder) failAt(line int, format string, args ...any) {
	d.problems = append(d.problems, problem{line, fmt.Sprintf(format, args...)})
}

// A field is one key of a mapping.
type field struct {
	key      string
	required bool
	// section has a key with no value decoded, and not taken for absent.
	section bool
	decode  func(value)
}

func optional[T any](key string, to *T, decode func(value) T) field {
	return field{key: key, decode: func(v value) { *to = decode(v) }}
}

func required[T any](key string, to *T, decode func(value) T) field {
	f := optional(key, to, decode)
	f.required = true
	return f
}

func section[T any](key string, to *T, decode func(value) T) field {
	f := optional(key, to, decode)
	f.section = true
	return f
}

// mapping decodes v into fields, and reports whether it found no problem.
func (d *decoder) mapping(v value, fields ...field) bool {
	before := len(d.problems)
	entries, ok := d.entries(v)
	if !ok {
		return false
	}
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	given := map[string]bool{}
	for _, e := range entries {
		i := slices.Index(keys, e.key)
		switch {
		case i < 0:
			meant := spelling.Nearest(e.key, keys, 1)[0]
			given[meant] = true
			d.failAt(e.line, "unknown key %q in %s; did you mean %q? The keys there are: %s", e.key, v, meant, strings.Join(keys, ", "))
		case !e.value.isNull() || fields[i].section:
			given[e.key] = true
			fields[i].decode(e.value)
		}
	}
	for _, f := range fields {
		if f.required && !given[f.key] {
			d.failAt(v.node.Line, "%s needs the key %q", v, f.key)
		}
	}
	return len(d.problems) == before
}

type entry struct {
	key   string
	line  int
	value value
}

// entries lists the keys of a mapping, with YAML's merge keys applied.
func (d *decoder) entries(v value) ([]entry, bool) {
	if v.isNull() {
		return nil, true
	}
	if v.node.Kind != yaml.MappingNode {
		d.fail(v, `must be a mapping of "key: value" lines`)
		return nil, false
	}
	var own, merged []entry
	lines := map[string]int{}
	for pair := range slices.Chunk(v.node.Content, 2) {
		key := strings.TrimSpace(newValue(pair[0], "").node.Value)
		switch first, repeated := lines[key]; {
		case pair[0].Tag == "!!merge":
			for _, from := range listOf(func(from value) value { return from })(newValue(pair[1], v.name)) {
				inherited, _ := d.entries(from)
				merged = append(merged, inherited...)
			}
		case repeated:
			d.failAt(pair[0].Line, "the key %q stands twice in %s, first on line %d", key, v, first)
		default:
			lines[key] = pair[0].Line
			own = append(own, entry{key, pair[0].Line, v.child(key, pair[1])})
		}
	}
	for _, e := range merged {
		if _, overridden := lines[e.key]; !overridden {
			lines[e.key] = e.line
			own = append(own, e)
		}
	}
	return own, true
}

// listOf decodes a sequence. A lone item stands for a list of one.
func listOf[T any](decode func(value) T) func(value) []T {
	return func(v value) []T {
		if v.node.Kind != yaml.SequenceNode {
			return []T{decode(v)}
		}
		list := make([]T, len(v.node.Content))
		for i, node := range v.node.Content {
			list[i] = decode(newValue(node, fmt.Sprintf("%s[%d]", v.name, i+1)))
		}
		return list
	}
}
