package tablefile

import (
	"errors"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// metaForms are the children of <meta>, which come in any order.
var metaForms = map[string]form{
	"version":         {optional: names("comment"), text: true},
	"date":            {text: true},
	"language":        {text: true},
	"scope":           {required: names("type"), text: true},
	"validity-start":  {text: true},
	"validity-end":    {text: true},
	"unicode-version": {text: true},
	"description":     {optional: names("type"), text: true},
	"references":      {children: true},
}

func (r *lgrReader) readMeta(meta *element) {
	seen := map[string]int{}
	for _, e := range meta.children {
		f, known := metaForms[e.kind()]
		switch {
		case !known:
			r.misplaced(e, meta)
		case seen[e.kind()] > 0 && e.kind() != "language" && e.kind() != "scope":
			r.ungrammatical(e, "<meta> can have only one %s, and has another on line %d", e, seen[e.kind()])
		default:
			seen[e.kind()] = e.line
			r.checkForm(e, f)
			r.readField(e)
		}
	}
}

func (r *lgrReader) readField(e *element) {
	meta, field := &r.def.Meta, lgr.Field{Value: e.text, Line: e.line}
	switch e.kind() {
	case "version":
		meta.Version = field
	case "date":
		meta.Date = field
		r.checkDate(e, "4.3.2")
	case "validity-start":
		meta.ValidityStart = field
		r.checkDate(e, "4.3.6")
	case "validity-end":
		meta.ValidityEnd = field
		r.checkDate(e, "4.3.6")
	case "unicode-version":
		meta.UnicodeVersion = field
		r.textIs(e, versionForm)
	case "language":
		meta.Languages = append(meta.Languages, field)
		r.checkLanguage(e)
	case "scope":
		r.checkScope(e)
	case "references":
		r.readReferences(e)
	}
}

func (r *lgrReader) textIs(e *element, t *datatype) bool {
	ok := t.pattern.MatchString(e.text)
	if !ok {
		r.ungrammatical(e, "%s is %s, but must be %s", e, quote(e.text), t.want)
	}
	return ok
}

func (r *lgrReader) checkDate(e *element, section string) {
	if _, err := time.Parse(time.DateOnly, e.text); r.textIs(e, dateForm) && err != nil {
		r.fail(codeMetadata, e.line, "%s is %s, which is no day of the calendar (RFC 7940 section %s).", e, e.text, section)
	}
}

// checkLanguage allows for subtags that are newer than the registry in
// x/text: Unicode vouches for a script, and an ISO 639-3 code is only a warning.
func (r *lgrReader) checkLanguage(e *element) {
	_, err := language.Parse(e.text)
	if unknown, ok := errors.AsType[language.ValueError](err); ok {
		subtag := unknown.Subtag()
		if _, isScript := ucd.ParseScript(subtag); isScript && len(subtag) == 4 {
			err = nil
		} else if primary, _, _ := strings.Cut(e.text, "-"); len(subtag) == 3 && strings.EqualFold(subtag, primary) {
			r.warn(codeMetadata, e.line, "<language> is %s, but this suite knows no language %s; check it against IANA's subtag registry (RFC 7940 section 4.3.3).", quote(e.text), quote(subtag))
			return
		}
	}
	if err != nil || strings.Contains(e.text, "_") {
		r.fail(codeMetadata, e.line, "<language> is %s, but must be a valid language tag, such as de or und-Latn (RFC 7940 section 4.3.3).", quote(e.text))
	}
}

func (r *lgrReader) checkScope(e *element) {
	kind, _ := r.typed(e, "type", identifier)
	switch {
	case e.text == "":
		r.ungrammatical(e, "<scope> cannot be empty")
	case kind == "domain" && e.text != "." && (strings.Contains("."+e.text+".", "..") || strings.Contains(e.text, " ")):
		r.fail(codeMetadata, e.line, "<scope> is %s, but must be a domain name with no dot at either end, or a dot alone for the root (RFC 7940 section 4.3.4).", quote(e.text))
	}
}

var referenceForm = form{required: names("id"), optional: names("comment"), text: true}

func (r *lgrReader) readReferences(list *element) {
	for _, e := range list.children {
		if e.kind() != "reference" {
			r.misplaced(e, list)
			continue
		}
		r.checkForm(e, referenceForm)
		switch id, ok := r.typed(e, "id", referenceID); {
		case !ok:
		case r.references[id] > 0:
			r.fail(codeDuplicate, e.line, "The reference %s is declared on line %d already (RFC 7940 section 4.3.8).", quote(id), r.references[id])
		default:
			r.references[id] = e.line
		}
	}
}
