package casedir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/rstsuite/rstsuite/helpers/internal/base/tldname"
)

// text returns a scalar as it was written, so the tag "no" stays a tag.
func (d *decoder) text(v value) string {
	if v.node.Kind != yaml.ScalarNode {
		d.fail(v, "must be a single value, not a list or a mapping")
	}
	return strings.TrimSpace(v.node.Value)
}

// word is text that is not empty.
func (d *decoder) word(v value) string {
	text := d.text(v)
	if text == "" {
		d.fail(v, "must not be empty")
	}
	return text
}

func (d *decoder) wordMap(v value) map[string]string {
	entries, _ := d.entries(v)
	words := make(map[string]string, len(entries))
	for _, e := range entries {
		words[e.key] = d.word(e.value)
	}
	return words
}

func oneOf[T ~string](d *decoder, choices ...T) func(value) T {
	return func(v value) T {
		choice, err := choose(d.text(v), choices)
		if err != nil {
			d.fail(v, "%v", err)
		}
		return choice
	}
}

// choose returns the choice that text spells, in any letter case.
func choose[T ~string](text string, choices []T) (T, error) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		if strings.EqualFold(text, string(choice)) {
			return choice, nil
		}
		names[i] = string(choice)
	}
	return "", fmt.Errorf("is %q, but must be one of: %s", text, strings.Join(names, ", "))
}

func (d *decoder) boolean(v value) bool {
	text := strings.ToLower(d.text(v))
	if slices.Contains([]string{"true", "yes", "on"}, text) {
		return true
	}
	if !slices.Contains([]string{"false", "no", "off"}, text) {
		d.fail(v, "is %q, but must be true or false", v.node.Value)
	}
	return false
}

func (d *decoder) number(least, most float64) func(value) float64 {
	return func(v value) float64 {
		text := d.text(v)
		n, err := strconv.ParseFloat(text, 64)
		if err == nil && least <= n && n <= most {
			return n
		}
		d.fail(v, "is %q, but must be a number from %g to %.0f", text, least, most)
		return least
	}
}

func (d *decoder) whole(least, most float64) func(value) int {
	return func(v value) int {
		n := d.number(least, most)(v)
		if n != float64(int(n)) {
			d.fail(v, "must be a whole number")
		}
		return int(n)
	}
}

func (d *decoder) tld(v value) string {
	text := d.word(v)
	tld, err := tldname.ToASCII(text)
	if err != nil {
		d.fail(v, "is %q, which is not a valid A-label or U-label (%v)", text, err)
	}
	return tld
}

// path accepts Windows' separators, so that a case moves between systems.
func (d *decoder) path(v value) string { return strings.ReplaceAll(d.word(v), `\`, "/") }

func (d *decoder) file(v value) string   { return d.existing(v, "file", fs.FileMode.IsRegular) }
func (d *decoder) folder(v value) string { return d.existing(v, "folder", fs.FileMode.IsDir) }

func (d *decoder) existing(v value, kind string, isKind func(fs.FileMode) bool) string {
	name := d.path(v)
	switch info, err := os.Stat(d.c.Path(name)); {
	case errors.Is(err, fs.ErrNotExist):
		d.fail(v, "names the %s %s, which does not exist", kind, name)
	case err != nil:
		d.fail(v, "names the %s %s, which cannot be read: %v", kind, name, cause(err))
	case !isKind(info.Mode()):
		d.fail(v, "names %s, which is not a %s", name, kind)
	}
	return name
}
