package xsd_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/datatype"
)

// literals holds values at and around the edges of the built-in types. It
// leaves out the differences from Xerces that docs/xml-validation.md lists.
var literals = strings.Split(`| |0|-0|+0|1|-1|+1|007| 1 |1 2|127|128|-128|-129|255|256|32767|32768|-32769|65535|65536|2147483647|2147483648|-2147483649|`+
	`4294967295|4294967296|9223372036854775807|9223372036854775808|-9223372036854775809|18446744073709551615|18446744073709551616|`+
	`1.|.5|.|-|1.50|12.345|0.001|1,5|1e3|1E-3|-1.5e+3|1e|e1|INF|-INF|+INF|NaN|nan|0x1|1f|true|false|TRUE|`+
	`a|ab|abc|abcd|é|éé|a b|a  b| a&#9;b|a:b|t:a|xs:int|:a|a:|a:b:c|-a|_a.b-c|a·|a$|en-GB|en-|abcdefghi|x-1|`+
	`0aF3|0aF|0g|AQ==|AR==|AQI=|AQJ=|AQID|AQ ID|AQ=|A===|AQID====|%41|%4|a#b|a#b#c|http://a/b?c#d|http://[::1]:80/|http://[x]/|1:a|urn:a:b|`+
	`2020-02-29T00:00:00Z|2019-02-29T00:00:00Z|1900-02-29T00:00:00|2000-02-29T00:00:00|2020-04-31T00:00:00Z|2020-13-01T00:00:00Z|`+
	`2020-00-01T00:00:00Z|2020-01-00T00:00:00Z|2020-01-01T24:00:00Z|2020-01-01T24:00:01Z|2020-01-01T23:60:00Z|2020-01-01T23:59:60Z|`+
	`2020-01-01T00:00:00.5Z|2020-01-01T00:00:00.Z|2020-01-01T00:00:00z|2020-01-01 00:00:00Z|2020-01-01T00:00Z|2020-01-01T00:00:00+14:00|`+
	`2020-01-01T00:00:00-14:01|2020-01-01T00:00:00+0100|2020-01-01T01:00:00+01:00|2020-01-01T00:00:00|2020-01-02T00:00:00|`+
	`-0001-01-01T00:00:00Z|0000-01-01T00:00:00Z|12020-01-01T00:00:00Z|02020-01-01T00:00:00Z|`+
	`2020-01-01|2020-01-01Z|2020-1-1|2020-02-30|2021-06-15-05:00|12:00:00|12:00:00.25+01:00|25:00:00|12:00|2020-12|2020-13|2020|2020Z|`+
	`--02-29|--02-30|--12|--13|---31|---32|---01Z|P1Y|P12M|P1M|P30D|P32D|-P1D|PT1H|PT1.5S|P1Y2M3DT4H5M6S|P|PT|P1YT|P1S|P1M1Y|P-1D|P1.5D`, "|")

// derivedTypes has each facet on each kind of type that it applies to, and lists and unions.
func derivedTypes() []string {
	types := []string{
		`<simpleType><list itemType="byte"/></simpleType>`,
		`<simpleType><union memberTypes="boolean date">` + restriction("token", `<length value="3"/>`) + `</union></simpleType>`,
		`<simpleType><list><simpleType><union memberTypes="int language"/></simpleType></list></simpleType>`,
		`<simpleType><restriction><simpleType><list itemType="int"/></simpleType><enumeration value="+1 02"/></restriction></simpleType>`,
		`<simpleType><restriction><simpleType><union memberTypes="int NCName"/></simpleType><enumeration value="1"/><enumeration value="a"/></restriction></simpleType>`,
		`<simpleType><restriction>` + restriction("token", `<pattern value="a.*"/><maxLength value="3"/>`) + `<pattern value=".*[bd]"/></restriction></simpleType>`,
		restriction("string", `<whiteSpace value="collapse"/><enumeration value="a b"/>`),
		restriction("string", `<whiteSpace value="replace"/><enumeration value=" a b"/>`),
		restriction("string", `<pattern value="\w+"/><pattern value="\d\s\d"/>`),
		restriction("token", `<pattern value="\i\c*"/>`),
		restriction("token", `<pattern value="[\p{L}-[a-b]]{1,2}|[^\P{IsBasicLatin}\d]"/>`),
		restriction("int", `<pattern value="\d{3}"/>`),
		restriction("decimal", `<totalDigits value="3"/>`),
		restriction("decimal", `<fractionDigits value="1"/>`),
		restriction("QName", `<enumeration value="t:a"/>`),
		restriction("hexBinary", `<enumeration value="0Af3"/>`),
		restriction("base64Binary", `<enumeration value="AQID"/>`),
	}
	facet := func(base, name, value string) {
		types = append(types, restriction(base, `<`+name+` value="`+value+`"/>`))
	}
	for _, base := range []string{"string", "token", "anyURI", "hexBinary", "base64Binary", "NMTOKENS"} {
		for _, name := range []string{"length", "minLength", "maxLength"} {
			facet(base, name, "2")
		}
	}
	for _, bound := range [][2]string{
		{"decimal", "1.5"}, {"long", "-1"}, {"float", "1000"}, {"double", "0.001"}, {"duration", "P1M"}, {"dateTime", "2020-01-01T00:00:00Z"},
		{"date", "2020-01-01"}, {"time", "12:00:00"}, {"gYear", "2020"}, {"gYearMonth", "2020-12"}, {"gMonthDay", "--02-29"}, {"gDay", "---31"}, {"gMonth", "--12"},
	} {
		for _, name := range []string{"minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "enumeration"} {
			facet(bound[0], name, bound[1])
		}
	}
	return types
}

func (tr *trial) simpleTypes(t *testing.T) {
	var declarations []string // each from after the element's name
	for _, simpleType := range derivedTypes() {
		declarations = append(declarations, ">"+simpleType+"</element>")
	}
	for _, name := range slices.Sorted(maps.Keys(datatype.Builtins())) {
		declarations = append(declarations, ` type="`+name+`"/>`)
	}
	var elements strings.Builder
	for i, declaration := range declarations {
		fmt.Fprintf(&elements, `<element name="e%d"%s`, i, declaration)
	}
	schema, path := mustLoad(t, elements.String())
	tr.schema("simple types", path, nil)
	for i, declaration := range declarations {
		for _, literal := range literals {
			tr.document(t, schema, fmt.Sprintf("%q as %s", literal, declaration), instance(fmt.Sprintf("<e%d>%s</e%[1]d>", i, literal)))
		}
	}
}

// randomModel returns a content model in which no name occurs twice, so that it is never ambiguous.
func randomModel(random *rand.Rand, names []string) string {
	occurs := pick(random, []string{"", "", ` minOccurs="0"`, ` maxOccurs="unbounded"`, ` minOccurs="0" maxOccurs="unbounded"`})
	if len(names) == 1 {
		return `<element name="` + names[0] + `" type="string"` + occurs + `/>`
	}
	group, cut := pick(random, []string{"sequence", "choice"}), 1+random.IntN(len(names)-1)
	return "<" + group + occurs + ">" + randomModel(random, names[:cut]) + randomModel(random, names[cut:]) + "</" + group + ">"
}

func (tr *trial) randomModels(t *testing.T) {
	random, names := rand.New(rand.NewPCG(3, 3)), []string{"a", "b", "c", "d"}
	for range 40 {
		model := randomModel(random, names)
		schema, path := mustLoad(t, root(model))
		tr.schema(model, path, nil)
		for range 40 {
			children := ""
			for range random.IntN(6) {
				children += "<" + pick(random, names) + "/>"
			}
			tr.document(t, schema, children+" in "+model, instance("<r>"+children+"</r>"))
		}
	}
}

func TestSmallSchemasAgreeWithXerces(t *testing.T) {
	tr := newTrial(t)
	for _, c := range constructs {
		schema, path := mustLoad(t, c.definitions)
		tr.schema(c.name, path, nil)
		c.eachDocument(func(document, _ string) { tr.document(t, schema, c.name+": "+document, document) })
	}
	for _, test := range wrongSchemas {
		_, path, err := load(t, schemaOf(test[0]))
		tr.schema(test[0], path, err)
	}
	tr.randomModels(t)
	tr.simpleTypes(t)
	tr.judge(t)
}
