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
	// A server that quotes a command may cut it anywhere, and so leave a piece of a secret beside one tag.
	quotedStart = regexp.MustCompile(`(&lt;(?:[\w.-]+:)?(?:pw|newPW)(?:>|&gt;))(?:[^<&]|&(?:amp|gt|quot|apos|#\w+);)+`)
	quotedEnd   = regexp.MustCompile(`[^\s<>;]+((?:<|&lt;)/(?:[\w.-]+:)?(?:pw|newPW)\b)`)
	entities    = map[rune]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\'': "&apos;"}
)

// A masker hides secrets in text that is bound for a log or a finding.
type masker struct {
	secrets *regexp.Regexp
	// plain does the same, faster, for a text in which nothing is escaped.
	plain *strings.Replacer
}

func newMasker(secrets ...string) masker {
	// One secret may begin with another, so the longer goes first.
	secrets = slices.SortedFunc(slices.Values(secrets), func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	var patterns, pairs []string
	for _, secret := range secrets {
		if secret = strings.TrimSpace(secret); secret != "" {
			patterns, pairs = append(patterns, spellings(secret)), append(pairs, secret, masked)
		}
	}
	if patterns == nil {
		return masker{}
	}
	return masker{regexp.MustCompile(strings.Join(patterns, "|")), strings.NewReplacer(pairs...)}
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
	switch {
	case m.secrets == nil:
	case strings.Contains(text, "&"):
		text = m.secrets.ReplaceAllLiteralString(text, masked)
	default:
		text = m.plain.Replace(text)
	}
	if !strings.Contains(text, "pw") && !strings.Contains(text, "newPW") {
		return text
	}
	text = passwordElement.ReplaceAllString(text, "${1}"+masked)
	text = quotedStart.ReplaceAllString(text, "${1}"+masked)
	return quotedEnd.ReplaceAllString(text, masked+"${1}")
}
