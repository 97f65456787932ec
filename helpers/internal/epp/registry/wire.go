package registry

import (
	"encoding/xml"
	"fmt"
	"html"
	"io"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/epp"
)

const serverName = "rstsuite built-in registry"

// A request is a frame from a client.
type request struct {
	XMLName xml.Name  `xml:"urn:ietf:params:xml:ns:epp-1.0 epp"`
	Hello   *struct{} `xml:"hello"`
	Command *command  `xml:"command"`
}

type command struct {
	Login       *login    `xml:"login"`
	Logout      *struct{} `xml:"logout"`
	Check       *objects  `xml:"check"`
	Info        *objects  `xml:"info"`
	Create      *objects  `xml:"create"`
	Delete      *objects  `xml:"delete"`
	Extension   extension `xml:"extension"`
	Transaction string    `xml:"clTRID"`
}

type login struct {
	ID         string   `xml:"clID"`
	Password   string   `xml:"pw"`
	Version    string   `xml:"options>version"`
	Objects    []string `xml:"svcs>objURI"`
	Extensions []string `xml:"svcs>svcExtension>extURI"`
}

// objects is a verb's one child, such as <domain:create>.
type objects struct {
	Object object `xml:",any"`
}

type object struct {
	XMLName    xml.Name
	Names      []string `xml:"name"`
	ID         string   `xml:"id"`
	Registrant string   `xml:"registrant"`
	Contacts   []string `xml:"contact"`
	AuthInfo   string   `xml:"authInfo>pw"`
}

type extension struct {
	Elements []struct {
		XMLName  xml.Name
		Table    string `xml:"table"`
		Password string `xml:"pw"`
		Text     string `xml:",chardata"`
	} `xml:",any"`
}

// A frame is what the server does next: it sends the document, if there is
// one, and hangs up if this is the last.
type frame struct {
	document []byte
	last     bool
}

func (f frame) send(w io.Writer) error {
	if f.document == nil {
		return nil
	}
	return epp.WriteFrame(w, f.document)
}

// A result is the outcome of a command.
type result struct {
	code   epp.Code
	reason string
	data   string // the content of <resData>, as XML
}

var done = result{code: epp.CodeOK}

func refusal(code epp.Code, format string, args ...any) result {
	return result{code: code, reason: fmt.Sprintf(format, args...)}
}

func envelope(body string) []byte {
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?><epp xmlns="%s">%s</epp>`, epp.NamespaceEPP, body)
}

// element returns an element that holds text.
func element(name, text string) string {
	return "<" + name + ">" + html.EscapeString(escape.Line(text)) + "</" + name + ">"
}

// objectData returns an element of <resData>, such as <domain:creData>.
func objectData(prefix, namespace, name, content string) string {
	return fmt.Sprintf(`<%[1]s:%[2]s xmlns:%[1]s="%[3]s">%[4]s</%[1]s:%[2]s>`, prefix, name, namespace, content)
}

func now() string { return time.Now().UTC().Format(time.RFC3339) }

// extensions returns those that the greeting offers.
func (s *Server) extensions() []string {
	if s.options.Extensions != nil {
		return s.options.Extensions
	}
	return []string{epp.NamespaceIDN, epp.NamespaceIDNLang, epp.NamespaceLoginSecurity}
}

func (s *Server) greeting() frame {
	var extensions strings.Builder
	for _, uri := range s.extensions() {
		extensions.WriteString(element("extURI", uri))
	}
	return frame{document: envelope("<greeting>" + element("svID", serverName) + element("svDate", now()) +
		"<svcMenu><version>1.0</version><lang>en</lang>" +
		element("objURI", epp.NamespaceDomain) + element("objURI", epp.NamespaceContact) +
		"<svcExtension>" + extensions.String() + "</svcExtension></svcMenu>" +
		"<dcp><access><null/></access><statement><purpose><prov/></purpose><recipient><ours/></recipient>" +
		"<retention><none/></retention></statement></dcp></greeting>")}
}

func (r result) frame(clientTransaction string, serverTransaction int) frame {
	body := fmt.Sprintf(`<response><result code="%d">%s`, r.code, element("msg", r.code.Text()))
	if r.reason != "" {
		body += "<extValue><value><undef/></value>" + element("reason", r.reason) + "</extValue>"
	}
	body += "</result>"
	if r.data != "" {
		body += "<resData>" + r.data + "</resData>"
	}
	body += "<trID>"
	if clientTransaction != "" {
		body += element("clTRID", clientTransaction)
	}
	body += fmt.Sprintf("<svTRID>built-in-%d</svTRID></trID></response>", serverTransaction)
	return frame{document: envelope(body), last: r.code.Closes()}
}
