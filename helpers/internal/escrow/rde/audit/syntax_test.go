package audit

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
)

func TestSyntax(t *testing.T) {
	label := strings.Repeat("a", 63)
	for name, test := range map[string]struct {
		accepts   func([]byte) bool
		good, bad []string
	}{
		"host name": {
			func(b []byte) bool { return hostnameFault(b) == "" },
			[]string{"a.b", "1.2a", "a--b.example", "ns.a.zz--main-1234", "xn--bc123-3ve.xn--p1ai", label + ".test", strings.Repeat(label+".", 3) + label[2:]},
			[]string{"", "a", "a.b.", "a..b", "-a.b", "a-.b", "a_b.c", "a b.c", "192.0.2.1", "xn--9.test", label + "a.test", strings.Repeat(label+".", 3) + label[1:]},
		},
		"e-mail address": {
			isAddrSpec,
			[]string{"a@b", "o'Neil+x@a.test", `"a b@\""@c.test`, "a@[192.0.2.1]"},
			[]string{"", "a", "@b", "a@", "a@b@c", ".a@b", "a..b@c", "a@b.", "a b@c", "é@b", `"a@b`, `"a"b@c`, "A <a@b>", "a@[b"},
		},
		"IP address": {
			func(b []byte) bool { return ipVersion(b) != "" },
			[]string{"192.0.2.1", "2001:DB8::1", "1080:0:0:0:8:800:200C:417A", "::ffff:192.0.2.1"},
			[]string{"", "192.0.2", "192.0.02.1", "192.0.2.1/24", "fe80::1%eth0", "1::2::3"},
		},
		"country": {isCountry, []string{"AD", "GB", "SS", "ZW"}, []string{"", "gb", "UK", "EU", "AN", "SWE"}},
		"date": {
			func(b []byte) bool { _, ok := parseInstant(b); return ok },
			[]string{"2024-02-29T24:00:00Z", "2024-01-01T00:00:00", "2024-01-01T00:00:00.1234567891-14:00"},
			[]string{"", "2024-01-01", "2023-02-29T00:00:00Z", "2024-00-01T00:00:00Z", "2100-02-29T00:00:00Z", "2024-01-01T00:0x:00Z", "2024-01-01T00:00:00+0x:00", "2024-01-01T24:00:01Z", "2024-01-01T00:00:00.Z", "2024-01-01T00:00:00+0100"},
		},
	} {
		for _, text := range test.good {
			if !test.accepts([]byte(text)) {
				t.Errorf("the %s %q is refused", name, text)
			}
		}
		for _, text := range test.bad {
			if test.accepts([]byte(text)) {
				t.Errorf("the %s %q is accepted", name, text)
			}
		}
	}
	if n := len(strings.Fields(countryCodes)); n != 249 {
		t.Errorf("there are %d countries", n)
	}
}

func TestPunycodeAgreesWithTheDecoder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`([a-z]{1,4}-)?[a-z0-9]{1,12}`).Draw(t, "text")
		if _, want := idna2008.DecodePunycode(text); isPunycode([]byte(text)) != want {
			t.Fatalf("the decoder says %v", want)
		}
	})
}

func TestPlainROIDsAreValid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := []byte(rapid.StringMatching(`(a{78})?[aZ0_.-]{0,3}-(b{6})?[aZ0_-]{0,3}`).Draw(t, "text"))
		if _, err := newValueTypes().roid.Check(text); isPlainROID(text) && err != nil {
			t.Fatal(err)
		}
	})
}

func TestInstantAgreesWithPackageTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := time.Unix(rapid.Int64Range(-1e10, 1e11).Draw(t, "seconds"), rapid.Int64Range(0, 1e9-1).Draw(t, "nanoseconds"))
		text := at.In(time.FixedZone("", 60*rapid.IntRange(-840, 840).Draw(t, "zone"))).Format(time.RFC3339Nano)
		if got, _ := parseInstant([]byte(text)); got != instantOf(at) {
			t.Fatalf("%s gives %v", text, got)
		}
	})
}
