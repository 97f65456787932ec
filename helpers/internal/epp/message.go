package epp

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// maxQuoted is the number of characters of a server's text that a finding quotes.
const maxQuoted = 300

// A Greeting lists what a server offers.
type Greeting struct {
	Server     string   `xml:"svID"`
	Versions   []string `xml:"svcMenu>version"`
	Languages  []string `xml:"svcMenu>lang"`
	Objects    []string `xml:"svcMenu>objURI"`
	Extensions []string `xml:"svcMenu>svcExtension>extURI"`
}

// Offers reports whether the server offers an object service or an extension.
func (g *Greeting) Offers(uri string) bool {
	return slices.Contains(g.Objects, uri) || slices.Contains(g.Extensions, uri)
}

// A Response is what the suite needs of a server's answer to a command.
type Response struct {
	Code Code
	// Message is the server's message and its reasons, with secrets masked.
	Message string
	// Blamed lists the names of the elements that the server quotes as the cause of an error.
	Blamed string
	// Available is true if a check found the name free.
	Available bool
	// Created is the name of the domain that a create reports to have made.
	Created string
	// CreatedID is the same for a contact, whose id the server may choose (RFC 5733 section 3.2.1).
	CreatedID string
	// Text is the whole response, for a caller that looks for a name in an
	// extension that we do not know.
	Text string
	// Ours is true if an info shows the authInfo that this client gives its objects.
	Ours bool
}

// String returns the code and the message, as a finding quotes them.
func (r Response) String() string { return fmt.Sprintf("%d %q", r.Code, r.Message) }

type serverMessage struct {
	XMLName  xml.Name
	Greeting *Greeting    `xml:"greeting"`
	Response *xmlResponse `xml:"response"`
}

type xmlResponse struct {
	Results []struct {
		Code      string     `xml:"code,attr"`
		Message   string     `xml:"msg"`
		Reasons   []string   `xml:"extValue>reason"`
		Values    []xmlValue `xml:"value"`
		ExtValues []xmlValue `xml:"extValue>value"`
	} `xml:"result"`
	// Events say why a login was refused (RFC 8807 section 3.1).
	Events  []string `xml:"extension>loginSecData>event"`
	Checked []struct {
		Available string `xml:"avail,attr"`
	} `xml:"resData>chkData>cd>name"`
	Created     string `xml:"resData>creData>name"`
	CreatedID   string `xml:"resData>creData>id"`
	AuthInfo    string `xml:"resData>infData>authInfo>pw"`
	Transaction string `xml:"trID>clTRID"`
}

type xmlValue struct {
	Element struct{ XMLName xml.Name } `xml:",any"`
}

// decodeText undoes what a byte-order mark announces (RFC 5730 section 2).
func decodeText(document []byte) string {
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), document)
	if err != nil {
		return string(document)
	}
	return string(text)
}

// Decode reads the XML document of a frame into message, as [xml.Unmarshal]
// does, but takes other encodings and refuses anything after the root element.
func Decode[T any](document []byte, message *T) error {
	decoder := xml.NewDecoder(strings.NewReader(decodeText(document)))
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf-16") {
			return input, nil // decodeText has dealt with it.
		}
		return charset.NewReaderLabel(label, input)
	}
	for roots := 0; ; {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && roots == 1:
			return nil
		case errors.Is(err, io.EOF):
			return errors.New("there is no element")
		case err != nil:
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if roots++; roots > 1 {
				return errors.New("there is a second root element")
			}
			if err := decoder.DecodeElement(message, &token); err != nil {
				return err
			}
		case xml.CharData:
			if strings.TrimSpace(string(token)) != "" {
				return errors.New("there is text outside the root element")
			}
		}
	}
}

// parseMessage reads a frame from a server.
func parseMessage(document []byte, m masker) (*serverMessage, error) {
	var message serverMessage
	if Decode(document, &message) != nil {
		// The parser's error may quote a piece of a secret, so ask again with none.
		cause := Decode([]byte(m.mask(decodeText(document))), new(serverMessage))
		if cause == nil {
			cause = errors.New("a password in it is not escaped")
		}
		return nil, Errorf(Malformed, "The server sent a frame that is not well-formed XML: %s.", excerpt(cause.Error()))
	}
	if message.XMLName != (xml.Name{Space: NamespaceEPP, Local: "epp"}) {
		return nil, Errorf(Invalid, "The server sent a frame whose root is not the <epp> element of %s (RFC 5730 section 2.2).", NamespaceEPP)
	}
	return &message, nil
}

func parseGreeting(document []byte, m masker) (*Greeting, error) {
	message, err := parseMessage(document, m)
	if err != nil {
		return nil, err
	}
	g := message.Greeting
	if g == nil {
		// A server that has no room for another session says so in place of a greeting.
		if response, _, err := parseResponse(document, m, ""); err == nil {
			return nil, Errorf(LoginRefused, "The server sent %s in place of a greeting.", response)
		}
		return nil, Errorf(Invalid, "The server's first frame is not a <greeting> (RFC 5734 section 2).")
	}
	for _, list := range [][]string{g.Versions, g.Languages, g.Objects, g.Extensions} {
		for i := range list {
			list[i] = strings.TrimSpace(list[i])
		}
	}
	if len(g.Versions) == 0 || len(g.Languages) == 0 || len(g.Objects) == 0 {
		return nil, Errorf(Invalid, "The server's greeting lacks a <version>, a <lang> or an <objURI> (RFC 5730 section 2.4).")
	}
	return g, nil
}

// parseResponse returns a response and the client's transaction id that it names.
func parseResponse(document []byte, m masker, authInfo string) (Response, string, error) {
	message, err := parseMessage(document, m)
	if err != nil {
		return Response{}, "", err
	}
	r := message.Response
	if r == nil || len(r.Results) == 0 {
		return Response{}, "", Errorf(Invalid, "The server's reply is not a <response> with a <result> (RFC 5730 section 2.6).")
	}
	code, err := strconv.Atoi(strings.TrimSpace(r.Results[0].Code))
	if err != nil || code < 1000 || code > 2999 {
		return Response{}, "", Errorf(Invalid, "The server's reply has the result code %q, which is no code of RFC 5730 section 3.",
			excerpt(m.mask(r.Results[0].Code)))
	}
	var texts, blamed []string
	for _, result := range r.Results {
		texts = append(append(texts, result.Message), result.Reasons...)
		for _, value := range slices.Concat(result.Values, result.ExtValues) {
			blamed = append(blamed, value.Element.XMLName.Local)
		}
	}
	response := Response{
		Code:      Code(code),
		Message:   excerpt(m.mask(strings.Join(append(texts, r.Events...), ": "))),
		Blamed:    strings.Join(blamed, " "),
		Created:   strings.TrimSpace(r.Created),
		CreatedID: strings.TrimSpace(r.CreatedID),
		Text:      m.mask(decodeText(document)),
		Ours:      authInfo != "" && strings.TrimSpace(r.AuthInfo) == authInfo,
	}
	if len(r.Checked) == 1 {
		available := strings.TrimSpace(r.Checked[0].Available)
		response.Available = available == "1" || available == "true"
	}
	return response, strings.TrimSpace(r.Transaction), nil
}

// excerpt puts a server's text on one line of bounded length.
func excerpt(text string) string {
	points := []rune(strings.Join(strings.Fields(text), " "))
	if len(points) > maxQuoted {
		return string(points[:maxQuoted]) + "..."
	}
	return string(points)
}
