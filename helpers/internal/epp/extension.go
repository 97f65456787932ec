package epp

import (
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/finding"
)

// An Extension is the children of an <extension> element. Each declares the
// namespaces that it uses, so that extensions can be joined.
type Extension []*etree.Element

// ParseExtension reads an <extension> element, or nothing. Its error names the
// source, such as "epp.login_extension".
func ParseExtension(source, text string) (Extension, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	x, err := parseExtension(text)
	if err != nil {
		return nil, Errorf(BadExtension, "%s is not a usable <extension> element: %v.", source, err)
	}
	return x, nil
}

func parseExtension(text string) (Extension, error) {
	root, err := parseElement(text)
	if err != nil {
		return nil, err
	}
	if root.Tag != "extension" || !isOfEPP(root) {
		return nil, fmt.Errorf("its root <%s> is not EPP's <extension>", root.FullTag())
	}
	var x Extension
	for _, child := range root.ChildElements() {
		if uri := child.NamespaceURI(); uri == "" || uri == NamespaceEPP {
			return nil, fmt.Errorf("<%s> has no namespace of its own", child.FullTag())
		}
		child = child.Copy()
		for _, attribute := range root.Attr {
			declares := attribute.Space == "xmlns" || attribute.FullKey() == "xmlns"
			if declares && !slices.ContainsFunc(child.Attr, func(own etree.Attr) bool { return own.FullKey() == attribute.FullKey() }) {
				child.CreateAttr(attribute.FullKey(), attribute.Value)
			}
		}
		x = append(x, child)
	}
	if x == nil {
		return nil, errors.New("it is empty")
	}
	return x, nil
}

func parseElement(text string) (*etree.Element, error) {
	if err := Decode([]byte(text), new(struct{})); err != nil {
		return nil, err
	}
	document := etree.NewDocument()
	if err := document.ReadFromString(text); err != nil {
		return nil, err
	}
	return document.Root(), nil
}

// isOfEPP reports whether an element is in EPP's namespace, or will be in a frame.
func isOfEPP(e *etree.Element) bool {
	return e.Space == "" && e.SelectAttr("xmlns") == nil || e.NamespaceURI() == NamespaceEPP
}

// Namespaces returns the extension URIs to ask for at login.
func (x Extension) Namespaces() (uris []string) {
	for _, child := range x {
		if uri := child.NamespaceURI(); !slices.Contains(uris, uri) {
			uris = append(uris, uri)
		}
	}
	return uris
}

// require returns an error of the kind unless the server offers what a setting uses.
func (g *Greeting) require(kind finding.Code, setting string, uris []string) error {
	for _, uri := range uris {
		if !g.Offers(uri) {
			offered := "no extension"
			if len(g.Extensions) > 0 {
				offered = "only " + excerpt(strings.Join(g.Extensions, ", "))
			}
			return Errorf(kind, "%s uses %s, but the server's greeting offers %s.", setting, uri, offered)
		}
	}
	return nil
}

var placeholder = regexp.MustCompile(`<!--\s*tag\s*-->`)

// An IDNExtension tells the server under which table a domain is created.
type IDNExtension struct {
	// namespaces are those to ask for at login.
	namespaces []string
	template   string
	// named says that the case chose it, and did not leave it to the greeting.
	named bool
}

// ParseIDNExtension reads the idn_extension setting: "idn-1.0", "idnLang-1.0",
// an <extension> element in which <!-- tag --> stands for the table's tag, or
// nothing, for whichever of the first two the server offers.
func ParseIDNExtension(setting string) (IDNExtension, error) {
	switch strings.ToLower(strings.TrimSpace(setting)) {
	case "":
		return IDNExtension{namespaces: []string{NamespaceIDN, NamespaceIDNLang}}, nil
	case "idn-1.0":
		return IDNExtension{namespaces: []string{NamespaceIDN}, named: true}, nil
	case "idnlang-1.0":
		return IDNExtension{namespaces: []string{NamespaceIDNLang}, named: true}, nil
	}
	x := IDNExtension{template: setting, named: true}
	filled, err := x.fill("tag")
	x.namespaces = filled.Namespaces()
	return x, err
}

// Namespaces returns the extension URIs to ask for at login.
func (x IDNExtension) Namespaces() []string { return x.namespaces }

// Carries reports whether a create tells this server a table's tag.
func (x IDNExtension) Carries(offered *Greeting, tag string) bool {
	return tag != "" && slices.ContainsFunc(x.namespaces, offered.Offers) && (x.template == "" || placeholder.MatchString(x.template))
}

// For returns the extension for a domain whose name in Unicode form is
// unicodeName. It is nil if it would need a tag and there is none, or if the
// case names no extension and the server offers none that we know.
func (x IDNExtension) For(offered *Greeting, tag, unicodeName string) (Extension, error) {
	if x.named {
		if err := offered.require(BadIDNExtension, "epp.idn_extension", x.namespaces); err != nil {
			return nil, err
		}
	}
	chosen := slices.IndexFunc(x.namespaces, offered.Offers)
	switch {
	case chosen < 0, tag == "" && (x.template == "" || placeholder.MatchString(x.template)):
		return nil, nil
	case x.template != "":
		return x.fill(tag)
	case x.namespaces[chosen] == NamespaceIDNLang:
		element := etree.NewElement("idnLang:tag")
		element.CreateAttr("xmlns:idnLang", NamespaceIDNLang)
		element.SetText(tag)
		return Extension{element}, nil
	}
	data := etree.NewElement("idn:data")
	data.CreateAttr("xmlns:idn", NamespaceIDN)
	addText(data, "idn:table", tag)
	if unicodeName != "" {
		addText(data, "idn:uname", unicodeName)
	}
	return Extension{data}, nil
}

func (x IDNExtension) fill(tag string) (Extension, error) {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(tag)) // A builder does not fail.
	filled, err := parseExtension(placeholder.ReplaceAllLiteralString(x.template, escaped.String()))
	if err != nil {
		return nil, Errorf(BadIDNExtension, "epp.idn_extension is not idn-1.0, idnLang-1.0 or a usable <extension> element: %v.", err)
	}
	return filled, nil
}
