package xsd_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/escrow/profile"
	"github.com/rstsuite/rstsuite/helpers/internal/testing/corpus"
)

// A span is a part of a document.
type span struct{ start, end int }

// A specimen is a valid document, with the places where it can be changed.
type specimen struct {
	text                            string
	elements, values, attrs, quoted []span
	nameEnds, tagEnds               []int
	siblings                        [][2]span
	body                            int // the offset after the XML declaration
}

var (
	tagPattern  = regexp.MustCompile(`(?s)<!--.*?-->|<(/?)([\w:]+)[^>]*>`)
	attrPattern = regexp.MustCompile(`\s[\w:]+\s*=\s*"([^"]*)"`)
)

func dissect(text string) *specimen {
	s := &specimen{text: text, body: strings.Index(text, "?>") + 2}
	var open []span
	last := map[int]span{} // by depth, the previous sibling
	for _, m := range tagPattern.FindAllStringSubmatchIndex(text, -1) {
		tag := span{m[0], m[1]}
		if m[2] < 0 {
			continue
		}
		s.tagEnds = append(s.tagEnds, tag.end)
		if m[2] == m[3] {
			s.addStartTag(tag, m[5])
			open = append(open, tag)
			delete(last, len(open))
			if text[tag.end-2] != '/' {
				continue
			}
		}
		start := open[len(open)-1]
		open = open[:len(open)-1]
		element := span{start.start, tag.end}
		s.elements = append(s.elements, element)
		if previous, ok := last[len(open)]; ok {
			s.siblings = append(s.siblings, [2]span{previous, element})
		}
		if last[len(open)] = element; start != tag && !strings.Contains(text[start.end:tag.start], "<") {
			s.values = append(s.values, span{start.end, tag.start})
		}
	}
	return s
}

func (s *specimen) addStartTag(tag span, nameEnd int) {
	s.nameEnds = append(s.nameEnds, nameEnd)
	for _, m := range attrPattern.FindAllStringSubmatchIndex(s.of(tag), -1) {
		s.attrs = append(s.attrs, span{tag.start + m[0], tag.start + m[1]})
		s.quoted = append(s.quoted, span{tag.start + m[2], tag.start + m[3]})
	}
}

func (s *specimen) of(part span) string { return s.text[part.start:part.end] }

func pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

var (
	oddValues = []string{
		"", " ", "0", "-1", "+7", "007", "256", "65536", "9223372036854775808", "1.0", "1.5", "true", "TRUE", "ab", "a b", "a  b  c",
		"é", "ééé", "𝒜𝒜", strings.Repeat("x", 16), strings.Repeat("é", 17), strings.Repeat("x", 255), strings.Repeat("x", 256),
		"a_b-C", "a-b_c", "a$-é", "a.b-C", "ok", "linked", "v6", "en-GB", "en_GB", "+1.555", "+1234.5", "%zz", "a#b#c", "http://[::1]/", ":",
		"2020-02-29T00:00:00Z", "2019-02-29T00:00:00Z", "2019-04-03T24:00:00", "2019-04-03T22:00:60Z", "2019-04-03T22:00:00+14:01",
		"2019-04-03", "0000-01-01T00:00:00Z", "0aF3", "0aF", "AQ==", "AR==", "&#32;ok&#9;", "&lt;&gt;&amp;",
	}
	oddAttributes = []string{
		` x="1"`, ` lang="de"`, ` lang="1"`, ` s="ok"`, ` type="admin"`, ` client="abc"`, ` isRequired="0"`, ` xml:lang="en"`, ` q:a="1"`,
		` xmlns=""`, ` xmlns="urn:x"`, ` xmlns:q="urn:x"`, ` xmlns:q=""`, ` xmlns:rde="urn:x"`, ` xmlns:xml="urn:x"`, ` xmlns:xmlns="urn:x"`,
		` xmlns:p="urn:x" xmlns:q="urn:x" p:a="1" q:a="1"`, ` x`, ` x=1`, `x="1"`, ` `, "\r\n",
		xsi + `xsi:nil="true"`, xsi + `xsi:schemaLocation="urn:x x.xsd"`, xsi + `xsi:other="1"`, xsi + `xsi:type="rde:contentType"`,
		xsi + `xsi:type="q:rrType" xmlns:q="urn:ietf:params:xml:ns:rdeDnrdCommon-1.0"`,
		xsi + `xsi:type="q:clIDType" xmlns:q="urn:ietf:params:xml:ns:eppcom-1.0"`,
	}
	oddMarkup = []string{
		"<", ">", "&", "/", "=", `"`, "'", "]]>", "]]", "x", " ", "\t", "\r", "-", "\x00", "\x0B", "\x7F", "\xE9", "\xC3", "\xED\xA0\x80", "\uFFFE", "\u0085",
		"&amp;", "&nbsp;", "&amp", "&#65;", "&#x20;", "&#0;", "&#xD800;", "&#x110000;", "&#X41;", "&#;",
		"<!-- c -->", "<!-- -- -->", "<!--->", "<!---->", "<?p d?>", "<?p?>", "<?xml d?>", "<? p?>", "<![CDATA[]]>", "<![CDATA[ ]]>", "<![CDATA[<&]]>",
		"<![cdata[]]>", "<!DOCTYPE a>", "<a/>", "<a>", "</a>", `<a xmlns="urn:x"/>`, "<rde:content/>", "<rde:a:b/>",
	}
)

const xsi = ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" `

// damage returns a value that is changed a little, or replaced.
func damage(random *rand.Rand, value string) string {
	if value == "" || random.IntN(2) == 0 {
		return pick(random, oddValues)
	}
	runes := []rune(value)
	i := random.IntN(len(runes))
	odd := string(pick(random, []rune("0139aZ_-+.: \n\té٣")))
	return string(runes[:i]) + pick(random, []string{"", odd, odd + string(runes[i]), string(runes[i]) + odd}) + string(runes[i+1:])
}

// mutations each choose a part of a specimen, and what to put in its place.
var mutations = []struct {
	name   string
	choose func(*specimen, *rand.Rand) (span, string)
}{
	{"drop an element", func(s *specimen, r *rand.Rand) (span, string) { return pick(r, s.elements), "" }},
	{"repeat an element", func(s *specimen, r *rand.Rand) (span, string) {
		e := pick(r, s.elements)
		return e, strings.Repeat(s.of(e), pick(r, []int{2, 2, 3, 4, 7, 8, 11, 12}))
	}},
	{"swap two elements", func(s *specimen, r *rand.Rand) (span, string) {
		pair := pick(r, s.siblings)
		return span{pair[0].start, pair[1].end}, s.of(pair[1]) + s.of(pair[0])
	}},
	{"copy an element elsewhere", func(s *specimen, r *rand.Rand) (span, string) {
		at := pick(r, s.tagEnds)
		return span{at, at}, s.of(pick(r, s.elements))
	}},
	{"damage a value", func(s *specimen, r *rand.Rand) (span, string) {
		value := pick(r, s.values)
		return value, damage(r, s.of(value))
	}},
	{"damage an attribute", func(s *specimen, r *rand.Rand) (span, string) {
		value := pick(r, s.quoted)
		return value, damage(r, s.of(value))
	}},
	{"drop or repeat an attribute", func(s *specimen, r *rand.Rand) (span, string) {
		attr := pick(r, s.attrs)
		return attr, strings.Repeat(s.of(attr), pick(r, []int{0, 0, 0, 2}))
	}},
	{"add an attribute", func(s *specimen, r *rand.Rand) (span, string) {
		at := pick(r, s.nameEnds)
		return span{at, at}, pick(r, oddAttributes)
	}},
	{"add markup after a tag", func(s *specimen, r *rand.Rand) (span, string) {
		at := pick(r, s.tagEnds)
		return span{at, at}, pick(r, oddMarkup)
	}},
	{"damage any byte", func(s *specimen, r *rand.Rand) (span, string) {
		at := s.body + r.IntN(len(s.text)-s.body)
		return span{at, at + r.IntN(2)}, pick(r, []string{"", pick(r, oddMarkup)})
	}},
}

// mutate returns the specimen with one small change, and a description of it.
func (s *specimen) mutate(random *rand.Rand) (document, what string) {
	for {
		mutation := pick(random, mutations)
		if part, replacement := mutation.choose(s, random); replacement != s.of(part) {
			what = fmt.Sprintf("%s: after %q, %.100q becomes %.100q", mutation.name, s.text[max(0, part.start-40):part.start], s.of(part), replacement)
			return s.text[:part.start] + replacement + s.text[part.end:], what
		}
	}
}

func TestChangedDepositsAgreeWithXerces(t *testing.T) {
	const changesEach = 600
	tr := newTrial(t)
	tr.schema("the RFCs' schemas", corpus.Path(t, "schemas/rde/all.xsd"), nil)
	deposits := []string{sampleDeposit(2)}
	for _, name := range []string{"nomulus-full", "rfc9022-csv-diff", "rfc9022-csv-full", "rfc9022-xml-diff", "rfc9022-xml-full"} {
		deposits = append(deposits, string(corpus.Read(t, "deposits/"+name+".xml")))
	}
	random := rand.New(rand.NewPCG(8909, 9022))
	for i, deposit := range deposits {
		s := dissect(deposit)
		for range changesEach {
			document, what := s.mutate(random)
			tr.document(t, profile.Builtin(), fmt.Sprintf("deposit %d: %s", i, what), document)
		}
	}
	counts := tr.judge(t)
	for _, verdict := range []string{valid, invalid, malformed} {
		if counts[verdict] < changesEach/2 {
			t.Errorf("only %d changes gave a %s deposit", counts[verdict], verdict)
		}
	}
}
