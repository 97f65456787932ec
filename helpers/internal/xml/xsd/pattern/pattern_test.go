package pattern

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/rstsuite/rstsuite/helpers/internal/xml/xsd/automaton"
)

func compile(source string) (*Pattern, error) { return Compile(source, new(automaton.Compiler)) }

// dialect holds patterns with the values, separated by commas, that do and do not match.
var dialect = []struct{ source, matches, others string }{
	{``, ``, `a`},
	{`b|`, `b,`, `ab,bc`},
	{`^a$`, `^a$`, `a`},
	{`.`, "a,\t,𝒜", "\n,\r,,\xFF"},
	{`\w`, `a,é,7,$,𝒜`, "_,-,., ,\u00AD"},
	{`\W\D\S`, `_a.`, `aa.,_1.,_a `},
	{`\d`, `0,٣`, `a,²`},
	{`\s`, " ,\t,\n,\r", "\u00A0,\f"},
	{`\i\c*`, `a-1,_:·,é`, `1a,-a,a b`},
	{`\I\C`, `1 `, `a ,1-`},
	{`\p{Lu}\P{L}`, `É1`, `é1,ÉA`},
	{`\p{IsGreek}`, `α`, `a`},
	{`\p{Cn}`, "\u0378", `a`},
	{`[a-z-[aeiou-[e]]]`, `b,e`, `a,A`},
	{`[^a-c-[x]]`, `d`, `a,x`},
	{`[-a][a-][\-\]^]`, `--],aa^`, `ba-`},
	{`\n\t\.\\\{`, "\n\t.\\{", `nt.\{`},
	{`a{2}b{1,}c{0,1}`, `aab,aabbbc`, `ab,aa,aabcc`},
	{`.{1,64}@.{1,255}`, `a@b,@@@,` + strings.Repeat("é", 64) + `@` + strings.Repeat("@", 255),
		",a@,@b,ab,a@\xFF," + strings.Repeat("é", 65) + `@b,a@` + strings.Repeat("b", 256)},
	{`.{0,65535}`, `,` + strings.Repeat("a", 65535), strings.Repeat("a", 65536)},
	{`(\w|_){1,80}-\w{1,8}`, `D_1-EXAMPLE,` + strings.Repeat("é", 80) + `-A`, `D1,D1-A_B,` + strings.Repeat("é", 81) + `-A`},
}

func TestDialect(t *testing.T) {
	for _, test := range dialect {
		p, err := compile(test.source)
		if err != nil {
			t.Errorf("%s: %v", test.source, err)
			continue
		}
		for want, values := range map[bool]string{true: test.matches, false: test.others} {
			for value := range strings.SplitSeq(values, ",") {
				if p.Match([]byte(value)) != want {
					t.Errorf("%s on %q: want %v", test.source, value, want)
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for source, want := range map[string]string{
		`(a`: "not closed", `a)`: "closes nothing", `[a`: "not closed", `[]`: "empty", `[b-a]`: "no proper end", `[a-\d]`: "no proper end",
		`[a-c-e]`: "first or last", `*`: "nothing to apply to", `a*?`: "nothing to apply to", `(?:a)`: "nothing to apply to",
		`a{2,1}`: "backwards", `a{,1}`: "not a number", `a{1`: "not closed", `\b`: "no escape", `a\`: "backslash", `\p{Latin}`: "names no category",
		`(a{999}){999}`: "too complex", strings.Repeat("(", MaxNesting+1): "nested deeper", strings.Repeat("a", MaxLength+1): "longer than the limit",
	} {
		if _, err := compile(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", source, err, want)
		}
	}
}

// randomPattern keeps to the syntax that XML Schema and Go share.
func randomPattern(random *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	atom := pick("a", "b", "é", ".", "[a-c]", "[^bé]", `\p{Ll}`)
	if depth > 0 {
		atom = "(" + randomPattern(random, random.IntN(depth)) + pick("", "|") + randomPattern(random, depth-1) + ")"
	}
	return atom + pick("", "", "?", "*", "+", "{2}", "{0,2}", "{1,}")
}

func TestAgreesWithRegexp(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 1)), []rune("aabcé1")
	for range 300 {
		source := randomPattern(random, 2)
		p, err := compile(source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		busy := new(automaton.Compiler) // It has no time for tables.
		busy.Spend(automaton.MaxSteps / 2)
		simulated, err := Compile(source, busy)
		if err != nil || simulated.simulation == nil {
			t.Fatalf("%s is not simulated: %v", source, err)
		}
		model := regexp.MustCompile("^(?:" + source + ")$")
		for range 50 {
			value := ""
			for range random.IntN(6) {
				value += string(letters[random.IntN(len(letters))])
			}
			if want := model.MatchString(value); p.Match([]byte(value)) != want || simulated.Match([]byte(value)) != want {
				t.Fatalf("%s on %q: want %v", source, value, want)
			}
		}
	}
}

func FuzzPattern(f *testing.F) {
	for _, test := range dialect {
		f.Add(test.source, test.matches)
	}
	f.Fuzz(func(t *testing.T, source, value string) {
		p, err := compile(source)
		if err != nil {
			return
		}
		if doubled, err := compile("(" + source + ")|" + source); err == nil && doubled.Match([]byte(value)) != p.Match([]byte(value)) {
			t.Errorf("%q matches %q differently once it is offered twice", source, value)
		}
	})
}
