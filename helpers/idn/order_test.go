package idn_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/run/report"
)

// mapped returns a char element with blocked variants. Each argument is a code
// point or sequence, and after a comma any further attributes.
func mapped(source string, targets ...string) string {
	attributes := func(text string) string {
		points, more, _ := strings.Cut(text, ",")
		return fmt.Sprintf("cp=%q%s", points, more)
	}
	text := "\n<char " + attributes(source) + ">"
	for _, target := range targets {
		text += "<var " + attributes(target) + ` type="blocked"/>`
	}
	return text + "</char>"
}

var last = around("last", "", "<end/>")

func TestRegistrationOrder(t *testing.T) {
	french := func(data string, rules ...string) oneTable { return ruledTable("fr", chars("0061")+data, rules...) }
	afterX, afterY := around("x", `<char cp="0078"/>`, ""), around("y", `<char cp="0079"/>`, "")
	runLabelTests(t, "IDNvalid12", []labelTest{
		{"one way", french(mapped("00E8", "00E9") + chars("00E9")), []string{"IDN_ORDER_ASYMMETRIC è"}},
		{"one way, out of the repertoire", french(mapped("00E8", "00E9")), nil},
		{"one way, to a code point that is switched off", french(mapped("00E8", "00E9")+mapped(`00E9, when="off"`), `<rule name="off"><start/><end/></rule>`), nil},
		{"one way, to a code point that needs a context", french(mapped("00E8", "00E9")+mapped(`00E9, not-when="first"`), first), []string{"IDN_ORDER_ASYMMETRIC aè"}},
		{"back only at the end", french(mapped("00E8", "00E9")+mapped("00E9", `00E8, when="last"`), last), []string{"IDN_ORDER_ASYMMETRIC èa"}},
		{"back wherever the target can stand", french(mapped("00E8", "00E9")+mapped(`00E9, when="last"`, `00E8, when="last"`), last), nil},
		{"back piece by piece", french(mapped("00E8", "00E9") + mapped("00E9", "00E8") + mapped("00E8 00E8", "00E9 00E9")), nil},
		{"never in one place", french(chars("0078", "0079")+mapped(`00E8, when="x"`, "00E9")+mapped(`00E9, when="y"`), afterX, afterY), nil},
		{"only along with another mapping", french(mapped("0078", "0079")+mapped("0079", "0078")+mapped(`00E8, when="x"`, "00E9")+mapped(`00E9, when="y"`), afterX, afterY),
			[]string{"IDN_ORDER_ASYMMETRIC xè"}},
		{"in a context that another mapping gives the target", french(mapped("0078", "0079")+mapped("0079", "0078")+chars("00E9")+
			mapped("00E8", `00E9, when="x"`), afterX, forbidding("xe", `<char cp="0078 00E9"/>`)), []string{"IDN_ORDER_ASYMMETRIC xè"}},
		{"a null variant", french(mapped("00E8", "")), []string{"IDN_ORDER_ASYMMETRIC (aè|èa)"}},
		{"a chain", french(mapped("00E8", "00E9") + mapped("00E9", "00E8", "00EA") + mapped("00EA", "00E9")), []string{"IDN_ORDER_INTRANSITIVE é"}},
		{"a chain whose links hold in different places", french(mapped("00E8", `00E9, when="x"`)+mapped("00E9", `00E8, when="x"`, `00EA, when="y"`)+
			mapped("00EA", `00E9, when="y"`)+chars("0078", "0079"), afterX, afterY), nil},
		{"a chain whose links meet in one place", french(mapped("00E8", `00E9, when="x"`)+mapped("00E9", `00E8, when="x"`, `00EA, not-when="last"`)+
			mapped("00EA", `00E9, not-when="last"`)+chars("0078"), afterX, last), []string{"IDN_ORDER_INTRANSITIVE xéa"}},
	})
	runVerdictTests(t, "IDNvalid12", []verdictTest{
		{"one way, of a type that makes invalid labels", french(`<char cp="00E8"><var cp="00E9" type="void"/></char>`+chars("00E9"),
			`<action disp="invalid" any-variant="void"/>`), report.NotApplicable, "", ""},
		{name: "regular", table: french(mapped("00E8", "00E9") + mapped("00E9", "00E8")), verdict: report.NotApplicable},
		{"both labels are shown", french(mapped("00E8", "00E9") + chars("00E9")), report.Fail, "", "è and é"},
	})
}

func TestAMappingThatAnActionVoids(t *testing.T) {
	const back = `<char cp="03C3"><var cp="03C2" type="no"/></char>`
	greek := func(rules ...string) oneTable {
		return ruledTable("el", chars("03B1")+mapped("03C2", "03C3")+back, rules...)
	}
	const void, alpha = `<action disp="invalid" any-variant="no"/>`, `<rule name="alpha"><char cp="03B1"/></rule>`
	second := greek(`<action disp="blocked" any-variant="blocked"/>`, void)
	runLabelTests(t, "IDNvalid12", []labelTest{
		{"after another action", second, []string{"IDN_ORDER_ASYMMETRIC ς"}},
		{"by all-variants", greek(`<action disp="invalid" all-variants="no"/>`), []string{"IDN_ORDER_ASYMMETRIC ς"}},
		{"in some labels", greek(alpha, `<action disp="invalid" any-variant="no" match="alpha"/>`), []string{"IDN_ORDER_ASYMMETRIC (ας|ςα)"}},
	})
	runVerdictTests(t, "IDNvalid12", []verdictTest{
		{"never reached", greek(`<action disp="blocked" any-variant="no"/>`, void), report.NotApplicable, "", ""},
		{"both ways", ruledTable("el", `<char cp="03C2"><var cp="03C3" type="no"/></char>`+back, `<action disp="invalid" all-variants="no"/>`), report.NotApplicable, "", ""},
		{"as in the reference", second.againstItself(), report.Warn, "IDN_ORDER_ASYMMETRIC", sharedNote},
	})
	runLabelTests(t, "IDNvalid13", []labelTest{
		{"of a pair", ruledTable("bn", chars("0995")+mapped("0986", "0985 09BE")+`<char cp="0985 09BE"><var cp="0986" type="no"/></char>`,
			`<rule name="ka"><char cp="0995"/></rule><action disp="invalid" any-variant="no" match="ka"/>`), []string{"IDN_PRECOMPOSED_PAIR_UNCONTROLLED (কআ|আক)"}},
	})
	runVerdictTests(t, "IDNvalid01", []verdictTest{
		{"in some labels", second, report.Warn, "IDN_VARIANT_ASYMMETRIC", "can make the variant label from U+03C3 to U+03C2 invalid"},
		{"in all", greek(void), report.Warn, "IDN_VARIANT_ASYMMETRIC", "from U+03C3 to U+03C2 makes only invalid labels"},
	})
}

func TestRegistrationOrderLimits(t *testing.T) {
	many := func(count int, context string) oneTable {
		var data strings.Builder
		for point := 0x4E00; point < 0x4E00+2*count; point += 2 {
			target := fmt.Sprintf("%04X", point+1)
			data.WriteString(mapped(fmt.Sprintf("%04X", point), target+context) + chars(target))
		}
		return ruledTable("zh", data.String(), `<rule name="off"><start/><end/></rule>`)
	}
	runVerdictTests(t, "IDNvalid12", []verdictTest{
		{"faults are counted up to a limit", many(1100, ""), report.Fail, "IDN_ORDER_ASYMMETRIC", "and 990 more"},
		{"a sample is owned up to", many(20, `, when="off"`), report.Pass, "IDN_SEARCH_BOUNDED", "only sampled"},
	})
}
