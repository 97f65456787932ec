package tablefile

import (
	"regexp"
	"strings"
	"time"

	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
)

// A header is what an RFC 3743 table says of itself, in header lines or in comments.
type header struct {
	version, date lgr.Field
	// references holds the numbers of the references, with no leading zeros.
	references map[string]bool
	// inList says that a heading "References" has passed, so a number begins an item.
	inList bool
	// licenceLine is the line that may give the version of a licence named just above it.
	licenceLine int
}

var (
	referenceLine = regexp.MustCompile(`(?i)^reference\s+(\d+)(?:\W|$)`)
	versionLine   = regexp.MustCompile(`(?i)^version\s+(\d[\d.]*)(?:\s+(.+))?$`)

	referenceComment = regexp.MustCompile(`(?i)^(?:ref(?:erences?)?\W{0,3}|[\[(])(\d+)\b`)
	referenceHeading = regexp.MustCompile(`(?i)^(?:references?|sources)\W*$`)
	listItem         = regexp.MustCompile(`^(\d{1,3})\b`)
	versionComment   = regexp.MustCompile(`(?i)^(.*?)(?:\bver(?:sion)?(?:\s+(?:number|no))?[\s:=.#-]*v?|(?:^|\s)v)(\d[\d.]*)`)
	// foreign matches a comment whose version or date is that of something else, or of some other event.
	foreign = regexp.MustCompile(`(?i)licen[cs]e|copyright|©|\b(?:[al]?gpl|mpl|eupl|apache|creative commons|cc[ -]by|review(?:ed)? (?:by|before|due|date)|next review|expir\w*|until|retrieved|accessed|supersedes|replaces|obsoletes)\b`)
	// clause matches a comment up to the end of its last whole clause.
	clause = regexp.MustCompile(`^.*(?:[,;|]|\. | - )`)
	// numberedLicence matches the name of a licence that has versions, or a sentence on any that goes on in the next line.
	numberedLicence = regexp.MustCompile(`(?i)\b(?:apache|public licen[cs]e|creative commons|[al]?gpl|mpl|eupl)\b|licen[cs]e,$`)
	numberedEdition = regexp.MustCompile(`(?i)\d\.\d|(?:version |v|gpl-)\d`)
	copyright       = regexp.MustCompile(`(?i)^(?:copyright|©)`)
	// ownLine matches a comment that continues no sentence: an empty one, a field such as "Version: 1", or RFC 3743's Version line.
	ownLine = regexp.MustCompile(`(?i)^\W*$|^[\w ]+:(?: |\d|$)|^version \d+ \d{8}$`)
	// otherWork matches the name of a standard or a program.
	otherWork = regexp.MustCompile(`(?i)\b(?:unicode|unihan|ucd|cldr|idna\d*|rfc ?\d*|iso|jis|gb ?\d+|big5|msr|guidelines?|standard|policy|agreement|software|tool|generat\w+|python|perl|java|based on|derived from|(?:made|created|produced|built|exported) (?:with|using)|see)\b`)
	upToTable = regexp.MustCompile(`(?i)^.*tables?\b`)
	dateLike  = regexp.MustCompile(`\b(?:\d{8}|\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?(?:st|nd|rd|th)?[ -][A-Za-z]{3,9}[,.]?[ -]\d{4}|[A-Za-z]{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4})(?:\b|T)|\d{4} ?[年년] ?\d\d? ?[月월] ?\d\d?`)
	dateNoise = regexp.MustCompile(`(\d)(?:st|nd|rd|th)\b|(Sep)t\b|[-/., 年月년월]+`)
)

// dateLayouts are the ways in which people write a day, with spaces for all punctuation.
var dateLayouts = []string{"20060102", "2006 1 2", "2 1 2006", "1 2 2006", "2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006"}

// readLine reads a Reference or Version line, and reports whether text is one.
// A reference counts only while atBeginning, that is, before the first entry.
func (h *header) readLine(text string, line int, atBeginning bool) bool {
	if !strings.ContainsAny(text[:1], "RrVv") {
		return false
	}
	if match := referenceLine.FindStringSubmatch(text); match != nil {
		h.addReference(match[1], atBeginning)
		return true
	}
	match := versionLine.FindStringSubmatch(text)
	if match == nil || match[2] != "" && findDate(match[2]) == "" {
		return false
	}
	h.version = lgr.Field{Value: match[1], Line: line}
	if match[2] != "" {
		h.date = lgr.Field{Value: match[2], Line: line}
	}
	return true
}

// readComment takes what it can from a comment that stands before the first entry.
func (h *header) readComment(comment string, line int) {
	comment = strings.Join(strings.Fields(strings.TrimLeft(comment, "#")), " ")
	match := referenceComment.FindStringSubmatch(comment)
	if match == nil && h.inList {
		match = listItem.FindStringSubmatch(comment)
	}
	if match != nil {
		h.addReference(match[1], true)
		return
	}
	comment = h.ownPart(comment, line)
	h.inList = h.inList || referenceHeading.MatchString(comment)
	if match := versionComment.FindStringSubmatch(comment); match != nil && h.version.Line == 0 && ownWords(match[1]) {
		h.version = lgr.Field{Value: strings.TrimRight(match[2], "."), Line: line}
	}
	date := findDate(comment)
	if before, _, _ := strings.Cut(comment, date); date != "" && h.date.Line == 0 && ownWords(before) {
		h.date = lgr.Field{Value: date, Line: line}
	}
}

// ownPart returns the part of a comment that may be about the table: the
// clauses before any about something else, unless it continues a licence's name.
func (h *header) ownPart(comment string, line int) string {
	continues := line == h.licenceLine && !ownLine.MatchString(comment)
	if (continues || numberedLicence.MatchString(comment)) && !numberedEdition.MatchString(comment) && !strings.HasSuffix(comment, ".") {
		h.licenceLine = line + 1
	}
	switch at := foreign.FindStringIndex(comment); {
	case continues:
		return ""
	case at == nil:
		return comment
	case copyright.MatchString(comment[at[0]:]):
		return comment[:at[0]]
	default:
		return clause.FindString(comment[:at[0]])
	}
}

// ownWords reports whether the words before a version or date leave it to be
// the table's: they name no other work, or name the table after it.
func ownWords(before string) bool {
	return !otherWork.MatchString(upToTable.ReplaceAllString(before, ""))
}

func (h *header) addReference(number string, atBeginning bool) {
	if atBeginning {
		h.references[strings.TrimLeft(number, "0")] = true
	}
}

func (h *header) lists(number string) bool { return h.references[strings.TrimLeft(number, "0")] }

// findDate returns the first day of the calendar that text names, or "". A
// year long before IDNs or long from now shows that a number is no date.
func findDate(text string) string {
	for _, candidate := range dateLike.FindAllString(text, -1) {
		candidate = strings.TrimSuffix(candidate, "T") // A time follows.
		plain := strings.Join(strings.Fields(dateNoise.ReplaceAllString(candidate, "$1$2 ")), " ")
		for _, layout := range dateLayouts {
			if day, err := time.Parse(layout, plain); err == nil && day.Year() >= 1990 && day.Year() < 2200 {
				return candidate
			}
		}
	}
	return ""
}
