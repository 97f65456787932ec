package epp

import (
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"
)

var placeholder = regexp.MustCompile(`<!--\s*tag\s*-->`)

// An IDNExtension tells the server under which table a domain is created.
type IDNExtension struct {
	// namespaces are those to ask for at login.
	namespaces []string
	template   string
}

// ParseIDNExtension reads the idn_extension setting: "idn-1.0", "idnLang-1.0",
// an <extension> element in which <!-- tag --> stands for the table's tag, or
// nothing, for whichever of the first two the server offers.
func ParseIDNExtension(setting string) (IDNExtension, error) {
	switch strings.ToLower(strings.TrimSpace(setting)) {
	case "":
		return IDNExtension{namespaces: []string{NamespaceIDN, NamespaceIDNLang}}, nil
	case "idn-1.0":
		return IDNExtension{namespaces: []string{NamespaceIDN}}, nil
	case "idnlang-1.0":
		return IDNExtension{namespaces: []string{NamespaceIDNLang}}, nil
	}
	x := IDNExtension{template: setting}
	root, err := x.fill("tag")
	if err != nil {
		return x, err
	}
	for _, child := range root.ChildElements() {
		uri := child.NamespaceURI()
		if uri == "" || uri == NamespaceEPP {
			return x, badExtension(fmt.Errorf("<%s> has no namespace of its own", child.FullTag()))
		}
		if !slices.Contains(x.namespaces, uri) {
			x.namespaces = append(x.namespaces, uri)
		}
	}
	return x, nil
}

// Namespaces returns the extension URIs to ask for at login.
func (x IDNExtension) Namespaces() []string { return x.namespaces }

// Element returns the <extension> for a domain whose name in Unicode form is
// unicodeName. It is nil if the extension would need a tag and there is none.
func (x IDNExtension) Element(offered *Greeting, tag, unicodeName string) (*etree.Element, error) {
	if tag == "" && (x.template == "" || placeholder.MatchString(x.template)) {
		return nil, nil
	}
	if x.template != "" {
		return x.fill(tag)
	}
	root := etree.NewElement("extension")
	if x.namespaces[max(0, slices.IndexFunc(x.namespaces, offered.Offers))] == NamespaceIDNLang {
		addText(root, "idnLang:tag", tag).CreateAttr("xmlns:idnLang", NamespaceIDNLang)
		return root, nil
	}
	data := root.CreateElement("idn:data")
	data.CreateAttr("xmlns:idn", NamespaceIDN)
	addText(data, "idn:table", tag)
	if unicodeName != "" {
		addText(data, "idn:uname", unicodeName)
	}
	return root, nil
}

func (x IDNExtension) fill(tag string) (*etree.Element, error) {
	var escaped strings.Builder
	if err := xml.EscapeText(&escaped, []byte(tag)); err != nil {
		return nil, badExtension(err)
	}
	text := placeholder.ReplaceAllLiteralString(x.template, escaped.String())
	if err := Decode([]byte(text), new(struct{})); err != nil {
		return nil, badExtension(err)
	}
	document := etree.NewDocument()
	if err := document.ReadFromString(text); err != nil {
		return nil, badExtension(err)
	}
	root := document.Root()
	inherits := root.Space == "" && root.SelectAttr("xmlns") == nil
	switch {
	case root.Tag != "extension" || !inherits && root.NamespaceURI() != NamespaceEPP:
		return nil, badExtension(fmt.Errorf("its root <%s> is not EPP's <extension>", root.FullTag()))
	case len(root.ChildElements()) == 0:
		return nil, badExtension(errors.New("it is empty"))
	}
	return root, nil
}

func badExtension(cause error) error {
	return Errorf(BadIDNExtension, "epp.idn_extension is not idn-1.0, idnLang-1.0 or a usable <extension> element: %v.", cause)
}
