package registered

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/rstsuite/rstsuite/helpers/casedir"
	"github.com/rstsuite/rstsuite/helpers/finding"
	"github.com/rstsuite/rstsuite/helpers/internal/base/capped"
	"github.com/rstsuite/rstsuite/helpers/internal/base/escape"
	"github.com/rstsuite/rstsuite/helpers/internal/escrow/rde"
	"github.com/rstsuite/rstsuite/helpers/internal/idn/lgr"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/idna2008"
	"github.com/rstsuite/rstsuite/helpers/internal/unicode/ucd"
)

// maxTableIDs is the number of different idnTableId values whose tables are remembered.
const maxTableIDs = 1000

var (
	codeNoALabel = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_BAD_A_LABEL",
		Meaning: "A registered IDN is not the A-label of a label that IDNA2008 allows.",
		Source:  "RFC 5890 section 2.3.2.1, RFC 5891 section 4.2",
		Remedy:  "If the export wrote a U-label or damaged the name, mend the export. Otherwise the name predates IDNA2008 or escaped validation: retire it, or waive it by its object.",
	})
	codeInvalid = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_INVALID",
		Meaning: "A registered IDN is invalid in the table that it names or, if it names none, in every table.",
		Source:  "RFC 7940 section 8.1, RFC 9022 section 5.1.1.1",
		Remedy:  "Take the names from the CSV file beside the reports. Correct their idnTableId, keep what they need in the table, or grandfather them with a waiver.",
	})
	codeUnknownTable = finding.Declare(finding.Entry{
		Name:    "IDN_REGISTERED_TABLE_UNKNOWN",
		Meaning: "An idnTableId of the deposit is neither the tag nor the EPP tag of a table of the case, so its names were held to all tables.",
		Source:  "RFC 9022 section 5.1.1.1",
		Remedy:  "Add the table to the case, or give the id as that table's entry in idn.epp_tags.",
	})
)

// Names is what has been gathered from the domains of a deposit.
type Names struct {
	c    *casedir.Case
	book *rulebook
	// byID holds the tables that each idnTableId names.
	byID map[string][]*table
	// permitted holds the code points seen so far that IDNA2008 permits.
	permitted map[rune]bool

	domains, idns, invalid int
	badLabels, misfits     capped.Findings
	rows                   bytes.Buffer
	index                  index
	gap                    *finding.Finding

	// Space that is reused from name to name.
	name  []byte
	label []rune
}

func newNames(c *casedir.Case) *Names {
	return &Names{c: c, book: rulebooks.Of(c), byID: map[string][]*table{}, permitted: map[rune]bool{}}
}

// LabelFindings reports the IDNs that are no right A-labels.
func (n *Names) LabelFindings() []finding.Finding { return n.badLabels.List() }

// TableFindings reports the IDNs that their tables do not allow.
func (n *Names) TableFindings() []finding.Finding { return n.misfits.List() }

// CSV lists every invalid name, or is nil if there is none.
func (n *Names) CSV() []byte {
	if n.invalid == 0 {
		return nil
	}
	// The byte-order mark makes spreadsheets read the file as UTF-8.
	return slices.Concat([]byte("\uFEFFname,u_label,idn_table_id,registrar,file,line,code,reason\n"), n.rows.Bytes())
}

func (n *Names) hear(objects []rde.Object) {
	for i := range objects {
		if o := &objects[i]; o.Kind == rde.Domain && o.Part == "" {
			n.domain(o)
		}
	}
}

func (n *Names) domain(o *rde.Object) {
	n.domains++
	n.name, n.label = n.name[:0], n.label[:0]
	for _, b := range bytes.TrimSuffix(o.Get(rde.FieldName), []byte(".")) {
		if 'A' <= b && b <= 'Z' {
			b += 'a' - 'A'
		}
		n.name = append(n.name, b)
	}
	first, zone, _ := bytes.Cut(n.name, []byte("."))
	isIDN := bytes.HasPrefix(first, []byte(idna2008.ACEPrefix)) || slices.ContainsFunc(first, func(b byte) bool { return b >= utf8.RuneSelf })
	if !isIDN {
		for _, b := range first {
			n.label = append(n.label, rune(b))
		}
	} else if n.idns++; !n.admit(o, string(first)) {
		return
	}
	if key, varies := n.book.keyer.key(n.label, zone); varies && len(first) <= idna2008.MaxLabelLength && n.c.IDN.Policy.VariantHandling != casedir.VariantsNone {
		n.index.add(key, first, zone, isIDN, o)
	}
}

// admit judges the label of an IDN, and leaves its code points in n.label.
func (n *Names) admit(o *rde.Object, text string) bool {
	label, problem := n.decode(text)
	if problem != "" {
		n.reject(o, &n.badLabels, codeNoALabel, label, problem, nil)
		return false
	}
	n.label = label
	tables, named := n.tablesOf(o)
	// The table that gets furthest with the label is most likely its own.
	var nearest *table
	var verdict lgr.Result
	for _, t := range tables {
		result := t.Evaluate(label)
		if result.Disposition != lgr.Invalid {
			return true
		}
		if nearest == nil || reach(result) > reach(verdict) {
			nearest, verdict = t, result
		}
	}
	problem = fmt.Sprintf("is invalid in the table %s: %s", nearest.source.Name, verdict.Reason())
	if !named && len(tables) > 1 {
		problem = fmt.Sprintf("is invalid in every table; in %s, %s", nearest.source.Name, verdict.Reason())
	}
	var points []rune
	if verdict.Cause != lgr.ByAction && verdict.Cause != lgr.ByDefault {
		points = []rune{verdict.Point}
	}
	n.reject(o, &n.misfits, codeInvalid, label, problem, points)
	return false
}

func reach(r lgr.Result) int {
	if r.Cause == lgr.NotInRepertoire {
		return r.Position
	}
	return lgr.MaxLabel
}

// decode returns the U-label of an IDN's label, and what is wrong with it.
func (n *Names) decode(text string) (label []rune, problem string) {
	if !idna2008.IsASCII(text) {
		return []rune(text), "is not written as an A-label"
	}
	if len(text) > idna2008.MaxLabelLength {
		return nil, fmt.Sprintf("is longer than %d octets", idna2008.MaxLabelLength)
	}
	unicode, err := idna2008.ToULabel(text)
	if err != nil {
		return nil, "is not valid Punycode"
	}
	if again, _ := idna2008.ToALabel(unicode); again != text {
		return nil, "is not the A-label of what it decodes to"
	}
	label = []rune(unicode)
	if broken := n.violations(label); len(broken) > 0 {
		return label, fmt.Sprintf("breaks IDNA2008 with U+%04X at position %d: %s", label[broken[0].Index], broken[0].Index+1, broken[0].Rule)
	}
	return label, ""
}

// violations holds a label of a right length to IDNA2008. It works out the
// property of each code point once, as that takes longer than all else.
func (n *Names) violations(label []rune) []idna2008.Violation {
	if slices.ContainsFunc(label, func(r rune) bool { return !n.permitted[r] }) {
		if broken := idna2008.CheckCodePoints(label, ucd.Latest); broken != nil {
			return broken
		}
		for _, r := range label {
			n.permitted[r] = true
		}
	}
	return slices.Concat(idna2008.CheckNFC(label), idna2008.CheckHyphens(label), idna2008.CheckLeadingMark(label),
		idna2008.CheckContextJ(label), idna2008.CheckContextO(label), idna2008.CheckBidi(label))
}

// tablesOf returns the tables that a domain's idnTableId names, or else all.
func (n *Names) tablesOf(o *rde.Object) (tables []*table, named bool) {
	id := o.Get(rde.FieldIDNTableID)
	if len(id) == 0 {
		return n.book.tables, false
	}
	tables, known := n.byID[string(id)]
	if !known {
		if tables = n.book.named(string(id)); len(n.byID) < maxTableIDs {
			n.byID[string(id)] = tables
		}
		if len(tables) == 0 {
			n.misfits.Add(placed(codeUnknownTable.Warnf("The idnTableId %q names none of the case's tables, so its names need only be valid in one of them.", id), o))
		}
	}
	if len(tables) == 0 {
		return n.book.tables, false
	}
	return tables, true
}

func (n *Names) reject(o *rde.Object, list *capped.Findings, code finding.Code, label []rune, problem string, points []rune) {
	n.invalid++
	name := string(o.Get(rde.FieldName))
	subject := name
	if label != nil && idna2008.IsASCII(name) {
		subject += " (" + string(label) + ")"
	}
	f := placed(code.Failf("The domain %s %s.", subject, problem), o).WithLabel(string(label))
	if points != nil {
		f = f.About(points...)
	}
	list.AddKind(lgr.Notation(points), f)

	row := []string{name, string(label), string(o.Get(rde.FieldIDNTableID)), string(sponsorOf(o)), o.File, strconv.Itoa(o.Line), code.String(), problem}
	for i, cell := range row {
		row[i] = escape.CSV(cell)
	}
	_ = csv.NewWriter(&n.rows).WriteAll([][]string{row}) // A buffer does not fail.
}

func placed(f finding.Finding, o *rde.Object) finding.Finding {
	f.Object = o.String()
	return f.At(o.File, o.Line)
}

// sponsorOf returns a domain's registrar, which the CSV model may give by its GURID.
func sponsorOf(o *rde.Object) []byte {
	if id := o.Get(rde.FieldClID); len(id) > 0 {
		return id
	}
	return o.Get(rde.FieldGURID)
}
