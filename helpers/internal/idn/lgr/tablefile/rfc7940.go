package tablefile

import (
	"cmp"
	"regexp"
	"slices"
	"sync"

	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/textfile"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
	"github.com/rstsuite/rstsuite/helpers/internal/xml/xmlscan"
)

// An lgrReader checks the elements of an LGR as it builds the definition.
type lgrReader struct {
	*builder

	// version is the LGR's version of Unicode, or the latest if it states none
	// that is known. later gives the code points that were assigned after it.
	version ucd.Version
	later   func() ucd.Set

	// references gives the line of each reference's id.
	references map[string]int
	// Values that have been checked already.
	wellTyped map[typedValue]bool
	soundRefs map[string]bool
	tagLists  map[string][]string

	// tagged holds the code points of each tag, and tagSets the classes made of them.
	tagged  map[string][]ucd.Range
	tagSets map[string]ucd.Set
	// names gives the first declaration of each rule or class.
	names map[string]*element
	// rules holds every named rule from the outset, as contexts refer forwards.
	// A rule is in shapes, and a class in classes, once its definition has ended.
	rules   map[string]*lgr.Rule
	shapes  map[*lgr.Rule]shape
	classes map[string]ucd.Set

	// What has been used of the limits.
	rangePoints, operators, classRanges int
}

// sections are the children of <lgr>, in their order.
var sections = []string{"meta", "data", "rules"}

func readLGR(b *builder, text []byte) {
	root, fault := parseXML(text)
	if root != nil {
		b.def.Format, b.formatLine = lgr.RFC7940, root.line
	}
	if fault != nil {
		b.report(malformed(fault), fault.Line)
		return
	}
	r := &lgrReader{
		builder: b, references: map[string]int{},
		wellTyped: map[typedValue]bool{}, soundRefs: map[string]bool{}, tagLists: map[string][]string{},
		tagged: map[string][]ucd.Range{}, tagSets: map[string]ucd.Set{},
		names: map[string]*element{}, rules: map[string]*lgr.Rule{}, shapes: map[*lgr.Rule]shape{}, classes: map[string]ucd.Set{},
	}
	if root.kind() != "lgr" {
		r.fail(codeGrammar, root.line, "The root element is %s, but must be <lgr> of the namespace %s (RFC 7940 section 4.1).", root, namespace)
		return
	}
	meta, data, rules := r.sections(root)
	r.readMeta(meta)
	stated, _ := ucd.ParseVersion(r.def.Meta.UnicodeVersion.Value)
	r.version = cmp.Or(stated, ucd.Latest)
	r.later = sync.OnceValue(func() ucd.Set { return ucd.AssignedAfter(r.version) })
	r.declare(rules)
	r.readData(data)
	r.readRules(rules)
}

var wideEncoding = regexp.MustCompile(`(?i)^(?:utf-?(?:16|32)|(?:iso-10646-)?ucs-?[24])`)

// checkDeclaredEncoding reports a file in UTF-8 that declares a wider encoding,
// as one does that was converted with its declaration left alone.
func checkDeclaredEncoding(b *builder, data []byte) {
	text, _ := textfile.UTF8(data)
	if declared := xmlscan.DeclaredEncoding(text); wideEncoding.MatchString(declared) {
		b.fail(codeMalformed, 1, `The table is not well-formed XML. It is in UTF-8, but declares the encoding %s; write encoding="UTF-8" (XML 1.0 section 4.3.3).`, quote(declared))
	}
}

func malformed(fault *xmlscan.Error) finding.Finding {
	f := codeMalformed.Failf("The table is not well-formed XML. %s", fault.Message)
	switch fault.Cause {
	case xmlscan.Limit:
		f = codeLimit.Failf("%s", fault.Message)
	case xmlscan.Doctype:
		f = codeMalformed.Failf("The table has a DOCTYPE, which this suite does not read and an LGR does not need; remove it.")
	}
	f.Column = fault.Column
	return f
}

// sections returns the three sections of an LGR, a missing one as an empty element.
func (r *lgrReader) sections(root *element) (meta, data, rules *element) {
	r.checkForm(root, form{children: true})
	found := []*element{{}, {}, {}}
	last := -1
	for _, e := range root.children {
		at := slices.Index(sections, e.kind())
		if at <= last {
			r.fail(codeGrammar, e.line, "%s cannot stand here: <lgr> holds <meta>, <data> and <rules>, in that order and each at most once (RFC 7940 section 4.2).", e)
		}
		if at >= 0 && found[at].line == 0 {
			r.checkForm(e, form{children: true})
			found[at], last = e, max(last, at)
		}
	}
	switch data = found[1]; {
	case data.line == 0:
		r.fail(codeGrammar, root.line, "<lgr> has no <data> (RFC 7940 section 4.2).")
	case len(data.children) == 0:
		r.ungrammatical(data, "<data> needs at least one <char> or <range>")
	}
	return found[0], data, found[2]
}
