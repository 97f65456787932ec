package datatype

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
)

// restrict builds a type from "base facet=value facet=value". A "!" after a value fixes it.
func restrict(description string) (*Type, error) {
	words := strings.Fields(description)
	t := Builtins()[words[0]].Type
	for _, word := range words[1:] {
		name, value, _ := strings.Cut(word, "=")
		value, fixed := strings.CutSuffix(value, "!")
		var err error
		if t, err = t.Restrict("", []Facet{{Name: name, Value: value, Fixed: fixed}}, new(automaton.Compiler)); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// samples holds types with values, separated by bars, that they allow and forbid.
var samples = []struct{ description, good, bad string }{
	{"boolean", "true| 0 ", "TRUE|"},
	{"decimal", "1.|-.5|+00.10", ".|1e3|1 0|"},
	{"unsignedByte", "255|-0|+007", "256|-1|1.0"},
	{"long", "-9223372036854775808", "9223372036854775808"},
	{"double", "1e400|-INF|NaN", "+INF|1e|0x1"},
	{"dateTime", "2020-02-29T24:00:00Z|-0001-01-01T00:00:00.5+14:00", "2100-02-29T00:00:00Z|2020-01-01T00:00:60Z|0000-01-01T00:00:00Z|2020-01-01"},
	{"date", "2020-01-31Z|12020-01-01", "2020-04-31|02020-01-01"},
	{"gMonthDay", "--02-29", "--02-30"},
	{"duration", "P1Y2M3DT4H5M6.7S|-PT0S", "P|P1YT|P1S"},
	{"language", "en|de-CH-1996", "en_GB|abcdefghi"},
	{"NCName", "a.b|٣|𝒜", "a:b|1a"},
	{"anyURI", "|a b|http://[::1]:80/#x", "%4|a#b#c|1:a|http://[x]/"},
	{"hexBinary length=2", "0aF3", "0a|0aF|0g00"},
	{"base64Binary maxLength=2", "|AQ==|A Q I=", "AQID|AR==|AQ="},
	{"string length=2", "é𝒜|  |ab", "a|abc|é"},
	{"token minLength=3 maxLength=4", "abc| a  b |éééé", "ab|éé|abcde|a   "},
	{"token maxLength=4 maxLength=2 pattern=[a-c]*", "ab", "abc|d"},
	{"NMTOKENS maxLength=2", " a  b ", "|a b c|a $"},
	{"decimal totalDigits=3 fractionDigits=1", "012.30|0.1", "1234|1.23"},
	{"decimal enumeration=1.5", "+01.50", "1.51"},
	{"float maxInclusive=1", "1.00000001|-INF", "1.001|NaN"},
	{"time maxExclusive=12:00:00", "11:59:59.9|24:00:00", "12:00:00.0"},
	{"dateTime minInclusive=2020-01-01T00:00:00Z", "2019-12-31T23:00:00-01:00|2020-01-01T14:00:01", "2020-01-01T00:00:00+01:00|2020-01-01T00:00:00"},
	{"duration maxInclusive=P1M", "P27D|P0Y1M", "P30D|P1Y"},
}

func TestValues(t *testing.T) {
	for _, test := range samples {
		typ := must(restrict(test.description))
		for want, values := range map[bool]string{true: test.good, false: test.bad} {
			for value := range strings.SplitSeq(values, "|") {
				if _, err := typ.Check([]byte(value)); (err == nil) != want {
					t.Errorf("%q as %s: got %v, want valid = %v", value, test.description, err, want)
				}
			}
		}
	}
}

func TestWhiteSpace(t *testing.T) {
	const value = " abcdefgh\t\r\n i "
	for name, want := range map[string]string{"string": value, "normalizedString": " abcdefgh    i ", "token": "abcdefgh i"} {
		if got, _ := Builtins()[name].Check([]byte(value)); string(got) != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestWrongFacets(t *testing.T) {
	for description, want := range map[string]string{
		"boolean length=1":                "does not apply",
		"string minInclusive=a":           "does not apply",
		"float totalDigits=1":             "does not apply",
		"decimal totalDigits=0":           "at least 1",
		"string length=-1":                "not a whole number",
		"int maxInclusive=1.5":            "not a whole number",
		"byte enumeration=300":            "at most 127",
		"token whiteSpace=preserve":       "weaker",
		"string maxLength=3! maxLength=2": "fixes it at 3",
	} {
		if _, err := restrict(description); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", description, err, want)
		}
	}
}

// changed returns a value with up to two bytes replaced, added or dropped.
func changed(random *rand.Rand, value, bytes string) []byte {
	for range random.IntN(3) {
		at, odd := random.IntN(len(value)+1), random.IntN(len(bytes))
		value = value[:at] + bytes[odd:odd+min(1, random.IntN(5))] + value[min(len(value), at+min(1, random.IntN(5))):]
	}
	return []byte(value)
}

func TestShortCutsAgreeWithTheFullChecks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		text := changed(random, "2020-12-28T23:59:59"+[]string{"Z", ".0Z"}[random.IntN(2)], "0123456789/:-,.TSUZ\xB0\xD4")
		if want := (hasYear | hasMonth | hasDay | hasTime).valid(text); isDateTime(text) != want {
			t.Fatalf("%q: want %v", text, want)
		}
	}
	for _, test := range samples {
		typ, values := must(restrict(test.description)), strings.Split(test.good+"|"+test.bad, "|")
		for range 1000 {
			text := changed(random, values[random.IntN(len(values))], "019az.-: \t")
			if normal := typ.AppendNormal(nil, text); typ.IsNormal(text) != (string(normal) == string(text)) {
				t.Fatalf("%q as %s: IsNormal disagrees with %q", text, test.description, normal)
			}
			isWord := !strings.ContainsFunc(string(text), func(r rune) bool { return r <= ' ' || r > '~' })
			if want := typ.primitive != nil && typ.Validate(text, nil) == nil; isWord && typ.AcceptsWord(text) != want {
				t.Fatalf("%q as %s: want %v", text, test.description, want)
			}
		}
	}
}

func TestDecimalsCompareAsRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	number := func() []byte {
		for {
			if text := changed(random, []string{"10.01", "-10.01", "0.0"}[random.IntN(3)], "0019+-"); isDecimal(text) {
				return text
			}
		}
	}
	for range 5000 {
		a, b := number(), number()
		x, _ := new(big.Rat).SetString(string(a))
		y, _ := new(big.Rat).SetString(string(b))
		if got, want := compareDecimals(a, b), orderOf(x.Cmp(y)); got != want {
			t.Fatalf("%s and %s: got %d, want %d", a, b, got, want)
		}
	}
}

func TestUnionsAndListsCompareByValue(t *testing.T) {
	list := must(List("", must(Union("", []*Type{Builtins()["int"].Type, Builtins()["NCName"].Type}))))
	parse := func(text string) Value { return must(list.Parse([]byte(text), nil)) }
	if !parse("01 a").Equal(parse(" +1  a")) || parse("1 a").Equal(parse("1 A")) || parse("1").Equal(parse("1 1")) {
		t.Error("lists are compared wrongly")
	}
	if _, err := list.Check([]byte("1 1a")); err == nil || err.Error() != `has the item "1a", which fits none of the types int or NCName` {
		t.Errorf("got %v", err)
	}
}

func TestIsWordAgreesWithAByteLoop(t *testing.T) {
	for size := 2; size < 20; size++ {
		for at := range size {
			for b := range 256 {
				value := []byte(strings.Repeat("!", size))
				value[at] = byte(b)
				if want := b > ' ' && b < 0x80; isWord(value) != want {
					t.Fatalf("%q: want %v", value, want)
				}
			}
		}
	}
}
