package epp

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

const (
	sampleGreeting = `<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><greeting><svcMenu><version>1.0</version><lang>fr</lang>
<objURI> urn:ietf:params:xml:ns:domain-1.0 </objURI><objURI>urn:example:other</objURI>
<svcExtension><extURI>http://www.verisign.com/epp/idnLang-1.0</extURI></svcExtension></svcMenu></greeting></epp>`
	sampleRefusal = `<e:epp xmlns:e="urn:ietf:params:xml:ns:epp-1.0"><e:response><e:result code=" 2306 "><e:msg>Refusé</e:msg>
<e:extValue><e:reason>no
  dot</e:reason></e:extValue></e:result></e:response></e:epp>`
)

func response(code, message string) string {
	return `<epp xmlns="` + NamespaceEPP + `"><response><result code="` + code + `"><msg>` + message + `</msg></result></response></epp>`
}

// property checks a claim about values from fixed seeds.
func property[T any](generator *rapid.Generator[T], check func(T)) {
	for seed := range 300 {
		check(generator.Example(seed))
	}
}

func TestFramesSurviveAStreamThatComesInPieces(t *testing.T) {
	property(rapid.SliceOf(rapid.SliceOfN(rapid.Byte(), 1, 300)), func(documents [][]byte) {
		var stream bytes.Buffer
		for _, document := range documents {
			if err := WriteFrame(&stream, document); err != nil {
				t.Fatal(err)
			}
		}
		for _, want := range documents {
			if got, err := ReadFrame(iotest.OneByteReader(&stream)); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("got %q, %v, want %q", got, err, want)
			}
		}
		if stream.Len() > 0 {
			t.Fatalf("%d octets are left", stream.Len())
		}
	})
}

func TestFrameLengths(t *testing.T) {
	for stream, want := range map[string]error{
		"\x00\x00\x00\x05x": nil,
		"\x00\x10\x00\x00" + strings.Repeat("x", MaxFrame-headerSize): nil,
		"\x00\x10\x00\x01":  ErrFrameTooLarge,
		"\xFF\xFF\xFF\xFF":  ErrFrameTooLarge,
		"\x00\x00\x00\x04":  ErrFrameEmpty,
		"\x00\x00\x00\x06x": io.ErrUnexpectedEOF,
		"\x00\x00":          io.ErrUnexpectedEOF,
	} {
		if _, err := ReadFrame(strings.NewReader(stream)); !errors.Is(err, want) {
			t.Errorf("%.8q: got %v, want %v", stream, err, want)
		}
	}
}

func TestAResponseInAnyEncoding(t *testing.T) {
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(`<?xml version="1.0" encoding="UTF-16"?>` + sampleRefusal)
	if err != nil {
		t.Fatal(err)
	}
	latin1 := `<?xml version="1.0" encoding="ISO-8859-1"?>` + strings.ReplaceAll(sampleRefusal, "é", "\xE9")
	for _, document := range []string{sampleRefusal, "\uFEFF" + sampleRefusal + "\r\n", utf16, latin1} {
		if got, _, err := parseResponse([]byte(document), masker{}, ""); err != nil || got.String() != `2306 "Refusé: no dot"` {
			t.Errorf("%.30q: got %v, %v", document, got, err)
		}
	}
}

func TestBadResponses(t *testing.T) {
	good := response("1000", "m")
	for document, want := range map[string]finding.Code{
		"":                        Malformed,
		"plain text":              Malformed,
		good[:len(good)-1]:        Malformed,
		good + good:               Malformed,
		response("1000", "&bad;"): Malformed,
		sampleGreeting:            Invalid,
		response("", "m"):         Invalid,
		response("999", "m"):      Invalid,
		response("3000", "m"):     Invalid,
		strings.Replace(good, "epp-1.0", "epp-0.4", 1): Invalid,
	} {
		if _, _, err := parseResponse([]byte(document), masker{}, ""); err == nil || AsError(err).Kind != want {
			t.Errorf("%q: got %v, want %s", document, err, want)
		}
	}
}

func TestValuesAreEscaped(t *testing.T) {
	property(rapid.StringOfN(rapid.RuneFrom([]rune(`<>&"']!-a é`)), 1, 12, -1), func(value string) {
		extension, err := ParseIDNExtension(`<extension><x:tag xmlns:x="urn:x"><!-- tag --></x:tag></extension>`)
		if err != nil {
			t.Fatal(err)
		}
		d := Domain{Name: value, Contacts: map[string]string{Registrant: value}, Nameservers: []string{value}, HostObjects: true}
		if d.Extension, err = extension.For(&Greeting{Extensions: []string{"urn:x"}}, "a"+value, ""); err != nil {
			t.Fatal(err)
		}
		document, err := createDomainCommand(d, value).document("id")
		if err != nil {
			t.Fatal(err)
		}
		type values struct {
			Name       string `xml:"command>create>create>name"`
			Host       string `xml:"command>create>create>ns>hostObj"`
			Registrant string `xml:"command>create>create>registrant"`
			AuthInfo   string `xml:"command>create>create>authInfo>pw"`
			Tag        string `xml:"command>extension>tag"`
		}
		var got values
		if err := xml.Unmarshal(document, &got); err != nil || got != (values{value, value, value, value, "a" + value}) {
			t.Fatalf("%q came back as %+v, %v", value, got, err)
		}
	})
}

func TestBadExtensionTemplates(t *testing.T) {
	for _, template := range []string{"idn-2.0", "<extension/>", "<other><x:a xmlns:x='urn:x'/></other>", "<extension><a/></extension>", "<extension><x:a>"} {
		if _, err := ParseIDNExtension(template); err == nil || AsError(err).Kind != BadIDNExtension {
			t.Errorf("%s: got %v", template, err)
		}
	}
}

func TestWhyAServerCannotBeReached(t *testing.T) {
	refused := &net.OpError{Op: "dial", Err: errors.New("connection refused")}
	for want, tt := range map[string]struct {
		host  string
		cause error
	}{
		"EPP_DNS_RESOLUTION_ERROR":       {"epp.example", &net.OpError{Op: "dial", Err: &net.DNSError{Err: "no such host"}}},
		"EPP_NO_SERVICE_PORTS_REACHABLE": {"epp.example", refused},
		"EPP_SERVICE_PORT_UNREACHABLE":   {"::1", refused},
	} {
		if got := (&Config{Host: tt.host}).dialError(tt.cause); got.Kind.String() != want || !strings.Contains(got.Message, tt.host) {
			t.Errorf("got %s, %v; want %s", got.Kind, got, want)
		}
	}
}

func TestMask(t *testing.T) {
	m := newMasker("a<b&c", "a<b&c-longer", "")
	for text, want := range map[string]string{
		"bad: a<b&c.":                         "bad: ********.",
		"a&lt;b&amp;c-longer":                 "********",
		"a&#60;b&#x26;c a&amp;lt;b&amp;amp;c": "******** ********",
		`<d:pw roid="x">unknown</d:pw>`:       `<d:pw roid="x">********</d:pw>`,
		"<newPW><![CDATA[x<y]]></newPW>":      "<newPW>********</newPW>",
		"near ger</d:pw></d:authInfo>":        "near ********</d:pw></d:authInfo>",
		"<msg>ger&lt;/d:pw&gt;</msg>":         "<msg>********&lt;/d:pw&gt;</msg>",
		"<msg>&lt;d:pw&gt;a&amp;lt;b</msg>":   "<msg>&lt;d:pw&gt;********</msg>",
		"<pw/>kept":                           "<pw/>kept",
	} {
		if got := m.mask(text); got != want {
			t.Errorf("%s became %s", text, got)
		}
	}
}

func FuzzFrame(f *testing.F) {
	const secret = "hunter2x"
	for _, document := range []string{sampleGreeting, sampleRefusal, response("2200", secret), response(secret, ""), "<" + secret + ">"} {
		var stream bytes.Buffer
		if err := WriteFrame(&stream, []byte(document)); err != nil {
			f.Fatal(err)
		}
		f.Add(stream.Bytes())
	}
	m := newMasker(secret)
	f.Fuzz(func(t *testing.T, stream []byte) {
		document, err := ReadFrame(bytes.NewReader(stream))
		if err != nil {
			document = stream
		}
		r, _, err := parseResponse(document, m, secret)
		if err == nil && (r.Code < 1000 || r.Code > 2999) {
			t.Errorf("the code is %d", r.Code)
		}
		greeting, greetingErr := parseGreeting(document, m)
		if greetingErr == nil {
			if _, err := (&Config{ClientID: "id", Password: secret}).loginCommand(greeting).document("id"); err != nil {
				t.Error(err)
			}
		}
		if err := errors.Join(err, greetingErr); strings.Contains(r.Message+r.Text, secret) || err != nil && strings.Contains(err.Error(), secret) {
			t.Errorf("the secret is in %+v, %v", r, err)
		}
	})
}
