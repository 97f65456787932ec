package ucd

import (
	"maps"
	"slices"
	"sync"

	"golang.org/x/text/language"

	"github.com/rstsuite/rstsuite/generated"
)

// Exemplars are the characters that CLDR lists for a language: those that it
// needs, and those that it takes from other languages. They are not
// decomposed, but one of several code points, such as "ch", is split.
type Exemplars struct {
	Locale          string
	Main, Auxiliary Set
}

var locales = sync.OnceValue(func() map[string]record {
	all := map[string]record{}
	for fields := range records(generated.Exemplars) {
		all[fields[0]] = fields
	}
	return all
})

// Locales returns the locales that have exemplars of their own, in order.
func Locales() []string { return slices.Sorted(maps.Keys(locales())) }

// ExemplarsFor finds the exemplars for a BCP 47 tag. It reports false if CLDR
// does not have the language, or not in the tag's script.
func ExemplarsFor(tag string) (Exemplars, bool) {
	// The second reading turns a language into its macrolanguage: cmn into zh.
	for _, reading := range []language.CanonType{language.Default, language.All} {
		if parsed, err := reading.Parse(tag); err == nil {
			if found, ok := exemplarsOfTag(parsed); ok {
				return found, true
			}
		}
	}
	return Exemplars{}, false
}

func exemplarsOfTag(tag language.Tag) (Exemplars, bool) {
	base, stated, region := tag.Raw()
	script, _ := tag.Script()
	hasScript, hasRegion := stated != language.Script{}, region != language.Region{}
	if hasScript || hasRegion { // A region may imply a script, as in zh-TW.
		if found, ok := exemplarsOfLocale(base.String()+"-"+script.String(), region); ok {
			return found, true
		}
	}
	found, ok := exemplarsOfLocale(base.String(), region)
	if !ok || hasScript && !found.isWrittenIn(base, script) {
		return Exemplars{}, false
	}
	return found, true
}

func exemplarsOfLocale(locale string, region language.Region) (Exemplars, bool) {
	fields, ok := locales()[locale+"-"+region.String()]
	if !ok {
		fields, ok = locales()[locale]
	}
	return Exemplars{fields[0], decodeSet(fields[1]), decodeSet(fields[2])}, ok
}

func (e Exemplars) isWrittenIn(base language.Base, script language.Script) bool {
	if letters, err := PropertySet("sc", script.String()); err == nil {
		return len(e.Main.Intersect(letters)) > 0
	}
	usual, _ := language.Make(base.String()).Script() // For codes such as Jpan.
	return script == usual
}
