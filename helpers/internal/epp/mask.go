package epp

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const masked = "********"

var (
	passwordElement = regexp.MustCompile(`(?s)(<(?:[^\s<>:/]+:)?(?:pw|newPW)(?:\s[^<>]*[^/<>]|\s)?>)(?:<!\[CDATA\[.*?\]\]>|[^<])*`)
	entities        = map[rune]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&apos;"}
)

// A masker hides secrets in text that is bound for a log or a finding.
type masker struct{ secrets *regexp.Regexp }

func newMasker(secrets ...string) masker {
	// One secret may begin with another, so the longer goes first.
	secrets = slices.SortedFunc(slices.Values(secrets), func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	var patterns []string
	for _, secret := range secrets {
		if secret = strings.TrimSpace(secret); secret != "" {
			patterns = append(patterns, spellings(secret))
		}
	}
	if patterns == nil {
		return masker{}
	}
	return masker{regexp.MustCompile(strings.Join(patterns, "|"))}
}

// spellings returns a pattern for a secret however XML may escape it, even
// twice, as it is when a server quotes a whole command in its message.
func spellings(secret string) string {
	var pattern strings.Builder
	for _, r := range secret {
		references := fmt.Sprintf("#0*%d;|#x0*(?i:%x);", r, r)
		if entity, ok := entities[r]; ok {
			references += "|" + entity[1:]
		}
		fmt.Fprintf(&pattern, "(?:&(?:amp;)?(?:%s)|%s)", references, regexp.QuoteMeta(string(r)))
	}
	return pattern.String()
}

// mask hides the known secrets, and the content of every password element.
func (m masker) mask(text string) string {
	if m.secrets != nil {
		text = m.secrets.ReplaceAllLiteralString(text, masked)
	}
	return passwordElement.ReplaceAllString(text, "${1}"+masked)
}
