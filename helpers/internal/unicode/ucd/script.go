package ucd

import (
	"slices"
	"sync"
)

// A Script is a four-letter ISO 15924 code, such as "Latn".
type Script string

// The values that stand for no one script.
const (
	Common    Script = "Zyyy"
	Inherited Script = "Zinh"
	Unknown   Script = "Zzzz"
)

// The scripts that rules single out.
const (
	Latin    Script = "Latn"
	Greek    Script = "Grek"
	Cyrillic Script = "Cyrl"
	Hebrew   Script = "Hebr"
	Arabic   Script = "Arab"
	Han      Script = "Hani"
	Hiragana Script = "Hira"
	Katakana Script = "Kana"
	Hangul   Script = "Hang"
	Bopomofo Script = "Bopo"
	Thai     Script = "Thai"
)

var scripts = newLookup("sc", Unknown, func(alias string) Script { return Script(alias) })

// ScriptOf returns the Script property.
func ScriptOf(r rune) Script { return scripts().of(r) }

// extensions has the code points whose Script_Extensions are not just their script.
var extensions = sync.OnceValue(func() map[rune][]Script {
	all := map[rune][]Script{}
	for _, script := range Scripts() {
		for r := range KnownSet("scx", string(script)).Difference(KnownSet("sc", string(script))).All() {
			all[r] = append(all[r], script)
		}
	}
	for r, others := range all {
		if own := ScriptOf(r); own.IsSpecific() && KnownSet("scx", string(own)).Contains(r) {
			others = append(others, own)
			slices.Sort(others)
		}
		all[r] = slices.Clip(others)
	}
	return all
})

// ScriptExtensions returns the scripts that r is used with, sorted by code.
// Where Unicode names none, that is r's own script, which may be [Common] or
// [Inherited].
func ScriptExtensions(r rune) []Script {
	if named, ok := extensions()[r]; ok {
		return named
	}
	return []Script{ScriptOf(r)}
}

// Scripts returns every value of the Script property, sorted by code.
func Scripts() []Script {
	var all []Script
	for _, v := range catalog()["sc"].values {
		all = append(all, Script(v.aliases[0]))
	}
	slices.Sort(all)
	return all
}

// ParseScript reads a script's code or name, in any letter case. Codes such as
// Jpan and Hant, which stand for a mix or a variant, are not Unicode scripts.
func ParseScript(s string) (Script, bool) {
	v := catalog()["sc"].byAlias[loose(s)]
	if v == nil {
		return "", false
	}
	return Script(v.aliases[0]), true
}

// Name returns the long name, such as "Old_Italic", or the code if there is none.
func (s Script) Name() string {
	if v := catalog()["sc"].byAlias[loose(string(s))]; v != nil && len(v.aliases) > 1 {
		return v.aliases[1]
	}
	return string(s)
}

// IsSpecific reports whether s is other than [Common], [Inherited] and [Unknown].
func (s Script) IsSpecific() bool { return s != Common && s != Inherited && s != Unknown }
