package tablefile

import (
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

const (
	openLGR = `<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">`
	charA   = `<char cp="0061"/>`
)

// document returns an LGR with meta on line 2, data on line 3 and rules on
// line 4. It has the reference 0, the letter z, the rule "r" and the class "c".
func document(meta, data, rules string) string {
	return openLGR + "\n" +
		`<meta><unicode-version>11.0.0</unicode-version><references><reference id="0">x</reference></references>` + meta + "</meta>\n" +
		`<data><char cp="007A" tag="t"/>` + data + "</data>\n" +
		`<rules><rule name="r"><any/></rule><class name="c">0061</class>` + rules + "</rules></lgr>"
}

func rule(body string) string { return `<rule name="x">` + body + `</rule>` }

// fullLGR uses every element and attribute.
const fullLGR = `<?xml version="1.0" encoding="utf-8"?>
<!-- A comment -->
<x:lgr xmlns:x="urn:ietf:params:xml:ns:lgr-1.0" xmlns="urn:ietf:params:xml:ns:lgr-1.0">
<meta>
  <language> ca </language><language>und-Latn</language><language>und-Gara</language><language>no</language>
  <version comment="first">2</version><date>2024-02-29</date>
  <scope type="domain">.</scope><scope type="domain">example</scope><scope type="own">a b.</scope>
  <validity-start>2024-03-01</validity-start><validity-end>2099-01-01</validity-end>
  <description type="text/html"><![CDATA[<p>à</p>]]></description>
  <unicode-version>11.0.0</unicode-version>
  <references><reference id="0" comment="c">A</reference><reference id="B-1"/></references>
</meta>
<data>
  <range first-cp="0061" last-cp="007A" tag="letter  sc:Latn" ref="0 B-1" comment="c"/>
  <char cp=" 00B7 " when=" dot "/>
  <char cp="0061
            0065"><var cp="00E6" type="blocked" not-when="dot" ref="0" comment="c"/><var cp=""/></char>
  <char cp=""><var cp="0061 0065" type="invalid"/></char>
</data>
<rules>
  <class name="vowel" ref="0">0061 0065-0069</class>
  <difference name="consonant"><class from-tag="letter"/><class by-ref="vowel" comment="c"/></difference>
  <rule name="dot" ref="0"><look-behind><char cp="006C" count="1"/></look-behind><anchor comment="c"/><look-ahead><class by-ref="consonant" count="1+"/></look-ahead></rule>
  <rule name="mark"><start/><union count="1:1"><class property="gc:Mn"/><class property="Script:Inherited"/><class property="ccc:9"/></union></rule>
  <rule name="odd"><choice><rule by-ref="mark"/><rule><any count="0:9"/><char cp="0071"/><end/></rule></choice></rule>
  <action disp="invalid" match="odd" ref="0"/>
  <action disp="allocatable" not-match="odd" only-variants="a b"/>
</rules>
</x:lgr>`

func TestACorrectLGR(t *testing.T) {
	table, findings := Read("t.xml", []byte(fullLGR), lgr.RFC7940)
	if len(findings) > 0 {
		t.Fatal(findings)
	}
	meta := table.Meta
	if meta.Languages[0] != (lgr.Field{Value: "ca", Line: 5}) || meta.Version.Value != "2" || meta.Date.Value != "2024-02-29" ||
		meta.ValidityStart.Value != "2024-03-01" || meta.ValidityEnd.Value != "2099-01-01" || meta.UnicodeVersion.Line != 10 {
		t.Errorf("the metadata are %+v", meta)
	}
	if e := table.Lookup('q'); len(table.Entries) != 29 || e.Line != 14 {
		t.Errorf("of %d entries, q is %+v", len(table.Entries), e)
	}
	if v := table.Lookup('a', 'e').Variants[0]; v.Line != 17 || v.Context.String() != `not-when="dot"` || !v.Context.Rule.Anchored {
		t.Errorf("the variant is %+v", v)
	}
	for label, want := range map[string]bool{"l·l": true, "l·a": false, "aq": false, "qa": true} {
		if table.Accepts([]rune(label)) != want {
			t.Errorf("Accepts(%s) should be %v", label, want)
		}
	}
}

func TestFaultsOfTheDocument(t *testing.T) {
	const data = "<data>" + charA + "</data>"
	for text, want := range map[string]string{
		openLGR + "\n<data>\n</lgr>":                                              "FAIL IDN_LGR_MALFORMED 3 well-formed",
		"<!DOCTYPE lgr>" + openLGR + data + "</lgr>":                              "FAIL IDN_LGR_MALFORMED 1 DOCTYPE",
		"<lgr>" + data + "</lgr>":                                                 "FAIL IDN_LGR_GRAMMAR 1 no namespace",
		openLGR + "</lgr>":                                                        "FAIL IDN_LGR_GRAMMAR 1 no <data>",
		openLGR + "<data/></lgr>":                                                 "FAIL IDN_LGR_GRAMMAR 1 at least one",
		openLGR + data + "\n<meta/></lgr>":                                        "FAIL IDN_LGR_GRAMMAR 2 in that order",
		openLGR + data + "\n" + data + "</lgr>":                                   "FAIL IDN_LGR_GRAMMAR 2 at most once",
		openLGR + data + `<rules xmlns="urn:x"/></lgr>`:                           "FAIL IDN_LGR_GRAMMAR 1 urn:x",
		openLGR + data + "stray</lgr>":                                            "FAIL IDN_LGR_GRAMMAR 1 stray",
		openLGR + data + `<rules><class name="m" property="gc:M"/></rules></lgr>`: "FAIL IDN_LGR_PROPERTY 1 unicode-version",
		strings.Replace(document("", "", ""), "11.0.0", "11.0", 1):                "FAIL IDN_LGR_GRAMMAR 2 x.y.z",
		strings.Replace(document("", "", ""), `id="0"`, `id="a"`, 1):              "FAIL IDN_LGR_GRAMMAR 2 A-Z",
		strings.Replace(document("", "", ""), `</references>`, `<reference id="0"/></references>`, 1): "FAIL IDN_LGR_DUPLICATE 2 reference",
		strings.Replace(document("", "", ""), `</references>`, `<ref/></references>`, 1):              "FAIL IDN_LGR_GRAMMAR 2 <ref>",
	} {
		wantFindings(t, text, lgr.RFC7940, want)
	}
}

func TestFaultsOfMeta(t *testing.T) {
	for meta, want := range map[string]string{
		`<author/>`:                                   "FAIL IDN_LGR_GRAMMAR 2 <author>",
		`<version/><version/>`:                        "FAIL IDN_LGR_GRAMMAR 2 only one",
		`<description><p/></description>`:             "FAIL IDN_LGR_GRAMMAR 2 <p>",
		`<date>1 May 2020</date>`:                     "FAIL IDN_LGR_GRAMMAR 2 YYYY-MM-DD",
		`<date>2023-02-29</date>`:                     "FAIL IDN_LGR_METADATA 2 calendar",
		`<validity-start>2023-13-01</validity-start>`: "FAIL IDN_LGR_METADATA 2 validity-start",
		`<validity-end>2023-04-31</validity-end>`:     "FAIL IDN_LGR_METADATA 2 validity-end",
		`<language>de_DE</language>`:                  "FAIL IDN_LGR_METADATA 2 de_DE",
		`<language>German</language>`:                 "FAIL IDN_LGR_METADATA 2 German",
		`<language>und-Abcd</language>`:               "FAIL IDN_LGR_METADATA 2 Abcd",
		`<language/>`:                                 "FAIL IDN_LGR_METADATA 2 language tag",
		`<language>zzq</language>`:                    "WARN IDN_LGR_METADATA 2 zzq",
		`<scope>example</scope>`:                      "FAIL IDN_LGR_GRAMMAR 2 lacks the attribute type",
		`<scope type="domain"/>`:                      "FAIL IDN_LGR_GRAMMAR 2 empty",
		`<scope type="domain">example.</scope>`:       "FAIL IDN_LGR_METADATA 2 no dot",
	} {
		wantFindings(t, document(meta, "", ""), lgr.RFC7940, want)
	}
}

func TestFaultsOfData(t *testing.T) {
	variants := func(list string) string { return `<char cp="0061">` + list + `</char>` }
	for data, want := range map[string]string{
		`<char/>`:                               "FAIL IDN_LGR_GRAMMAR 3 lacks the attribute cp",
		`<char cp="00e4"/>`:                     "FAIL IDN_LGR_GRAMMAR 3 upper-case",
		`<char cp="U+00E4"/>`:                   "FAIL IDN_LGR_GRAMMAR 3 U+00E4",
		`<char cp="E4"/>`:                       "FAIL IDN_LGR_GRAMMAR 3 E4",
		`<char cp="0061" count="1"/>`:           "FAIL IDN_LGR_GRAMMAR 3 count",
		`<char cp="0061" xml:lang="en"/>`:       "FAIL IDN_LGR_GRAMMAR 3 xml:lang",
		`<char cp="0061" tag=""/>`:              "FAIL IDN_LGR_GRAMMAR 3 tag",
		`<char cp="0061" when="1r"/>`:           "FAIL IDN_LGR_GRAMMAR 3 1r",
		`<var cp="0061"/>`:                      "FAIL IDN_LGR_GRAMMAR 3 <var>",
		variants(charA):                         "FAIL IDN_LGR_GRAMMAR 3 <char> cannot stand",
		variants(`<var cp="0062" type="a b"/>`): "FAIL IDN_LGR_GRAMMAR 3 one word",
		`<range first-cp="0061"/>`:              "FAIL IDN_LGR_GRAMMAR 3 last-cp",
		`<range first-cp="0061" last-cp="0062"><var cp="0063"/></range>`: "FAIL IDN_LGR_GRAMMAR 3 <var>",
		`<char cp="110000"/>`:                                 "FAIL IDN_LGR_CODE_POINT 3 10FFFF",
		`<range first-cp="0062" last-cp="0061"/>`:             "FAIL IDN_LGR_CODE_POINT 3 backwards",
		charA + charA:                                         "FAIL IDN_LGR_DUPLICATE 3 U+0061",
		`<range first-cp="0079" last-cp="007B"/>`:             "FAIL IDN_LGR_DUPLICATE 3 U+007A",
		strings.Repeat(`<char cp="0061 0062"/>`, 2):           "FAIL IDN_LGR_DUPLICATE 3 U+0061 U+0062",
		variants(`<var cp="0062"/><var cp="0062" type="t"/>`): "FAIL IDN_LGR_DUPLICATE 3 same context",
		`<char cp="0061" tag="a b a"/>`:                       "FAIL IDN_LGR_DUPLICATE 3 repeats",
		`<char cp="0061" ref="0 0"/>`:                         "FAIL IDN_LGR_DUPLICATE 3 repeats",
		`<char cp="0061" ref="0 7"/>`:                         `FAIL IDN_LGR_UNDEFINED 3 "7"`,
		`<char cp="0061" when="absent"/>`:                     "FAIL IDN_LGR_UNDEFINED 3 absent",
		variants(`<var cp="0062" not-when="c"/>`):             "FAIL IDN_LGR_UNDEFINED 3 not a rule",
		`<char cp="0061" when="r" not-when="r"/>`:             "FAIL IDN_LGR_ATTRIBUTE 3 exclude",
		`<char cp="0061 0062" tag="t"/>`:                      "FAIL IDN_LGR_ATTRIBUTE 3 single code point",
		`<char cp=""/>`:                                       "FAIL IDN_LGR_ATTRIBUTE 3 at least one <var>",
		variants(`<var cp="0062" type="_t"/>`):                "FAIL IDN_LGR_ATTRIBUTE 3 underscore",
	} {
		wantFindings(t, document("", data, ""), lgr.RFC7940, want)
	}
}

func TestFaultsOfClasses(t *testing.T) {
	const c = `<class by-ref="c"/>`
	for rules, want := range map[string]string{
		`<class name="x"/>`:                                               "FAIL IDN_LGR_GRAMMAR 4 exactly one",
		`<class name="x" from-tag="t">0061</class>`:                       "FAIL IDN_LGR_GRAMMAR 4 exactly one",
		`<class name="x" from-tag="t u"/>`:                                "FAIL IDN_LGR_GRAMMAR 4 one word",
		`<class name="x">0061,0062</class>`:                               "FAIL IDN_LGR_GRAMMAR 4 0061,0062",
		`<union name="x">` + c + `</union>`:                               "FAIL IDN_LGR_GRAMMAR 4 two classes or more",
		`<complement name="x">` + c + c + `</complement>`:                 "FAIL IDN_LGR_GRAMMAR 4 one class",
		`<union name="x">` + c + c + `<any/></union>`:                     "FAIL IDN_LGR_GRAMMAR 4 <any>",
		rule(`<class by-ref="c" ref="0"/>`):                               "FAIL IDN_LGR_GRAMMAR 4 ref",
		`<class name="x">0062-0061</class>`:                               "FAIL IDN_LGR_CODE_POINT 4 backwards",
		`<class>0061</class>`:                                             "FAIL IDN_LGR_ATTRIBUTE 4 name",
		rule(`<class name="y">0061</class>`):                              "FAIL IDN_LGR_ATTRIBUTE 4 name",
		`<class name="r">0061</class>`:                                    "FAIL IDN_LGR_DUPLICATE 4 taken",
		`<class name="x" count="2">0061</class>`:                          "FAIL IDN_LGR_COUNT 4 cannot have a count",
		`<complement name="x"><class by-ref="c" count="2"/></complement>`: "FAIL IDN_LGR_COUNT 4 cannot have a count",
		`<complement name="x"><class by-ref="x"/></complement>`:           "FAIL IDN_LGR_UNDEFINED 4 before it is used",
		rule(`<class by-ref="r"/>`):                                       "FAIL IDN_LGR_UNDEFINED 4 not a class",
		`<class name="x" property="gc:Xx"/>`:                              "FAIL IDN_LGR_PROPERTY 4 not a Unicode property",
		`<class name="x" property="Mn"/>`:                                 "FAIL IDN_LGR_PROPERTY 4 not a Unicode property",
		`<class name="x" property="gc:mn"/>`:                              "FAIL IDN_LGR_PROPERTY 4 exactly",
		`<class name="x" property="lb:AL"/>`:                              "FAIL IDN_TABLE_LIMIT 4 no fault of the table",
		`<class name="x" property="sc:Kata"/>`:                            "WARN IDN_LGR_PROPERTY 4 sc:Kana",
		`<class name="x" from-tag="none"/>`:                               "INFO IDN_LGR_UNUSED_TAG 4 none",
	} {
		wantFindings(t, document("", "", rules), lgr.RFC7940, want)
	}
}

func TestFaultsOfRulesAndActions(t *testing.T) {
	const anchored = `<rule name="a"><anchor/></rule>`
	for rules, want := range map[string]string{
		`<rule/>`:                                                  "FAIL IDN_LGR_GRAMMAR 4 lacks the attribute name",
		`<rule name="x" count="2"/>`:                               "FAIL IDN_LGR_GRAMMAR 4 count",
		`<any/>`:                                                   "FAIL IDN_LGR_GRAMMAR 4 <any>",
		rule(`<rule name="y"/>`):                                   "FAIL IDN_LGR_GRAMMAR 4 name",
		rule(`<rule by-ref="r"><any/></rule>`):                     "FAIL IDN_LGR_GRAMMAR 4 <any>",
		rule(`<range/>`):                                           "FAIL IDN_LGR_GRAMMAR 4 <range>",
		rule(`<any ref="0"/>`):                                     "FAIL IDN_LGR_GRAMMAR 4 ref",
		rule(`<char cp=""/>`):                                      "FAIL IDN_LGR_GRAMMAR 4 empty",
		rule(`<choice><any/></choice>`):                            "FAIL IDN_LGR_GRAMMAR 4 two alternatives",
		rule(`<choice><any/><anchor/></choice>`):                   "FAIL IDN_LGR_GRAMMAR 4 <anchor>",
		rule(`<any/><anchor/>`):                                    "FAIL IDN_LGR_GRAMMAR 4 context rule",
		rule(`<anchor/><look-behind/>`):                            "FAIL IDN_LGR_GRAMMAR 4 in that order",
		rule(`<look-ahead><any/></look-ahead>`):                    "FAIL IDN_LGR_GRAMMAR 4 needs an <anchor>",
		rule(`<start count="1"/>`):                                 "FAIL IDN_LGR_GRAMMAR 4 count",
		rule(`<any count="1-2"/>`):                                 "FAIL IDN_LGR_GRAMMAR 4 n:m",
		rule(`<any count="0"/>`):                                   "FAIL IDN_LGR_COUNT 4 at least 1",
		rule(`<any count="3:2"/>`):                                 "FAIL IDN_LGR_COUNT 4 3:2",
		anchored + rule(`<rule by-ref="a" count="1"/>`):            "FAIL IDN_LGR_COUNT 4 <anchor>",
		rule(`<choice count="1+"><end/><any/></choice>`):           "WARN IDN_LGR_COUNT_ON_POSITION 4 all the same",
		rule(`<any/><start/>`):                                     "FAIL IDN_LGR_POSITION 4 <start>",
		rule(`<rule><end/></rule><any/>`):                          "FAIL IDN_LGR_POSITION 4 <end>",
		rule(`<anchor/><look-ahead><start/></look-ahead>`):         "FAIL IDN_LGR_POSITION 4 <start>",
		anchored + rule(`<rule by-ref="a"/><rule by-ref="a"/>`):    "FAIL IDN_LGR_POSITION 4 second <anchor>",
		anchored + `<action disp="invalid" match="a"/>`:            "FAIL IDN_LGR_POSITION 4 only when and not-when",
		`<rule name="r"/>`:                                         "FAIL IDN_LGR_DUPLICATE 4 taken",
		rule(`<rule by-ref="x"/>`):                                 "FAIL IDN_LGR_UNDEFINED 4 before it is used",
		rule(`<rule by-ref="y"/>`) + `<rule name="y"/>`:            "FAIL IDN_LGR_UNDEFINED 4 before it is used",
		rule(`<rule by-ref="r" ref="0"/>`):                         "FAIL IDN_LGR_ATTRIBUTE 4 exclude",
		`<action/>`:                                                "FAIL IDN_LGR_GRAMMAR 4 disp",
		`<action disp="valid" any-variant=""/>`:                    "FAIL IDN_LGR_GRAMMAR 4 any-variant",
		`<action disp="valid" match="y"/>`:                         "FAIL IDN_LGR_UNDEFINED 4 no such rule",
		`<action disp="valid" match="x"/>` + rule(""):              "FAIL IDN_LGR_UNDEFINED 4 defined before",
		`<action disp="valid" match="r" not-match="r"/>`:           "FAIL IDN_LGR_ATTRIBUTE 4 exclude",
		`<action disp="valid" any-variant="a" only-variants="a"/>`: "FAIL IDN_LGR_ATTRIBUTE 4 exclude",
		`<action disp="valid" all-variants="a _b"/>`:               "FAIL IDN_LGR_ATTRIBUTE 4 underscore",
	} {
		if table := wantFindings(t, document("", "", rules), lgr.RFC7940, want); table.Evaluate([]rune("y")).Cause != lgr.NotInRepertoire {
			t.Errorf("%s: the rest of the table should still be usable", rules)
		}
	}
}
