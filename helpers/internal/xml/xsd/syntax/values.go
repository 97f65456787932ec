package syntax

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// A reader turns a tree of the right form into a document. It keeps its first
// error, and carries on with zero values.
type reader struct {
	*tree
	namespace string
	err       error
}

func (r *reader) fail(e *etree.Element, format string, args ...any) {
	if r.err == nil {
		r.err = r.place(e).Errorf(format, args...)
	}
}

// required returns an attribute that must be there, as it is written.
func (r *reader) required(e *etree.Element, name string) string {
	value, ok := rawAttr(e, name)
	if !ok {
		r.fail(e, "this <%s> needs the attribute %s", e.Tag, name)
	}
	return value
}

// typed returns text, normalised, which must be a value of a built-in type.
func (r *reader) typed(e *etree.Element, name, text, builtin string) string {
	t := datatype.Builtins()[builtin]
	value := t.AppendNormal(nil, []byte(text))
	if err := t.Validate(value, scope{e}); err != nil {
		r.fail(e, "the value %s of %s %w", datatype.Quote(value), name, err)
	}
	return string(value)
}

// name returns the name that a definition gives itself.
func (r *reader) name(e *etree.Element) Name {
	return Name{Space: r.namespace, Local: r.typed(e, "name", r.required(e, "name"), "NCName")}
}

// localName returns the name of a local element or attribute.
func (r *reader) localName(e *etree.Element) Name {
	name, source, setting := r.name(e), e, "form"
	if _, ok := attr(e, setting); !ok {
		source, setting = r.root, e.Tag+"FormDefault"
	}
	if r.keyword(source, setting, "unqualified", "qualified") == 0 {
		name.Space = ""
	}
	return name
}

// reference returns the name that an attribute holds, or the zero name.
func (r *reader) reference(e *etree.Element, name string) Name {
	text, ok := attr(e, name)
	if !ok {
		return Name{}
	}
	return r.resolve(e, name, text)
}

func (r *reader) requiredReference(e *etree.Element, name string) Name {
	return r.resolve(e, name, r.required(e, name))
}

func (r *reader) resolve(e *etree.Element, name, text string) Name {
	prefix, local, qualified := strings.Cut(r.typed(e, name, text, "QName"), ":")
	if !qualified {
		prefix, local = "", prefix
	}
	uri, _ := scope{e}.LookupPrefix(prefix)
	if uri == "" && r.targetNamespace() == "" {
		uri = r.namespace // The file is included, and takes its includer's namespace.
	}
	return Name{Space: uri, Local: local}
}

// keyword returns which of the words an attribute holds; 0 if it is absent.
func (r *reader) keyword(e *etree.Element, name string, words ...string) int {
	text, ok := attr(e, name)
	i := slices.Index(words, text)
	if ok && i < 0 {
		r.fail(e, "%s must be %s, not %q", name, datatype.Alternatives(words), text)
	}
	return max(i, 0)
}

func (r *reader) flag(e *etree.Element, name string) bool {
	return r.keyword(e, name, "false", "true", "0", "1")%2 == 1
}

var methodNames = map[string]Methods{
	"restriction": Restriction, "extension": Extension, "substitution": Substitution, "list": List, "union": Union,
	"#all": Restriction | Extension | Substitution | List | Union,
}

// methods reads block or final, or else the document's default for it.
func (r *reader) methods(e *etree.Element, name string) (set Methods) {
	text, ok := attr(e, name)
	if !ok {
		text, _ = attr(r.root, name+"Default")
	}
	for word := range strings.FieldsSeq(text) {
		if set |= methodNames[word]; methodNames[word] == 0 {
			r.fail(e, "%s cannot hold %q", name, word)
		}
	}
	return set
}

func (r *reader) count(e *etree.Element, name string) int {
	text, ok := attr(e, name)
	if !ok {
		return 1
	}
	if name == "maxOccurs" && text == "unbounded" {
		return Unbounded
	}
	n, err := datatype.ParseCount(text)
	if err != nil {
		r.fail(e, "%s: %w", name, err)
	}
	return n
}

func (r *reader) constraint(e *etree.Element) *Constraint {
	fixed, isFixed := rawAttr(e, "fixed")
	preset, isDefault := rawAttr(e, "default")
	if isFixed && isDefault {
		r.fail(e, "this <%s> has both default and fixed", e.Tag)
	}
	if !isFixed && !isDefault {
		return nil
	}
	return &Constraint{Text: fixed + preset, Fixed: isFixed, Scope: scope{e}}
}

func (r *reader) wildcard(e *etree.Element) *Wildcard {
	w := &Wildcard{Process: Process(r.keyword(e, "processContents", "strict", "lax", "skip"))}
	switch text, ok := attr(e, "namespace"); {
	case !ok || text == "##any":
		w.Except = true
	case text == "##other":
		w.Except, w.Namespaces = true, []string{r.namespace, ""}
	default:
		for word := range strings.FieldsSeq(text) {
			switch word {
			case "##targetNamespace":
				word = r.namespace
			case "##local":
				word = ""
			default:
				r.typed(e, "namespace", word, "anyURI")
			}
			w.Namespaces = append(w.Namespaces, word)
		}
	}
	if len(w.Namespaces) > MaxWildcardNamespaces {
		r.fail(e, "this <%s> lists more namespaces than the limit of %d", e.Tag, MaxWildcardNamespaces)
	}
	return w
}

// MaxWildcardNamespaces is the number of namespaces that one wildcard lists.
const MaxWildcardNamespaces = 100

// checkReference refuses, on a reference, what belongs to the declaration.
func (r *reader) checkReference(e *etree.Element, forbidden ...string) {
	for _, name := range forbidden {
		if _, ok := attr(e, name); ok {
			r.fail(e, "this <%s> has both ref and %s", e.Tag, name)
		}
	}
	if len(e.Child) > 0 {
		r.fail(e, "this <%s> has both ref and a type or a constraint of its own", e.Tag)
	}
}
