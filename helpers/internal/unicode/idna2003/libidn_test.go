package idna2003_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2003"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// refused stands for a failure among the results. No conversion gives it, since it is not UTF-8.
const refused = "\xFF"

var everyConverter = []idna2003.Converter{
	{},
	{AllowUnassigned: true},
	{UseSTD3ASCIIRules: true},
	{AllowUnassigned: true, UseSTD3ASCIIRules: true},
}

type conversion struct {
	converter idna2003.Converter
	toUnicode bool
	name      string
}

func (c conversion) ours() string {
	if c.toUnicode {
		return c.converter.ToUnicode(c.name)
	}
	ascii, err := c.converter.ToASCII(c.name)
	if err != nil {
		return refused
	}
	return ascii
}

// request returns the line that testdata/libidn.py reads.
func (c conversion) request() string {
	operation, flags := "A", 0
	if c.toUnicode {
		operation = "U"
	}
	if c.converter.AllowUnassigned {
		flags |= 1
	}
	if c.converter.UseSTD3ASCIIRules {
		flags |= 2
	}
	return fmt.Sprintf("%s %d %x\n", operation, flags, c.name)
}

func libidn(t *testing.T, conversions []conversion) []string {
	t.Helper()
	var input bytes.Buffer
	for _, c := range conversions {
		input.WriteString(c.request())
	}
	var complaint strings.Builder
	command := exec.CommandContext(t.Context(), "python3", "testdata/libidn.py")
	command.Stdin, command.Stderr = &input, &complaint
	output, err := command.Output()
	if errors.Is(err, exec.ErrNotFound) || command.ProcessState.ExitCode() == 77 {
		t.Skip("needs python3 and GNU Libidn")
	}
	if err != nil {
		t.Fatalf("%v: %s", err, &complaint)
	}
	var results []string
	for line := range strings.Lines(string(output)) {
		result, err := hex.DecodeString(strings.TrimSpace(line))
		if err != nil {
			result = []byte(refused)
		}
		results = append(results, string(result))
	}
	if len(results) != len(conversions) {
		t.Fatalf("Libidn gave %d results for %d names", len(results), len(conversions))
	}
	return results
}

// compare fails on each difference from Libidn, and returns how many results were not the input or a failure.
func compare(t *testing.T, conversions []conversion) (converted int) {
	t.Helper()
	differences := 0
	for i, theirs := range libidn(t, conversions) {
		c := conversions[i]
		if ours := c.ours(); ours != theirs {
			if differences++; differences <= 20 {
				t.Errorf("%+v, ToUnicode %t, on %+q: ours %+q, Libidn's %+q", c.converter, c.toUnicode, c.name, ours, theirs)
			}
		} else if ours != refused && ours != c.name {
			converted++
		}
	}
	t.Logf("%d conversions, %d that change the name, %d differences", len(conversions), converted, differences)
	return converted
}

// U+0000 is left out, since it ends a string in C.
func TestAgreesWithLibidnOnEveryCodePoint(t *testing.T) {
	t.Parallel()
	stride := rune(1)
	if testing.Short() {
		stride = 61
	}
	var conversions []conversion
	for r := rune(1); r <= unicode.MaxRune; r += stride {
		name := string(r) + ".example"
		if !utf8.ValidRune(r) {
			name = string([]byte{0xED, 0x80 | byte(r>>6&0x3F), 0x80 | byte(r&0x3F)}) + ".example"
		}
		// Each flag is tried both ways.
		conversions = append(conversions,
			conversion{converter: idna2003.Converter{UseSTD3ASCIIRules: true}, name: name},
			conversion{converter: idna2003.Converter{AllowUnassigned: true}, name: name})
	}
	if converted := compare(t, conversions); converted < len(conversions)/3 {
		t.Errorf("only %d names were converted", converted)
	}
}

func TestAgreesWithLibidnOnRandomNames(t *testing.T) {
	t.Parallel()
	names := 20_000
	if testing.Short() {
		names = 1000
	}
	random := rand.New(rand.NewPCG(3490, 3491))
	var conversions []conversion
	for range names {
		name := randomName(random)
		for _, converter := range everyConverter {
			conversions = append(conversions,
				conversion{converter, false, name},
				conversion{converter, true, name},
				conversion{converter, true, encodedCarelessly(random, name)})
		}
	}
	if converted := compare(t, conversions); converted < len(conversions)/5 {
		t.Errorf("only %d names were converted", converted)
	}
}

// alphabets are ranges whose code points act on each other, or on a step of the conversion.
var alphabets = [][]ucd.Range{
	{{Lo: 'a', Hi: 'z'}, {Lo: 'A', Hi: 'Z'}, {Lo: '0', Hi: '9'}, {Lo: '-', Hi: '-'}},
	{{Lo: 'a', Hi: 'z'}, {Lo: 0xA0, Hi: 0x24F}, {Lo: 0x300, Hi: 0x36F}, {Lo: 0x1E00, Hi: 0x1EFF}},
	{{Lo: 0x370, Hi: 0x52F}, {Lo: 0x1F00, Hi: 0x1FFF}, {Lo: 0x300, Hi: 0x345}},
	{{Lo: 0x5D0, Hi: 0x5EA}, {Lo: 0x591, Hi: 0x5F4}, {Lo: 0xFB1D, Hi: 0xFB4F}, {Lo: '0', Hi: '9'}},
	{{Lo: 0x621, Hi: 0x64A}, {Lo: 0x64B, Hi: 0x6FF}, {Lo: 0xFB50, Hi: 0xFEFF}},
	{{Lo: 0x900, Hi: 0xFFF}, {Lo: 0xB47, Hi: 0xB47}, {Lo: 0xB3C, Hi: 0xB3E}, {Lo: 0xF71, Hi: 0xF81}},
	{{Lo: 0x1100, Hi: 0x1113}, {Lo: 0x1160, Hi: 0x1176}, {Lo: 0x11A7, Hi: 0x11C3}, {Lo: 0xAC00, Hi: 0xAC40}, {Lo: 0x300, Hi: 0x301}},
	{{Lo: 0x3041, Hi: 0x33FF}, {Lo: 0x3099, Hi: 0x309C}, {Lo: 0x4E00, Hi: 0x9FFF}, {Lo: 0x2F800, Hi: 0x2FA1D}},
	{{Lo: ' ', Hi: 0x7F}, {Lo: 0x2000, Hi: 0x24FF}, {Lo: 0xFE00, Hi: 0xFFFF}, {Lo: 0x1D400, Hi: 0x1D7FF}},
	{{Lo: 'a', Hi: 'z'}, {Lo: 0x80, Hi: 0xD7FF}, {Lo: 0xE000, Hi: unicode.MaxRune}},
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func randomName(random *rand.Rand) string {
	name := randomLabel(random)
	for range random.IntN(3) {
		name += pick(random, []string{".", ".", "\u3002", "\uFF0E", "\uFF61"}) + randomLabel(random)
	}
	if random.IntN(20) == 0 {
		name += "."
	}
	return name
}

func randomLabel(random *rand.Rand) string {
	var label []rune
	if random.IntN(25) == 0 {
		label = []rune(pick(random, []string{"xn--", "XN--", "\uFF58n--"}))
	}
	alphabet := pick(random, alphabets)
	for range 1 + random.IntN(pick(random, []int{3, 6, 6, 12, 70})) {
		if random.IntN(30) == 0 {
			alphabet = pick(random, alphabets)
		}
		from := pick(random, alphabet)
		label = append(label, from.Lo+random.Int32N(from.Hi-from.Lo+1))
	}
	return string(label)
}

// encodedCarelessly gives ToUnicode its work: A-labels that are right, that
// skipped Nameprep, that are in upper case, or that are cut short.
func encodedCarelessly(random *rand.Rand, name string) string {
	labels := idna2003.Labels(name)
	for i, label := range labels {
		if prepared, err := idna2003.Nameprep(label, true); err == nil && prepared != "" && random.IntN(4) > 0 {
			label = prepared
		}
		if encoded, err := idna2008.ToALabel(label); err == nil && encoded != label {
			labels[i] = pick(random, []string{encoded, encoded, encoded, strings.ToUpper(encoded), encoded[:len(encoded)-1]})
		}
	}
	return strings.Join(labels, ".")
}
