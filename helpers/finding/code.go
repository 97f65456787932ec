package finding

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An Entry documents a finding code. The command explain and the reports show it.
type Entry struct {
	// Name is in capitals, such as IDN_HYPHEN_UNRESTRICTED, and never changes.
	Name string
	// Meaning says in a sentence what a finding with the code shows.
	Meaning string
	// Source names the document and section that the rule comes from.
	Source string
	// Remedy says in a sentence or two how to mend the fault.
	Remedy string
}

// A Code is a declared kind of finding. Codes are comparable, and the zero
// value stands for none.
type Code struct{ name string }

var (
	catalogueMu sync.RWMutex
	catalogue   = map[string]Entry{}
	codeForm    = regexp.MustCompile(`^[A-Z][A-Z0-9_]*$`)
)

// Declare adds a code to the catalogue. Call it for a package-level variable,
// beside the check that reports the code:
//
//	var unsigned = finding.Declare(finding.Entry{
//		Name:    "HOUSE_UNSIGNED",
//		Meaning: "A domain has no DS record.",
//		Source:  "Our DNSSEC policy, section 2",
//		Remedy:  "Ask the registrar for the DS record.",
//	})
//
// It panics if the name is malformed or taken, or a field is empty.
func Declare(entry Entry) Code {
	catalogueMu.Lock()
	defer catalogueMu.Unlock()
	switch _, taken := catalogue[entry.Name]; {
	case !codeForm.MatchString(entry.Name):
		panic(fmt.Sprintf("the finding code %q must be capitals, digits and underscores", entry.Name))
	case taken:
		panic(fmt.Sprintf("the finding code %s is declared twice", entry.Name))
	case entry.Meaning == "" || entry.Source == "" || entry.Remedy == "":
		panic(fmt.Sprintf("the finding code %s needs a meaning, a source and a remedy", entry.Name))
	}
	catalogue[entry.Name] = entry
	return Code{entry.Name}
}

// Lookup returns the entry of a declared code.
func Lookup(name string) (Entry, bool) {
	catalogueMu.RLock()
	defer catalogueMu.RUnlock()
	entry, ok := catalogue[name]
	return entry, ok
}

// Catalogue returns the entries of all declared codes, by name.
func Catalogue() []Entry {
	catalogueMu.RLock()
	defer catalogueMu.RUnlock()
	return slices.SortedFunc(maps.Values(catalogue), func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
}

// String returns the code's name, as it stands in [Finding.Code].
func (c Code) String() string { return c.name }

// Failf returns a FAIL finding of this code with a formatted message.
func (c Code) Failf(format string, args ...any) Finding { return Failf(c.name, format, args...) }

// Warnf returns a WARN finding of this code with a formatted message.
func (c Code) Warnf(format string, args ...any) Finding { return Warnf(c.name, format, args...) }

// Infof returns an INFO finding of this code with a formatted message.
func (c Code) Infof(format string, args ...any) Finding { return Infof(c.name, format, args...) }

// Newf returns a finding of this code whose severity the caller has worked out.
func (c Code) Newf(severity Severity, format string, args ...any) Finding {
	return Finding{Severity: severity, Code: c.name, Message: fmt.Sprintf(format, args...)}
}

// Is reports whether f has the code.
func (f Finding) Is(code Code) bool { return f.Code == code.name }

// WithCode returns f under another code.
func (f Finding) WithCode(code Code) Finding {
	f.Code = code.name
	return f
}
