package mend

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr/tablefile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/mend/markup"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/langtag"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

const byteOrderMark = "\uFEFF"

// open makes the input an LGR in UTF-8 that has the required metadata.
func (m *mender) open() (err error) {
	text := m.decode()
	model, findings := tablefile.Read(m.in.File, []byte(text), "")
	switch {
	case model == nil:
		return m.doubtful(findings)
	case model.Format == lgr.RFC7940:
		m.doc = markup.Parse(text)
		m.fillMeta(model.Meta)
		// A class by property was a fault while the LGR had no Unicode version.
		if m.commit(); m.err != nil {
			return m.doubtful(findings)
		}
		m.input = m.model
		return nil
	}
	// The header of a text table has no bearing on its labels, and an LGR needs none.
	findings = slices.DeleteFunc(findings, func(f finding.Finding) bool {
		return f.Is(tablefile.CodeNoVersion) || f.Is(tablefile.CodeUnlistedReference)
	})
	if finding.Has(findings, finding.Fail) {
		return m.doubtful(findings)
	}
	m.input, m.doc = model.WithPolicy(m.in.Enforces, nil), fromText(model, text)
	m.changed("Turned the table from the format of %s into an LGR.", model.Format.Title())
	m.fillMeta(model.Meta)
	m.commit()
	m.revert()
	return m.err
}

// doubtful returns the error for a table whose form fails.
func (m *mender) doubtful(findings []finding.Finding) error {
	lines := []string{m.in.File + " is not mended, as these faults of its form leave its meaning in doubt:"}
	for _, f := range findings {
		if f.Severity == finding.Fail {
			lines = append(lines, f.String())
		}
	}
	return errors.New(strings.Join(lines, "\n  "))
}

// readSound reads an LGR whose form must not fail.
func readSound(name, text string) (*lgr.Table, error) {
	model, findings := tablefile.Read(name, []byte(text), lgr.RFC7940)
	if at := slices.IndexFunc(findings, func(f finding.Finding) bool { return f.Severity == finding.Fail }); at >= 0 {
		return nil, fmt.Errorf("%s would be no valid LGR: %s", name, findings[at].Message)
	}
	return model, nil
}

var encodingName = regexp.MustCompile(`^(\s*<\?xml[^>]*?encoding\s*=\s*["'])[^"']*`)

// decode returns the input in UTF-8, and declared so. A file that is so already keeps its byte-order mark.
func (m *mender) decode() string {
	text, source := toUTF8(m.in.Data)
	declared := xmlscan.DeclaredEncoding([]byte(text))
	if source != "" {
		m.changed("Converted the text to UTF-8, reading it as %s.", source)
	}
	if declared != "" && !strings.EqualFold(declared, "UTF-8") {
		text = encodingName.ReplaceAllString(text, "${1}UTF-8")
		m.changed("Declared the encoding UTF-8 in place of %s.", declared)
	}
	if strings.HasPrefix(string(m.in.Data), byteOrderMark) {
		return byteOrderMark + text
	}
	return text
}

// toUTF8 returns a file's text with no byte-order mark, and its encoding unless that is UTF-8.
// A legacy encoding that the file does not declare is a guess, which bears on comments only.
func toUTF8(data []byte) (text, source string) {
	decoded, err := textfile.UTF8(data)
	if err == nil {
		return string(decoded), ""
	}
	if wrong, ok := errors.AsType[*textfile.EncodingError](err); ok {
		source, _, _ = strings.Cut(strings.ReplaceAll(wrong.Encoding, ",", " "), " ")
	}
	if decoded, err = textfile.Decode(data); err == nil {
		return string(decoded), source
	}
	encoding, err := htmlindex.Get(source)
	if err != nil {
		encoding, source = charmap.Windows1252, "Windows-1252"
	}
	decoded, _ = encoding.NewDecoder().Bytes(bytes.TrimPrefix(data, []byte(byteOrderMark))) // A bad byte becomes U+FFFD.
	return string(decoded), source
}

// metaOrder is the order in which RFC 7940's grammar names the children of <meta>.
var metaOrder = []string{"version", "date", "language", "scope", "validity-start", "validity-end", "unicode-version", "description", "references"}

// fillMeta adds the metadata that ICANN requires.
func (m *mender) fillMeta(has lgr.Meta) {
	add := func(name, value, why string) {
		if m.doc.Root.Child("meta") == nil {
			m.doc.Root.Insert(0, markup.New("meta"))
		}
		meta := m.doc.Root.Child("meta")
		at := 0
		for at < len(meta.Children) && slices.Index(metaOrder, meta.Children[at].Name) < slices.Index(metaOrder, name) {
			at++
		}
		meta.Insert(at, markup.New(name).WithText(value))
		m.changed("Added <%s>%s</%[1]s>%[3]s.", name, value, why)
	}
	if len(has.Languages) == 0 {
		tag := m.in.Tag
		if parsed := langtag.Parse(tag); parsed.Language() == "" {
			tag = "und-" + parsed.Script()
		}
		add("language", strings.ReplaceAll(tag, "_", "-"), "")
	}
	if has.UnicodeVersion.Line == 0 {
		add("unicode-version", ucd.Latest.String(), ", the version by which the table was judged")
	}
}
